// A damaged file gives factors that are finite, or an InputError that names the file.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readSources } from "../../pipeline/sources/read.ts";
import { InputError } from "../../pipeline/support/errors.ts";
import { calculated } from "../helpers/calculated.ts";
import { fuzzRuns } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { figuresOf } from "./eurostat-files.ts";
import * as xa from "./invented-country.ts";

const { csv, workbook } = xa;
const numRuns = fuzzRuns(30);
const ODD = [
  "",
  "0",
  "-1",
  "1e308",
  "-1e308",
  "1e-320",
  "NaN",
  "c",
  "x",
  "..",
  ":",
  "TIME",
  "TOTAL",
  "__proto__",
  "2019",
  "9999",
  "TJ",
];
const bytesEdit = fc.tuple(
  fc.nat(),
  fc.constantFrom(0, 1, 1, 4, 60, 99_999),
  fc.constantFrom(...ODD, ...'",;\n \0\xff[{', "\xff\xff\xff\x7f"),
);
const cellEdit = fc.tuple(
  fc.nat(),
  fc.nat(),
  fc.oneof(fc.constantFrom(...ODD), fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer()),
);

const damagedBytes = (file: string | Uint8Array) =>
  fc.array(bytesEdit, { minLength: 1, maxLength: 3 }).map((edits) =>
    edits.reduce((bytes, [at, cut, insert]) => {
      const start = at % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, start), Buffer.from(insert, "latin1"), bytes.subarray(start + cut)]);
    }, Buffer.from(file)),
  );

const damagedCells = (table: xa.Table) =>
  fc.array(cellEdit, { minLength: 1, maxLength: 4 }).map((edits) => {
    const rows = table.map((row) => [...row]);
    for (const [row, column, cell] of edits)
      rows[row % rows.length][column % (rows[row % rows.length].length || 1)] = cell;
    return rows;
  });

const damagedTable = (table: xa.Table) => fc.oneof(damagedBytes(csv(table)), damagedCells(table).map(csv));

/** Damage inside a part, behind a zip whose checksums are right. */
function damagedParts(book: Buffer) {
  const parts = unzipSync(book);
  return fc
    .constantFrom(...Object.keys(parts).filter((name) => /^xl\/(_rels\/)?(work|shared)/.test(name)))
    .chain((name) => damagedBytes(parts[name]).map((bytes) => zipSync({ ...parts, [name]: bytes }, { level: 0 })));
}

const trade = [
  ["geo", "year", "flow", "partner", "unit", "value"],
  ["XA", 2019, "imports", "CH", "GWh", 1000],
];
const browserSheet = xa.browserSheets()["Sheet 1"];

test.each<[string, fc.Arbitrary<string | Uint8Array>]>([
  ["JSON-stat", damagedBytes(JSON.stringify(xa.jsonStat()))],
  ["Beyond 20/20", damagedTable(xa.ieaWide(2, "KTOE", true))],
  ["WORLDBIG.TXT", damagedBytes(xa.ieaText(1))],
  ["OECD.Stat CSV", damagedTable(xa.ieaOecd())],
  ["IEA SDMX-CSV", damagedTable(xa.ieaSdmx())],
  ["UNSD", damagedTable(xa.unsdTable(xa.UNSD))],
  ["UNSD SDMX-ML", damagedBytes(xa.unsdXml(xa.UNSD))],
  ["UNSD generic SDMX-ML", damagedBytes(xa.unsdXml(xa.UNSD, true))],
  ["plain table", damagedTable(xa.plainTable())],
  ["plain trade", damagedTable(trade)],
  ["xlsb records", damagedParts(workbook({ 2019: xa.balanceSheet() }, "xlsb"))],
  ["xlsx parts", damagedParts(workbook({ Data: xa.plainTable() }))],
  ["balance sheet", damagedCells(xa.balanceSheet()).map((sheet) => workbook({ 2019: sheet }, "xlsb"))],
  ["data browser sheet", damagedCells(browserSheet).map((sheet) => workbook({ "Sheet 1": sheet }, "xlsb"))],
])("%s", async (kind, files) => {
  const folder = scratch(kind === "plain trade" ? { balances: csv(xa.plainTable()) } : {});
  const property = fc.asyncProperty(files, async (file) => {
    writeFileSync(join(folder, "file"), file);
    try {
      const statistics = await readSources([{ paths: [folder] }]);
      const { electricity, heat } = calculated(statistics);
      const factors = [...electricity, ...heat].map((row) => row.lca_t_per_mwh);
      const messages = statistics.findings
        .filter(({ check }) => check !== "unknown_code")
        .map(({ message }) => message);
      expect([...Object.values(figuresOf(statistics)), ...factors, ...messages].join()).not.toMatch(/NaN|Infinity/);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.problems[0].file).toBeTruthy();
    }
  });
  await fc.assert(property, { numRuns, endOnFailure: true });
});
