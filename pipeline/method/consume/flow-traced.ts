// Flow tracing: a country's generation and imports mix in one pool, and its exports leave at the pool's factor x.
//   x_c * (generation_c + imports_c) = emissions_c + imports_c * sum over partners p of (weight_pc * x_p)
// Weak points: a year's flows count as simultaneous, and imports of unknown origin take the known partners' mix.

import { Matrix, solve } from "ml-matrix";
import type { Doubt, Emissions } from "../../../schemas/accounts.ts";
import type { Finding } from "../../../schemas/tables.ts";
import type { Flag } from "../../../schemas/terms.ts";
import { groupBy, indexBy, sumOf } from "../../support/collections.ts";
import { warning } from "../../support/errors.ts";
import { hasFactor } from "../account.ts";
import { NO_EMISSIONS } from "../emissions.ts";
import { type Adjustment, exportTerms, importTerm, NO_PARTNERS, partnerNotes, type Trader } from "./exchange.ts";
import type { PartnerDoubts, PartnerFactor, PartnerFactors } from "./partner-factors.ts";
import { unknownShare } from "./partner-volumes.ts";
import { originDoubts, scaledDoubts, uncounted } from "./trade-doubts.ts";

/** A factor, with the part of its CO2 that rests on fallback factors. */
interface Traced {
  readonly perMwh: Emissions;
  readonly fallbackCo2: number;
}

/** Imports from another pool, or at a fixed fallback factor. */
interface Inflow {
  readonly geo: string;
  /** The partner's volume in the trade tables. */
  readonly volumeMwh: number;
  readonly factor?: PartnerFactor;
  readonly fallback?: Traced;
}

interface Tracing {
  readonly doubtsOf: PartnerDoubts;
  /** A doubt that touches less of a pool is not followed further. */
  readonly leastShare: number;
}

/** Each part of the emissions is traced by itself, as one column of the system. */
const PARTS = Object.keys(NO_EMISSIONS) as Array<keyof Emissions>;
const asRow = ({ perMwh, fallbackCo2 }: Traced): number[] => [...PARTS.map((part) => perMwh[part]), fallbackCo2];

function fromRow(row: readonly number[]): Traced {
  const perMwh = { ...NO_EMISSIONS };
  for (const [column, part] of PARTS.entries()) perMwh[part] = row[column] ?? 0;
  return { perMwh, fallbackCo2: row.at(-1) ?? 0 };
}

function inflowsOf(trader: Trader, pools: ReadonlyMap<string, Trader>, factors: PartnerFactors): Inflow[] {
  if (trader.importsMwh === 0) return [];
  return trader.volumes.partnerMwh.flatMap(([geo, volumeMwh]): Inflow[] => {
    const factor = factors(geo, trader.generation);
    if (factor?.isFallback)
      return [{ geo, volumeMwh, factor, fallback: { perMwh: factor.perMwh, fallbackCo2: factor.perMwh.co2 } }];
    return pools.has(geo) ? [{ geo, volumeMwh, factor }] : [];
  });
}

/**
 * The pools that have a solution: those with generation, and those without it that such a pool or a fallback factor feeds.
 * Leaving out the rest, such as two countries that only trade with each other, keeps the system from being singular.
 */
function solvablePools(traders: readonly Trader[], factors: PartnerFactors): Map<string, Trader> {
  const producers = traders.filter(({ generation }) => hasFactor(generation));
  const pools = indexBy(producers, ({ generation }) => generation.geo);
  const transit = traders.filter(({ generation }) => generation.generationMwh === 0 && !generation.withheldFor);
  for (let before = -1; pools.size > before; ) {
    before = pools.size;
    for (const trader of transit)
      if (inflowsOf(trader, pools, factors).length > 0) pools.set(trader.generation.geo, trader);
  }
  return pools;
}

function importedMwh(trader: Trader, inflow: Inflow, inflows: readonly Inflow[]): number {
  return (trader.importsMwh * inflow.volumeMwh) / sumOf(inflows, ({ volumeMwh }) => volumeMwh);
}

function solvePools(network: ReadonlyMap<Trader, readonly Inflow[]>): Map<string, Traced> {
  const geos = [...network.keys()].map((trader) => trader.generation.geo);
  const mixing = Matrix.eye(geos.length);
  const known = Matrix.zeros(geos.length, PARTS.length + 1);
  for (const [row, [trader, inflows]] of [...network].entries()) {
    // With no known partner, imports take the pool's own factor and drop out of the equation.
    const poolMwh = trader.generation.generationMwh + (inflows.length > 0 ? trader.importsMwh : 0);
    const add = (values: Traced, weight: number): void => {
      for (const [column, value] of asRow(values).entries())
        known.set(row, column, known.get(row, column) + value * weight);
    };
    add({ perMwh: trader.generation.tonnes, fallbackCo2: 0 }, 1 / poolMwh);
    for (const inflow of inflows) {
      const share = importedMwh(trader, inflow, inflows) / poolMwh;
      const column = geos.indexOf(inflow.geo);
      if (inflow.fallback) add(inflow.fallback, share);
      else mixing.set(row, column, mixing.get(row, column) - share);
    }
  }
  const x = solve(mixing, known);
  return new Map(geos.map((geo, row) => [geo, fromRow(x.getRow(row))]));
}

