// One odd country-year is withheld and named, and the others keep their values. Only a fault of most refuses the file.

import { describe, expect, test } from "vitest";
import { applyCorrections } from "../../pipeline/sources/corrections.ts";
import { calculated, near } from "../helpers/calculated.ts";
import { type Files, read, refusal, sdmx, tradeTsv } from "./eurostat-files.ts";
import { csv, unsdTable } from "./invented-country.ts";

type Row = [flow: string, product: string, tj: number | string];
const INPUT = "TI_EHG_MAPE_E";
const GEOS = ["XA", "XB", "XC"];

/** 1,000 TJ of gas make 100 GWh. */
const GAS: Row[] = [
  [INPUT, "G3000", 1000],
  ["GEP", "TOTAL", 360],
  ["GEP_MAPE", "TOTAL", 360],
  ["FC_E", "E7000", 360],
];
const IEA_GAS: Row[] = [
  ["MAINELEC", "NATGAS", -1000],
  ["MAINELEC", "ELECTR", 360],
  ["TFC", "ELECTR", 360],
  ["ELOUTPUT", "TOTAL", 100],
];

/** The first `odd` countries have the changes. */
const spread = (usual: Row[], changes: Row[], odd: number) =>
  GEOS.flatMap((geo, at) => {
    const rows = new Map([...usual, ...(at < odd ? changes : [])].map((row) => [`${row[0]} ${row[1]}`, row]));
    return [...rows.values()].map(([flow, product, value]) => ({ geo, flow, product, value }));
  });
const eurostat =
  (changes: Row[], usual = GAS) =>
  (odd: number) =>
    sdmx(spread(usual, changes, odd));
const plain = (changes: Row[]) => (odd: number) =>
  csv([
    ["geo", "year", "flow", "product", "unit", "value"],
    ...spread(GAS, changes, odd).map(({ geo, flow, product, value }) => [geo, 2019, flow, product, "TJ", value]),
  ]);
const iea = (changes: Row[]) => (odd: number) =>
  csv([["COUNTRY", "FLOW", "PRODUCT", 2019], ...spread(IEA_GAS, changes, odd).map(Object.values)]);
const UNSD_GAS: Row[] = [
  ["3000", "08811", 1000 / 0.9],
  ["7000", "01", 360],
  ["7000", "015CE", 360],
  ["7000", "12", 360],
];
const unsd = (changes: Row[]) => (odd: number) =>
  spread(UNSD_GAS, changes, odd)
    .map(({ geo, flow, product, value }) => csv(unsdTable([[flow, product, Number(value), "TJ", 1]], geo)))
    .join("");

describe.each<[string, (odd: number) => string, RegExp]>([
  ["a negative input", eurostat([[INPUT, "C0220", -50]]), /C0220.*-50 TJ/],
  [
    "a negative input that its total includes",
    eurostat([
      [INPUT, "C0220", -50],
      [INPUT, "TOTAL", 950],
    ]),
    /C0220.*-50 TJ/,
  ],
  ["a negative total", eurostat([[INPUT, "TOTAL", -1000]]), /TOTAL.*-1000 TJ/],
  ["output beyond the plants in the file", eurostat([["GEP", "TOTAL", 720]]), /TI_EHG_APE_E.*50% of GEP/],
  ["CHP plants without output", eurostat([["TI_EHG_MAPCHP_E", "G3000", 500]]), /GHP, GEP_MAPCHP/],
  ["output from a fuel that is not in the file", eurostat([["GEP", "C0220", 100]]), /from C0220/],
  [
    "the same beside another fuel of its family",
    eurostat([
      [INPUT, "C0129", 300],
      ["GEP", "C0129", 100],
      ["GEP", "C0220", 100],
    ]),
    /from C0220/,
  ],
  ["IEA: a positive input", iea([["MAINELEC", "LIGNITE", 50]]), /C0220.*negative/],
  [
    "IEA: a positive input within a larger one",
    iea([
      ["MAINELEC", "BITCOAL", -90],
      ["MAINELEC", "HARDCOAL", 50],
    ]),
    /C0129/,
  ],
  ["IEA: output beyond the plants", iea([["ELOUTPUT", "TOTAL", 200]]), /AUTOELEC/],
  ["UNSD: CHP plants without output", unsd([["3000", "08821", 500]]), /GHP/],
  ["plain: an empty input", plain([[INPUT, "C0220", ""]]), /line 6.*C0220.*no figure/],
  [
    "plain: a negative input",
    plain([
      [INPUT, "C0220", -5],
      [INPUT, "TOTAL", 995],
    ]),
    /line 6.*C0220 is negative/,
  ],
  ["plain: negative consumption", plain([["FC_E", "E7000", -360]]), /line 5.*FC_E.*negative/],
  ["plain: a group of fuels", plain([[INPUT, "Solid fossil fuels", 50]]), /line 6.*group of fuels/],
  ["plain: a fuel under no kind of plant", plain([["TI_EHG_E", "C0220", 50]]), /line 6.*only under TI_EHG_E/],
  ["plain: output without its total", plain([["GHP", "G3000", 50]]), /line 6.*without its total/],
])("%s", (_, file, facts) => {
  test("withholds one country-year, and refuses a file of them", async () => {
    const statistics = await read({ file: file(1) }, { inputUnit: "TJ" });
    const { factor } = calculated(statistics, "no-trade");
    for (const basis of ["generation", "consumption"])
      expect(GEOS.map((geo) => factor(geo, { basis })?.co2_t_per_mwh)).toEqual([null, near(0.561), near(0.561)]);
    expect(statistics.findings).toContainEqual(
      expect.objectContaining({ geo: "XA", year: 2019, message: expect.stringMatching(facts) }),
    );
    expect(await refusal(read({ file: file(3) }, { inputUnit: "TJ" }))).toMatch(facts);
  });
});

