import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { applyCorrections, readCorrections } from "../../pipeline/sources/corrections.ts";
import type { Correction } from "../../schemas/corrections.ts";
import type { Amount, Statistics } from "../../schemas/statistics.ts";
import { repoRoot } from "../helpers/cli.ts";
import { scratch } from "../helpers/scratch.ts";

const HEADER = "table,geo,year,flow,product,partner,unit,expected,corrected,reason";
const FLOW = "TI_EHG_MAPE_E";
const GAS: Correction = {
  table: "balances",
  geo: "EL",
  year: 2019,
  flow: FLOW,
  product: "G3000",
  partner: "",
  unit: "GWh",
  expected: 1234.5,
  corrected: 123.45,
  reason: "A slipped decimal",
};
const read = (content: string | Uint8Array) => readCorrections(join(scratch({ "c.csv": content }), "c.csv"));

describe("readCorrections", () => {
  test("the shipped file has no correction", () => {
    expect(readCorrections(join(repoRoot, "raw/corrections.csv"))).toEqual([]);
  });

  test.each([
    `${HEADER}\nbalances,EL,2019,${FLOW},G3000,,GWh,1234.5,123.45,A slipped decimal\n`,
    `\uFEFFOur fixes\r\n\r\nReason;Table;Geo;Year;Flow;Product;Unit;Expected;Corrected\r\nA slipped decimal;Balances;Greece;2019;ti_ehg_mape_e;g3000;GWH;1.234,5;123,45\r\n;;;;\r\n`,
  ])("reads a file as people save it: %#", (text) => {
    expect(read(text)).toEqual([GAS]);
  });

  test("reads trade rows and words for values", () => {
    expect(
      read(`${HEADER}\nimports,DE,2019,,,GB,GWh,Confidential,5,Known\nexports,DE,2019,,,nsp,GWh,5,missing,Doubled`),
    ).toMatchObject([
      { partner: "UK", expected: "confidential", corrected: 5 },
      { partner: "NSP", expected: 5, corrected: "missing" },
    ]);
  });

  test.each([
    [`balance,DE,2019,${FLOW},G3000,,TJ,1,2,r`, /line 2, column table.*\n.*Did you mean "balances"/],
    [`balances,Germny,2019,${FLOW},G3000,,TJ,1,2,r`, /Did you mean "Germany"/],
    [`balances,DE,19,${FLOW},G3000,,TJ,1,2,r`, /not a year/],
    ["balances,DE,2019,STK_CHG,G3000,,TJ,1,2,r", /column flow/],
    [`balances,DE,2019,${FLOW},RA000,,TJ,1,2,r`, /detailed products/],
    ["balances,DE,2019,GEP_MAPE,G3000,,TJ,1,2,r", /reads only TOTAL/],
    [`imports,DE,2019,${FLOW},,FR,TJ,1,2,r`, /has no flows/],
    ["imports,DE,2019,,H8000,FR,TJ,1,2,r", /Only trade in electricity/],
    [`balances,DE,2019,${FLOW},G3000,,tonnes,1,2,r`, /not a unit/],
    [`balances,DE,2019,${FLOW},G3000,,TJ,,2,r`, /holds no value/],
    [`balances,DE,2019,${FLOW},G3000,,TJ,1,1,r`, /equals the expected/],
    [`balances,DE,2019,${FLOW},G3000,,TJ,1,-2,r`, /no amount of energy/],
    [`balances,DE,2019,${FLOW},G3000,,TJ,1,2,`, /Say why/],
    ["imports,EL,2019,,,IT,TJ,1,2,r\nimports,GR,2019,,,IT,GWh,1,3,r", /line 3.*corrected on line 2 already/],
    ["# format_version 2", /format version 2/],
  ])("refuses %s", (rows, message) => {
    expect(() => read(`${HEADER}\n${rows}\n`)).toThrow(message);
  });
});

/** One balance with one flow, and one import report. In MWh. */
function statistics(inputs: Record<string, Amount>, imports: Record<string, number> = {}): Statistics {
  const parts = <T>(cells: Record<string, T>) => Object.entries(cells).filter(([code]) => code !== "TOTAL");
  const place = { geo: "EL", year: 2019 };
  return {
    balances: [
      {
        ...place,
        source: "test",
        absentFlows: new Set(["GHP"]),
        amount: (flow, product) => (flow === FLOW ? inputs[product] : undefined) ?? "missing",
        products: () => parts(inputs) as [string, number][],
        isProvisional: () => false,
      },
    ],
    trade: [
      {
        ...place,
        direction: "imports",
        provisional: false,
        partners: parts(imports),
        amount: (code) => imports[code] ?? "missing",
      },
    ],
  };
}

