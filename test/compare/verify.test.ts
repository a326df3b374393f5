import { expect, it } from "vitest";
import { verificationText } from "../../pipeline/compare/published/report.ts";
import { verifyDataset } from "../../pipeline/compare/published/verify.ts";
import { jrcElectricity } from "../../pipeline/reference/shared-tables.ts";
import type { Dataset } from "../../schemas/datapackage.ts";
import { JRC_TITLES, workbookFile } from "../helpers/jrc-workbook.ts";

const datasetOf = (tables: Record<string, object[]>, sample = false) =>
  ({
    name: "build test",
    descriptor: { grid_factors: { sample, recipes: [{ id: "no-trade" }, { id: "lbnl-2015", sectors: true }] } },
    rows: (table: string) => tables[table] ?? [],
  }) as unknown as Dataset;

const row = (method: string, geo: string, year: number, co2: number | null, ghg = co2, lca = co2) => {
  return {
    method,
    geo,
    year,
    basis: "consumption",
    tier: "balance",
    flags: "",
    co2_t_per_mwh: co2,
    ghg_t_per_mwh: ghg,
    lca_t_per_mwh: lca,
  };
};

/** A row that lies `gap` above each of the JRC's three figures. */
function beside(method: string, tables: number[], geo: string, year: number, gap: number) {
  const printed = (table?: number) =>
    jrcElectricity().find((f) => f.table === table && f.geo === geo && f.year === year);
  const [co2 = 0, ghg, lca] = tables.map((table) => (printed(table)?.t_per_mwh ?? Number.NaN) + gap);
  return row(method, geo, year, co2, ghg, lca);
}
const eu = (geo: string, year: number, gap: number) => beside("com-2024-published", [7, 8, 9], geo, year, gap);

it("matches a gap of exactly 0.005, and no more", async () => {
  const result = await verifyDataset(datasetOf({ electricity: [eu("DE", 2019, 0.005), eu("PL", 2019, -0.0051)] }));
  expect(result.eu).toMatchObject({ cells: 6, matched: 3, share: 0.5, not_covered: 1074 - 6 });
  expect(result.eu.median_gap_t_per_mwh).toBeCloseTo(0.00505, 8);
  expect(result.eu.misses_by_country).toEqual([{ geo: "PL", misses: 3 }]);
  expect(result.eu.worst[0]).toMatchObject({ geo: "PL", published_t_per_mwh: 0.773, gap_t_per_mwh: -0.0051 });
  expect(result.passed).toBe(false);
});

it("leaves out, and names, a cell whose trade the dataset lacks, but not one that the JRC also counted as zero", async () => {
  const electricity = [
    { ...eu("LU", 2019, -0.3), flags: "imports_uncounted;incomplete_input" },
    { ...eu("IT", 2020, -0.01), flags: "imports_uncounted;partner_missing" },
    { ...eu("LT", 2019, 0), flags: "imports_uncounted" },
  ];
  const result = await verifyDataset(datasetOf({ electricity }));
  expect(result.eu).toMatchObject({ cells: 3, matched: 3, not_covered: 1074 - 9 });
  expect(verificationText(result)).toMatch(/Left out.*trade tables.*6 cells \(IT 2020, LU 2019\)/);
});

it("passes at 85% and fails below, with withheld cells as misses", async () => {
  const keys = ["DE", "FR"].flatMap((geo) =>
    [1990, 1995, 2000, 2005, 2010, 2015, 2016, 2017, 2018, 2019].map((year) => [geo, year] as const),
  );
  const withholding = (count: number) => {
    const rows = keys.map(([geo, year], at) =>
      at < count ? row("com-2024-published", geo, year, null) : eu(geo, year, 0),
    );
    return verifyDataset(datasetOf({ electricity: rows }));
  };
  expect(await withholding(3)).toMatchObject({
    passed: true,
    eu: { share: 0.85, withheld: 9, median_gap_t_per_mwh: 0 },
  });
  const failed = await withholding(4);
  expect(failed).toMatchObject({ passed: false, eu: { share: 0.8, withheld: 12 } });
  expect(verificationText(failed)).toMatch(/DE 1990 co2 +withheld.*Failed: 48 of 60 cells/s);
});

it("never passes with nothing to compare", async () => {
  const sample = await verifyDataset(datasetOf({ electricity: [row("com-2024-published", "XA", 2019, 0.4)] }, true));
  expect(sample.passed).toBe(false);
  expect(verificationText(sample)).toContain("Not verified: the sample's countries are invented");
  const otherMethod = await verifyDataset(datasetOf({ electricity: [{ ...eu("DE", 2019, 0), method: "com-2024" }] }));
  expect(otherMethod.passed).toBe(false);
});

