// What changed between two datasets, and why. The result is plain data; report.ts words it.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { Diff } from "../../../schemas/diff.ts";
import type { Gates } from "../../../schemas/gates.ts";
import { baseId, DEFAULT_METHOD, MEASURES, type Measure, mainMethod } from "../../../schemas/terms.ts";
import { countryHint, findCountry } from "../../reference/countries.ts";
import { definedFields, distinct, pluck } from "../../support/collections.ts";
import { refuse } from "../../support/errors.ts";
import { listed } from "../../support/format.ts";
import { chooseName, didYouMean } from "../../support/names.ts";
import { changedTiers, replacedEstimates } from "./estimate-changes.ts";
import { changesByCountry, compareFactors, countChanges, coverageChanges, type FactorChange } from "./factors.ts";
import { readGates, roundingOf, trippedGates, watchedBy } from "./gates.ts";
import { additions, compareInputs } from "./inputs.ts";
import { pairedId, pairMethods, underNewIds } from "./methods.ts";
import { explainMoves, type Moved, movedFactors } from "./moves.ts";
import { compareFuels, compareOtherTables, newFindings } from "./tables.ts";
import { majorReasons } from "./words.ts";

export interface DiffOptions {
  /** The gates' file, or its content. By default raw/gates.json. */
  readonly gates?: string | Gates;
  /** Show one country, by code or name. The gates and the level still judge the whole dataset. */
  readonly geo?: string;
  /** Whose moves to explain. Either id of a pair will do. By default com-2024, or the first method in which something moved. */
  readonly method?: string;
  /** By default moves are ranked across all measures, and each is shown in the one that tells most. */
  readonly measure?: Measure;
}

function levelOf(changes: Pick<Diff, "counts" | "inputs" | "fuels" | "tables">): Diff["level"] {
  if (majorReasons(changes).length > 0) return "major";
  const { counts, fuels, tables } = changes;
  const gained = fuels.some(({ change }) => change === "added") || tables.some((table) => table.gained.length > 0);
  if (gained || counts.added + counts.upgraded > 0) return "minor";
  // Rounding is a patch too: a release gives six decimals, and the tonnes behind them.
  return counts.revised + counts.rounding + counts.reflagged + fuels.length + tables.length > 0 ? "patch" : "none";
}

function refuseUnknown(what: string, typed: string, known: readonly string[], hint = didYouMean(typed, known)): never {
  return refuse(`neither dataset has the ${what} "${typed}"`, `${hint}They have ${listed(known)}.`);
}

function findGeo(typed: string, factors: readonly FactorChange[]): string {
  const geos = [...new Set(factors.map(({ row }) => row.geo))];
  const country = findCountry(typed);
  const geo = country?.geo ?? typed.toUpperCase();
  return geos.includes(geo) ? geo : refuseUnknown("country", typed, geos.toSorted(), country ? "" : countryHint(typed));
}

function chooseMethod(typed: string | undefined, all: readonly FactorChange[], moved: readonly Moved[]): string {
  const methodsOf = (changes: readonly FactorChange[]): string[] => distinct(changes.map(({ row }) => row.method));
  const methods = methodsOf(all);
  if (typed !== undefined) return methods.includes(typed) ? typed : refuseUnknown("method", typed, methods);
  const revised = methodsOf(pluck(moved, "change"));
  const ids = revised.length > 0 ? revised : methods;
  return ids.find((id) => baseId(id) === DEFAULT_METHOD) ?? mainMethod(ids);
}

function sideOf({ name, descriptor }: Dataset): Diff["new"] {
  return { name, version: descriptor.version ?? null };
}

/** With `old` null, as for a first release, every value is added and no gate applies. */
export function diffDatasets(old: Dataset | null, next: Dataset, options: DiffOptions = {}): Diff {
  const settings = typeof options.gates === "object" ? options.gates : readGates(options.gates);
  const roundingTPerMwh = roundingOf(settings);
  const paired = old ? pairMethods(old.descriptor, next.descriptor) : [];
  const gates = { ...settings, method: pairedId(paired, settings.method) };
  const before: Dataset = old ? underNewIds(old, paired) : { ...next, rows: () => [] };
  const factors = compareFactors(before, next, roundingTPerMwh);
  const geo = options.geo === undefined ? null : findGeo(options.geo, factors);
  const shown = factors.filter(({ row }) => geo === null || row.geo === geo);
  const chosen = options.measure === undefined ? undefined : chooseName(options.measure, MEASURES, "a measure");
  const moved = movedFactors(shown, chosen, roundingTPerMwh);
  const method = chooseMethod(options.method && pairedId(paired, options.method), factors, moved);
  const { reasons, largestOf, ...moves } = explainMoves(moved, factors, { method, paired }, before, next, chosen);
  const tierChanges = changedTiers(watchedBy(gates, factors), before, next);
  const changes = {
    paired,
    replaced: replacedEstimates(tierChanges),
    inputs: old ? compareInputs(old.descriptor, next.descriptor, paired) : [],
    countries: changesByCountry(shown).map((one) => definedFields({ ...one, largest: largestOf(one.geo, one.change) })),
    fuels: old ? compareFuels(old, next, paired) : [],
    tables: old ? compareOtherTables(before, next, factors, roundingTPerMwh) : [],
  };
  return {
    format_version: 1,
    old: old && sideOf(old),
    new: sideOf(next),
    level: old ? levelOf({ ...changes, counts: countChanges(factors) }) : "major",
    geo,
    rounding_t_per_mwh: roundingTPerMwh,
    counts: countChanges(shown),
    reasons,
    ...changes,
    ...coverageChanges(shown),
    ...additions((old ?? next).descriptor, next.descriptor),
    new_findings: old ? newFindings(old, next).filter((finding) => geo === null || finding.geo === geo) : [],
    method,
    ...moves,
    gates: old ? trippedGates(gates, { ...changes, factors, tierChanges, old, next }) : [],
  };
}
