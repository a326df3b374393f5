// Runs the experiment of each known cause in raw/reference/jrc-2024-gaps.json, against the JRC's own workbooks.

import { beforeAll, expect, it } from "vitest";
import { readJrcWorkbook, type WorkbookFigure } from "../../pipeline/compare/jrc-workbook/read.ts";
import { chooseRecipes } from "../../pipeline/dataset/recipes.ts";
import { openDataset, verifyDataset } from "../../pipeline/index.ts";
import { factorOf } from "../../pipeline/method/account.ts";
import { calculate } from "../../pipeline/method/calculate.ts";
import { measuresOf } from "../../pipeline/method/emissions.ts";
import { KNOWN_CAUSES, yearsOfCause } from "../../pipeline/reference/jrc-gaps.ts";
import { loadParameters } from "../../pipeline/reference/parameters.ts";
import { sumOf } from "../../pipeline/support/collections.ts";
import type { Account, Contribution } from "../../schemas/accounts.ts";
import type { Statistics } from "../../schemas/statistics.ts";
import { MEASURES, type Measure } from "../../schemas/terms.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { realStatistics } from "../helpers/world.ts";

const PUBLISHED = "com-2024-published";
const APART = `${PUBLISHED}+chp=nuclear-apart`;
const WORKBOOK = realData("official/CoM-Emission-factors-for-national-electricity-2024.xlsx");
const WORKBOOK_2022 = realData("official/JRC-COM-NEEFE_1990-2020.xlsx");
/** What `verify` counts as matched. */
const TOLERANCE = 0.005;

function accountsUnder(methods: string[], statistics: Statistics) {
  const recipes = chooseRecipes(methods).map((recipe) => ({ ...recipe, sectors: false }));
  const results = calculate(statistics, recipes, loadParameters()).methods;
  return (method: string, geo: string, year: number, basis = "consumption") =>
    results
      .find(({ recipe }) => recipe.id === method)
      .accounts.find(
        (one) => one.carrier === "electricity" && one.geo === geo && one.year === year && one.basis === basis,
      );
}

const tonnesOf = (terms: readonly Contribution[], measure: Measure) =>
  sumOf(terms, ({ mwh, perMwh }) => mwh * measuresOf(perMwh)[measure]);
const importsOf = ({ terms }: Account) => terms.filter(({ kind }) => kind === "import");

/** The account's factor if the imports from one partner had another factor. */
function revalued(account: Account, measure: Measure, partner: string, tPerMwh: number) {
  const terms = importsOf(account).filter(({ item }) => item === partner);
  const changeT = sumOf(terms, ({ mwh }) => mwh) * tPerMwh - tonnesOf(terms, measure);
  return factorOf(account)[measure] + changeT / account.energyMwh;
}

describeWithRealData("the known causes of gaps to the JRC", () => {
  let ours: ReturnType<typeof accountsUnder>;
  let estimated: ReturnType<typeof accountsUnder>;
  let editions: Record<number, readonly WorkbookFigure[]>;

  beforeAll(async () => {
    const real = await realStatistics();
    ours = accountsUnder([PUBLISHED, APART, "no-trade"], { balances: real.balances, trade: real.trade });
    const mixes = real.forEstimates.mixes.filter(({ geo }) => geo === "MD");
    estimated = accountsUnder(["no-trade"], { balances: [], trade: [], forEstimates: { ...real.forEstimates, mixes } });
    editions = { 2024: await readJrcWorkbook(WORKBOOK), 2022: await readJrcWorkbook(WORKBOOK_2022) };
  });

  const jrc = (geo: string, year: number, measure: Measure, edition = 2024) =>
    editions[edition].find((one) => one.geo === geo && one.year === year && one.measure === measure).t_per_mwh;

  /** Each gives the factor that is held against the JRC's. */
  const EXPERIMENTS: Record<string, (geo: string, year: number, measure: Measure) => number> = {
    // Only Slovakia's split changes: its partners stay pooled, as the JRC has them.
    "slovak-reactors-apart": (geo, year, measure) => {
      const [pooled, apart] = [ours(PUBLISHED, geo, year), ours(APART, geo, year)];
      const slovak = factorOf(ours(APART, "SK", year, "generation"))[measure];
      if (geo !== "SK") return revalued(pooled, measure, "SK", slovak);
      const changeT = tonnesOf(importsOf(pooled), measure) - tonnesOf(importsOf(apart), measure);
      return factorOf(apart)[measure] + changeT / apart.energyMwh;
    },
    "imports-at-zero": (geo, year, measure) => {
      const account = ours(PUBLISHED, geo, year);
      return factorOf(account)[measure] - tonnesOf(importsOf(account), measure) / account.energyMwh;
    },
    // The JRC's formula, solved for the generation factor.
    "estonia-as-published": (geo, year, measure) => {
      const estonia = ours(PUBLISHED, "EE", year);
      const homeT = jrc("EE", year, measure) * estonia.energyMwh - tonnesOf(importsOf(estonia), measure);
      const implied = homeT / (estonia.generationMwh - estonia.trade.exportsMwh);
      return revalued(ours(PUBLISHED, geo, year), measure, "EE", implied);
    },
    "edition-2022": (geo, year, measure) => factorOf(ours("no-trade", geo, year))[measure],
    "open-data-territory": (geo, year, measure) => factorOf(estimated("no-trade", geo, year))[measure],
  };

  it.each(KNOWN_CAUSES)("$geo $first_year-$last_year: $experiment", (cause) => {
    const { geo, kind, experiment, within_co2_t_per_mwh: within } = cause;
    const years = yearsOfCause(cause);
    const after = (year: number, measure: Measure) =>
      Math.abs(
        EXPERIMENTS[experiment](geo, year, measure) - jrc(geo, year, measure, kind === "revision" ? 2022 : 2024),
      );
    const before = (year: number, measure: Measure) =>
      Math.abs(factorOf(ours(PUBLISHED, geo, year) ?? ours("no-trade", geo, year))[measure] - jrc(geo, year, measure));

    expect(years.filter((year) => !(after(year, "co2") <= within))).toEqual([]);
    // There is a gap to explain, in most of these years.
    expect(years.filter((year) => before(year, "co2") > TOLERANCE).length).toBeGreaterThan(years.length / 2);
    for (const year of cause.except_years) expect(after(year, "co2")).toBeGreaterThan(TOLERANCE);
    // `verify` gives the cause to all three measures. The edition of 2022 has other GWPs and life-cycle factors.
    for (const measure of kind === "experiment" ? MEASURES : []) {
      const isClosed = (year: number) => after(year, measure) <= Math.max(TOLERANCE, before(year, measure) / 4);
      expect(
        years.filter((year) => !isClosed(year)),
        measure,
      ).toEqual([]);
    }
  });

  it("find about six times Eurostat's generation for Moldova in the open data", () => {
    for (let year = 2010; year <= 2019; year++) {
      const ratio = estimated("no-trade", "MD", year).generationMwh / ours("no-trade", "MD", year).generationMwh;
      expect(Math.abs(ratio - 6), `${year}`).toBeLessThan(1.1);
    }
  });

  it("sort the workbook's 900 co2 cells, and give the default method's share", async () => {
    const { eu, default_method } = await verifyDataset(openDataset("1.0.0"), { against: WORKBOOK });
    expect(eu.sorted?.by_measure[0]).toEqual({
      measure: "co2",
      matched: 777,
      explained: 72,
      revised: 25,
      unexplained: 26,
    });
    expect(default_method?.by_measure[0].share).toBeCloseTo(0.77, 2);
  });
});
