// Checks of the plants' input and output against their totals, and against each other.

import type { EnergySystem, Plant } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { eurostatCode, inputFlow, makes, outputFlow } from "../../../schemas/plants.ts";
import { CARRIER_PRODUCT, OUTPUT_FLOW, orZero, TOTAL } from "../../../schemas/statistics.ts";
import { CARRIERS, type Carrier } from "../../../schemas/terms.ts";
import { flatMapped, oncePer, sumOf } from "../../support/collections.ts";
import { grouped, percent } from "../../support/format.ts";
import { factorOf, hasFactor, timesPlausible } from "../account.ts";
import { referenceFactors, referenceGeneration } from "../allocate/link.ts";
import {
  fuelMwh,
  grossOutputMwh,
  hasChpInput,
  hasInputTotals,
  inputsOf,
  ipccFuelOf,
  isBurnt,
  isGiven,
  isNotBurnt,
  knownProducts,
  madeMwh,
  making,
  outputMwhOf,
  type ProductMwh,
  usualEfficiency,
} from "../allocate/plants.ts";
import { factorFor } from "../fuels/factors.ts";
import { type Anomaly, type Effect, gwh, SLIP_ADVICE } from "./finding.ts";

const carriersOf = ({ type }: Plant): Carrier[] => CARRIERS.filter((carrier) => makes(type, carrier));
/** A shortfall is judged with the other gaps, in allocate/quality.ts. */
export function inputsAgainstTotal({ balance, plants }: EnergySystem, { thresholds: limits }: Parameters): Anomaly[] {
  return flatMapped(plants, (plant) => {
    const subject = inputFlow(plant.type);
    const totalMwh = balance.amount(subject, TOTAL);
    if (typeof totalMwh !== "number" || Math.abs(totalMwh - plant.inputMwh) <= limits.rounding_mwh) return [];
    const excessMwh = plant.inputMwh - totalMwh;
    const effects = carriersOf(plant).map((carrier): Effect => {
      const allMwh = sumOf(making(plants, carrier), ({ inputMwh }) => inputMwh);
      const withholds = excessMwh > allMwh * limits.max_input_shortfall_share;
      return { flag: "incomplete_input", carriers: [carrier], basis: "generation", share: 1, withholds };
    });
    const message = `The detailed products of ${subject} add up to ${gwh(plant.inputMwh)}, but its TOTAL is ${gwh(totalMwh)}.`;
    return [{ subject, size: Math.abs(excessMwh), message, effects: excessMwh > 0 ? effects : [] }];
  });
}

/** Pumped storage, electric boilers and the like may make some of gross output. So may plant types that give no figure. */
function mayLackMwh({ balance, plants, unfuelledMwh }: EnergySystem, carrier: Carrier): number {
  const isSilent = (plant: Plant): boolean =>
    plant.inputMwh > 0 && !isGiven(balance, outputFlow(plant.type, carrier), TOTAL);
  const hasConversion = CARRIERS.some((one) => orZero(balance.amount("TI_E", CARRIER_PRODUCT[one])) > 0);
  const isUnbounded = hasConversion && !hasInputTotals(balance);
  return isUnbounded || making(plants, carrier).some(isSilent) ? Number.POSITIVE_INFINITY : unfuelledMwh[carrier];
}

export function outputsAgainstGross(system: EnergySystem, { thresholds: limits }: Parameters): Anomaly[] {
  const { balance, plants } = system;
  // The CHP plants' output also decides the other carrier's share of the fuel. Without them, a shortfall moves nothing.
  const hasChp = hasChpInput(plants);
  return flatMapped(CARRIERS, (carrier) => {
    const grossMwh = grossOutputMwh(balance, carrier);
    const plantsMwh = outputMwhOf(plants, carrier);
    const shortMwh = hasChp ? grossMwh - plantsMwh - mayLackMwh(system, carrier) : 0;
    const size = Math.max(plantsMwh - grossMwh, shortMwh);
    if (grossMwh === 0 || size <= Math.max(limits.rounding_mwh, grossMwh * limits.max_balance_gap_share)) return [];
    const withholds = size > Math.max(grossMwh, plantsMwh) / limits.max_side_ratio;
    const message = `The plants' ${carrier} adds up to ${gwh(plantsMwh)}, but ${OUTPUT_FLOW[carrier]} is ${gwh(grossMwh)}.`;
    const carriers = hasChp ? CARRIERS : [carrier];
    const effect: Effect = { flag: "balance_does_not_close", carriers, basis: "generation", share: 1, withholds };
    return [{ subject: carrier, size, message, effects: [effect] }];
  });
}

/** Output over input of all fuel that is burnt. NaN where too little is burnt to tell. */
const firedEfficiency = oncePer(({ balance, plants }: EnergySystem, parameters: Parameters): number => {
  const isFired = ([product]: ProductMwh): boolean => isBurnt(ipccFuelOf(product, parameters));
  const inputs = inputsOf(plants);
  const outputs = flatMapped(CARRIERS, (carrier) => knownProducts(balance, OUTPUT_FLOW[carrier]));
  const otherMwh = outputs.some(isFired)
    ? fuelMwh(outputs, parameters, isNotBurnt)
    : sumOf(inputs, (input) => (isFired(input) ? 0 : input[1] * usualEfficiency(input[0], parameters)));
  const grossMwh = sumOf(CARRIERS, (carrier) => grossOutputMwh(balance, carrier));
  const firedMwh = grossMwh - otherMwh;
  const isEnough = firedMwh > grossMwh * parameters.thresholds.max_output_beyond_fuel_share;
  return isEnough ? firedMwh / fuelMwh(inputs, parameters, isBurnt) : Number.NaN;
});

