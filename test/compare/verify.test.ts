import { describe, expect, it } from "vitest";
import { verdictOf } from "../../pipeline/compare/published/jrc.ts";
import { verdictLine, verificationText } from "../../pipeline/compare/published/report.ts";
import { verifyDataset } from "../../pipeline/compare/published/verify.ts";
import { jrcElectricity, lbnlFactors } from "../../pipeline/reference/shared-tables.ts";
import type { Dataset } from "../../schemas/datapackage.ts";
import { near } from "../helpers/calculated.ts";
import { JRC_TITLES, workbookFile } from "../helpers/jrc-workbook.ts";

const sources = [
  { id: "eu-snapshot", provider: "eurostat" },
  { id: "un", provider: "unsd" },
  { id: "bought", provider: "iea" },
];
const details = { details: true };

/** A row's balance is Eurostat's, unless the row names another `source`. */
const originsOf = (rows = []) =>
  rows.flatMap(({ geo, year, tier, source = "eu-snapshot" }) => (tier === "balance" ? { geo, year, source } : []));

const datasetOf = (tables: Record<string, object[]>, sample = false) =>
  ({
    name: "build test",
    descriptor: {
      sources,
      grid_factors: { sample, recipes: [{ id: "no-trade" }, { id: "lbnl-2015", sectors: true }] },
    },
    rows: (table: string) => tables[table] ?? (table === "origins" ? originsOf(tables.electricity) : []),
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
  expect(verificationText(failed, details)).toMatch(/DE 1990 co2 +withheld.*Failed: 48 of 60 cells/s);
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
  expect(verificationText(result)).toMatch(/Misses.*12.*known cause: 6.*withheld: 3.*com-2024,.*3 of 6/s);
  expect(verificationText(result)).not.toMatch(/HR|SK/);
  expect(verificationText(result, details)).toMatch(/co2 +1 +1 +1 +2\n.*Unexplained: HR 2010; SK 2000/s);
});

