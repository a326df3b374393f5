import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { flows, products } from "../../../pipeline/reference/shared-tables.ts";
import {
  unsdCommodities,
  unsdGeneration,
  unsdOutputFuels,
  unsdTransactions,
} from "../../../pipeline/sources/unsd/codes.ts";
import { calculated, near } from "../../helpers/calculated.ts";
import { describeWithRealData, realData } from "../../helpers/needs.ts";
import { caseFile, figuresOf, read, refusal } from "../eurostat-files.ts";
import { outcome, WITHHELD } from "../factors.ts";
import { csv, UNSD, type UnsdRow, unsdTable } from "../invented-country.ts";

const gwh = (transaction: string, value: number): UnsdRow => ["7000", transaction, value, "GWHR", 3.6];
const heat = (transaction: string, value: number): UnsdRow => ["8000", transaction, value, "TJ", 1];
const gas = (transaction: string, value: number): UnsdRow => ["3000", transaction, value, "TJ", 1];
const OUTPUT = [gwh("01", 100), gwh("015C", 100), gwh("12", 90)];
const files = (rows: UnsdRow[], area = "504") => ({ "unsd.csv": csv(unsdTable(rows, area)) });
const withGas = (...rows: UnsdRow[]) => files([...OUTPUT, gas("08811", 1000), ...rows]);
const INPUT = "TI_EHG_MAPE_E";

describe("fuels", () => {
  test("a parent counts only for what its kinds leave unexplained", async () => {
    const kinds: UnsdRow[] = [
      ["0110", "08811", 10, "TN", 27],
      ["0129", "08811", 20, "TN", 24],
    ];
    const whole = await outcome(withGas(["0100", "08811", 30, "TN", 25.8], ...kinds));
    expect([whole.tj(INPUT, "C0110"), whole.tj(INPUT, "C0129")]).toEqual([270, 480]);
    const more = await outcome(withGas(["0100", "08811", 40, "TN", 25], ...kinds, ["0200", "08811", 5, "TN", 10]));
    expect([more.tj(INPUT, "C0129"), more.tj(INPUT, "C0220")]).toEqual([1000 - 270, 50]);
  });

  test("a parent given by plant is not counted again through its kind's total", async () => {
    const { tj } = await outcome(withGas(["0100", "08811", 10, "TN", 25], ["0129", "088", 10, "TN", 25]));
    expect(tj(INPUT, "C0129")).toBe(250);
  });

  test("blended biofuel is taken out of its fossil fuel", async () => {
    const { tj } = await outcome(withGas(["4670", "08811", 10, "TN", 43], ["5222", "08811", 1, "TN", 37]));
    expect([tj(INPUT, "O4671XR5220B"), tj(INPUT, "R5220B")]).toEqual([393, 37]);
  });

  test("municipal waste is half biogenic, and a finding says so", async () => {
    const { tj, messages } = await outcome(withGas(["6200", "08811", 80, "TJ", 1]));
    expect([tj(INPUT, "W6210"), tj(INPUT, "W6220")]).toEqual([40, 40]);
    expect(messages).toMatch(/half of it is taken as biogenic/);
  });

  test("an unknown commodity with a plant input stops the build", async () => {
    expect(await refusal(read(withGas(["9999", "08811", 1, "TJ", 1])))).toMatch(/line 6.*9999.*unsd-commodities/s);
  });
});

