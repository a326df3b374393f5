// Which country-years are estimated, and by which tier. docs/use/estimates.md gives each formula.
//
// 1. A year is estimated if it has generation by fuel, and no balance that gives a generation factor.
// 2. It is `carried-forward` from its anchor: the nearest year that has both, before or after it.
// 3. With no anchor near enough, or one that the open data does not match, the year is a `generation-mix`.
// 4. Heat is held through the country's last year of electricity.

import type { EnergySystem } from "../../../schemas/accounts.ts";
import type { CarriedForward, Estimate, HeldHeat } from "../../../schemas/estimates.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import {
  countryYear,
  type GenerationMix,
  NO_ESTIMATE_INPUTS,
  type Statistics,
  UNSD,
} from "../../../schemas/statistics.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { type Flag, WORLD } from "../../../schemas/terms.ts";
import { distinct, groupBy, indexBy, nearestYear, pluck } from "../../support/collections.ts";
import { warning } from "../../support/errors.ts";
import { listed, yearRanges } from "../../support/format.ts";
import { grossOutputMwh } from "../allocate/plants.ts";
import { findingsOf, gwh, type Hit } from "../check/finding.ts";
import { tradedBy } from "../consume/exchange.ts";
import type { TradeReports } from "../consume/reports.ts";
import { type Anchor, anchorOf, canBeAnchor, carriedTrade, scaledAnchor, tradeOffScale } from "./carried-forward.ts";
import { fromMix, lossesOfBalances } from "./generation-mix.ts";
import { heldHeat } from "./held-heat.ts";
import { soundMixes, weaknessesOf } from "./mixes.ts";

export interface Plan {
  /** Sorted by geo, then year. */
  readonly estimates: readonly Estimate[];
  readonly heat: readonly HeldHeat[];
  /** For a balance that covers only a part of the territory of the open data: the whole of that. */
  readonly territories: readonly Estimate[];
  /** Each country's usable years of generation by fuel. */
  readonly mixes: ReadonlyMap<string, readonly GenerationMix[]>;
  /** The world's generation, by year. */
  readonly worldMwh: ReadonlyMap<number, number>;
  readonly findings: readonly Finding[];
}

/** What the reader of the tables would not see by the rows alone. */
function findingsOn(estimates: readonly Estimate[], systems: readonly EnergySystem[]): Finding[] {
  const balances = indexBy(pluck(systems, "balance"), countryYear);
  const report = (check: string, some: readonly Estimate[], words: (years: string) => string): Finding[] =>
    [...groupBy(some, ({ geo }) => geo).values()].map((own) =>
      warning(check, words(yearRanges(pluck(own, "year"))), own[0]),
    );
  const lacking = estimates.filter((estimate) => estimate.tier === "generation-mix" && !estimate.use);
  const message = `No grid losses were found for ${listed(distinct(pluck(lacking, "geo")), 5)}, so their generation-mix estimates have no consumption rows.`;
  return [
    ...(lacking.length > 0 ? [warning("no_grid_losses", message)] : []),
    ...report(
      "balance_replaced",
      estimates.filter((estimate) => balances.has(countryYear(estimate))),
      (years) => `The balance gives no electricity factor for ${years}, so an estimate takes its place.`,
    ),
    ...report(
      "different_territory",
      estimates.filter(({ flags }) => flags.includes("different_territory")),
      (years) => `The open data does not match the nearest balance, so ${years} cannot be carried forward from it.`,
    ),
  ];
}

function withoutTrade(estimate: Estimate): Estimate {
  if (estimate.tier === "carried-forward") return { ...estimate, exportsMwh: NaN, supplyRatio: NaN };
  const denominatorMwh = { "final-consumption": NaN, "net-of-own-use-and-losses": NaN };
  return {
    ...estimate,
    exportsMwh: NaN,
    use: estimate.use && { denominatorMwh, lossesMwh: NaN, suppliedMwh: NaN, weakFor: [] },
  };
}

/** `systems` are one country's. A territory lasts: a gap in a few years is a fault of the open data, as for Djibouti. */
function territoriesOf(systems: readonly EnergySystem[], years: readonly GenerationMix[], parameters: Parameters) {
  const shared = systems.filter(canBeAnchor).flatMap(({ balance }) => {
    const mix = years.find(({ year }) => year === balance.year);
    return mix ? { mix, ratio: mix.totalMwh / grossOutputMwh(balance, "electricity") } : [];
  });
  const larger = shared.filter(({ ratio }) => ratio > parameters.estimates.max_territory_ratio);
  return (larger.length > shared.length / 2 ? larger : []).map(({ mix }): Estimate => {
    return { geo: mix.geo, year: mix.year, flags: [], weakFor: [], ...fromMix(mix, [], undefined, parameters) };
  });
}

