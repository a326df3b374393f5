import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readSources } from "../../pipeline/sources/read.ts";
import { calculated, near } from "../helpers/calculated.ts";
import { type Files, pathsOf, read, sdmx, tradeTsv, tsv } from "./eurostat-files.ts";
import * as xa from "./invented-country.ts";

const { csv, workbook } = xa;
const figures = xa.EUROSTAT.map(([flow, product, value]) => ({ flow, product, value, geo: "XA" }));
const cover = [["Energy balance sheets"], [44377.7], ["XA"]];

/** The format that must be recognised, and the file. */
const LAYOUTS: Record<string, [string, Files[string]]> = {
  "Eurostat TSV": ["eurostat-tsv", tsv(figures)],
  "Eurostat TSV before 2023": ["eurostat-tsv", tsv(figures, { old: true })],
  "SDMX-CSV 1.0 with codes": ["eurostat-sdmx-csv", sdmx(figures)],
  "SDMX-CSV 1.0 with labels": ["eurostat-sdmx-csv", sdmx(figures, "labels")],
  "SDMX-CSV 1.0 with both": ["eurostat-sdmx-csv", sdmx(figures, "both")],
  "SDMX-CSV 2.0": ["eurostat-sdmx-csv", sdmx(figures, "2.0")],
  "JSON-stat": ["eurostat-json-stat", JSON.stringify(xa.jsonStat())],
  "JSON-stat, gzipped": ["eurostat-json-stat", gzipSync(JSON.stringify(xa.jsonStat()))],
  "data browser xlsx": ["eurostat-browser-xlsx", workbook(xa.browserSheets())],
  "balance workbook, xlsb": ["eurostat-balance-workbook", workbook({ Cover: cover, 2019: xa.balanceSheet() }, "xlsb")],
  "balance workbook, xlsx": ["eurostat-balance-workbook", workbook({ Cover: cover, 2019: xa.balanceSheet() })],
  "balance workbook with its codes elsewhere, in a zip": [
    "eurostat-balance-workbook",
    zipSync({ "a.xlsb": workbook({ Balance: xa.balanceSheet(3) }, "xlsb") }),
  ],
  "balance workbook, gzipped": ["eurostat-balance-workbook", gzipSync(workbook({ 2019: xa.balanceSheet() }))],
  "Beyond 20/20, labels, ktoe": ["iea-beyond-2020", csv(xa.ieaWide(2, "KTOE"))],
  "Beyond 20/20, two header lines, TJ": ["iea-beyond-2020", csv(xa.ieaWide(2, "TJ", true))],
  "Beyond 20/20, codes to 2024": ["iea-beyond-2020", csv(xa.ieaWide(0, "TJ"))],
  "Beyond 20/20, codes from 2025": ["iea-beyond-2020", csv(xa.ieaWide(1, "KTOE"))],
  "Beyond 20/20 as xlsx": ["iea-workbook", workbook({ Data: xa.ieaWide(2, "KTOE", true) })],
  "WORLDBIG.TXT to 2024, in a zip": ["iea-text", zipSync({ "WORLDBIG1.TXT": Buffer.from(xa.ieaText(0)) })],
  "WORLDBIG.TXT from 2025": ["iea-text", xa.ieaText(1)],
  "OECD.Stat CSV": ["iea-oecd-csv", csv(xa.ieaOecd())],
  "IEA SDMX-CSV": ["iea-sdmx-csv", csv(xa.ieaSdmx())],
  UNSD: ["unsd-csv", csv(xa.unsdTable(xa.UNSD))],
  "UNSD as SDMX-ML": ["unsd-xml", xa.unsdXml(xa.UNSD)],
  "UNSD as generic SDMX-ML": ["unsd-xml", xa.unsdXml(xa.UNSD, true)],
  "UNSD as xlsx": ["unsd-workbook", workbook({ Data: xa.unsdTable(xa.UNSD) })],
  "plain table": ["plain-balances", csv(xa.plainTable())],
  "plain table as xlsx": ["plain-workbook", workbook({ Notes: [["Read me"]], Data: xa.plainTable() })],
};

