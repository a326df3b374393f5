// Reads a release's formats with readers that share no code with our writers.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { read, utils } from "@e965/xlsx";
import { expect } from "vitest";

const MEASURES = ["co2", "ghg", "lca"];
/** The measures in tonnes that breakdown.csv has on each basis. */
const PARTS = { consumption: ["scope2", "losses", "upstream", "biogenic"], generation: ["upstream", "biogenic"] };
type Cells = (string | number | undefined)[];

function workbookValues(sheets: Record<string, Cells[]>) {
  const values: Record<string, unknown> = {};
  for (const [[title] = [], , header = [], ...rows] of Object.values(sheets)) {
    const match = /^(\w+) per MWh of (\w+) (consumed|generated), .* method (.+)$/.exec(String(title));
    if (!match) continue;
    const [, measure = "", carrier, verb, method] = match;
    const basis = verb === "consumed" ? "consumption" : "generation";
    for (const row of rows)
      for (const [at, cell] of row.entries())
        if (at >= 2 && cell !== undefined)
          values[`${method} ${carrier} ${row[0]} ${header[at]} ${basis} ${measure.toLowerCase()}`] =
            cell === "withheld" || cell === "not known" ? null : cell;
  }
  return values;
}

/** Follows the descriptions in factors.schema.json. */
function rowsAsTheSchemaSays({ factors_by_country, breakdown_columns = [] }) {
  return factors_by_country.flatMap(({ geo, fields, series, lists }) =>
    series.flatMap(([method, carrier, basis, places]) => {
      const valueIn = (name: string, at: number) => {
        const list = lists[places[Object.keys(fields).indexOf(name)]];
        const soFar = list?.slice(0, at + 1);
        if (!soFar || soFar.at(-1) === null) return soFar?.at(-1);
        if (fields[name] === null) return soFar.findLast((text) => typeof text === "string");
        return Number(`${soFar.reduce((sum, step) => sum + step, 0)}e-${fields[name]}`);
      };
      return lists[places[Object.keys(fields).indexOf("year")]].map((_, at) => {
        const breakdown = breakdown_columns.map((name) => valueIn(name, at));
        const cells = Object.fromEntries(Object.keys(fields).map((name) => [name, valueIn(name, at)]));
        return { method, carrier, geo, basis, ...cells, breakdown: breakdown[0] === undefined ? undefined : breakdown };
      });
    }),
  );
}

/** Checks that JSON, Parquet and the workbook hold exactly the CSV's factors, and returns those. */
export async function expectFormatsAgree(folder: string) {
  const duck = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  const query = async (sql: string) => (await duck.runAndReadAll(sql)).getRowObjectsJS();
  const csv = (carrier: string) =>
    `select * replace (year::int as year, coalesce(flags, '') as flags), '${carrier}' as carrier from '${folder}/${carrier}.csv'`;
  const valuesOf = (rows: Record<string, unknown>[], columns = MEASURES) =>
    Object.fromEntries(
      rows.flatMap((row) =>
        columns.map((name) => [
          `${row.method} ${row.carrier} ${row.geo} ${row.year} ${row.basis} ${name}`,
          name === "flags" ? [row.flags].flat().join(";") : row[`${name}_t_per_mwh`],
        ]),
      ),
    );
  const file = JSON.parse(readFileSync(join(folder, "factors.json"), "utf8"));
  const json = { ...file, factors: file.factors ?? rowsAsTheSchemaSays(file) };
  const book = read(readFileSync(join(folder, "factors.xlsx")));
  const sheets = Object.fromEntries(
    Object.entries(book.Sheets).map(([name, sheet]) => [name, utils.sheet_to_json<Cells>(sheet, { header: 1 })]),
  );

  const rows = await query(`${csv("electricity")} union all ${csv("heat")}`);
  const withFlags = [...MEASURES, "flags"];
  const parquet = await query(`from '${folder}/factors.parquet' where carrier <> 'fuel'`);
  expect(valuesOf(json.factors, withFlags)).toEqual(valuesOf(rows, withFlags));
  expect(valuesOf(parquet, withFlags)).toEqual(valuesOf(rows, withFlags));

  const breakdown = await query(`select * replace (year::int as year) from '${folder}/breakdown.csv.gz'`);
  const keyOf = (row) => `${row.method} ${row.carrier} ${row.geo} ${row.year} ${row.basis}`;
  const columns = Object.keys(breakdown[0]).slice(5);
  // As text, since comparing so many small lists takes several seconds.
  const lines = (all, cells) => all.map((row) => `${keyOf(row)} ${cells(row).join()}`).sort();
  const stored = lines(breakdown, (row) => columns.map((column) => row[column]));
  expect(json.breakdown_columns).toEqual(columns);
  expect(
    lines(
      json.factors.filter((row) => row.breakdown),
      (row) => row.breakdown,
    ),
  ).toEqual(stored);
  const withParts = parquet.filter(({ method }) => method !== "com-2024-published");
  expect(lines(withParts, (row) => columns.map((column) => row[column.replace("_kg_", "_mass_kg_")]))).toEqual(stored);
  const parts = breakdown.flatMap((row) => [
    ...["ch4", "n2o"].map((gas) => [`${keyOf(row)} ${gas}`, row[`${gas}_kg_per_mwh`]]),
    ...PARTS[String(row.basis)].map((name) => [
      `${keyOf(row)} ${name}`,
      row[`${name.replace("biogenic", "biogenic_co2")}_t_per_mwh`],
    ]),
  ]);
  const values = { ...valuesOf(rows), ...Object.fromEntries(parts) };
  expect(workbookValues(sheets)).toEqual(values);

  const fuels = await query(
    `select * replace (coalesce(ipcc_fuel, '') as ipcc_fuel, coalesce(source, '') as source) from '${folder}/fuels.csv'`,
  );
  expect(fuels.length).toBeGreaterThan(63);
  expect(json.fuels).toEqual(fuels);
  expect(await query(`from '${folder}/factors.parquet' where carrier = 'fuel'`)).toMatchObject(fuels);
  const filled = (row: object) =>
    Object.fromEntries(Object.entries(row).filter(([, cell]) => cell !== null && cell !== ""));
  expect(utils.sheet_to_json<object>(book.Sheets.Fuels ?? {}, { range: 1 }).map(filled)).toEqual(fuels.map(filled));
  duck.closeSync();
  return { values, sheets, json, parquet };
}
