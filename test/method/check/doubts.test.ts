import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { getFactor } from "../../../pipeline/index.ts";
import { membersOf } from "../../../pipeline/reference/groups.ts";
import { loadParameters } from "../../../pipeline/reference/parameters.ts";
import { calculated, near } from "../../helpers/calculated.ts";
import { repoRoot } from "../../helpers/cli.ts";
import { at, type CountryYear, GAS, GAS_CO2, simple } from "../../helpers/countries.ts";
import { buildFrom } from "../../helpers/datasets.ts";
import { scratch } from "../../helpers/scratch.ts";

const generation = { basis: "generation" };
const gas = (geo: string, rest: Partial<CountryYear> = {}) => simple(geo, GAS, 2000, 1000, rest);
/** An efficiency of 140%. */
const odd = (geo: string, rest: Partial<CountryYear> = {}) => simple(geo, GAS, 1000, 1400, rest);

describe("a warning about a balance", () => {
  it("flags the consumption row if supply and use differ, and withholds it if one is over twice the other", () => {
    const flagged = calculated([gas("XA", { consumed: 1900 })]);
    expect(flagged.factor("XA")).toMatchObject({
      co2_t_per_mwh: near((2000 * GAS_CO2) / 1900),
      flags: "balance_does_not_close",
    });
    for (const consumed of [2100, 450]) {
      const { factor } = calculated([gas("XA", { consumed })]);
      expect(factor("XA")).toMatchObject({ co2_t_per_mwh: null, flags: "balance_does_not_close" });
      expect(factor("XA", generation)).toMatchObject({ co2_t_per_mwh: near(2 * GAS_CO2) });
    }
  });

  it.each<[string, Partial<CountryYear>, string]>([
    ["far more is used than supplied", { consumed: 1900, imports: { XB: 100 } }, "balance_does_not_close"],
    ["the gap is under a quarter of output", { consumed: 1300, imports: { XB: 100 } }, ""],
    ["the imports are larger than the gap", { consumed: 2400, imports: { XB: 1000 } }, ""],
    ["less is used than supplied", { consumed: 450 }, ""],
  ])("doubts the output, and so the generation row, only if it may be short: %s", (_, figures, flags) => {
    const { factor } = calculated([gas("XA", figures), gas("XB")]);
    expect(factor("XA")?.flags).toContain("balance_does_not_close");
    expect(factor("XA", generation)).toMatchObject({ co2_t_per_mwh: near(2 * GAS_CO2), flags });
  });

  it.each([
    ["moves into final consumption", 1000, "incomplete_input"],
    ["is taken out of output", 920, ""],
  ])("doubts the consumption rows from the year in which own use %s", (_, gwh, flags) => {
    const shown = gas("XA", { year: 2018, consumed: 920, cells: { "NRG_EHG_E E7000": 80 } });
    const { factor, steps } = calculated([
      shown,
      ...[2019, 2020].map((year) => simple("XA", GAS, 2000, gwh, { year })),
    ]);
    expect([2018, 2019, 2020].map((year) => factor("XA", { year })?.flags)).toEqual(["", flags, flags]);
    expect([factor("XA", generation)?.flags, steps("XA")?.weak_for]).toEqual(["", flags && "own_use_vanished"]);
  });

  it("flags the generation row too if the plants do not confirm gross output", () => {
    const { factor } = calculated([gas("XA", { consumed: 1000, cells: { "GEP TOTAL": 1200 } })]);
    expect(factor("XA", generation)?.flags).toBe("balance_does_not_close");
  });

  it.each<[string, CountryYear, string]>([
    ["fuels exceed their total a little", gas("XA", { cells: { "TI_EHG_MAPE_E TOTAL": 1990 } }), "incomplete_input"],
    ["plants exceed gross output", gas("XA", { cells: { "GEP_MAPE TOTAL": 1100 } }), "balance_does_not_close"],
    ["plants make more than their fuel", odd("XA"), "efficiency_implausible"],
    ["plants make a tenth of their fuel", simple("XA", GAS, 10_000, 1000), "efficiency_implausible"],
    [
      "the measures are out of order",
      simple("XA", "RA420", 100, 10, { imports: { RU: 100 }, exports: { XB: 40 } }),
      "implausible",
    ],
  ])("stays on the row when %s", (_, country, flag) => {
    const row = calculated([country]).factor("XA");
    expect(row?.co2_t_per_mwh).toBeGreaterThan(0);
    expect(row?.flags.split(";")).toContain(flag);
  });

  it("withholds a small country too if it uses over twice its supply", () => {
    const island = simple("XA", GAS, 90, 32, { consumed: 100.8 });
    expect(calculated([island]).factor("XA")).toMatchObject({ co2_t_per_mwh: null, flags: "balance_does_not_close" });
  });

  const chp = (cells: CountryYear["cells"]) =>
    calculated([{ geo: "XA", plants: { MAPCHP: { fuel: { [GAS]: 1000 }, electricity: 300, heat: 540 } }, cells }]);

  it.each([0, 0.54])("withholds both carriers if CHP plants report %d of 540 GWh of heat", (gwh) => {
    const { electricity, heat } = chp({ "GHP_MAPCHP TOTAL": gwh });
    expect([...electricity, ...heat].filter((row) => row.co2_t_per_mwh !== null)).toEqual([]);
  });

  it("flags electricity if all heat output is in a wrong unit, but not if only its use lost a decimal point", () => {
    expect(chp({ "GHP_MAPCHP TOTAL": 150, "GHP TOTAL": 150, "TO H8000": 540 }).factor("XA")?.flags).toBe(
      "balance_does_not_close",
    );
    expect(chp({ "FC_E H8000": 540_000 }).factor("XA")?.flags).toBe("");
  });
});