describe("the pass mark", () => {
  const from = (source: string, one: object) => ({ ...one, source });

  it("counts Eurostat's balances alone, and shows the others apart", async () => {
    const other = (geo: string, gap: number) => beside("no-trade", [10, 11, 12], geo, 2019, gap);
    const electricity = [
      ...[eu("DE", 2019, 0), from("un", eu("DE", 2020, 0.02)), from("bought", eu("PL", 2020, 0))],
      ...[other("TR", 0), from("un", other("EG", 0.1)), { ...other("MA", 0.2), tier: "generation-mix" }],
    ];
    const dataset = datasetOf({ electricity });
    const result = await verifyDataset(dataset);
    expect(result).toMatchObject({
      passed: true,
      eu: { cells: 3, matched: 3, not_covered: 1074 - 9 },
      other: { cells: 6, matched: 3 },
      by_provider: {
        eu: [
          { provider: "eurostat", cells: 3, matched: 3 },
          { provider: "iea", cells: 3, matched: 3 },
          { provider: "unsd", cells: 3, matched: 0, median_gap_t_per_mwh: 0.02 },
        ],
        other: [
          { provider: "eurostat", countries: ["TR"] },
          { provider: "unsd", countries: ["EG"] },
        ],
      },
      estimates: { other: { countries: ["MA"] } },
    });
    expect(verdictOf(dataset)).toMatchObject({ passed: true, cells: 3, matched: 3 });
    expect(verificationText(result)).toMatch(/UNSD's balances +1 +3 +0 +0.0% +0.0200.*10-12.*estimates +1 +3 +0/s);
  });

  it("is not reached with the help of other balances", async () => {
    const good = ["AT", "BE", "FR", "IT", "PL", "SE"].map((geo) => from("un", eu(geo, 2020, 0)));
    const dataset = datasetOf({ electricity: [eu("DE", 2019, 0.1), ...good] });
    expect([(await verifyDataset(dataset)).passed, verdictOf(dataset).passed]).toEqual([false, false]);
  });

  it.each([
    [0, true],
    [0.1, false],
  ])("counts the other balances, and says so, if no cell is on Eurostat's: a gap of %s", async (gap, passed) => {
    // Türkiye is not in the EU tables.
    const dataset = datasetOf({ electricity: [from("bought", eu("DE", 2019, gap)), row("no-trade", "TR", 2019, 1)] });
    const result = await verifyDataset(dataset);
    expect(result).toMatchObject({ passed, without_eurostat: true, eu: { cells: 3 } });
    expect(verdictOf(dataset)).toMatchObject({ passed, without_eurostat: true, cells: 3 });
    for (const text of [verificationText(result), verdictLine(verdictOf(dataset))])
      expect(text).toMatch(/None rests on a balance of Eurostat/);
  });
});

describe("LBNL's figures for the world", () => {
  const total = (sector: string, source: string, gt: number, countries: string, other = {}) => {
    return { region: "ALL", year: 2010, sector, source, co2_t: gt * 1e9, countries, withheld: "", ...other };
  };
  const plants = (countries: string) => total("plants", "electricity", 9, countries, { co2_t_per_mwh: 0.5 });
  const tonnes = (geo: string, co2_t: number) => ({ ...row("lbnl-2015", geo, 2010, 0), carrier: "electricity", co2_t });
  const world = {
    electricity: [{ ...row("lbnl-2015", "WORLD", 2010, 0.64), tier: "generation-mix" }],
    emissions: [tonnes("WORLD", 100), tonnes("CN", 60), tonnes("US", 30), tonnes("DE", 8), tonnes("FJ", 2)],
  };
  const verified = (tables: Record<string, object[]>) => verifyDataset(datasetOf(tables));

  it("are compared with WORLD and with the sectors' sums, each with what it covers", async () => {
    const regions = [
      plants("CN;DE;US"),
      total("industry", "direct", 6, "CN;DE;US"),
      total("industry", "direct", 99, "CN", { region: "ASIA" }),
      total("industry", "direct", 99, "CN;DE;US", { year: 2011 }),
      total("industry", "electricity", 5.13, "CN;US", { withheld: "DE" }),
      total("buildings", "direct", 3, "DE;US", { withheld: "CN" }),
      total("transport", "direct", 5.87, "CN;DE;FJ;US"),
      total("international", "direct", 1, "CN;US", { withheld: "FJ" }),
    ];
    const result = await verified({ ...world, regions });
    // 169.86 and 169.42 t/TJ, at 0.0036 TJ/MWh.
    expect(result.lbnl_world.figures).toMatchObject([
      { year: 2000, published: 0.611496, ours: null, countries: 0 },
      { year: 2010, published: 0.609912, ours: 0.64, countries: 3, world_share: 0.98 },
      { name: "Industry", published: 10.6, ours: near(11.13), relative_gap: near(0.05), world_share: 0.9 },
      { name: "Buildings", published: 8.8, ours: null, relative_gap: null, world_share: 0.38 },
      { published: 6.87, ours: near(6.87), countries: 3, world_share: 0.98 },
    ]);
    expect(verificationText(result)).toMatch(
      /Industry 2010, Gt +11.1 +10.6 +\+5.0% +2 +90.0%\n +Buildings 2010, Gt +- /,
    );
    expect(verificationText(result, details)).toMatch(/Industry 2010: AE.* DE,.*Transport/s);
  });

  it("are not compared with a world that is mostly estimated", async () => {
    const result = await verified({ ...world, regions: [plants("DE"), total("industry", "direct", 0.2, "DE")] });
    expect(result.lbnl_world.figures.filter(({ ours }) => ours !== null)).toEqual([]);
    expect(verificationText(result)).toMatch(/cannot be compared.*1 country.*8\.0%.*90%/s);
  });

  it("need nearly all of LBNL's countries where there is no WORLD row", async () => {
    const all = lbnlFactors().map(({ geo }) => geo);
    const factor = async (geos: string[]) =>
      (await verified({ regions: [plants(geos.join(";"))] })).lbnl_world.figures[1];
    expect(await factor(all.filter((geo) => geo !== "DE"))).toMatchObject({
      ours: 0.5,
      world_share: null,
      lacking: ["DE"],
    });
    expect(await factor(all.slice(0, 100))).toMatchObject({ ours: null, countries: 100 });
  });

  it("are not compared without a method that has sectors", async () => {
    const dataset = datasetOf(world);
    dataset.descriptor.grid_factors.recipes.pop();
    expect(verificationText(await verifyDataset(dataset))).toMatch(/cannot be compared.*Build with lbnl-2015/);
  });
});
