import type { FactorUnit, JrcFigure } from "../../../schemas/answers.ts";
import type { JrcElectricity } from "../../../schemas/reference.ts";
import { type FactorMeasure, isGas, MEASURE_TERMS } from "../../../schemas/terms.ts";
import { MWH_PER_UNIT } from "../../reference/units.ts";

/** `perT` turns t/MWh into the unit. `decimals` shows about a ten-thousandth of a t/MWh. */
const UNITS = {
  "t/MWh": { mass: "t", energy: "MWh", perT: 1, decimals: 4 },
  "g/kWh": { mass: "g", energy: "kWh", perT: 1000, decimals: 1 },
  "kg/kWh": { mass: "kg", energy: "kWh", perT: 1, decimals: 4 },
  "kg/MWh": { mass: "kg", energy: "MWh", perT: 1000, decimals: 1 },
  "kg/GJ": { mass: "kg", energy: "GJ", perT: 1000 * MWH_PER_UNIT.GJ, decimals: 2 },
} as const satisfies Record<FactorUnit, unknown>;

export const FACTOR_UNITS = Object.keys(UNITS) as FactorUnit[];

export function unitParts(unit: FactorUnit): { mass: string; energy: string; decimals: number } {
  return UNITS[unit];
}

/** The mass of a gas is stored to nine decimals of a kg. */
const GAS_DECIMALS = 12;

/** To the tables' decimals, so that 0.3871 t/MWh is 387.1 g/kWh and not 387.09999999999997. */
export function inUnit(tPerMwh: number, unit: FactorUnit, measure: FactorMeasure = "ghg"): number {
  return Number((tPerMwh * UNITS[unit].perT).toFixed(isGas(measure) ? GAS_DECIMALS : 6)) + 0;
}

export function optionalInUnit(tPerMwh: number | null, unit: FactorUnit): number | null {
  return tPerMwh === null ? null : inUnit(tPerMwh, unit);
}

export function figureInUnit({ year, t_per_mwh, source, warning }: JrcElectricity, unit: FactorUnit): JrcFigure {
  return { year, value: inUnit(t_per_mwh, unit), source, warning };
}

/** With more decimals for a small value, so that it never reads as zero. The mass of a gas has four digits. */
export function decimalsFor(value: number, unit: FactorUnit, measure: FactorMeasure = "ghg"): number {
  const { decimals } = UNITS[unit];
  const forTwoDigits = value === 0 ? 0 : 1 - Math.floor(Math.log10(Math.abs(value)));
  if (isGas(measure)) return Math.min(Math.max(decimals, forTwoDigits + 2), decimals + GAS_DECIMALS - 4);
  return Math.min(Math.max(decimals, forTwoDigits), decimals + 2);
}

export function valueText(value: number, unit: FactorUnit, measure?: FactorMeasure): string {
  return value.toFixed(decimalsFor(value, unit, measure));
}

/** The JRC prints three decimals of a t/MWh. */
export function jrcValueText(value: number, unit: FactorUnit): string {
  return value.toFixed(UNITS[unit].decimals - 1);
}

/** `t CO2e/MWh` */
export function unitText(unit: FactorUnit, measure: FactorMeasure): string {
  return `${UNITS[unit].mass} ${MEASURE_TERMS[measure].substance}/${UNITS[unit].energy}`;
}

/** `387.1 g CO2e/kWh`, from t/MWh. */
export function amountText(tPerMwh: number, unit: FactorUnit, measure: FactorMeasure): string {
  return `${valueText(inUnit(tPerMwh, unit, measure), unit, measure)} ${unitText(unit, measure)}`;
}