test("one country whose last plant type has no total loses only its heat", async () => {
  const totals = ["APCHP", "APE", "APH", "MAPE"].map(
    (plant): Row => [`TI_EHG_${plant}_E`, "TOTAL", plant === "MAPE" ? 1000 : 0],
  );
  const heat: Row[] = [
    ["TI_EHG_MAPH_E", "G3000", 100],
    ["GHP", "TOTAL", 90],
    ["GHP_MAPH", "TOTAL", 90],
  ];
  const statistics = await read({ file: eurostat(heat, [...GAS, ...totals])(1) });
  const { factor } = calculated(statistics, "no-trade");
  expect(factor("XA", { carrier: "heat", basis: "generation" })?.co2_t_per_mwh).toBeNull();
  expect(factor("XA")?.co2_t_per_mwh).toEqual(near(0.561));
  expect(statistics.findings).toMatchObject([{ geo: "XA", message: expect.stringContaining("TI_EHG_MAPH_E") }]);
});

test("a correction brings back a country-year with a negative input", async () => {
  const statistics = await read({ file: eurostat([[INPUT, "C0220", -50]])(1) });
  const cell = { table: "balances", geo: "XA", year: 2019, flow: INPUT, product: "C0220", partner: "" } as const;
  const fixed = applyCorrections(statistics, [
    { ...cell, unit: "TJ", expected: "confidential", corrected: 50, reason: "Sign" },
  ]);
  expect(calculated(fixed.statistics, "no-trade").factor("XA")?.co2_t_per_mwh).toEqual(near(0.561 + 0.0505));
});

test("a place that is not known is left out and named", async () => {
  const { balances, findings } = await read({ file: eurostat([])(0).replaceAll(",XA,", ",EU_NEW,") });
  expect(balances.map(({ geo }) => geo)).toEqual(["XB", "XC"]);
  expect(findings).toMatchObject([{ check: "unknown_code", message: expect.stringContaining("EU_NEW") }]);
  expect(await refusal(read({ file: eurostat([])(0).replace(",XA,", ",XA?,") }))).toMatch(/line 2.*"XA\?"/);
});

describe("trade", () => {
  // Each country imports 20 GWh from the next, and exports 5.
  const TRADING: Row[] = [...GAS, ["IMP", "E7000", 72], ["EXP", "E7000", 18], ["FC_E", "E7000", 414]];
  const balances = sdmx(spread(TRADING, [], 0));
  const table = (gwh: number, ofXa: Record<string, number> = { XB: gwh }) =>
    tradeTsv(ofXa, { geo: "XA" }) + tradeTsv({ XC: gwh }, { geo: "XB" }) + tradeTsv({ XA: gwh }, { geo: "XC" });
  const [imports, exports] = [table(20), table(5)];
  const factors = async (files: Files) => {
    const statistics = await read({ balances, ...files });
    const { factor } = calculated(statistics);
    return { values: GEOS.map((geo) => factor(geo)?.co2_t_per_mwh), findings: statistics.findings };
  };

  test.each<[string, Record<string, number>, string]>([
    ["negative_figure", { XB: 25, XC: -5, TOTAL: 20 }, "-5 GWh"],
    ["unknown_code", { XB: 15, Atlantis: 5 }, "Atlantis"],
  ])("%s withholds the importer", async (check, ofXa, fact) => {
    const { values, findings } = await factors({ nrg_ti_eh: table(20, ofXa), nrg_te_eh: exports });
    expect(values).toEqual([null, near(0.561), near(0.561)]);
    expect(findings).toMatchObject([{ check, geo: "XA", year: 2019, message: expect.stringContaining(fact) }]);
  });

  test("negative exports withhold only an importer that names no partner itself", async () => {
    const odd = table(5, { XB: -5 });
    expect((await factors({ nrg_ti_eh: imports, nrg_te_eh: odd })).values[1]).toEqual(near(0.561));
    const unnamed = imports.replace("XC,GWH,XB", "NSP,GWH,XB");
    expect((await factors({ nrg_ti_eh: unnamed, nrg_te_eh: odd })).values[1]).toBeNull();
  });

  test("a table of negative exports is refused", async () => {
    expect(await refusal(read({ balances, nrg_te_eh: table(-5) }))).toMatch(/nrg_te_eh: XA 2019.*-5 GWh/);
  });

  test.each<[string, Files, RegExp]>([
    ["each other's names", { nrg_ti_eh: exports, nrg_te_eh: imports }, /ti_eh: .*swapped.*EXP.* 3 of 3.*te_eh: .*IMP/s],
    ["one under the wrong name", { nrg_ti_eh: exports }, /nrg_ti_eh: .*swapped/],
    ["one under both names", { nrg_ti_eh: imports, nrg_te_eh: imports }, /nrg_te_eh: .*swapped/],
    ["one under both names, unlike any balance", { nrg_ti_eh: table(9), nrg_te_eh: table(9) }, /ti_eh: .*same.*te_eh/],
  ])("files with %s are refused", async (_, files, facts) => {
    expect(await refusal(read({ balances, ...files }))).toMatch(facts);
  });

  test("one country-year that looks swapped refuses nothing, even alone", async () => {
    for (const file of [table(20, { XB: 5 }), tradeTsv({ XB: 5 }, { geo: "XA" })])
      expect((await read({ balances, nrg_ti_eh: file })).balances).toHaveLength(3);
  });
});
