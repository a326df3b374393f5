// The tier `carried-forward`: the nearest sound balance, the anchor, scaled fuel by fuel.
// Weak point: each family keeps the anchor's efficiency, products and CHP split.

import type { EnergySystem } from "../../../schemas/accounts.ts";
import type { CarriedForward, Scaling, Traded } from "../../../schemas/estimates.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import {
  type Amount,
  type GenerationMix,
  isUnusable,
  OUTPUT_FLOW,
  orZero,
  type TradeTotals,
} from "../../../schemas/statistics.ts";
import { nearestYear, sumOf } from "../../support/collections.ts";
import { grossOutputMwh, inputsOf, ipccFuelOf, knownProducts, making } from "../allocate/plants.ts";
import { gwh, type Hit } from "../check/finding.ts";
import { isOffScale } from "../check/supply.ts";
import { mwhOf } from "./mixes.ts";

/** A balance, with the open data of the same year. */
export interface Anchor {
  readonly system: EnergySystem;
  readonly mix: GenerationMix;
}

export function canBeAnchor({ balance, quality }: EnergySystem): boolean {
  return !quality.electricity.withheldFor && grossOutputMwh(balance, "electricity") > 0;
}

/** None if the open data lacks the balance's year, or covers another territory. `years` are the country's. */
export function anchorOf(
  system: EnergySystem,
  years: readonly GenerationMix[],
  { estimates: rules }: Parameters,
): Anchor | undefined {
  const mix = years.find(({ year }) => year === system.balance.year);
  const grossMwh = grossOutputMwh(system.balance, "electricity");
  // The open data leaves pumped storage out, which is about half of Luxembourg's gross output.
  const leastMwh = (grossMwh - system.unfuelledMwh.electricity) * rules.min_territory_ratio;
  const fits = mix && mix.totalMwh >= leastMwh && mix.totalMwh <= grossMwh * rules.max_territory_ratio;
  return fits ? { system, mix } : undefined;
}

/** Gives the fuel and the gross generation of the year of any other mix. */
export function scaledAnchor(
  { system, mix: before }: Anchor,
  parameters: Parameters,
): (mix: GenerationMix) => Pick<CarriedForward, "generationMwh" | "scalings"> {
  const { families, estimates: rules } = parameters;
  const outputs = knownProducts(system.balance, OUTPUT_FLOW.electricity);
  const fired = outputs.filter(([product]) => ipccFuelOf(product, parameters));
  const inputs = inputsOf(making(system.plants, "electricity"));
  const grossMwh = grossOutputMwh(system.balance, "electricity");
  const scalers = families.map((family) => {
    const anchorMwh = mwhOf(before, family.family);
    const anchorShare = anchorMwh / before.totalMwh;
    const hasInput = inputs.some(([product]) => family.products.includes(product));
    // The efficiency of a few small plants says little about the large ones that follow them.
    const isSmall = anchorShare <= rules.max_unscaled_family_share || !hasInput;
    // Where the balance already has plants that the open data shows only later, a ratio would count them twice.
    const ownMwh = sumOf(fired, ([product, outputMwh]) => (family.products.includes(product) ? outputMwh : 0));
    const isAhead = ownMwh / grossMwh > anchorShare * rules.max_territory_ratio;
    return (mix: GenerationMix): Scaling => {
      const mwh = mwhOf(mix, family.family);
      const share = mwh / mix.totalMwh;
      if (mwh > anchorMwh && (isSmall || isAhead))
        return { family, share, anchorShare, ratio: 1, addedMwh: (mwh - anchorMwh) / family.default_efficiency };
      return { family, share, anchorShare, ratio: anchorMwh > 0 ? mwh / anchorMwh : 1, addedMwh: 0 };
    };
  });
  return (mix) => ({
    generationMwh: (grossMwh * mix.totalMwh) / before.totalMwh,
    scalings: scalers.map((scale) => scale(mix)),
  });
}

/** A year's imports or exports that are large on one side and in another scale on the other: its own, or the anchor's. */
export function tradeOffScale(
  report: TradeTotals,
  anchor: Traded & { readonly year: number },
  generationMwh: number,
  { thresholds, estimates: rules }: Parameters,
): Hit[] {
  return (["imports", "exports"] as const).flatMap((subject) => {
    const [mwh, anchorMwh] = [orZero(report[`${subject}Mwh`]), anchor[`${subject}Mwh`]];
    const size = Math.max(mwh, anchorMwh);
    if (!(size > generationMwh * rules.min_main_share && isOffScale(mwh, [mwh / anchorMwh], thresholds))) return [];
    const message = `This year's ${subject} of ${gwh(mwh)} have the wrong scale, against ${gwh(anchorMwh)} in the balance of ${anchor.year}. No estimate uses this year's trade.`;
    return { geo: report.geo, year: report.year, subject, size, message };
  });
}

/** The reported imports and exports of that year, or else the nearest on the way from the anchor, with the change in net imports. */
export function carriedTrade(
  anchor: Traded & { readonly year: number },
  mix: GenerationMix,
  years: readonly GenerationMix[],
  totals: readonly TradeTotals[],
): Traded & Pick<CarriedForward, "isTradeCarried"> {
  const isReported = ({ importsMwh, exportsMwh }: TradeTotals): boolean =>
    [importsMwh, exportsMwh].some((amount) => isUnusable(amount) || orZero(amount) > 0);
  const isOnTheWay = ({ year }: TradeTotals): boolean =>
    year === mix.year || (year - anchor.year) * (mix.year - year) > 0;
  const report = nearestYear(totals.filter(isOnTheWay).filter(isReported), mix.year);
  // A blank counts as none only where the anchor had none.
  const amountOf = (amount: Amount, anchorMwh: number): number =>
    isUnusable(amount) || (amount === "missing" && anchorMwh !== 0) ? Number.NaN : orZero(amount);
  const latest = report ?? anchor;
  const beforeMwh = years.find(({ year }) => year === latest.year)?.netImportsMwh ?? null;
  const riseMwh = beforeMwh === null || mix.netImportsMwh === null ? 0 : mix.netImportsMwh - beforeMwh;
  const importsMwh = amountOf(latest.importsMwh, anchor.importsMwh) + Math.max(0, riseMwh);
  const exportsMwh = amountOf(latest.exportsMwh, anchor.exportsMwh) + Math.max(0, -riseMwh);
  return { importsMwh, exportsMwh, isTradeCarried: latest.year !== mix.year && importsMwh + exportsMwh > 0 };
}