function adjust(
  trader: Trader,
  inflows: readonly Inflow[],
  poolFactor: (geo: string) => Traced,
  doubts: readonly Doubt[],
): Adjustment {
  const own = poolFactor(trader.generation.geo).perMwh;
  const exports = exportTerms(trader, own);
  if (trader.importsMwh === 0) return { imports: [], exports, ...NO_PARTNERS };
  const imports = inflows.map((inflow) => {
    const factor = inflow.fallback ?? poolFactor(inflow.geo);
    return importTerm(inflow.geo, importedMwh(trader, inflow, inflows), factor.perMwh, factor.fallbackCo2);
  });
  const notes = partnerNotes(trader.generation, inflows);
  const flags: Flag[] = inflows.length > 0 ? [...trader.volumes.flags, ...notes.flags] : ["imports_estimated"];
  if (inflows.length === 0) imports.push(importTerm("estimated", trader.importsMwh, own, own.co2));
  const knownMwh = sumOf(inflows, ({ volumeMwh }) => volumeMwh);
  const { volumes } = trader;
  return {
    ...notes,
    imports,
    exports,
    flags,
    doubts,
    unknownShare: unknownShare(volumes, knownMwh),
    lacks: volumes.lacks,
  };
}

/** The pools that need the absent exports table, and all that they feed. */
function downstreamOfAbsentExports(network: ReadonlyMap<Trader, readonly Inflow[]>): Set<string> {
  const needy = [...network.keys()].filter((trader) => trader.importsMwh > 0 && trader.volumes.lacks === "exports");
  const reached = new Set(needy.map((trader) => trader.generation.geo));
  for (const geo of reached) {
    for (const [trader, inflows] of network) {
      if (inflows.some((inflow) => inflow.geo === geo && !inflow.fallback)) reached.add(trader.generation.geo);
    }
  }
  return reached;
}

/** The doubts of a pool's own statistics, as shares of the pool. Those of its generation come with its partner factor. */
function poolDoubts({ generation, importsMwh, amountIsUnknown, useQuality }: Trader): Doubt[] {
  if (amountIsUnknown || useQuality.withheldFor) return [{ flag: "incomplete_input", share: 1, from: generation.geo }];
  return scaledDoubts(useQuality.doubts ?? [], importsMwh / (generation.generationMwh + importsMwh), generation.geo);
}

/** For each pool, the doubts of its imports. A doubt flows on with the electricity, until too little of it is left. */
function tracedDoubts(
  network: ReadonlyMap<Trader, readonly Inflow[]>,
  { doubtsOf, leastShare }: Tracing,
): Map<Trader, Doubt[]> {
  const reached = new Map([...network.keys()].map((trader): [Trader, Doubt[]] => [trader, []]));
  function arrive(trader: Trader, doubts: readonly Doubt[], path: readonly Trader[]): void {
    reached.get(trader)?.push(...doubts);
    const { generation, importsMwh } = trader;
    leave(trader, scaledDoubts(doubts, importsMwh / (generation.generationMwh + importsMwh), generation.geo), path);
  }
  function leave(exporter: Trader, all: readonly Doubt[], path: readonly Trader[]): void {
    const doubts = all.filter(({ share }) => share > leastShare);
    for (const [trader, inflows] of doubts.length > 0 ? network : []) {
      const inflow = inflows.find(({ geo, fallback }) => geo === exporter.generation.geo && !fallback);
      if (!inflow || path.includes(trader)) continue;
      arrive(trader, scaledDoubts(doubts, importedMwh(trader, inflow, inflows) / trader.importsMwh), [...path, trader]);
    }
  }
  for (const [trader, inflows] of network) {
    const unvalued = inflows.length > 0 ? uncounted(trader, inflows) : [];
    arrive(trader, [...originDoubts(trader, doubtsOf), ...unvalued], [trader]);
    leave(trader, poolDoubts(trader), [trader]);
  }
  return reached;
}

function traceYear(traders: readonly Trader[], factors: PartnerFactors, tracing: Tracing): Map<Trader, Adjustment> {
  const pools = solvablePools(traders, factors);
  if (pools.size === 0) return new Map();
  const network = new Map([...pools.values()].map((trader) => [trader, inflowsOf(trader, pools, factors)]));
  const solved = solvePools(network);
  const unsound = downstreamOfAbsentExports(network);
  const doubts = tracedDoubts(network, tracing);
  return new Map(
    [...network].map(([trader, inflows]) => {
      const adjustment = adjust(trader, inflows, (geo) => solved.get(geo) as Traced, doubts.get(trader) ?? []);
      return [trader, unsound.has(trader.generation.geo) ? { ...adjustment, lacks: "exports" } : adjustment];
    }),
  );
}

function unsolvedFinding({ generation: { geo, year }, importsMwh, exportsMwh }: Trader): Finding {
  const ofExports = exportsMwh > 0 ? "exports but imports nothing" : "does not trade";
  const state = importsMwh > 0 ? "imports only from countries with no factor" : ofExports;
  const message = `Flow tracing leaves this country out: it has no generation and ${state}. The others are solved without it.`;
  return warning("flow_tracing", message, { geo, year });
}

export function adjustByFlowTracing(
  traders: readonly Trader[],
  factors: PartnerFactors,
  tracing: Tracing,
): { adjustments: Map<Trader, Adjustment>; findings: Finding[] } {
  const years = groupBy(traders, (trader) => trader.generation.year);
  const adjustments = new Map([...years.values()].flatMap((year) => [...traceYear(year, factors, tracing)]));
  const unsolved = traders.filter((trader) => !adjustments.has(trader) && !trader.generation.withheldFor);
  return { adjustments, findings: unsolved.map(unsolvedFinding) };
}