/** Where no total vouches for the fuels, only the other years show one that is left out or in a wrong unit. */
export function efficiencyJump(
  system: EnergySystem,
  parameters: Parameters,
  series: readonly EnergySystem[],
): Anomaly[] {
  const { balance, nearestYears } = system;
  if (nearestYears.length < 2 || hasInputTotals(balance)) return [];
  const near = nearestYears.map((other) => series.find((one) => one.balance === other));
  const [own = 0, ...others] = [system, ...near].map((one) => (one ? firedEfficiency(one, parameters) : Number.NaN));
  const size = Math.max(own / Math.max(...others), Math.min(...others) / own);
  if (!(size > parameters.thresholds.max_efficiency_jump && Number.isFinite(size))) return [];
  const before = nearestYears.map((other, at) => `${percent(others[at] ?? 0)} in ${other.year}`).join(" and ");
  const message = `The plants that burn fuel have an efficiency of ${percent(own)}, against ${before}. Is a fuel left out, or in a wrong unit?`;
  const effect: Effect = { flag: "efficiency_implausible", carriers: CARRIERS, basis: "generation", share: 1 };
  return [{ subject: "all", size, message, effects: [effect] }];
}

export function plantEfficiencies({ balance, plants, unfuelledMwh }: EnergySystem, parameters: Parameters): Anomaly[] {
  const limits = parameters.thresholds;
  const burntMwh = ({ inputs }: Plant): number => fuelMwh(inputs, parameters, isBurnt);
  const fuelledMwh = (plant: Plant): number =>
    sumOf(CARRIERS, (carrier) => Math.max(0, plant.outputMwh[carrier] - unfuelledMwh[carrier]));
  return flatMapped(plants, (plant) => {
    const { type, inputMwh } = plant;
    const outputMwh = madeMwh(plant);
    const hasOutput = outputMwh > 0 || carriersOf(plant).every((one) => isGiven(balance, outputFlow(type, one), TOTAL));
    if (inputMwh === 0 || !hasOutput || Math.max(inputMwh, outputMwh) < limits.min_checked_mwh) return [];
    const efficiency = outputMwh / inputMwh;
    const excessOutputMwh = fuelledMwh(plant) - inputMwh * limits.max_plant_efficiency;
    const excessFuelMwh = (leastEfficiency: number): number => burntMwh(plant) - outputMwh / leastEfficiency;
    const isImpossible = excessOutputMwh > 0 || (outputMwh > 0 && efficiency < limits.min_plant_efficiency);
    if (!isImpossible && excessFuelMwh(limits.min_fuel_efficiency) <= 0) return [];
    const effects = carriersOf(plant).map((carrier): Effect => {
      const all = making(plants, carrier);
      const allBurntMwh = sumOf(all, burntMwh);
      const excessMwh = Math.max(0, excessOutputMwh, excessFuelMwh(limits.min_fuel_efficiency));
      const share = Math.min(1, excessMwh / Math.max(1, allBurntMwh));
      const withholds =
        sumOf(all, fuelledMwh) > sumOf(all, (one) => one.inputMwh) * limits.max_scale_ratio ||
        excessFuelMwh(limits.min_plant_efficiency) > allBurntMwh / limits.max_side_ratio;
      return { flag: "efficiency_implausible", carriers: [carrier], basis: "generation", share, withholds };
    });
    if (!isImpossible && effects.every(({ share }) => share <= limits.max_output_beyond_fuel_share)) return [];

    const [largest] = plant.inputs.toSorted(([, a], [, b]) => b - a);
    const suspect = largest && efficiency < 1 ? ` Its largest input is ${largest[0]}, ${gwh(largest[1])}.` : "";
    const advice = effects.some(({ withholds }) => withholds) ? `${suspect} ${SLIP_ADVICE}` : "";
    const message = `${eurostatCode(type)} plants make ${gwh(outputMwh)} from ${gwh(inputMwh)}: an efficiency of ${percent(efficiency)}.${advice}`;
    return [{ subject: type, size: Math.abs(Math.log(efficiency)), message, effects }];
  });
}

/** The last guard: whatever the other checks let through, such a year must be no anchor and no partner. */
export function impossibleFactor(system: EnergySystem, parameters: Parameters): Anomaly[] {
  const factors = referenceFactors(system, parameters);
  const co2T = ({ inputs }: Plant): number =>
    sumOf(inputs, (input) => input[1] * factorFor(factors, input[0]).perMwh.co2);
  const {
    max_side_ratio: times,
    max_electricity_co2_t_per_mwh: electricity,
    max_heat_co2_t_per_mwh: heat,
  } = parameters.thresholds;
  // Few balances come near the limit even with all of their CHP fuel, and only those need the split.
  const mayBe = (carrier: Carrier, limit: number): boolean =>
    sumOf(making(system.plants, carrier), co2T) > grossOutputMwh(system.balance, carrier) * limit * times;
  if (!mayBe("electricity", electricity) && !mayBe("heat", heat)) return [];
  const generation = referenceGeneration(system, parameters);
  return flatMapped(CARRIERS, (carrier) => {
    const account = generation[carrier];
    const size = hasFactor(account) ? timesPlausible(account, parameters.thresholds) : 0;
    if (size <= parameters.thresholds.max_side_ratio) return [];
    const message = `The ${carrier} generated would have ${grouped(factorOf(account).co2, 1)} t CO2/MWh, which no fuel and plant can give. ${SLIP_ADVICE}`;
    // Output that is far too small also spoils the CHP split.
    const carriers = hasChpInput(system.plants) ? CARRIERS : [carrier];
    const effect: Effect = { flag: "implausible", carriers, basis: "generation", share: 1, withholds: true };
    return [{ subject: carrier, size, message, effects: [effect] }];
  });
}