describe("one coal under two calorific values", () => {
  const coal = (code: string, kt: number, tjPerKt: number, use = "08811"): UnsdRow => [code, use, kt, "TN", tjPerKt];

  // The defaults: 26.7 for anthracite, 25.8 for hard and other bituminous coal, 18.9 for sub-bituminous, 11.9 for lignite.
  test.each<[string, UnsdRow[], Record<string, number>, string?]>([
    ["the parent's own", [coal("0200", 10, 18), coal("0220", 10, 11.9)], { C0220: 180 }, "0200"],
    ["the same for hard coal", [coal("0100", 10, 20), coal("0129", 10, 25.8)], { C0129: 200 }, "0100"],
    ["a parent of all plants", [coal("0100", 10, 20, "088"), coal("0129", 10, 25.8)], { C0129: 200 }, "0100"],
    [
      "beside a kind's own",
      [coal("0200", 20, 12), coal("0210", 10, 16), coal("0220", 10, 11.9)],
      { C0210: 160, C0220: 80 },
      "0200",
    ],
    ["the kind's own", [coal("0200", 10, 11.9), coal("0220", 10, 8)], { C0220: 80 }, "0220"],
    [
      "the kind's own, and tonnes left over",
      [coal("0100", 10, 25.8), coal("0110", 9, 20)],
      { C0110: 180, C0129: 25.8 },
      "0110",
    ],
    ["the kind's, if both are own", [coal("0200", 10, 9), coal("0220", 10, 8)], { C0220: 80 }, "0220"],
    ["two defaults", [coal("0200", 10, 11.9), coal("0210", 10, 18.9)], { C0210: 189 }],
    [
      "a mean of defaults",
      [coal("0200", 20, 15.4), coal("0210", 10, 18.9), coal("0220", 10, 11.9)],
      { C0210: 189, C0220: 119 },
    ],
  ])("%s", async (_, rows, expected, used) => {
    const { balance, tj, findings } = await outcome(withGas(...rows));
    const fuels = balance.products(INPUT).map(([product]) => [product, tj(INPUT, product)]);
    expect(Object.fromEntries(fuels)).toEqual({ ...expected, G3000: 900 });
    const finding = { check: "calorific_value", year: 2019, message: expect.stringContaining(`commodity ${used}`) };
    expect(findings).toMatchObject(used ? [finding] : []);
  });
});

test("output under brown coal may come from sub-bituminous coal", async () => {
  const { electricity, findings } = await outcome({ file: readFileSync(caseFile("unsd-brown-coal-group.csv")) });
  expect(electricity).toMatchObject({ co2_t_per_mwh: near((20_000 * 96.1) / 2_000_000), flags: "" });
  expect(findings).toEqual([]);
});

test("inputs that follow from output", async () => {
  const sources = { "015HY": 50, "015PH": 10, "015N": 33, "015G": 5, "015GC": 2, "016S": 7, "016SP": 7, "015W": 5 };
  const rows = Object.entries({ ...sources, "01": 100, "12": 80 }).map(([code, value]) => gwh(code, value));
  const { tj, electricity } = await outcome(files([...rows, heat("01", 10), heat("015G", 10), heat("015GC", 10)]));
  expect(["RA100", "N900H", "RA200", "RA300"].map((product) => tj(INPUT, product))).toEqual([144, 360, 108, 18]);
  expect([tj("TI_EHG_APE_E", "RA420"), tj("TI_EHG_MAPCHP_E", "RA200")]).toEqual([25.2, 72 + 20]);
  expect(electricity).toMatchObject({ co2_t_per_mwh: 0, flags: "" });
});

test("own use holds the plants' own electricity and not pumping", async () => {
  const { tj } = await outcome(withGas(gwh("09", 5), gwh("0926", 2), gwh("0927", 4)));
  expect([tj("NRG_E", "E7000"), tj("TI_E", "E7000")]).toEqual([25.2, 7.2]);
});

