// Whether a balance says enough about its plants for a factor. A gap must never pass for clean energy.

import type { EnergySystem, Plant, Quality } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import type { IpccFuel } from "../../../schemas/reference.ts";
import { type Balance, inputFlow, OUTPUT_FLOW, TOTAL } from "../../../schemas/statistics.ts";
import { CARRIERS, type Carrier, type Flag } from "../../../schemas/terms.ts";
import { sumOf } from "../../support/collections.ts";
import { knownProducts, orZero, shortfallMwh } from "../amounts.ts";
import { missingFuel } from "./missing-fuel.ts";
import { fuelsOf, grossOutputMwh, ipccFuelOf, isChp, makes, outputFlow, plantsOf } from "./plants.ts";

/** One carrier's view of a balance. */
interface Supply {
  readonly balance: Balance;
  readonly carrier: Carrier;
  /** Only those that make the carrier. */
  readonly plants: readonly Plant[];
  readonly parameters: Parameters;
}

type Cell = readonly [product: string, mwh: number];

function mwhOf(cells: readonly Cell[], parameters: Parameters, test: (fuel?: IpccFuel) => boolean): number {
  return sumOf(cells, ([product, mwh]) => (test(ipccFuelOf(product, parameters)) ? mwh : 0));
}

const isFossil = (fuel?: IpccFuel): boolean => fuel?.biogenic === false;
const isBurnt = (fuel?: IpccFuel): boolean => fuel !== undefined;
const isNotBurnt = (fuel?: IpccFuel): boolean => fuel === undefined;

function lacksFuelInput({ balance, carrier, plants, parameters }: Supply): boolean {
  if (plants.some((plant) => mwhOf(plant.inputs, parameters, isFossil) > 0)) return false;
  const inputs = plants.flatMap((plant) => plant.inputs);
  const outputs = knownProducts(balance, OUTPUT_FLOW[carrier]);
  const grossMwh = grossOutputMwh(balance, carrier);
  const limitMwh = grossMwh * parameters.thresholds.max_unfuelled_output_share;
  if (mwhOf(outputs, parameters, isFossil) > limitMwh) return true;
  if (mwhOf(inputs, parameters, isBurnt) > 0) return false;
  // Not every source gives output by fuel. What hydro, wind, nuclear and the like cannot explain was fuel-fired.
  const explainedMwh = Math.max(mwhOf(outputs, parameters, isNotBurnt), mwhOf(inputs, parameters, isNotBurnt));
  return grossMwh - explainedMwh > limitMwh;
}

/** Gross output that no plant type with a figure accounts for. */
function unplacedOutputMwh(balance: Balance, plants: readonly Plant[], carrier: Carrier): number {
  return grossOutputMwh(balance, carrier) - sumOf(plants, (plant) => plant.outputMwh[carrier]);
}

/** A CHP plant's fuel cannot be split if one of its outputs is unknown, unless the other plants leave none over. */
function cannotBeSplit(balance: Balance, plant: Plant, all: readonly Plant[], roundingMwh: number): boolean {
  return CARRIERS.some((carrier) => {
    if (typeof balance.amount(outputFlow(plant.type, carrier), TOTAL) === "number") return false;
    const grossIsHidden = balance.amount(OUTPUT_FLOW[carrier], TOTAL) === "confidential";
    return grossIsHidden || unplacedOutputMwh(balance, all, carrier) > roundingMwh;
  });
}

/** Input that is unknown, or whose carrier is. */
function unknownInputMwh(supply: Supply, all: readonly Plant[]): number {
  const { balance, plants, parameters } = supply;
  const ofPlant = (plant: Plant): number => {
    const unsplit = isChp(plant.type) && cannotBeSplit(balance, plant, all, parameters.thresholds.rounding_mwh);
    return Math.max(0, shortfallMwh(balance, inputFlow(plant.type))) + (unsplit ? plant.inputMwh : 0);
  };
  return sumOf(plants, ofPlant);
}

