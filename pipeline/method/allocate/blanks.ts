// Blank cells among the plants' figures that cannot mean "none". A total that is given settles that; without one,
// output by fuel, the use of the carrier and the years around must tell.
// Weak point: in a source with no totals and no zeros, a fuel can go missing unseen if the others could have made
// its output.

import type { Blank, Plant } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { inputFlow, isChp, outputFlow } from "../../../schemas/plants.ts";
import { type Balance, OUTPUT_FLOW, orZero, TOTAL } from "../../../schemas/statistics.ts";
import { CARRIERS, type Carrier } from "../../../schemas/terms.ts";
import { flatMapped, pluck, sumOf } from "../../support/collections.ts";
import { listed } from "../../support/format.ts";
import type { SourceContext } from "./context.ts";
import {
  familyOf,
  grossOutputMwh,
  hasInputTotals,
  inProductOrder,
  inputMwhOf,
  ipccFuelOf,
  isGiven,
  knownProducts,
  madeMwh,
  outputMwhOf,
  plantsOf,
  shortfallMwh,
  totalMwh,
} from "./plants.ts";
import { flowsOf } from "./supply.ts";

interface Evidence {
  readonly balance: Balance;
  readonly plants: readonly Plant[];
  readonly context: SourceContext;
  readonly parameters: Parameters;
}

const outputFromMwh = (balance: Balance, product: string): number =>
  sumOf(CARRIERS, (carrier) => orZero(balance.amount(OUTPUT_FLOW[carrier], product)));

/** In a balance that writes zeros or totals. Undefined if the blank means none. */
function whereFiguresAreDue(plant: Plant, product: string, evidence: Evidence): number | undefined {
  const { balance, plants, context, parameters } = evidence;
  const flow = inputFlow(plant.type);
  const around = context.aroundMwh(flow, product);
  const [aroundMwh, outputMwh] = [Math.max(0, ...around), outputFromMwh(balance, product)];
  const { min_fuel_efficiency: least, max_plant_efficiency: most } = parameters.thresholds;
  const inputMwh = inputMwhOf(plants, product);
  if (!context.writesZeros()) {
    // This source leaves out a fuel that is no longer used, but not one that still gives output.
    if (aroundMwh > 0 && outputMwh > 0) return aroundMwh;
    return ipccFuelOf(product, parameters) && outputMwh > inputMwh * most ? outputMwh / most - inputMwh : undefined;
  }
  if (aroundMwh > 0) return aroundMwh;
  const isEverGiven = context.isEverGiven(flow, product);
  if (outputMwh === 0) {
    // Output may be lumped under another fuel of the family. Without the years around, nothing vouches for the blank.
    const outputs = flatMapped(CARRIERS, (carrier) => knownProducts(balance, OUTPUT_FLOW[carrier]));
    const mayBeThere = around.length === 0 || outputs.some(([other]) => familyOf(other) === familyOf(product));
    return mayBeThere && isEverGiven && context.isEverGiven(flow, TOTAL) ? 0 : undefined;
  }
  if (!isEverGiven && !ipccFuelOf(product, parameters)) return undefined;
  // The least that is missing, if the years around had none of it here, and otherwise the most.
  return Math.max(0, outputMwh / (around.length > 0 ? most : least) - inputMwh);
}

/** In a source without totals: the fuel is there in both years around, and without it the plant makes too much. */
function whereNoneAreDue(plant: Plant, product: string, { context }: Evidence): number | undefined {
  const around = context.aroundMwh(inputFlow(plant.type), product);
  const aroundMwh = around.length === 2 ? Math.min(...around) : 0;
  if (aroundMwh <= 0) return undefined;
  const neededMwh = context.nearestYears
    .flatMap((other) => plantsOf(other).filter(({ type }) => type === plant.type))
    .map((then) => (then.inputMwh * madeMwh(plant)) / madeMwh(then));
  const lackingMwh = Math.min(...neededMwh) - plant.inputMwh;
  return lackingMwh > aroundMwh / 2 ? Math.min(aroundMwh, lackingMwh) : undefined;
}

/** Unless the source writes zeros, only output from a fuel, or its input in the next years, can tell against a blank. */
function mayBeBlank(flow: string, areDue: boolean, { balance, context, parameters }: Evidence): string[] {
  if (context.writesZeros()) return [...parameters.products.keys()];
  const cells = areDue
    ? balance.products(OUTPUT_FLOW.electricity).concat(balance.products(OUTPUT_FLOW.heat))
    : (context.nearestYears[0]?.products(flow) ?? []);
  return inProductOrder(cells, parameters);
}

