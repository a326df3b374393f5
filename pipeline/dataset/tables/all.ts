import type { Parameters } from "../../../schemas/parameters.ts";
import type { Statistics } from "../../../schemas/statistics.ts";
import type { Finding, Row, Tables } from "../../../schemas/tables.ts";
import type { Results } from "../../method/calculate.ts";
import { indexBy } from "../../support/collections.ts";
import { sortedRows } from "../columns.ts";
import { appliedRows, contributionRows } from "./contributions.ts";
import { breakdownRows, emissionRows, factorRows, sectorRows } from "./factors.ts";
import { fuelRows } from "./fuels.ts";
import { scalingRows, workingRows } from "./workings.ts";

/** The long tables are made row by row as they are written, and can be gone through only once. */
export interface BuiltTables extends Tables {
  readonly electricity: readonly Row<"electricity">[];
  readonly heat: readonly Row<"heat">[];
  readonly findings: readonly Finding[];
}

function* joined<T>(lists: ReadonlyArray<Iterable<T>>): Iterable<T> {
  for (const list of lists) yield* list;
}

/** The methods must be sorted by id. */
export function tablesOf(results: Results, { balances }: Statistics, parameters: Parameters): BuiltTables {
  const { methods } = results;
  const recipes = methods.map(({ recipe }) => recipe);
  return {
    electricity: factorRows(methods, "electricity"),
    heat: factorRows(methods, "heat"),
    breakdown: breakdownRows(methods),
    fuels: fuelRows(recipes, parameters),
    emissions: emissionRows(methods),
    contributions: contributionRows(methods),
    workings: workingRows(methods),
    applied: methods.flatMap(appliedRows),
    scaling: scalingRows(results.estimates),
    accuracy: results.accuracy,
    sectors: sectorRows(results.subsectors),
    regions: sortedRows("regions", results.regions),
    uncertainty: joined(results.ranges),
    origins: balances.map(({ geo, year, source }) => ({ geo, year, source })),
    findings: sortedRows("findings", [...indexBy(results.findings, (row) => JSON.stringify(row)).values()]),
  };
}
