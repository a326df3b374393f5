// Flow tracing: a country's generation and imports mix in one pool, and its exports leave at the pool's factor x.
//   x_c * (generation_c + imports_c) = emissions_c + imports_c * sum over partners p of (weight_pc * x_p)
// Weak points: a year's flows count as simultaneous, and imports of unknown origin take the known partners' mix.

import type { Doubt, Emissions } from "../../../schemas/accounts.ts";
import type { Finding } from "../../../schemas/tables.ts";
import type { Flag } from "../../../schemas/terms.ts";
import { flatMapped, groupBy, indexBy, pluck, sumOf } from "../../support/collections.ts";
import { hasFactor } from "../account.ts";
import { findingsOf, type Hit } from "../check/finding.ts";
import { NO_EMISSIONS, scaled } from "../emissions.ts";
import { type Adjustment, exportTerms, importTerm, type Trader } from "./exchange.ts";
import { addScaled, solveMixing } from "./mixing.ts";
import type { Origins, Partner } from "./origins.ts";
import { partnerNotes } from "./origins.ts";
import { unknownShare } from "./partner-volumes.ts";
import { scaledDoubts, uncounted } from "./trade-doubts.ts";

/** A factor, with the part of its CO2 that rests on fallback factors. */
interface Traced {
  readonly perMwh: Emissions;
  readonly fallbackCo2: number;
}

/** Imports from another pool, or at a fixed fallback factor. */
interface Inflow extends Partner {
  /** Its part of the balance's imports. */
  readonly mwh: number;
  readonly fallback?: Traced;
}

interface Pool extends Origins {
  readonly geo: string;
  readonly inflows: readonly Inflow[];
}

/** Each part of the emissions is traced by itself, as one column of the system. */
const PARTS = Object.keys(NO_EMISSIONS) as Array<keyof Emissions>;
const asRow = ({ perMwh, fallbackCo2 }: Traced): number[] => [...PARTS.map((part) => perMwh[part]), fallbackCo2];

function fromRow(row: readonly number[]): Traced {
  const perMwh = { ...NO_EMISSIONS };
  for (const [column, part] of PARTS.entries()) perMwh[part] = row[column] ?? 0;
  return { perMwh, fallbackCo2: row.at(-1) ?? 0 };
}

function inflowsOf({ trader, partners }: Origins, pools: ReadonlyMap<string, Origins>): Inflow[] {
  const known =
    trader.importsMwh === 0 ? [] : partners.filter(({ geo, factor }) => factor?.isFallback || pools.has(geo));
  const knownMwh = sumOf(known, ({ volumeMwh }) => volumeMwh);
  return known.map(({ geo, volumeMwh, factor }) => {
    const fallback = factor?.isFallback ? { perMwh: factor.perMwh, fallbackCo2: factor.perMwh.co2 } : undefined;
    return { geo, volumeMwh, factor, mwh: (trader.importsMwh * volumeMwh) / knownMwh, fallback };
  });
}

/** For each exporter, the pools that it feeds. */
type Outflows = ReadonlyMap<string, ReadonlyArray<{ readonly pool: Pool; readonly inflow: Inflow }>>;

function outflowsOf(pools: readonly Pool[]): Outflows {
  const flows = flatMapped(pools, (pool) =>
    flatMapped(pool.inflows, (inflow) => (inflow.fallback ? [] : { pool, inflow })),
  );
  return groupBy(flows, ({ inflow }) => inflow.geo);
}

/**
 * The pools that have a solution: those with generation, and those without it that such a pool or a fallback factor feeds.
 * Leaving out the rest, such as two countries that only trade with each other, keeps the system from being singular.
 */
function solvablePools(countries: readonly Origins[]): Pool[] {
  const producers = countries.filter(({ trader }) => hasFactor(trader.generation));
  const pools = indexBy(producers, ({ trader }) => trader.generation.geo);
  const transit = countries.filter(
    ({ trader }) => trader.generation.generationMwh === 0 && !trader.generation.withheldFor,
  );
  for (let before = -1; pools.size > before; ) {
    before = pools.size;
    for (const one of transit) if (inflowsOf(one, pools).length > 0) pools.set(one.trader.generation.geo, one);
  }
  return [...pools].map(([geo, origins]) => ({ geo, inflows: inflowsOf(origins, pools), ...origins }));
}

function solvePools(pools: readonly Pool[]): Map<string, Traced> {
  const equations = pools.map(({ geo, trader, inflows }) => {
    // With no known partner, imports take the pool's own factor and drop out of the equation.
    const poolMwh = trader.generation.generationMwh + (inflows.length > 0 ? trader.importsMwh : 0);
    const values = asRow({ perMwh: scaled(trader.generation.tonnes, 1 / poolMwh), fallbackCo2: 0 });
    const shares = new Map<string, number>();
    for (const { geo: from, mwh, fallback } of inflows) {
      if (fallback) addScaled(values, asRow(fallback), mwh / poolMwh);
      else shares.set(from, (shares.get(from) ?? 0) + mwh / poolMwh);
    }
    return { name: geo, values, shares };
  });
  solveMixing(equations);
  return new Map(equations.map(({ name, values }) => [name, fromRow(values)]));
}

