// Which country-years are estimated, and by which tier. docs/use/estimates.md gives each formula.
//
// 1. A country's anchor is its last balance that gives a generation factor. No year up to the anchor is estimated.
// 2. Each later year with generation by fuel is `carried-forward` from the anchor.
// 3. With no anchor, or one that the open data does not match, the year is a `generation-mix`.

import type { EnergySystem } from "../../../schemas/accounts.ts";
import type { CarriedForward, Estimate } from "../../../schemas/estimates.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import type { EstimateInputs, GenerationMix } from "../../../schemas/statistics.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { type Flag, WORLD } from "../../../schemas/terms.ts";
import { groupBy, indexBy } from "../../support/collections.ts";
import { yearRanges } from "../../support/format.ts";
import { grossOutputMwh } from "../allocate/plants.ts";
import { tradedBy } from "../consume/exchange.ts";
import type { TradeReports } from "../consume/reports.ts";
import { type Anchor, anchorOf, canBeAnchor, carriedTrade, scaleAnchor } from "./carried-forward.ts";
import { fromMix } from "./generation-mix.ts";
import { soundMixes, weaknessesOf } from "./mixes.ts";

export interface Plan {
  /** Sorted by geo, then year. */
  readonly estimates: readonly Estimate[];
  /** Each country's usable years of generation by fuel. */
  readonly mixes: ReadonlyMap<string, readonly GenerationMix[]>;
  /** The world's generation, by year. */
  readonly worldMwh: ReadonlyMap<number, number>;
  readonly findings: readonly Finding[];
}

/** What the reader of the tables would not see by the rows alone. */
function findingsOn(estimates: readonly Estimate[], systems: readonly EnergySystem[]): Finding[] {
  const balances = indexBy(systems, ({ balance }) => `${balance.geo} ${balance.year}`);
  const report = (check: string, some: readonly Estimate[], words: (years: string) => string): Finding[] =>
    [...groupBy(some, ({ geo }) => geo)].map(([geo, own]) => {
      const message = words(yearRanges(own.map(({ year }) => year)));
      return { severity: "warning", geo, year: own[0].year, check, message };
    });
  return [
    ...report(
      "balance_replaced",
      estimates.filter(({ geo, year }) => balances.has(`${geo} ${year}`)),
      (years) => `The balance gives no electricity factor for ${years}, so an estimate takes its place.`,
    ),
    ...report(
      "different_territory",
      estimates.filter(({ flags }) => flags.includes("different_territory")),
      (years) => `The open data does not match the last balance, so ${years} cannot be carried forward from it.`,
    ),
  ];
}

export function planEstimates(
  systems: readonly EnergySystem[],
  inputs: EstimateInputs,
  trade: TradeReports,
  parameters: Parameters,
): Plan {
  const { byCountry: mixes, findings } = soundMixes(inputs.mixes, parameters.estimates);
  const lastBalances = indexBy(systems.filter(canBeAnchor), ({ balance }) => balance.geo);
  const losses = groupBy(inputs.losses, ({ geo }) => geo);
  const totals = groupBy(inputs.tradeTotals, ({ geo }) => geo);

  function carried(anchor: Anchor, mix: GenerationMix): Omit<CarriedForward, "geo" | "year" | "flags" | "weakFor"> {
    const { balance } = anchor.system;
    const before = { ...tradedBy(balance, trade), year: balance.year };
    const now = carriedTrade(before, mix, mixes.get(mix.geo) ?? [], totals.get(mix.geo) ?? []);
    const scaled = scaleAnchor(anchor, mix, parameters);
    const beforeMwh = grossOutputMwh(balance, "electricity") + before.importsMwh - before.exportsMwh;
    const supplyRatio = beforeMwh > 0 ? (scaled.generationMwh + now.importsMwh - now.exportsMwh) / beforeMwh : NaN;
    return { tier: "carried-forward", anchor: anchor.system, ...scaled, ...now, supplyRatio };
  }

  const estimates = [...mixes].flatMap(([geo, years]) => {
    const last = lastBalances.get(geo);
    const anchor = last && anchorOf(last, years, parameters);
    const later = years.filter(({ year }) => !last || year > last.balance.year);
    return later.map((mix): Estimate => {
      const flags: Flag[] = last && !anchor ? ["estimated", "different_territory"] : ["estimated"];
      const common = { geo, year: mix.year, flags, weakFor: weaknessesOf(mix, years, parameters.estimates) };
      if (anchor) return { ...common, ...carried(anchor, mix) };
      return { ...common, ...fromMix(mix, years, losses.get(geo) ?? losses.get(WORLD), parameters) };
    });
  });
  const worldMwh = new Map(inputs.mixes.filter(({ geo }) => geo === WORLD).map((mix) => [mix.year, mix.totalMwh]));
  return { estimates, mixes, worldMwh, findings: [...findings, ...findingsOn(estimates, systems)] };
}
