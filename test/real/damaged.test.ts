// The real balances and trade tables, with figures taken out.

import { beforeAll, expect, it } from "vitest";
import { factorOf } from "../../pipeline/method/account.ts";
import type { Statistics } from "../../schemas/statistics.ts";
import { drawMutations, type Edit, edited, inYears, rowsOf, runMutations } from "../helpers/mutations.ts";
import { describeWithRealData, fuzzRuns } from "../helpers/needs.ts";
import { realBalancesAndTrade } from "../helpers/world.ts";

const TRADING = ["com-2024", "com-2024-published", "flow-traced"];
const METHODS = [...TRADING, "no-trade", "lbnl-2015"];

describeWithRealData("the real statistics", () => {
  let real: Statistics;
  beforeAll(async () => {
    real = await realBalancesAndTrade();
  });

  /** `geo` may be `all`. The statistics hold the years from `first` to `year`. */
  function after(geo: string, year: number, edit: Edit, first = year) {
    const where = (one: string, inYear: number) => (geo === "all" || one === geo) && inYear === year;
    const rows = rowsOf(edited(inYears(real, first, year), where, edit));
    return (method: string, of = geo, carrier = "electricity") =>
      rows.get(`${method} ${carrier} ${of} ${year} consumption`);
  }

  it.each([2019, 2015])("withhold DE 2019 without a coal and its total, in years from %d", (first) => {
    const isBlank = (flow: string, product: string) => flow === "TI_EHG_MAPE_E" && ["C0129", "TOTAL"].includes(product);
    const row = after("DE", 2019, (flow, product) => (isBlank(flow, product) ? "missing" : undefined), first);
    for (const method of METHODS) expect(row(method)?.withheldFor, method).toEqual(["incomplete_input"]);
    expect(row("com-2024", "DE", "heat")?.withheldFor).toBeUndefined();
  });

  it("withhold PL 2019 without its heat output, and pass that on to SK and EU27", () => {
    const row = after("PL", 2019, (flow) => (flow.startsWith("GHP") ? "missing" : undefined), 2018);
    for (const method of METHODS) expect(row(method)?.withheldFor, method).toEqual(["incomplete_input"]);
    expect(row("com-2024", "EU27")?.withheldFor).toEqual(["incomplete_input"]);
    expect(row("com-2024", "SK")?.doubts).toMatchObject([{ flag: "incomplete_input", from: "PL" }]);
  });

  it("flag the importers of DE when its only year is withheld", () => {
    const row = after("DE", 2018, (flow, product) =>
      flow === "TI_EHG_MAPE_E" && product === "C0129" ? "confidential" : undefined,
    );
    for (const method of TRADING)
      for (const geo of ["DK", "LU", "AT"])
        expect(row(method, geo)?.flags, `${method} ${geo}`).toContain("imports_uncounted");
  });

  it.each([
    ["all", "LU"],
    ["DE", "DE"],
  ])("flag rows without their year in the trade tables of %s", (geo, importer) => {
    const row = after(geo, 2019, (flow) => (flow.endsWith("ports") ? "missing" : undefined), 2018);
    for (const method of TRADING) expect(row(method, importer)?.flags, method).toContain("incomplete_input");
    expect(row("no-trade", importer)?.flags).not.toContain("incomplete_input");
  });

  it("withhold LT 2019 with zeros for its trade", () => {
    const row = after("LT", 2019, (flow) => (flow === "IMP" || flow === "EXP" ? 0 : undefined));
    for (const method of METHODS) expect(row(method)?.withheldFor, method).toBeDefined();
  });

  // The method's checks must not take an ordinary source of another shape for a damaged one.
  it.each<[string, Edit]>([
    ["totals of input", (flow, product) => (flow.startsWith("TI_EHG") && product === "TOTAL" ? "missing" : undefined)],
    ["zeros", (_, __, mwh) => (mwh === 0 ? "missing" : undefined)],
  ])("give the same factors, with no doubt, from a source without %s", (_, edit) => {
    const recent = inYears(real, 2017, 2019);
    const [before, now] = [rowsOf(recent), rowsOf(edited({ ...recent, trade: [] }, () => true, edit))];
    const differs = ([key, row]) => {
      const other = now.get(key);
      return (
        !other ||
        other.withheldFor ||
        factorOf(other).co2 !== factorOf(row).co2 ||
        other.flags.includes("incomplete_input")
      );
    };
    expect(
      [...before]
        .filter(([key]) => /^no-trade|generation$/.test(key))
        .filter(differs)
        .map(([key]) => key),
    ).toEqual([]);
  });

  it("never move a factor silently when one figure, one fuel with its total, or one flow is blank", () => {
    const recent = inYears(real, 2017, 2019);
    const mutations = drawMutations(recent, fuzzRuns(150), 2006);
    const { touching, silent } = runMutations(recent, mutations, Number.POSITIVE_INFINITY);
    expect(silent).toEqual([]);
    expect(touching).toBeGreaterThan(mutations.length / 5);
  });
});
