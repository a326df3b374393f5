// A balance's power and heat plants, and the figures that it gives for them.

import type { EnergySystem, Plant } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { inputFlow, isChp, makes, outputFlow, PLANTS, type PlantType, plantsMaking } from "../../../schemas/plants.ts";
import type { IpccFuel } from "../../../schemas/reference.ts";
import { type Balance, NUCLEAR_HEAT, OUTPUT_FLOW, orZero, TOTAL } from "../../../schemas/statistics.ts";
import type { Carrier } from "../../../schemas/terms.ts";
import { eachCarrier } from "../../../schemas/terms.ts";
import { distinct, flatMapped, pluck, sumOf } from "../../support/collections.ts";

/** None for a product that is not burnt. */
export function ipccFuelOf(product: string, parameters: Parameters): IpccFuel | undefined {
  return parameters.products.get(product)?.fuel;
}

export const usualEfficiency = (product: string, { families }: Parameters): number =>
  families.find(({ products }) => products.includes(product))?.default_efficiency ?? 1;

export const isGiven = (balance: Balance, flow: string, product: string): boolean =>
  typeof balance.amount(flow, product) === "number";

export const hasInputTotals = (balance: Balance): boolean =>
  PLANTS.some((type) => isGiven(balance, inputFlow(type), TOTAL));

export const hasChpInput = (plants: readonly Plant[]): boolean =>
  plants.some((plant) => isChp(plant.type) && plant.inputMwh > 0);

export function grossOutputMwh(balance: Balance, carrier: Carrier): number {
  return orZero(balance.amount(OUTPUT_FLOW[carrier], TOTAL));
}

function plantOf(type: PlantType, inputs: Plant["inputs"], output: (carrier: Carrier) => number): Plant {
  return { type, inputs, inputMwh: totalMwh(inputs), outputMwh: eachCarrier(output) };
}

/** Only Eurostat gives output by plant type and fuel, so the country's nuclear output is shared by nuclear input. */
function withReactorsApart(plant: Plant, balance: Balance): Plant {
  const { type, inputs } = plant;
  if (!isChp(type) || inputs.length === 0) return plant;
  const nuclearMwh = (type: PlantType): number => orZero(balance.amount(inputFlow(type), NUCLEAR_HEAT));
  const inputMwh = nuclearMwh(type);
  if (inputMwh <= 0) return plant;
  const made = (carrier: Carrier): number => {
    const share = inputMwh / sumOf(plantsMaking(carrier), nuclearMwh);
    return Math.min(plant.outputMwh[carrier], orZero(balance.amount(OUTPUT_FLOW[carrier], NUCLEAR_HEAT)) * share);
  };
  const reactors = plantOf(type, [[NUCLEAR_HEAT, inputMwh]], made);
  const fuels = inputs.filter(([product]) => product !== NUCLEAR_HEAT);
  const others = plantOf(type, fuels, (carrier) => plant.outputMwh[carrier] - reactors.outputMwh[carrier]);
  return { ...plant, parts: { reactors, others } };
}

export function plantsOf(balance: Balance): Plant[] {
  return PLANTS.map((type) => {
    const output = (carrier: Carrier): number =>
      makes(type, carrier) ? orZero(balance.amount(outputFlow(type, carrier), TOTAL)) : 0;
    return withReactorsApart(plantOf(type, knownProducts(balance, inputFlow(type)), output), balance);
  });
}

/** Electricity and heat together. */
export const madeMwh = ({ outputMwh }: Plant): number => outputMwh.electricity + outputMwh.heat;

export function fuelsOf(plants: readonly Plant[]): EnergySystem["fuels"] {
  const products = distinct(pluck(inputsOf(plants), 0));
  return products.map((product) => ({ product, plantMwh: plants.map(({ inputs }) => mwhIn(inputs, product)) }));
}

function mwhIn(cells: readonly ProductMwh[], product: string): number {
  for (const cell of cells) if (cell[0] === product) return cell[1];
  return 0;
}

const isKnown = (cell: readonly [string, unknown]): cell is ProductMwh => cell[1] !== "confidential";

/** The detailed products of a flow that have a figure. */
export function knownProducts(balance: Balance, flow: string): readonly ProductMwh[] {
  const cells = balance.products(flow);
  return cells.every(isKnown) ? cells : cells.filter(isKnown);
}

/** The products of these cells, each once and in the order of products.csv. */
export function inProductOrder(cells: ReturnType<Balance["products"]>, { products }: Parameters): string[] {
  const rank = (product: string): number => products.get(product)?.rank ?? 0;
  return [...new Set(pluck(cells, 0))].sort((a, b) => rank(a) - rank(b));
}

/** How far a flow's detailed products fall short of its total. Infinite if a confidential one has no total to bound it. */
export function shortfallMwh(balance: Balance, flow: string): number {
  const total = balance.amount(flow, "TOTAL");
  const products = balance.products(flow);
  if (typeof total === "number") return products.reduce((rest, [, amount]) => rest - orZero(amount), total);
  const hidden = products.some(([, amount]) => amount === "confidential");
  return hidden || (total === "confidential" && products.length === 0) ? Number.POSITIVE_INFINITY : 0;
}

export type ProductMwh = readonly [product: string, mwh: number];

export const totalMwh = (cells: readonly ProductMwh[]): number => sumOf(cells, (cell) => cell[1]);

export const isFossil = (fuel?: IpccFuel): boolean => fuel?.biogenic === false;

export const isBurnt = (fuel?: IpccFuel): boolean => fuel !== undefined;
export const isNotBurnt = (fuel?: IpccFuel): boolean => fuel === undefined;

/** Of the products whose IPCC fuel passes the test. */
export function fuelMwh(cells: readonly ProductMwh[], parameters: Parameters, test: typeof isBurnt): number {
  let mwh = 0;
  for (const cell of cells) if (test(ipccFuelOf(cell[0], parameters))) mwh += cell[1];
  return mwh;
}

export const making = (plants: readonly Plant[], carrier: Carrier): Plant[] =>
  plants.filter(({ type }) => makes(type, carrier));

export const outputMwhOf = (plants: readonly Plant[], carrier: Carrier): number =>
  sumOf(plants, (plant) => plant.outputMwh[carrier]);

export const inputsOf = (plants: readonly Plant[]): ProductMwh[] => flatMapped(plants, ({ inputs }) => inputs);

export const inputMwhOf = (plants: readonly Plant[], product: string): number =>
  sumOf(plants, ({ inputs }) => mwhIn(inputs, product));

/** Coal, gas, oil, peat, oil shale and waste each have their own first letter. Old years lump output within them. */
export const familyOf = (product: string): string => product.charAt(0);