export function planEstimates(
  systems: readonly EnergySystem[],
  { balances, overruled = [], forEstimates: inputs = NO_ESTIMATE_INPUTS }: Statistics,
  trade: TradeReports,
  parameters: Parameters,
): Plan {
  // A build without generation by fuel makes no estimates of any kind.
  if (inputs.mixes.length === 0)
    return { estimates: [], heat: [], territories: [], mixes: new Map(), worldMwh: new Map(), findings: [] };
  const { byCountry: mixes, findings } = soundMixes(inputs.mixes, parameters);
  const countries = groupBy(systems, ({ balance }) => balance.geo);
  const faulty = systems.filter(({ quality }) => quality.electricity.withheldFor);
  const withheld = new Set(pluck(faulty, "balance").map(countryYear));
  const hasUnsd = [...balances, ...overruled].some(({ provider }) => provider === UNSD);
  const losses = groupBy(hasUnsd ? lossesOfBalances(systems) : inputs.losses, ({ geo }) => geo);
  const totals = groupBy(inputs.tradeTotals, ({ geo }) => geo);
  const offScale: Hit[] = [];

  function carried(anchor: Anchor, mix: GenerationMix): Omit<CarriedForward, "geo" | "year" | "flags" | "weakFor"> {
    const { balance } = anchor.system;
    const before = { ...tradedBy(anchor.system, trade, parameters.thresholds), year: balance.year };
    const scaled = scaledAnchor(anchor, parameters)(mix);
    const grossMwh = grossOutputMwh(balance, "electricity");
    const sound = (totals.get(mix.geo) ?? []).filter((report) => {
      const hits = tradeOffScale(report, before, grossMwh, parameters);
      if (report.year === mix.year) offScale.push(...hits);
      return hits.length === 0;
    });
    const now = carriedTrade(before, mix, mixes.get(mix.geo) ?? [], sound);
    const beforeMwh = grossMwh + before.importsMwh - before.exportsMwh;
    const supplyRatio = beforeMwh > 0 ? (scaled.generationMwh + now.importsMwh - now.exportsMwh) / beforeMwh : NaN;
    return { tier: "carried-forward", anchor: anchor.system, ...scaled, ...now, supplyRatio };
  }

  const estimates = [...mixes].flatMap(([geo, years]) => {
    const own = (countries.get(geo) ?? []).map((system) => ({ year: system.balance.year, system }));
    const sound = own.filter(({ system }) => canBeAnchor(system));
    const holes = years.filter((mix) => !sound.some(({ year }) => year === mix.year));
    return holes.map((mix): Estimate => {
      const isNear = ({ year }: { year: number }): boolean =>
        Math.abs(year - mix.year) <= parameters.estimates.max_carried_years;
      const near = sound.filter(isNear);
      const withMix = near.filter(({ year }) => years.some((other) => other.year === year));
      const nearest = nearestYear(withMix, mix.year);
      const anchor = nearest && anchorOf(nearest.system, years, parameters);
      const flags: Flag[] = near.length > 0 && !anchor ? ["estimated", "different_territory"] : ["estimated"];
      if (withheld.has(countryYear(mix))) flags.push("balance_replaced");
      // If a withheld balance's output agrees with the open data, its fault is not one of scale.
      const inScale = anchor ? [] : own.filter((one) => isNear(one) && anchorOf(one.system, years, parameters));
      const balanceExportsMwh = nearestYear(inScale, mix.year)?.system.supply.electricity.exportsMwh;
      const ownLosses = losses.get(geo) ?? losses.get(WORLD);
      const ofTier = anchor
        ? carried(anchor, mix)
        : { ...fromMix(mix, years, ownLosses, parameters), balanceExportsMwh };
      const weakFor = weaknessesOf(mix, years, ofTier.supplyRatio, parameters);
      const estimate = { geo, year: mix.year, flags, weakFor, ...ofTier };
      const [exportsMwh, availableMwh] = [estimate.exportsMwh, estimate.generationMwh + estimate.importsMwh];
      if (!(exportsMwh > availableMwh)) return estimate;
      const message = `${mix.place}: this year's exports come to ${gwh(exportsMwh)}, but generation and imports only to ${gwh(availableMwh)}. What rests on them is withheld.`;
      findings.push(warning("impossible_trade", message, mix));
      return withoutTrade(estimate);
    });
  });
  const worldMwh = new Map(inputs.mixes.filter(({ geo }) => geo === WORLD).map((mix) => [mix.year, mix.totalMwh]));
  const lastEstimates = indexBy(estimates, ({ geo }) => geo);
  const heat = [...countries].flatMap(([geo, own]) => {
    const lastYear = Math.max(own.at(-1)?.balance.year ?? 0, lastEstimates.get(geo)?.year ?? 0);
    return heldHeat(own, lastYear, parameters.estimates);
  });
  const territories = [...countries].flatMap(([geo, own]) => territoriesOf(own, mixes.get(geo) ?? [], parameters));
  findings.push(...findingsOf("wrong_scale", "warning", offScale), ...findingsOn(estimates, systems));
  return { estimates, heat, territories, mixes, worldMwh, findings };
}
