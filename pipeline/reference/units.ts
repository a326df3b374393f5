import { foldName } from "../support/names.ts";

export const KG_PER_T = 1000;
export const MWH_PER_TJ = 1e6 / 3600;
const MWH_PER_TOE = 11.63;

/** Definitions, not measurements: 1 toe = 41.868 GJ and 1 cal = 4.1868 J. */
export const MWH_PER_UNIT = {
  kWh: 1e-3,
  MWh: 1,
  GWh: 1e3,
  TWh: 1e6,
  MJ: MWH_PER_TJ / 1e6,
  GJ: MWH_PER_TJ / 1e3,
  TJ: MWH_PER_TJ,
  PJ: MWH_PER_TJ * 1e3,
  toe: MWH_PER_TOE,
  ktoe: MWH_PER_TOE * 1e3,
  Mtoe: MWH_PER_TOE * 1e6,
  Gcal: MWH_PER_TOE / 10,
} as const;
export type EnergyUnit = keyof typeof MWH_PER_UNIT;
export const ENERGY_UNITS = Object.keys(MWH_PER_UNIT) as EnergyUnit[];

/** The unit with this symbol, in any letter case. */
export function findEnergyUnit(symbol: string): EnergyUnit | undefined {
  const folded = foldName(symbol);
  return ENERGY_UNITS.find((unit) => unit.toLowerCase() === folded);
}

const T_PER_MASS = new Map(Object.entries({ t: 1, tonne: 1, kg: 1e-3, g: 1e-6, lb: 0.45359237e-3 }));

/** What turns a factor into t/MWh, for a unit such as `g/kWh`, `kg CO2-e per GJ` or `lb/MWh`. */
export function tPerMwhIn(unit: string): number | undefined {
  const [mass = "", energy = "", ...more] = unit.split(/\/|\sper\s/i);
  const [tonnes, per] = [T_PER_MASS.get(foldName(mass).replace(/s?(co2(eq?)?)?$/, "")), findEnergyUnit(energy)];
  return tonnes && per && more.length === 0 ? tonnes / MWH_PER_UNIT[per] : undefined;
}

/** Keeps a figure that is exactly at a limit from being pushed over it by floating-point rounding. */
export const FLOAT_MARGIN = 1 + 1e-9;