describe("gaps", () => {
  test("fuel for all plants together is placed where there is no heat", async () => {
    expect((await outcome(files([...OUTPUT, gas("088", 1000)]))).electricity?.co2_t_per_mwh).toEqual(near(0.5049));
  });

  const without = (test: (row: UnsdRow) => boolean) => files(UNSD.filter((row) => !test(row)));
  test.each([
    ["fuel without a plant type", without(([code, use]) => code === "3000" && use === "08821"), /which kind of plant/],
    ["heat without a plant type", without(([code, use]) => code === "8000" && /^015C./.test(use)), /from CHP plants/],
    ["too little fuel", files([...OUTPUT, gas("08811", 100)]), /400% of the fuel/],
    ["output from a fuel with no input", withGas(["7000T", "01CL", 30, "GWHR", 3.6]), /from hard coal, but no such/],
    ["tonnes without a calorific value", withGas(["0220", "08811", 5, "TN", ""]), /0220.*no conversion factor/],
    [
      "R's mark for no calorific value",
      { file: withGas(["0220", "08811", 5, "TN", 77])["unsd.csv"].replace(",77", ",NA") },
      /0220.*no conversion/,
    ],
    ["a calorific value in MWh", withGas(["0129", "08811", 5, "TN", 7.167]), /0129.*7\.167.*19\.9 to 32\.2/],
    ["a calorific value in kcal", withGas(["4680", "08811", 5, "TN", 9650]), /4680.*9650/],
    ["a conversion factor against the unit", files([...OUTPUT, ["3000", "08811", 1000, "TJ", 3.6]]), /3000.*3\.6.*TJ/],
    ...[0, "", 5].map((value) => [
      `a parent's calorific value of "${value}" beside its kind's default`,
      withGas(["0100", "08811", 5, "TN", value], ["0129", "08811", 5, "TN", 25.8]),
      /0100.*withheld/,
    ]),
    ["a kind without its parent", withGas(["0129", "088", 5, "TN", 25.8]), /0129.*without 0100/],
    ["a total above its parts", withGas(gas("088", 1100)), /3000 has 1,100.0 under transaction 088, but 1,000.0/],
    ["a total under its parts", withGas(gas("088", 900)), /3000 has 900.0/],
    ["output under its total", withGas(gwh("015CE", 10)), /7000 has 100.0 under transaction 015C, but 10.0/],
    ["a negative input", withGas(["0220", "08811", -5, "TN", 9]), /0220.*negative/],
    ["a confidential input", withGas(["0220", "08811", "", "TN", 9, "C"]), /^$/],
  ])("%s withholds the factor", async (_, file, message) => {
    const { electricity, messages } = await outcome(file);
    expect(electricity).toMatchObject(WITHHELD);
    expect(messages).toMatch(message);
  });

  test("a real coal lies a little under the IPCC's range", async () => {
    const { electricity } = await outcome(files([...OUTPUT, ["0100", "08811", 60, "TN", 17]]));
    expect(electricity).toMatchObject({ co2_t_per_mwh: near((60 * 17 * 94.6) / 100_000), flags: "" });
  });

  test("fuel-fired output with no fuel is not clean", async () => {
    const { electricity } = await outcome(files([...OUTPUT.with(0, gwh("01", 110)), gwh("015HY", 10)]));
    expect(electricity).toMatchObject({ co2_t_per_mwh: null, flags: "no_fuel_input" });
  });

  test("one commodity alone is refused", async () => {
    expect(await refusal(read(files([gas("08811", 1)])))).toMatch(/no electricity.*join the files/s);
  });

  // The gas is 900 TJ.
  test.each([
    [99, ""],
    [101, "provisional"],
  ])("%d kt of lignite at 9 TJ/kt that the UN estimated give the flags %j", async (kt, flags) => {
    expect((await outcome(withGas(["0220", "08811", kt, "TN", 9, "E"]))).electricity?.flags).toBe(flags);
  });

  test("a little oil that is short of its output does not withhold a country of hydro", async () => {
    const rows = [gwh("01", 10_003), gwh("015HY", 10_000), gwh("015C", 3), gwh("12", 9500), gas("08811", 5)];
    expect((await outcome(files(rows))).electricity?.co2_t_per_mwh).toEqual(near((4.5 * 56.1) / 10_003_000));
  });

  test.each([
    [-0.000007, 0, ""],
    [-5, -18, "wrong_sign"],
  ])("an own use of %d GWh is read as %d TJ", async (ownUse, expected, check) => {
    const statistics = await read(withGas(gwh("0927", ownUse)));
    expect(statistics.balances[0].amount("NRG_EHG_E", "E7000")).toEqual(near((expected / 3.6) * 1000, 6));
    expect(calculated(statistics).found("wrong_sign").length).toBe(check ? 1 : 0);
  });

  test("a cause is told once for a country, with its years", async () => {
    const years = [2015, 2016, 2018].map((year) =>
      csv(unsdTable([...OUTPUT, gas("08811", year - 1915)], "504")).replaceAll(",2019,", `,${year},`),
    );
    const { findings } = await read({ file: years.join("") });
    expect(findings).toMatchObject([
      { geo: "MA", year: 2015, message: expect.stringMatching(/400%.*2015-2016, 2018/) },
    ]);
  });

  test("all fuel under main producers, with some output under autoproducers, is sound", async () => {
    const output = [gwh("01", 100), gwh("015CE", 70), gwh("016CE", 30), gwh("12", 90)];
    const { electricity } = await outcome(files([...output, gas("088", 1000), gas("08811", 1000)]));
    expect(electricity).toMatchObject({ co2_t_per_mwh: near((900 * 56.1) / 100_000), flags: "" });
  });
});