function blankFuels(plant: Plant, evidence: Evidence): Blank[] {
  const { balance, context, parameters } = evidence;
  const flow = inputFlow(plant.type);
  // A total or a confidential mark shows the gap by itself.
  if (isGiven(balance, flow, TOTAL) || shortfallMwh(balance, flow) > 0) return [];
  const isIdle = plant.inputMwh === 0 && madeMwh(plant) === 0;
  if (isIdle && !context.writesZeros()) return [];
  const areDue = context.writesZeros() || hasInputTotals(balance);
  const blanks = mayBeBlank(flow, areDue, evidence).flatMap((product) => {
    if (balance.amount(flow, product) !== "missing") return [];
    if (isIdle && !context.aroundMwh(flow, product).some(Boolean)) return [];
    const mwh = (areDue ? whereFiguresAreDue : whereNoneAreDue)(plant, product, evidence);
    return mwh === undefined ? [] : [{ product, mwh }];
  });
  const mwh = sumOf(blanks, (blank) => blank.mwh);
  // A plant's efficiency moves by this much in any year.
  if (blanks.length === 0 || (!areDue && mwh < plant.inputMwh * parameters.thresholds.max_input_shortfall_share))
    return [];
  blanks.sort((a, b) => b.mwh - a.mwh);
  const message = `${flow} is blank for ${listed(pluck(blanks, "product"), 5)} and for its ${TOTAL}, and the rest of the statistics do not show that there was none.`;
  return [{ plant, mwh, message }];
}

/** Gross output, or where that is blank or zero, the least that the rest of the balance needs. */
function impliedOutputMwh(carrier: Carrier, { balance }: Evidence): number {
  const grossMwh = grossOutputMwh(balance, carrier);
  if (grossMwh > 0) return grossMwh;
  const mwh = flowsOf(balance, carrier);
  const usedMwh = mwh("FC_E") + mwh("DL") + mwh("EXP") + mwh("NRG_E") - mwh("IMP") - mwh("PPRD");
  return Math.max(usedMwh, totalMwh(knownProducts(balance, OUTPUT_FLOW[carrier])));
}

/** A CHP plant's fuel cannot be split if one of its outputs is unknown, unless the other plants leave none over. */
function blankOutputs(plant: Plant, evidence: Evidence): Blank[] {
  const { balance, plants, context, parameters } = evidence;
  if (!isChp(plant.type) || plant.inputMwh === 0) return [];
  const blanks = flatMapped(CARRIERS, (carrier): Blank[] => {
    const [flow, gross] = [outputFlow(plant.type, carrier), OUTPUT_FLOW[carrier]];
    const grossMwh = grossOutputMwh(balance, carrier);
    const hasGross = grossMwh > 0;
    if (isGiven(balance, flow, TOTAL) && (hasGross || plant.outputMwh[carrier] > 0)) return [];
    const leftMwh = impliedOutputMwh(carrier, evidence) - outputMwhOf(plants, carrier);
    const wasThere =
      !isGiven(balance, flow, TOTAL) && context.writesZeros() && context.aroundMwh(flow, TOTAL).some(Boolean);
    const isHidden = balance.amount(gross, TOTAL) === "confidential" || (!hasGross && wasThere);
    const { rounding_mwh, max_input_shortfall_share } = parameters.thresholds;
    const roundingMwh = Math.min(rounding_mwh, (grossMwh || Number.POSITIVE_INFINITY) * max_input_shortfall_share);
    if (!isHidden && leftMwh <= (wasThere ? 0 : roundingMwh)) return [];
    const message = `${flow} shows no ${carrier}, but the rest of the balance does, so the CHP plants' fuel cannot be split.`;
    return [{ plant, mwh: hasGross || isHidden ? plant.inputMwh : Math.min(plant.inputMwh, leftMwh), message }];
  });
  return blanks.sort((a, b) => b.mwh - a.mwh).slice(0, 1);
}

export function blanksOf(evidence: Evidence): Blank[] {
  return flatMapped(evidence.plants, (plant) => [...blankFuels(plant, evidence), ...blankOutputs(plant, evidence)]);
}
