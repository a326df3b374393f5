// Checks of supply and use: against each other, and for their signs and their scale.

import type { EnergySystem } from "../../../schemas/accounts.ts";
import type { Parameters, Thresholds } from "../../../schemas/parameters.ts";
import { type Amount, type Balance, CARRIER_PRODUCT, OUTPUT_FLOW, TOTAL } from "../../../schemas/statistics.ts";
import { CARRIERS, type Carrier } from "../../../schemas/terms.ts";
import { flatMapped } from "../../support/collections.ts";
import { grouped } from "../../support/format.ts";
import { grossOutputMwh, hasChpInput, isGiven, outputMwhOf } from "../allocate/plants.ts";
import { flowsOf, OUTFLOWS, sidesOf } from "../allocate/supply.ts";
import { type Anomaly, type Effect, gwh, SLIP_ADVICE } from "./finding.ts";

/** A figure that lost its decimal point is too large by one of these. One in a wrong unit may also be too small. */
const SLIPS = [1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e-3, 1e-6];

/** The one figure that closes the balance best when its decimal point is moved. */
function likelySlip(balance: Balance, carrier: Carrier, allowedShare: number, limits: Thresholds): string {
  const [gross, flows] = [OUTPUT_FLOW[carrier], flowsOf(balance, carrier)];
  const mwhOf = (flow: string): number => (flow === gross ? grossOutputMwh(balance, carrier) : flows(flow));
  const tries = [gross, "IMP", ...OUTFLOWS].flatMap((flow) =>
    SLIPS.map((times) => {
      const mwh = (one: string): number => (one === flow ? mwhOf(one) / times : mwhOf(one));
      const { availableMwh, supplyMwh, useMwh } = sidesOf(mwh(gross), mwh, limits);
      return { flow, times, gapShare: Math.abs(useMwh - supplyMwh) / availableMwh };
    }),
  );
  // A tenth of some figure often comes near by chance, so that must fit closely.
  const fitting = tries.filter(
    ({ times, gapShare }) => gapShare <= (times === 10 ? limits.max_input_shortfall_share : allowedShare),
  );
  const [best] = fitting.sort((a, b) => a.gapShare - b.gapShare);
  if (!best) return "";
  const [isMwh, { flow, times }] = [mwhOf(best.flow), best];
  return ` ${flow} of ${carrier} is ${gwh(isMwh)}, and ${grouped(isMwh / times / 1000, 3)} GWh would close it. ${SLIP_ADVICE}`;
}

