// Output that the reported fuel cannot have made. quality.ts turns these measures into flags.

import type { EnergySystem, Plant } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { isChp, outputFlow } from "../../../schemas/plants.ts";
import { type Balance, TOTAL } from "../../../schemas/statistics.ts";
import { CARRIERS, type Carrier } from "../../../schemas/terms.ts";
import { groupBy, sumOf } from "../../support/collections.ts";
import {
  familyOf,
  fuelMwh,
  grossOutputMwh,
  inputMwhOf,
  inputsOf,
  ipccFuelOf,
  isBurnt,
  isFossil,
  isGiven,
  isNotBurnt,
  outputMwhOf,
  type ProductMwh,
  totalMwh,
} from "./plants.ts";

/** One carrier's view of a balance. */
export interface Supply {
  readonly balance: Balance;
  readonly carrier: Carrier;
  /** Only those that make the carrier. */
  readonly plants: readonly Plant[];
  /** Gross output by fuel. */
  readonly outputs: readonly ProductMwh[];
  readonly parameters: Parameters;
}

export function lacksFuelInput({ balance, carrier, plants, outputs, parameters }: Supply): boolean {
  if (plants.some((plant) => fuelMwh(plant.inputs, parameters, isFossil) > 0)) return false;
  const inputs = inputsOf(plants);

  const grossMwh = grossOutputMwh(balance, carrier);
  const limitMwh = grossMwh * parameters.thresholds.max_unfuelled_output_share;
  if (fuelMwh(outputs, parameters, isFossil) > limitMwh) return true;
  if (fuelMwh(inputs, parameters, isBurnt) > 0) return false;
  // Not every source gives output by fuel. What hydro, wind, nuclear and the like cannot explain was fuel-fired.
  const explainedMwh = Math.max(fuelMwh(outputs, parameters, isNotBurnt), fuelMwh(inputs, parameters, isNotBurnt));
  return grossMwh - explainedMwh > limitMwh;
}

/** Output from products that are not burnt, beyond the plants' input of them. */
export function unfuelledOutputMwh({ outputs, plants, parameters }: Supply): number {
  return sumOf(outputs, ([product, mwh]) =>
    isNotBurnt(ipccFuelOf(product, parameters)) ? Math.max(0, mwh - inputMwhOf(plants, product)) : 0,
  );
}

/** Output of plant types that report no input at all. */
export function outputWithoutInputMwh(supply: Supply): number {
  const idle = supply.plants.filter((plant) => plant.inputs.length === 0);
  const outputMwh = outputMwhOf(idle, supply.carrier) + outputOfAbsentPlantsMwh(supply);
  return outputMwh > 0 ? outputMwh - unfuelledOutputMwh(supply) : 0;
}

/** Gross output that can only come from a plant type of which the balance says nothing. */
function outputOfAbsentPlantsMwh({ balance, carrier, plants }: Supply): number {
  const unstated = plants.filter((plant) => !isGiven(balance, outputFlow(plant.type, carrier), TOTAL));
  const allAbsent = unstated.length > 0 && unstated.every((plant) => plant.inputs.length === 0);
  const unplacedMwh = grossOutputMwh(balance, carrier) - outputMwhOf(plants, carrier);
  return allAbsent ? Math.max(0, unplacedMwh) : 0;
}

type System = Pick<EnergySystem, "balance" | "plants" | "fuels" | "unfuelledMwh">;
const familyOfCell = ([product]: ProductMwh): string => familyOf(product);

function mostOutputMwh(inputs: readonly ProductMwh[], parameters: Parameters): number {
  const { max_output_per_fuel } = parameters.thresholds;
  return sumOf(inputs, ([product, mwh]) => (ipccFuelOf(product, parameters) ? mwh * max_output_per_fuel : mwh));
}

/** Output from fossil fuels that no plant takes in, and that the rest of their family cannot cover. */
function fromAbsentFuelsMwh({ plants, fuels }: System, { outputs, parameters }: Supply): number {
  const fossil = outputs.filter(([product]) => isFossil(ipccFuelOf(product, parameters)));
  const isAbsent = ([product]: ProductMwh): boolean => !fuels.some((fuel) => fuel.product === product);
  if (!fossil.some(isAbsent)) return 0;
  const inputs = groupBy(inputsOf(plants), familyOfCell);
  return sumOf(groupBy(fossil, familyOfCell), ([family, cells]) => {
    const beyondMwh = totalMwh(cells) - mostOutputMwh(inputs.get(family) ?? [], parameters);
    return Math.max(0, Math.min(totalMwh(cells.filter(isAbsent)), beyondMwh));
  });
}

/**
 * `absent`: some fossil fuel is plainly not reported. `some`: the same, but it makes little of the output.
 * `short`: fossil fuel is reported, but too little of it.
 */
export function missingFuel(system: System, supply: Supply): "absent" | "some" | "short" | undefined {
  const { carrier, parameters } = supply;
  const { max_output_beyond_fuel_share: share, max_unfuelled_output_share, rounding_mwh } = parameters.thresholds;
  const grossMwh = grossOutputMwh(system.balance, carrier);
  const limitMwh = Math.max(grossMwh * share, rounding_mwh);
  const absentMwh = fromAbsentFuelsMwh(system, supply);
  if (absentMwh > limitMwh) return "absent";

  // CHP plants together, and the others together, since statistics mix up the kinds of producer.
  const kinds = groupBy(supply.plants, ({ type }) => isChp(type));
  const lacking = [...kinds.values()].flatMap((plants) => {
    const fuelledMwh = sumOf(CARRIERS, (one) => Math.max(0, outputMwhOf(plants, one) - system.unfuelledMwh[one]));
    const inputs = inputsOf(plants);
    return fuelledMwh - mostOutputMwh(inputs, parameters) > limitMwh ? [inputs] : [];
  });
  if (lacking.length === 0)
    return absentMwh > Math.max(grossMwh * max_unfuelled_output_share, rounding_mwh) ? "some" : undefined;
  return lacking.every((inputs) => inputs.some(([product]) => isFossil(ipccFuelOf(product, parameters))))
    ? "short"
    : "absent";
}