function adjust(pool: Pool, solved: ReadonlyMap<string, Traced>, doubts: readonly Doubt[]): Adjustment {
  const { geo, trader, inflows } = pool;
  const own = (solved.get(geo) as Traced).perMwh;
  const exports = exportTerms(trader, own);
  if (trader.importsMwh === 0) return { imports: [], exports, flags: [], doubts: [] };
  const imports = inflows.map((inflow) => {
    const factor = inflow.fallback ?? (solved.get(inflow.geo) as Traced);
    return importTerm(inflow.geo, inflow.mwh, factor.perMwh, factor.fallbackCo2);
  });
  const notes = partnerNotes(trader.generation, inflows);
  const flags: Flag[] = inflows.length > 0 ? [...trader.volumes.flags, ...notes.flags] : ["imports_estimated"];
  if (inflows.length === 0) imports.push(importTerm("estimated", trader.importsMwh, own, own.co2));
  const knownMwh = sumOf(inflows, ({ volumeMwh }) => volumeMwh);
  const { volumes } = trader;
  const unknown = unknownShare(volumes, knownMwh);
  return { imports, exports, flags, doubts, partners: notes.partners, unknownShare: unknown, lacks: volumes.lacks };
}

/** The pools that need the absent exports table, and all that they feed. */
function downstreamOfAbsentExports(pools: readonly Pool[], outflows: Outflows): Set<Pool> {
  const reached = new Set(pools.filter(({ trader }) => trader.importsMwh > 0 && trader.volumes.lacks === "exports"));
  for (const { geo } of reached) for (const { pool } of outflows.get(geo) ?? []) reached.add(pool);
  return reached;
}

/** Turns shares of a country's imports into shares of its pool. */
const inPool = (doubts: readonly Doubt[], { generation, importsMwh }: Trader): Doubt[] =>
  scaledDoubts(doubts, importsMwh / (generation.generationMwh + importsMwh), generation.geo);

/** The doubts of a pool's own statistics, as shares of the pool. Those of its generation come with its partner factor. */
function poolDoubts({ geo, trader }: Pool): Doubt[] {
  if (trader.amountIsUnknown || trader.useQuality.withheldFor)
    return [{ flag: "incomplete_input", share: 1, from: geo }];
  return inPool(trader.useQuality.doubts ?? [], trader);
}

/** For each pool, the doubts of its imports. A doubt flows on with the electricity, until it is below `leastShare`. */
function tracedDoubts(pools: readonly Pool[], outflows: Outflows, leastShare: number): Map<Pool, Doubt[]> {
  const reached = new Map(pools.map((pool): [Pool, Doubt[]] => [pool, []]));
  function arrive(pool: Pool, doubts: readonly Doubt[], path: readonly Pool[]): void {
    reached.get(pool)?.push(...doubts);
    leave(pool, inPool(doubts, pool.trader), path);
  }
  function leave(exporter: Pool, all: readonly Doubt[], path: readonly Pool[]): void {
    const doubts = all.filter(({ share }) => share > leastShare);
    if (doubts.length === 0) return;
    for (const { pool, inflow } of outflows.get(exporter.geo) ?? []) {
      if (!path.includes(pool))
        arrive(pool, scaledDoubts(doubts, inflow.mwh / pool.trader.importsMwh), [...path, pool]);
    }
  }
  for (const pool of pools) {
    const unvalued = pool.inflows.length > 0 ? uncounted(pool.trader, pool.inflows) : [];
    arrive(pool, [...pool.doubts, ...unvalued], [pool]);
    leave(pool, poolDoubts(pool), [pool]);
  }
  return reached;
}

function traceYear(countries: readonly Origins[], leastShare: number): Array<[Trader, Adjustment]> {
  const pools = solvablePools(countries);
  const outflows = outflowsOf(pools);
  const [solved, unsound] = [solvePools(pools), downstreamOfAbsentExports(pools, outflows)];
  return [...tracedDoubts(pools, outflows, leastShare)].map(([pool, doubts]) => {
    const adjustment = adjust(pool, solved, doubts);
    return [pool.trader, unsound.has(pool) ? { ...adjustment, lacks: "exports" } : adjustment];
  });
}

function unsolvedHit({ generation: { geo, year }, importsMwh, exportsMwh }: Trader): Hit {
  const ofExports = exportsMwh > 0 ? "exports but imports nothing" : "does not trade";
  const state = importsMwh > 0 ? "imports only from countries with no factor" : ofExports;
  const message = `Flow tracing leaves this country out: it has no generation and ${state}. The others are solved without it.`;
  return { geo, year, subject: state, size: 0, message };
}

export function adjustByFlowTracing(
  countries: readonly Origins[],
  leastDoubtShare: number,
): { adjustments: Map<Trader, Adjustment>; findings: Finding[] } {
  const years = groupBy(countries, ({ trader }) => trader.generation.year);
  const adjustments = new Map([...years.values()].flatMap((year) => traceYear(year, leastDoubtShare)));
  const unsolved = pluck(countries, "trader").filter((one) => !adjustments.has(one) && !one.generation.withheldFor);
  return { adjustments, findings: findingsOf("flow_tracing", "warning", unsolved.map(unsolvedHit)) };
}