export function supplyAgainstUse(system: EnergySystem, { thresholds: limits }: Parameters): Anomaly[] {
  const { balance, plants, supply } = system;
  // Without these, use is bound to fall somewhat short.
  const useIsPartial = ["NRG_E", "DL"].some((flow) => balance.absentFlows.has(flow));
  return flatMapped(CARRIERS, (carrier) => {
    const grossMwh = grossOutputMwh(balance, carrier);
    const { availableMwh, supplyMwh, useMwh } = sidesOf(grossMwh, flowsOf(balance, carrier), limits);
    const gapMwh = Math.abs(useMwh - supplyMwh);
    const allowed = useIsPartial && useMwh < supplyMwh ? "max_partial_balance_gap_share" : "max_balance_gap_share";
    const isFar = Math.max(useMwh, supplyMwh) > Math.min(useMwh, supplyMwh) * limits.max_side_ratio;
    const leastMwh = isFar ? limits.rounding_mwh : limits.min_checked_mwh;
    if (gapMwh <= Math.max(leastMwh, availableMwh * limits[allowed])) return [];
    const slip = isFar ? likelySlip(balance, carrier, limits[allowed], limits) : "";
    const message = `The ${carrier} balance does not close: output and net imports are ${gwh(supplyMwh)}, use and losses ${gwh(useMwh)}.${slip}`;

    const plantsMwh = outputMwhOf(plants, carrier);
    // A figure that is plainly not known explains the gap. The rows that need that figure are withheld for it.
    const amount = (flow: string): Amount => balance.amount(flow, CARRIER_PRODUCT[carrier]);
    const isExplained =
      useMwh < supplyMwh
        ? amount("FC_E") === "missing" || OUTFLOWS.some((flow) => amount(flow) === "confidential")
        : amount("IMP") === "confidential" || (plantsMwh > 0 && !isGiven(balance, OUTPUT_FLOW[carrier], TOTAL));
    const isGrossSound = Math.abs(plantsMwh - grossMwh) <= grossMwh * limits.max_balance_gap_share;
    const basis = isGrossSound ? "consumption" : "generation";
    const share = Math.min(1, gapMwh / availableMwh);
    const effect: Effect = { flag: "balance_does_not_close", carriers: [carrier], basis, share, withholds: isFar };
    // If far more is used than supplied, the plants may make more than they report. For heat, that moves the CHP split.
    const isFarShort =
      carrier === "heat"
        ? isFar && hasChpInput(plants)
        : gapMwh > Math.max(supply[carrier].importsMwh, grossMwh * limits.max_unreported_output_share);
    const carriers = carrier === "heat" ? CARRIERS : [carrier];
    const ofOutput: Effect = { ...effect, carriers, basis: "generation", withholds: false };
    const effects = isFarShort && useMwh > supplyMwh && !slip ? [effect, ofOutput] : [effect];
    return [{ subject: carrier, size: gapMwh, message, effects: isExplained ? [] : effects }];
  });
}

/** These figures count as unknown: see allocate/supply.ts. */
export function wrongSigns({ balance }: EnergySystem): Anomaly[] {
  return flatMapped(CARRIERS, (carrier) =>
    flatMapped(["IMP", "EXP", "NRG_EHG_E", "DL"], (flow) => {
      const mwh = flowsOf(balance, carrier)(flow);
      if (mwh >= 0) return [];
      const message = `${flow} of ${carrier} has the wrong sign (${gwh(-mwh)}), so what rests on it is withheld.`;
      return [{ subject: `${flow} ${carrier}`, size: -mwh, message }];
    }),
  );
}

/**
 * Whether a year's sizes are all far above, or all far below, those of the nearest years. Of two years that differ so
 * much, both are off, since nothing says which is right.
 */
export function isOffScale(generationMwh: number, ratios: readonly number[], limits: Thresholds): boolean {
  const allAre = (isOff: (ratio: number) => boolean): boolean => ratios.length > 0 && ratios.every(isOff);
  return (
    generationMwh > limits.max_generation_mwh ||
    allAre((ratio) => ratio > limits.max_scale_ratio && Number.isFinite(ratio)) ||
    allAre((ratio) => ratio > 0 && ratio < 1 / limits.max_scale_ratio)
  );
}

/** If every figure of a year is off by the same factor, the balance still closes. Only its size shows that. */
export function wrongScale({ balance, nearestYears }: EnergySystem, { thresholds: limits }: Parameters): Anomaly[] {
  const usedMwh = (one: Balance): number => flowsOf(one, "electricity")("FC_E");
  const madeMwh = (one: Balance): number => grossOutputMwh(one, "electricity");
  const ratios = flatMapped(nearestYears, (other) => [usedMwh, madeMwh].map((mwh) => mwh(balance) / mwh(other)));
  if (!isOffScale(madeMwh(balance), ratios, limits)) return [];
  const [other] = nearestYears;
  const against = other ? `against ${gwh(madeMwh(other))} in ${other.year}` : "more than any country makes";
  const message = `The scale is wrong: gross electricity output (GEP) is ${gwh(madeMwh(balance))}, ${against}. ${SLIP_ADVICE}`;
  const effect: Effect = { flag: "wrong_scale", carriers: CARRIERS, basis: "generation", share: 1, withholds: true };
  return [{ subject: "scale", size: madeMwh(balance), message, effects: [effect] }];
}
