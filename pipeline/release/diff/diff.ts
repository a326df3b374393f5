// What changed between two datasets, and why. The result is plain data; diff/report.ts words it.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { Counts, Diff } from "../../../schemas/diff.ts";
import type { Gates } from "../../../schemas/gates.ts";
import { MEASURES, type Measure, mainMethod } from "../../../schemas/terms.ts";
import { countryName, findCountry } from "../../reference/countries.ts";
import { InputError } from "../../support/errors.ts";
import { chooseName, didYouMean } from "../../support/names.ts";
import { readGates, trippedGates, verifyGate, watchedBy } from "../gates.ts";
import { partnerEffects, replacedEstimates } from "./estimate-changes.ts";
import { changesByCountry, compareFactors, countChanges, type FactorChange, factorsOf } from "./factor-changes.ts";
import { compareInputs } from "./input-changes.ts";
import { explainMoves, movedIn } from "./moves.ts";
import { compareFuels, compareOtherTables, newFindings } from "./table-changes.ts";

export interface DiffOptions {
  /** The gates' file, or its content. By default raw/gates.json. */
  readonly gates?: string | Gates;
  /** Show one country, by code or name. The gates and the level still judge the whole dataset. */
  readonly geo?: string;
  /** Whose moves to explain. By default com-2024, or if nothing moved there, the first method in which something did. */
  readonly method?: string;
  /** By default ghg, or if nothing moved there, a measure in which something did. */
  readonly measure?: Measure;
}

const NO_ROWS: Pick<Dataset, "rows"> = { rows: () => [] };

function levelOf(counts: Counts, { inputs, fuels, tables }: Pick<Diff, "inputs" | "fuels" | "tables">): Diff["level"] {
  const reshaped = inputs.some(({ kind, change }) => kind === "columns" || (kind === "recipe" && change === "changed"));
  const lost = fuels.some(({ change }) => change === "lost") || tables.some((table) => table.lost.length > 0);
  if (reshaped || lost || counts.lost + counts.withheld + counts.downgraded > 0) return "major";
  const gained = fuels.some(({ change }) => change === "added") || tables.some((table) => table.gained.length > 0);
  if (gained || counts.added + counts.upgraded > 0) return "minor";
  return counts.revised + counts.reflagged + fuels.length + tables.length > 0 ? "patch" : "none";
}

function findGeo(typed: string, factors: readonly FactorChange[]): string {
  const geos = [...new Set(factors.map(({ row }) => row.geo))];
  const geo = findCountry(typed)?.geo ?? typed.toUpperCase();
  if (geos.includes(geo)) return geo;
  const remedy = `${didYouMean(typed, geos.map(countryName))}They have ${geos.sort().join(", ")}.`;
  throw new InputError({ cause: `neither dataset has the country "${typed}"`, remedy });
}

function chooseMethod(typed: string | undefined, all: readonly FactorChange[], shown: readonly FactorChange[]): string {
  const methodsOf = (changes: readonly FactorChange[]): string[] => [...new Set(changes.map(({ row }) => row.method))];
  const methods = methodsOf(all);
  if (typed === undefined) {
    const revised = methodsOf(shown.filter(({ change }) => change === "revised"));
    return mainMethod(revised.length > 0 ? revised : methods);
  }
  if (methods.includes(typed)) return typed;
  const remedy = `${didYouMean(typed, methods)}They have ${methods.join(", ")}.`;
  throw new InputError({ cause: `neither dataset has the method "${typed}"`, remedy });
}

function chooseMeasure(typed: Measure | undefined, changes: readonly FactorChange[]): Measure {
  if (typed !== undefined) return chooseName(typed, MEASURES, "a measure");
  return (
    (["ghg", "lca", "co2"] as const).find((measure) => changes.some((change) => movedIn(measure, change))) ?? "ghg"
  );
}

function sideOf({ name, descriptor }: Dataset): Diff["new"] {
  return { name, version: descriptor.version ?? null };
}

/** With `old` null, as for a first release, every value is added and no gate applies. */
export function diffDatasets(old: Dataset | null, next: Dataset, options: DiffOptions = {}): Diff {
  const gates = typeof options.gates === "object" ? options.gates : readGates(options.gates);
  const before = old ?? NO_ROWS;
  const factors = compareFactors(factorsOf(before), factorsOf(next));
  const geo = options.geo === undefined ? null : findGeo(options.geo, factors);
  const shown = factors.filter(({ row }) => geo === null || row.geo === geo);
  const method = chooseMethod(options.method, factors, shown);
  const ofMethod = shown.filter(({ row }) => row.method === method);
  const measure = chooseMeasure(options.measure, ofMethod);
  const moves = explainMoves(ofMethod, before, next, measure);
  const changes = {
    replaced: replacedEstimates(watchedBy(gates, factors), before),
    inputs: old ? compareInputs(old.descriptor, next.descriptor) : [],
    countries: changesByCountry(factors),
    fuels: old ? compareFuels(old, next) : [],
    tables: old ? compareOtherTables(old, next) : [],
  };
  const isShown = (item: { geo: string }): boolean => geo === null || item.geo === geo;
  return {
    format_version: 1,
    old: old && sideOf(old),
    new: sideOf(next),
    level: old ? levelOf(countChanges(factors), changes) : "major",
    geo,
    counts: countChanges(shown),
    ...changes,
    countries: changes.countries.filter(isShown),
    new_findings: old ? newFindings(old, next).filter(isShown) : [],
    method,
    measure,
    move_count: moves.length,
    moves,
    gates: old
      ? [...trippedGates(gates, changes, factors, partnerEffects(old, next)), ...verifyGate(gates, old, next)]
      : [],
  };
}