describe("a warning about a source without totals", () => {
  const table = (...rows: string[]) => ["geo,year,flow,product,unit,value,note", ...rows].join("\n");
  const year = (at: number, coal: number) =>
    [
      `TI_EHG_MAPE_E,Natural gas,GWh,20000`,
      `TI_EHG_MAPE_E,Hydro,GWh,7000`,
      "GEP,TOTAL,GWh,19000",
      "GEP_MAPE,TOTAL,GWh,19000",
      "FC_E,Electricity,GWh,19000",
    ]
      .concat(coal ? `TI_EHG_MAPE_E,Other bituminous coal,GWh,${coal}` : [])
      .map((row) => `XA,${at},${row},`);
  async function flagsOf(text: string, inputUnit?: string) {
    const dataset = await buildFrom([], { raw: [scratch({ "balances.csv": text })], methods: ["no-trade"], inputUnit });
    return dataset
      .rows("electricity")
      .flatMap((row) => (row.basis === "consumption" ? [[row.co2_t_per_mwh !== null, row.flags]] : []));
  }

  it.each([0, 8, 28_800])("flags the last year if its 8,000 GWh of coal become %d", async (coal) => {
    const flags = await flagsOf(table(...year(2018, 8000), ...year(2019, 8000), ...year(2020, coal)));
    expect(flags).toEqual([
      [true, ""],
      [true, ""],
      [true, "efficiency_implausible"],
    ]);
  });

  it("flags a figure that stands on two rows", async () => {
    const again = "XA,2019,TI_EHG_MAPE_E,Other bituminous coal,GWh,8000,The second plant";
    expect(await flagsOf(table(...year(2019, 8000), again))).toEqual([[true, "incomplete_input"]]);
  });

  it("withholds fuels that exceed the IEA's own total", async () => {
    const kenya = readFileSync(join(repoRoot, "test/sources/cases/iea-output-under-other-oil.csv"), "utf8");
    expect(await flagsOf(kenya.replace("biofuels,-3600", "biofuels,-36000"), "TJ")).toEqual([
      [false, "incomplete_input"],
    ]);
  });
});