// The CHP plants give electricity 1 - 9,720 / 0.9 / 18,000 = 40% and 1 - 1,620 / 0.9 / 3,600 = 50% of their gas.
// So electricity takes 36,000 TJ of coal, 3,600 of diesel and 9,000 of gas; heat 900 of diesel and 16,200 of gas.
const ELECTRICITY_T = 36_000 * 94.6 + 3_600 * 74.1 + 9_000 * 56.1;
const HEAT_T = 900 * 74.1 + 16_200 * 56.1;
const OTHER_GASES_T =
  ((36_000 * 1 + 3_600 * 3 + 9_000 * 1) * 29.8 + (36_000 * 1.5 + 3_600 * 0.6 + 9_000 * 0.1) * 273) / 1000;
const [GROSS_MWH, CONSUMED_MWH] = [8_200_000, 8_000_000];
const SWISS_DEFAULT = 0.029;
const withImports = (factor: number) =>
  (ELECTRICITY_T + 1_000_000 * factor - (200_000 * ELECTRICITY_T) / GROSS_MWH) / CONSUMED_MWH;

const importsFrom = (partner: string) => ({
  "nrg_ti_eh.tsv": tradeTsv({ TOTAL: 1000, [partner]: 1000 }, { geo: "XA" }),
});

describe("one invented country gives the factors of a hand calculation", () => {
  const tablesOf = (statistics: Parameters<typeof calculated>[0]) =>
    ["com-2024", "lbnl-2015"].map((method) => calculated(statistics, method));
  const rounded = (tables: ReturnType<typeof tablesOf>) =>
    JSON.stringify(
      tables.map(({ electricity, heat, sectors }) => [electricity, heat, sectors]),
      (_, value) => (typeof value === "number" ? Number(value.toPrecision(9)) : value),
      1,
    );

  test.each(Object.entries(LAYOUTS))("%s", async (_, [format, file]) => {
    const statistics = await read({ file, ...importsFrom("CH") });
    expect(statistics.sources.flatMap(({ files }) => files).find(({ name }) => name === "file")?.format).toBe(format);
    expect(statistics.balances.map(({ geo, year }) => `${geo} ${year}`)).toEqual(["XA 2019"]);
    expect(statistics.findings).toEqual([]);

    const [com, lbnl] = tablesOf(statistics);
    expect(com.factor("XA", { basis: "generation" })).toMatchObject({
      co2_t_per_mwh: near(ELECTRICITY_T / GROSS_MWH),
      ghg_t_per_mwh: near((ELECTRICITY_T + OTHER_GASES_T) / GROSS_MWH),
      flags: "",
    });
    expect(com.factor("XA")?.co2_t_per_mwh).toEqual(near(withImports(SWISS_DEFAULT)));
    expect(com.factor("XA", { carrier: "heat", basis: "generation" })?.co2_t_per_mwh).toEqual(near(HEAT_T / 4_250_000));
    expect(com.factor("XA", { carrier: "heat" })?.co2_t_per_mwh).toEqual(near(HEAT_T / 3_500_000));
    expect(lbnl.factor("XA")?.co2_t_per_mwh).toEqual(near(ELECTRICITY_T / (GROSS_MWH - 400_000 - 600_000)));
    const direct = lbnl.sectors.filter((row) => row.source === "direct" && row.subsector && row.co2_t);
    expect(Object.fromEntries(direct.map((row) => [row.subsector, row.co2_t]))).toMatchObject({
      iron_and_steel: near(1_800 * 56.1, 3),
      road: near(4_500 * 74.1, 3),
      refineries: near(900 * 56.1, 3),
      shipping: near(1_800 * 74.1, 3),
    });

    const reference = await read({ file: tsv(figures), ...importsFrom("CH") });
    expect(rounded([com, lbnl])).toBe(rounded(tablesOf(reference)));
  });
});

test.each([
  ["CH", xa.ieaText(0, "SWITLAND")],
  ["RU", csv(xa.unsdTable(xa.UNSD, "643"))],
  ["BY", csv(xa.plainTable("Belarus"))],
])("a user's balance for %s replaces its default", async (partner, own) => {
  const eurostat = { paths: pathsOf({ file: tsv(figures), ...importsFrom(partner) }) };
  expect(calculated(await readSources([eurostat])).factor("XA")?.flags).toBe("partner_default");

  const statistics = await readSources([eurostat, { paths: pathsOf({ own }), id: "mine" }]);
  expect(statistics.balances.find(({ geo }) => geo === partner)?.source).toBe("mine");
  expect(calculated(statistics).factor("XA")).toMatchObject({
    co2_t_per_mwh: near(withImports(ELECTRICITY_T / GROSS_MWH)),
    flags: "",
  });
});