it("holds the UK against both sets of tables, and lets only the first decide", async () => {
  const electricity = [
    eu("UK", 2019, 0),
    beside("no-trade", [10, 11, 12], "UK", 2019, 0.1),
    row("no-trade", "KZ", 2019, 1),
  ];
  const result = await verifyDataset(datasetOf({ electricity }));
  expect(result).toMatchObject({ passed: true, eu: { cells: 3, matched: 3 }, other: { cells: 6, matched: 0 } });
  expect(verificationText(result)).toContain("Warning for KZ: The JRC's GHG table repeats its life-cycle table");
});

it("compares estimates apart: they neither fail a dataset nor pass one", async () => {
  const estimate = (gap: number) => ({ ...eu("DE", 2020, gap), tier: "carried-forward" });
  const result = await verifyDataset(datasetOf({ electricity: [eu("DE", 2019, 0), estimate(0.1)] }));
  expect(result).toMatchObject({ passed: true, eu: { cells: 3 }, estimates: { eu: { cells: 3, matched: 0 } } });
  expect((await verifyDataset(datasetOf({ electricity: [estimate(0)] }))).passed).toBe(false);
});

it("compares with a workbook in place of the report", async () => {
  const against = workbookFile([[JRC_TITLES.euCo2], ["Country", null, 2012, 2013], ["DE", "Germany", 0.5, 0.6]]);
  const result = await verifyDataset(datasetOf({ electricity: [row("com-2024-published", "DE", 2012, 0.501)] }), {
    against,
  });
  expect(result).toMatchObject({ passed: true, eu: { cells: 1, not_covered: 1, median_gap_t_per_mwh: 0.001 } });
});

it("compares with LBNL's Appendix C in t/MWh", async () => {
  // Germany: 500.04 g/kWh and 81.98 t/TJ. Poland: 936.83 g/kWh.
  const electricity = [row("lbnl-2015", "DE", 2010, 0.50004 * 1.02), row("lbnl-2015", "PL", 2010, 0.93683 * 0.9)];
  const { lbnl } = await verifyDataset(datasetOf({ electricity, heat: [row("lbnl-2015", "DE", 2010, 0.295128)] }));
  expect(lbnl[0]?.countries.map(({ geo }) => geo)).toEqual(["PL", "DE"]);
  expect(lbnl[0]?.median_relative_gap).toBeCloseTo(0.06, 9);
  expect(lbnl[1]?.median_relative_gap).toBeCloseTo(0, 9);
});

it("makes LBNL's own check from indirect emissions and the generation basis, in years with nothing withheld", async () => {
  const sector = (year: number, source: string, co2_t: number | null) => ({ geo: "LU", year, source, co2_t });
  const plants = (year: number, co2_t: number, basis = "generation", method = "lbnl-2015") => ({
    carrier: "electricity",
    method,
    geo: "LU",
    year,
    basis,
    co2_t,
  });
  const sectors = [
    ...[sector(2017, "electricity", 10), sector(2018, "electricity", 70), sector(2018, "heat", 10)],
    ...[sector(2018, "direct", 999), sector(2019, "electricity", 5), sector(2019, "heat", null)],
  ];
  const emissions = [
    ...[plants(2017, 20), plants(2018, 15), { ...plants(2018, 5), carrier: "heat" }, plants(2019, 1)],
    ...[plants(2018, 999, "consumption"), plants(2018, 999, "generation", "no-trade")],
  ];
  expect((await verifyDataset(datasetOf({ sectors, emissions }))).allocation).toEqual([
    {
      geo: "LU",
      year: 2018,
      indirect_co2_t: 80,
      plants_co2_t: 20,
      ratio: 4,
      electricity_ratio: 70 / 15,
      heat_ratio: 2,
      lowest_ratio: 0.5,
      highest_ratio: 4,
    },
  ]);
});

it("sorts each miss by its known cause, which neither passes the check nor explains a withheld value", async () => {
  const electricity = [
    eu("SK", 2019, 0),
    eu("SK", 2010, 0.04),
    eu("SK", 2000, 0.04),
    eu("EE", 2010, -0.08),
    row("com-2024-published", "HR", 2010, null),
    beside("com-2024", [7, 8, 9], "SK", 2019, 0.1),
    beside("com-2024", [7, 8, 9], "SK", 2010, 0),
  ];
  const result = await verifyDataset(datasetOf({ electricity }));
  expect(result.eu.sorted).toMatchObject({ matched: 3, explained: 3, revised: 3, unexplained: 6 });
  const co2 = result.eu.sorted?.misses.filter(({ measure }) => measure === "co2");
  expect(co2?.map(({ geo, year, outcome }) => `${geo} ${year} ${outcome}`)).toEqual([
    "EE 2010 revised",
    "HR 2010 unexplained",
    "SK 2000 unexplained",
    "SK 2010 explained",
  ]);
  expect(result).toMatchObject({ passed: false, default_method: { method: "com-2024", cells: 6, matched: 3 } });
  expect(verificationText(result)).toMatch(/co2 +1 +1 +1 +2\n.*Unexplained: HR 2010; SK 2000.*com-2024,.*3 of 6/s);
});