test("codes survive a spreadsheet that drops their leading zeros", async () => {
  const text = csv(unsdTable(UNSD, "040"));
  const stripped = text.replace(/(?<=,)0+(\d+)(?=,)/g, "$1");
  expect(stripped).toContain(",40,129,8811,");
  expect(figuresOf(await read({ stripped }))).toEqual(figuresOf(await read({ text })));
});

test("whole numbers may end in .0, but a garbled transaction is refused", async () => {
  const text = csv(unsdTable(UNSD, "504"));
  expect(figuresOf(await read({ file: text.replaceAll(/,(2019|504|3000),/g, ",$1.0,") }))).toEqual(
    figuresOf(await read({ text })),
  );
  expect(await refusal(read(withGas(gas("0881?", 5))))).toMatch(/"0881\?" is not a transaction's code/);
});

test("areas", async () => {
  const file = ["251", "757", "412", "516", "810", "890", "300", "200"]
    .map((area) => csv(unsdTable(UNSD, area)))
    .join("");
  const { balances, messages } = await outcome({ file });
  expect(balances.map(({ geo }) => geo)).toEqual(["CH", "EL", "FR", "NA", "SU", "XK", "YU"]);
  expect(messages).toMatch(/Czechoslovakia/);
});

test("the maps name only the model's codes", () => {
  const known = ["", ...products().map(({ product }) => product), ...flows().map(({ flow }) => flow)];
  const named = [
    ...unsdCommodities().flatMap((row) => row.products),
    ...[...unsdGeneration(), ...unsdOutputFuels()].map((row) => row.product),
    ...unsdTransactions().map((row) => row.flow),
  ];
  expect(named.filter((code) => !known.includes(code))).toEqual([]);
});

describeWithRealData("UNSD's reply for Nigeria", () => {
  test("is read in the right units", async () => {
    const { balance, tj, electricity } = await outcome({
      file: readFileSync(realData("other/nigeria-2022-2023-excerpt.csv")),
    });
    expect(balance).toMatchObject({ geo: "NG", year: 2022 });
    expect(tj(INPUT, "G3000")).toEqual(near(71_338.08 * 0.9, 4));
    expect(balance.amount("GEP", "TOTAL")).toEqual(near(38_865_678, 3));
    expect(balance.amount(INPUT, "RA100")).toEqual(near(9_016_719, 3));
    expect(balance.amount("FC_E", "E7000")).toEqual(near(33_144_496, 3));
    expect(electricity?.co2_t_per_mwh).toEqual(near((305_483.675 * 0.9 * 56.1) / 38_865_678));
  });
});

describeWithRealData("UNSD's reply for Brunei", () => {
  test("takes the country's calorific value for its lignite", async () => {
    const statistics = await read({ file: readFileSync(realData("other/brunei-2019-excerpt.csv")) });
    const tonnes = 341.064 * 18.841 * 101 + 53_240.371 * 0.9 * 56.1 + 13.593 * 43 * 74.1;
    const row = calculated(statistics, "no-trade").factor("BN");
    expect(row?.co2_t_per_mwh).toEqual(near(tonnes / 3_906_135, 6));
    expect(statistics.findings).toMatchObject([{ check: "calorific_value", geo: "BN" }]);
  });
});
