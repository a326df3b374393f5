// Ordinary files that must be read, and files that cannot be, with advice for their own source.

import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import { describe, expect, test, vi } from "vitest";
import { applyCorrections, readCorrections } from "../../pipeline/sources/corrections.ts";
import { LIMITS } from "../../pipeline/sources/files/limits.ts";
import { readSources } from "../../pipeline/sources/read.ts";
import { calculated, near } from "../helpers/calculated.ts";
import { repoRoot } from "../helpers/cli.ts";
import { caseFile, read, refusal, SMALL, sdmx } from "./eurostat-files.ts";
import { csv, plainTable, type Table, workbook } from "./invented-country.ts";

test.each(["corrections-thousands.csv", "corrections-trailing-comma.csv"])("%s applies to the sample", async (name) => {
  const sample = await readSources([{ paths: [`${repoRoot}raw/sample`] }]);
  const { applied } = applyCorrections(sample, readCorrections(caseFile(name)));
  expect(applied.map(({ expected, corrected }) => [expected, corrected])).toEqual([
    [2000, 2100.5],
    [400, 350.25],
    [900, 1234.5],
  ]);
});

describe("the data browser in other languages", () => {
  const german = readFileSync(caseFile("databrowser-german.xlsx"));
  const { Sheets } = XLSX.read(german);
  const reworded = (...changes: [RegExp, string][]) => {
    const change = (cell: Table[number][number]) =>
      typeof cell === "string" ? changes.reduce((text, [from, to]) => text.replace(from, to), cell) : cell;
    const tables = Object.entries(Sheets).map(([name, sheet]) => {
      const table: Table = XLSX.utils.sheet_to_json(sheet, { header: 1 });
      return [name, table.map((row) => row.map(change))];
    });
    return workbook(Object.fromEntries(tables));
  };
  const FRENCH: [RegExp, string][] = [
    [/Daten abgefragt am/, "Données extraites le"],
    [/Datensatz:/, "Jeu de données :"],
    [/Letzte Änderung/, "Dernière mise à jour"],
    [/Beschriftungen/, "Libellés"],
    [/Jährlich/, "Annuel"],
    [/Spezial Zeichen/, "Valeur spéciale"],
    [/nicht erhältlich/, "Non disponible"],
  ];
  const NO_CODES: [RegExp, string] = [/ \[(?!NRG_BAL_C|ESTAT)[^\]]+\]$/, ""];

  test.each([
    ["German", german],
    ["French", reworded(...FRENCH)],
  ])("%s is read by its codes", async (_, file) => {
    const statistics = await read({ file });
    expect(calculated(statistics, "no-trade").factor("PL", { year: 2023 })?.co2_t_per_mwh).toEqual(near(0.544217, 6));
    expect(statistics.sources[0].files[0].edition).toBe("2026-06-02T23:00:00");
  });

  test.each([
    ["German", reworded(NO_CODES)],
    ["French", reworded(...FRENCH, NO_CODES)],
    ["German", sdmx(SMALL, "labels").replace(/Annual,[^,]*/g, "Jährlich,Verteilungsverluste")],
  ])("labels alone are refused as %s", async (language, file) => {
    expect(await refusal(read({ file }))).toMatch(new RegExp(`${language}.*codes.*English`, "s"));
  });
});

describe("the advice is for the file's own source", () => {
  test.each([
    ["UNdata's web export", readFileSync(caseFile("undata-web-export.csv")), /UNdata.*fetch --source unsd/s],
    ["an empty plain table", "geo,year,flow,product,unit,value\n", /no figure.*plain table.*every fuel/s],
    ["an IEA file with no rows", "COUNTRY,FLOW,PRODUCT,2019\n", /Extended Energy Balances/],
    ["a table of no known source", "a,b\n1,2\n", /sources\.md/],
  ])("%s", async (_, file, advice) => {
    const said = await refusal(read({ file }));
    expect(said).toMatch(advice);
    expect(said).not.toMatch(/Eurostat/);
  });

  test("a plain table past the size limit", async () => {
    const limit = vi.spyOn(LIMITS as { wholeFileBytes: number }, "wholeFileBytes", "get").mockReturnValue(100);
    const said = await refusal(read({ file: csv(plainTable()) })).finally(() => limit.mockRestore());
    expect(said).toMatch(/limit.*Split the plain table/s);
    expect(said).not.toMatch(/TSV|JSON/);
  });
});
