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
import { distinct, groupBy, indexBy, pluck } from "../../support/collections.ts";
import { warning } from "../../support/errors.ts";
import { listed, yearRanges } from "../../support/format.ts";
import { grossOutputMwh } from "../allocate/plants.ts";
import { gwh } from "../check/finding.ts";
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
    [...groupBy(some, ({ geo }) => geo).values()].map((own) =>
      warning(check, words(yearRanges(pluck(own, "year"))), own[0]),
    );
  const lacking = estimates.filter((estimate) => estimate.tier === "generation-mix" && !estimate.use);
  const message = `The World Bank's grid losses were not found for ${listed(distinct(pluck(lacking, "geo")), 5)}, so their generation-mix estimates have no consumption rows.`;
  return [
    ...(lacking.length > 0 ? [warning("no_grid_losses", message)] : []),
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

function withoutTrade(estimate: Estimate): Estimate {
  if (estimate.tier === "carried-forward") return { ...estimate, exportsMwh: NaN, supplyRatio: NaN };
  const denominatorMwh = { "final-consumption": NaN, "net-of-own-use-and-losses": NaN };
  return { ...estimate, exportsMwh: NaN, use: estimate.use && { denominatorMwh, lossesMwh: NaN, weakFor: [] } };
}

export function planEstimates(
  systems: readonly EnergySystem[],
  inputs: EstimateInputs,
  trade: TradeReports,
  parameters: Parameters,
): Plan {
  const { byCountry: mixes, findings } = soundMixes(inputs.mixes, parameters);
  const lastBalances = indexBy(systems.filter(canBeAnchor), ({ balance }) => balance.geo);
  const faulty = systems.filter(({ quality }) => quality.electricity.withheldFor);
  const withheld = new Set(faulty.map(({ balance }) => `${balance.geo} ${balance.year}`));
  const losses = groupBy(inputs.losses, ({ geo }) => geo);
  const totals = groupBy(inputs.tradeTotals, ({ geo }) => geo);

  function carried(anchor: Anchor, mix: GenerationMix): Omit<CarriedForward, "geo" | "year" | "flags" | "weakFor"> {
    const { balance } = anchor.system;
    const before = { ...tradedBy(anchor.system, trade, parameters.thresholds), year: balance.year };
    const scaled = scaleAnchor(anchor, mix, parameters);
    const now = carriedTrade(before, mix, mixes.get(mix.geo) ?? [], totals.get(mix.geo) ?? []);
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
      if (withheld.has(`${geo} ${mix.year}`)) flags.push("balance_replaced");
      const weakFor = weaknessesOf(mix, years, parameters.estimates);
      const ownLosses = losses.get(geo) ?? losses.get(WORLD);
      const ofTier = anchor ? carried(anchor, mix) : fromMix(mix, years, ownLosses, parameters);
      const estimate = { geo, year: mix.year, flags, weakFor, ...ofTier };
      const [exportsMwh, availableMwh] = [estimate.exportsMwh, estimate.generationMwh + estimate.importsMwh];
      if (!(exportsMwh > availableMwh)) return estimate;
      const message = `${mix.place}: this year's exports come to ${gwh(exportsMwh)}, but generation and imports only to ${gwh(availableMwh)}. What rests on them is withheld.`;
      findings.push(warning("impossible_trade", message, mix));
      return withoutTrade(estimate);
    });
  });
  const worldMwh = new Map(inputs.mixes.filter(({ geo }) => geo === WORLD).map((mix) => [mix.year, mix.totalMwh]));
  return { estimates, mixes, worldMwh, findings: [...findings, ...findingsOn(estimates, systems)] };
}