describe("applyCorrections", () => {
  const fixed = (inputs: Record<string, Amount>, ...fixes: Partial<Correction>[]) =>
    applyCorrections(
      statistics(inputs),
      fixes.map((fix) => ({ ...GAS, unit: "MWh", ...fix })),
    ).statistics.balances[0];

  test("changes the cell, and leaves the statistics as they were read", () => {
    const input = statistics({ C0220: 500, G3000: 1_234_500 });
    const { statistics: result, applied, skipped } = applyCorrections(input, [GAS]);
    expect(result.balances[0]?.products(FLOW)).toEqual([
      ["C0220", 500],
      ["G3000", 123_450],
    ]);
    expect([applied, skipped]).toEqual([[GAS], []]);
    expect(input.balances[0]?.amount(FLOW, "G3000")).toBe(1_234_500);
  });

  test("a value noted in TJ still matches the same cell downloaded in ktoe", () => {
    // 1000 TJ is 23.88459 ktoe, printed as 23.885, which is 277,782.55 MWh.
    const balance = fixed({ G3000: 277_782.55 }, { unit: "TJ", expected: 1000, corrected: 36 });
    expect(balance?.amount(FLOW, "G3000")).toBeCloseTo(10_000, 6);
  });

  test.each([
    ["was the sum of its parts moves", { G3000: 9000, TOTAL: 10_000 }, { expected: 9000, corrected: 900 }, 1900],
    ["was right all along stays", { G3000: 9000, TOTAL: 1900 }, { expected: 9000, corrected: 900 }, 1900],
    ["left a missing part out moves", { TOTAL: 1000 }, { expected: "missing", corrected: 900 }, 1900],
    [
      "held a confidential part stays",
      { G3000: "confidential", TOTAL: 1900 },
      { expected: "confidential", corrected: 900 },
      1900,
    ],
    ["loses a part to the unknown stays", { G3000: 900, TOTAL: 1900 }, { expected: 900, corrected: "missing" }, 1900],
    ["is missing stays so", { G3000: 9000 }, { expected: 9000, corrected: 900 }, "missing"],
  ] as const)("a TOTAL that %s", (_, inputs, fix, total) => {
    expect(fixed({ C0220: 1000, ...inputs }, fix)?.amount(FLOW, "TOTAL")).toBe(total);
  });

  test("a TOTAL with a correction of its own takes that", () => {
    const fixes = [
      { expected: 9000, corrected: 900 },
      { product: "TOTAL", expected: 9000, corrected: 950 },
    ];
    expect(fixed({ G3000: 9000, TOTAL: 9000 }, ...fixes)?.amount(FLOW, "TOTAL")).toBe(950);
  });

  test("moves imports from one partner to another", () => {
    const trade = { ...GAS, table: "imports", flow: "", product: "", unit: "MWh" } as const;
    const [report] = applyCorrections(statistics({}, { IT: 300, NSP: 700, TOTAL: 1000 }), [
      { ...trade, partner: "NSP", expected: 700, corrected: 0 },
      { ...trade, partner: "BG", expected: "missing", corrected: 750 },
    ]).statistics.trade;
    expect(report?.partners).toEqual([
      ["BG", 750],
      ["IT", 300],
    ]);
    expect(report?.amount("TOTAL")).toBe(1050);
  });

  test("fails, and says to remove it, once the source holds another value", () => {
    expect(() => applyCorrections(statistics({ G3000: 123_450 }), [GAS], "c.csv")).toThrow(
      /c\.csv, the correction of EL 2019 TI_EHG_MAPE_E G3000: it expects 1234.5 GWh, but the source now holds 123.45 GWh\n {2}Remove/,
    );
    expect(() => fixed({ G3000: "confidential" }, {})).toThrow("now holds confidential");
    // Also when the repair is smaller than the allowance for rounding.
    expect(() => fixed({ G3000: 105 }, { expected: 100, corrected: 105 })).toThrow("Remove");
  });

  test("skips a correction whose cell is not in the input", () => {
    const fixes = [
      { ...GAS, geo: "DE" },
      { ...GAS, year: 2018 },
      GAS,
      { ...GAS, flow: "GHP", expected: "missing" as const },
    ];
    expect(applyCorrections(statistics({}), fixes)).toMatchObject({ applied: [], skipped: fixes });
  });
});