/** Output from products that are not burnt, beyond the plants' input of them. */
function unfuelledOutputMwh({ balance, carrier, plants, parameters }: Supply): number {
  const inputMwh = (product: string): number =>
    sumOf(plants, (plant) => orZero(balance.amount(inputFlow(plant.type), product)));
  return sumOf(knownProducts(balance, OUTPUT_FLOW[carrier]), ([product, mwh]) =>
    isNotBurnt(ipccFuelOf(product, parameters)) ? Math.max(0, mwh - inputMwh(product)) : 0,
  );
}

/** Output of plant types that report no input at all. */
function outputWithoutInputMwh(supply: Supply): number {
  const idle = supply.plants.filter((plant) => plant.inputs.length === 0);
  const outputMwh = sumOf(idle, (plant) => plant.outputMwh[supply.carrier]) + outputOfAbsentPlantsMwh(supply);
  return outputMwh > 0 ? outputMwh - unfuelledOutputMwh(supply) : 0;
}

/** Gross output that can only come from a plant type of which the balance says nothing. */
function outputOfAbsentPlantsMwh({ balance, carrier, plants }: Supply): number {
  const unstated = plants.filter((plant) => typeof balance.amount(outputFlow(plant.type, carrier), TOTAL) !== "number");
  const allAbsent = unstated.length > 0 && unstated.every((plant) => plant.inputs.length === 0);
  return allAbsent ? Math.max(0, unplacedOutputMwh(balance, plants, carrier)) : 0;
}

function isProvisional({ balance, plants }: Supply): boolean {
  const splitIsProvisional = (plant: Plant): boolean =>
    isChp(plant.type) && CARRIERS.some((carrier) => balance.isProvisional(outputFlow(plant.type, carrier), TOTAL));
  return plants.some((plant) => balance.isProvisional(inputFlow(plant.type)) || splitIsProvisional(plant));
}

function qualityOf(supply: Supply, all: readonly Plant[], missing: ReturnType<typeof missingFuel>): Quality {
  const { rounding_mwh, max_input_shortfall_share, max_unfuelled_output_share } = supply.parameters.thresholds;
  const unknownMwh = unknownInputMwh(supply, all);
  const inputMwh = sumOf(supply.plants, (plant) => plant.inputMwh);
  const grossMwh = grossOutputMwh(supply.balance, supply.carrier);
  const tooIncomplete =
    unknownMwh * (1 - max_input_shortfall_share) > inputMwh * max_input_shortfall_share ||
    outputWithoutInputMwh(supply) > grossMwh * max_unfuelled_output_share;
  // Fuel that a total or a confidential mark attests is hidden, not unreported.
  const isAttested = (plant: Plant): boolean => shortfallMwh(supply.balance, inputFlow(plant.type)) > rounding_mwh;
  const noFuel = lacksFuelInput(supply)
    ? !(tooIncomplete && supply.plants.some(isAttested))
    : !tooIncomplete && missing === "absent";
  const flags: Flag[] = [];
  if (noFuel) flags.push("no_fuel_input");
  else if (tooIncomplete || unknownMwh > rounding_mwh) flags.push("incomplete_input");
  if (missing === "short" && !noFuel && !tooIncomplete) flags.push("efficiency_implausible");
  if (isProvisional(supply)) flags.push("provisional");
  return { flags, withheld: noFuel || tooIncomplete };
}

export function energySystem(balance: Balance, parameters: Parameters): EnergySystem {
  const plants = plantsOf(balance);
  const supplyOf = (carrier: Carrier): Supply => ({
    balance,
    carrier,
    parameters,
    plants: plants.filter((plant) => makes(plant.type, carrier)),
  });
  const [electricity, heat] = [supplyOf("electricity"), supplyOf("heat")];
  const unfuelledMwh = { electricity: unfuelledOutputMwh(electricity), heat: unfuelledOutputMwh(heat) };
  const system = { balance, plants, fuels: fuelsOf(plants), unfuelledMwh };
  const judge = (supply: Supply): Quality => qualityOf(supply, plants, missingFuel(system, supply.carrier, parameters));
  return { ...system, quality: { electricity: judge(electricity), heat: judge(heat) } };
}