describe("a doubt about a partner", () => {
  const chain = [
    odd("XA", { exports: { XB: 500 } }),
    gas("XB", { imports: { XA: 500 }, exports: { XC: 500 } }),
    gas("XC", { imports: { XB: 500 } }),
  ];

  it("goes as far as the partner's factor goes", () => {
    const flags = (method: string) => ["XB", "XC"].map((geo) => calculated(chain, method).steps(geo)?.doubts_from);
    expect(flags("com-2024")).toEqual(["efficiency_implausible:XA", ""]);
    expect(flags("flow-traced")).toEqual(["efficiency_implausible:XA", "efficiency_implausible:XA"]);
    expect(flags("no-trade")).toEqual(["", ""]);
  });

  it("is left out where the imports are too small to move the value", () => {
    const { factor } = calculated([odd("XA", { exports: { XB: 0.1 } }), gas("XB", { imports: { XA: 0.1 } })]);
    expect(factor("XB")?.flags).toBe("");
  });

  it("is in the answer, with the partner's name", async () => {
    const dataset = await buildFrom([odd("PL", { exports: { SK: 500 } }), gas("SK", { imports: { PL: 500 } })]);
    expect(getFactor(dataset, { geo: "SK", year: 2019 }).notes.join()).toMatch(/efficiency_implausible.*Poland/);
  });

  const hidden = (year: number) => gas("XB", { year, cells: { [`TI_EHG_MAPE_E ${GAS}`]: "confidential" } });
  const importer = gas("XA", { imports: { XB: 200, XC: 800 } });

  it.each(["com-2024", "com-2024-published", "flow-traced"])("flags imports with no factor under %s", (method) => {
    const { factor } = calculated([importer, hidden(2019), at("XC", 0.1, 1000)], method);
    expect(factor("XA")?.flags).toBe("imports_uncounted;incomplete_input");
  });

  it("flags imports at another year's factor if the right year is withheld", () => {
    const { factor } = calculated([importer, gas("XB", { year: 2018 }), hidden(2019), gas("XC")]);
    expect(factor("XA")?.flags).toBe("incomplete_input;partner_default");
  });

  it("does not call a tenth of the imports uncounted", () => {
    const flags = (gwh: number) =>
      calculated([gas("XA", { imports: { XB: gwh, XC: 1000 - gwh } }), gas("XC")]).factor("XA")?.flags;
    expect([flags(100), flags(101)]).toEqual(["", "imports_uncounted"]);
  });

  it("says that com-2024-published lacks a balance on which it counts", () => {
    const { factor } = calculated([gas("LU", { imports: { DE: 500 } })], "com-2024-published");
    expect(factor("LU")?.flags).toBe("imports_uncounted;partner_missing");
  });
});

describe("a doubt about the trade table", () => {
  it("flags imports that differ from the balance's", () => {
    const importer = gas("XA", { imports: { XB: 500 }, consumed: 1200, cells: { "IMP E7000": 200 } });
    expect(calculated([importer, gas("XB")]).factor("XA")?.flags).toBe("trade_disagrees");
    expect(calculated([importer, gas("XB")], "no-trade").factor("XA")?.flags).toBe("");
  });
});

describe("EU27", () => {
  const members = [...membersOf(["EU27"], loadParameters().groups)];
  const withOdd = (fuel: number) =>
    calculated(members.map((geo) => (geo === "PL" ? simple(geo, GAS, fuel, fuel * 1.4) : gas(geo))));

  // The other 26 burn 52,000 GWh, so 5% of all is 2,737 GWh.
  it("carries the doubt of a member with over 5% of its emissions", () => {
    expect(withOdd(2700).factor("EU27")?.flags).toBe("");
    expect(withOdd(2800).factor("EU27")?.flags).toBe("efficiency_implausible");
    expect(withOdd(2800).steps("EU27")?.doubts_from).toBe("efficiency_implausible:PL");
  });
});
