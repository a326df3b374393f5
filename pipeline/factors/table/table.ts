// Many factors at once. Each is the answer of `get`, and one that is absent is a row with its cause.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { TableQuery, TableResult, TableResultRow } from "../../../schemas/factor-table.ts";
import { COUNTS_TWICE, isAggregate, isPart } from "../../../schemas/terms.ts";
import { datasetHash } from "../../dataset/descriptor.ts";
import { coveredBy, storeOf } from "../../dataset/store.ts";
import { distinct, once, pluck } from "../../support/collections.ts";
import { answerTo } from "../look-up.ts";
import { gwpOf } from "../stored.ts";
import { HEAT_NOTICE, SAMPLE_NOTICE } from "../words/caveats.ts";
import {
  type AnsweredTable,
  type Coverage,
  checkTableQuery,
  type TableQuestion,
  type TypedTableQuery,
} from "./query.ts";
import { rowOf } from "./rows.ts";

const HASH_DIGITS = 12;

function coverageOf(dataset: Dataset): Coverage {
  return once(() => {
    const rows = coveredBy(dataset);
    return {
      geos: distinct(pluck(rows, "geo")).filter((geo) => !isAggregate(geo)),
      years: distinct(pluck(rows, "year")),
    };
  });
}

/** A build goes by its hash, since its folder says nothing to the reader of a file, and the next build replaces it. */
export function releaseOf({ descriptor }: Dataset): string {
  const hash = datasetHash(descriptor).replace("sha256:", "").slice(0, HASH_DIGITS);
  return descriptor.version ?? `${descriptor.grid_factors.sample ? "sample" : "build"} ${hash}`;
}

function tableNotes(
  { years, measures, choices }: TableQuestion,
  rows: readonly TableResultRow[],
  sample: boolean,
): string[] {
  const latest = years[0] === "latest" ? distinct(rows.flatMap(({ year }) => year ?? [])) : [];
  const mayCountTwice = choices.basis === "consumption" && measures.includes("losses") && !measures.every(isPart);
  return [
    ...(sample ? [SAMPLE_NOTICE] : []),
    ...(choices.carrier === "heat" ? [HEAT_NOTICE] : []),
    ...(mayCountTwice ? [COUNTS_TWICE] : []),
    ...(latest.length > 1 ? [`Each row has its own latest year, from ${latest[0]} to ${latest.at(-1)}.`] : []),
  ];
}

export function answerTable(dataset: Dataset, query: TypedTableQuery): AnsweredTable {
  const question = checkTableQuery(query, storeOf(dataset), coverageOf(dataset));
  const { geos, years, measures, choices } = question;
  const { version, grid_factors } = dataset.descriptor;
  const release = releaseOf(dataset);
  const store = { ...storeOf(dataset), name: version ? dataset.name : release };
  // The method goes as it was typed, so that an answer says when it is not the usual default.
  const asked = { ...choices, method: query.method };
  const answers = geos.flatMap((geo) =>
    years.flatMap((year) => measures.map((measure) => answerTo({ geo, year, measure, ...asked }, store))),
  );
  const rows = answers.map((answer) => rowOf(answer, release));
  const table: TableResult = {
    format_version: 1,
    dataset: store.name,
    sample: store.sample,
    gwp: gwpOf(store, choices.method),
    notes: tableNotes(question, rows, store.sample),
    notices: grid_factors.notices,
    rows,
  };
  return { ...question, table, store, caveats: pluck(answers, "caveats") };
}

/** The rows of tables that differ only in their countries and years, as one long table. */
export function joinedTable(parts: readonly [AnsweredTable, ...AnsweredTable[]]): AnsweredTable {
  const [geos, years] = [distinct(pluck(parts, "geos").flat()), distinct(pluck(parts, "years").flat())];
  const table = { ...parts[0].table, rows: parts.flatMap((part) => part.table.rows) };
  return { ...parts[0], geos, years, table, caveats: pluck(parts, "caveats").flat() };
}

/**
 * Many factors of a build or release: by default every country's latest. An absent value is a row too, and no error.
 * @throws InputError if the query is wrong.
 */
export function getTable(dataset: Dataset, query: TableQuery = {}): TableResult {
  return answerTable(dataset, query).table;
}
