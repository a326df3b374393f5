// The whole world from the real open data. The check values were worked out before this code was written, and the
// printed figures are LBNL's and the JRC's.

import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { verdictOf } from "../../pipeline/compare/published/jrc.ts";
import {
  buildDataset,
  type Dataset,
  explainFactor,
  getFactor,
  openDataset,
  verifyDataset,
} from "../../pipeline/index.ts";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { sumOf } from "../../pipeline/support/collections.ts";
import { BASES, CARRIERS, type Carrier, isAggregate } from "../../schemas/terms.ts";
import { near } from "../helpers/calculated.ts";
import { factors, repoRoot } from "../helpers/cli.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { UNSD_CHECK_VALUES } from "../helpers/world.ts";

describeWithRealData("a worldwide build", () => {
  const out = join(scratch(), "build");
  const raw = ["eurostat", "estimates", "unsd"].map((name) => realData(name));
  let world: Dataset;
  let result: Awaited<ReturnType<typeof verifyDataset>>;
  beforeAll(async () => {
    await buildDataset({ raw, out });
    world = openDataset(out);
    result = await verifyDataset(world);
  }, 300_000);

  const valued = (dataset: Dataset, carrier: Carrier) =>
    dataset.rows(carrier).filter(({ method, co2_t_per_mwh }) => method === "com-2024" && co2_t_per_mwh !== null);

  it.each(UNSD_CHECK_VALUES)("gives %s %d as a %s of %d", (geo, year, tier, value) => {
    const answer = getFactor(world, { geo, year, measure: "co2", basis: "generation" });
    expect(answer).toMatchObject({ tier, value: near(value, 3) });
  });

  it.each([
    ["US", 2022, 0.39, 0.41],
    ["CH", 2022, 0.13, 0.2],
    ["LS", 2022, 0.55, 0.65],
    ["NP", 2022, 0.12, 0.16],
    ["NA", 2022, 0.6, 0.8],
    ["LA", 2022, 0.33, 0.4],
    ["AL", 2022, 0.15, 0.35],
    ...Array.from({ length: 15 }, (_, step) => ["MD", 2010 + step, 0.35, 0.7] as const),
  ] as const)("gives electricity consumed in %s %d, with its trade, %d to %d", (geo, year, low, high) => {
    const { value } = getFactor(world, { geo, year, measure: "co2" });
    expect(value).toBeGreaterThanOrEqual(low);
    expect(value).toBeLessThanOrEqual(high);
  });

  it.each([
    ["SK", "with its reactors apart", 0.29],
    ["PT", "per MWh delivered, also to refineries", 0.18],
    ["IT", "per MWh delivered, also to refineries", 0.23],
  ])("gives heat consumed in %s 2019, %s, %d", (geo, _, value) => {
    expect(getFactor(world, { geo, year: 2019, carrier: "heat", measure: "co2" }).value).toBeCloseTo(value, 2);
  });

  it.each(BASES)("withholds Kosovo's heat of 2019 on the %s basis, since it is electric without input", (basis) => {
    expect(() => getFactor(world, { geo: "XK", year: 2019, carrier: "heat", basis })).toThrow(
      /withholds.*no_electric_input/s,
    );
  });

  it.each([2019, 2022])("gives Iceland's hydro and geothermal power of %d a small life-cycle factor", (year) => {
    const { value } = getFactor(world, { geo: "IS", year, measure: "lca" });
    expect(value).toBeGreaterThan(0.005);
    expect(value).toBeLessThan(0.03);
  });

  it("gives nuclear power a supply chain of 0.012 per MWh, at an efficiency of 33%", () => {
    const { terms } = explainFactor(world, { geo: "FR", year: 2019, measure: "lca", basis: "generation" });
    expect(terms.find(({ item }) => item === "N900H").factor).toBeCloseTo(0.012 * 0.33, 5);
  });

  it.each([
    ["AU", 0.672],
    ["CA", 0.12],
  ])("gives %s 2022 a Scope 2 of %d, per MWh supplied to the grid", (geo, value) => {
    expect(getFactor(world, { geo, year: 2022, measure: "scope2" }).value).toBeCloseTo(value, 3);
  });

  it("has no flag under com-2024 or flow-traced that says that the method's value is wrong", () => {
    const rows = CARRIERS.flatMap((carrier) => world.rows(carrier));
    const flagged = (methods: string[], flag: string) =>
      rows
        .filter(({ method, flags }) => methods.includes(method) && flags.split(";").includes(flag))
        .filter(({ geo }) => geo !== "WORLD" || !flag.startsWith("trade_"))
        .map(({ method, geo, year }) => `${method} ${geo} ${year}`);
    for (const flag of ["trade_ignored", "trade_distorts", "chp_nuclear", "heat_from_electricity"])
      expect(flagged(["com-2024", "flow-traced"], flag), flag).toEqual([]);
    // A method that reproduces a published table still needs them.
    for (const flag of ["trade_distorts", "chp_nuclear", "heat_from_electricity"])
      expect(flagged(["no-trade"], flag), flag).not.toEqual([]);
  });

  it("measures the error of inferred partners on the countries that report theirs", () => {
    const rows = world.rows("accuracy").filter(({ tier }) => tier === "partners_from_lines");
    expect(rows.map(({ against }) => against)).toEqual(["reported partners", "reported partners of large importers"]);
    for (const { cases, median_error, p90_error } of rows) {
      expect(cases).toBeGreaterThan(100);
      expect(median_error).toBeGreaterThan(0);
      expect(p90_error).toBeGreaterThan(median_error);
    }
    // Leaving trade out is off by a median of 23%, and 9 in 10 by 74%.
    const [all, large] = rows;
    expect(large.median_error).toBeGreaterThan(all.median_error);
    expect(large.median_error).toBeLessThan(0.23);
    expect(large.p90_error).toBeLessThan(0.74);
  });

  it("has 215 countries with a balance for 2022, and 55 with heat for 2022 and 2024", () => {
    const countries = (carrier: Carrier, year: number) =>
      valued(world, carrier).filter((row) => row.year === year && row.basis === "generation" && !isAggregate(row.geo));
    expect(countries("electricity", 2022).filter(({ tier }) => tier === "balance").length).toBeGreaterThanOrEqual(215);
    expect(Math.min(countries("heat", 2022).length, countries("heat", 2024).length)).toBeGreaterThanOrEqual(55);
    expect(getFactor(world, { geo: "WORLD", year: 2022 }).tier).toBe("balance");
  });

  it("loses only these values of com-2024 that release 2.0.0 has", () => {
    const keys = (dataset: Dataset) =>
      CARRIERS.flatMap((carrier) =>
        valued(dataset, carrier).map((row) => `${carrier} ${row.geo} ${row.year} ${row.basis}`),
      );
    const now = new Set(keys(world));
    expect(keys(openDataset("2.0.0")).filter((key) => !now.has(key))).toEqual([
      // UNSD leaves their imports or exports blank, and the balance or the years around show that they are not zero.
      ...["BW 2018", "MY 2004", "NG 2015", "PM 2007", "SY 2012"].map((place) => `electricity ${place} consumption`),
      // Kosovo reports electric heat without its electricity.
      ...[2015, 2016, 2017, 2018, 2019].flatMap((year) => [
        `heat XK ${year} consumption`,
        `heat XK ${year} generation`,
      ]),
    ]);
  });

  it("has no error band without a width, and no finding that blocks a release", () => {
    const bands = world
      .rows("accuracy")
      .flatMap((row) => [
        ...(row.cases >= 30 ? [row.p90_error] : []),
        ...(row.low_cases >= 30 ? [row.low_p90_error_t_per_mwh] : []),
      ]);
    expect(Math.min(...bands)).toBeGreaterThan(0);
    expect(world.rows("findings").filter(({ severity }) => severity === "error")).toEqual([]);
  });

  it("has the same bytes when the command builds it again", async () => {
    const again = join(scratch(), "again");
    expect((await factors(["build", "--raw", ...raw, "--out", again])).code).toBe(0);
    const descriptor = (folder: string) => readFileSync(join(folder, "datapackage.json"), "utf8");
    // It has the hash of every other file.
    expect(descriptor(again)).toBe(descriptor(out));
  }, 300_000);

  it("gives the factors of release 3.0.0", () => {
    for (const file of ["electricity.csv", "heat.csv"]) {
      const released = readFileSync(join(repoRoot, "outputs/releases/3.0.0", file));
      expect(readFileSync(join(out, file)).equals(released), file).toBe(true);
    }
  });

  it("passes on Eurostat's balances, and shows UNSD's years apart", () => {
    expect([result.passed, result.eu.years.at(-1)]).toEqual([true, 2019]);
    expect(verdictOf(world)).toMatchObject({ passed: true, cells: result.eu.cells, matched: result.eu.matched });
    const unsd = result.by_provider.eu.find(({ provider }) => provider === "unsd");
    expect(unsd.years).toEqual([2020, 2021]);
    expect(unsd.median_gap_t_per_mwh).toBeLessThan(0.0025);
  });

  it("is within 5% of each of LBNL's figures for the world, and near its countries", () => {
    for (const { name, relative_gap, world_share } of result.lbnl_world.figures) {
      expect(Math.abs(relative_gap ?? 1), name).toBeLessThan(0.05);
      expect(world_share, name).toBeGreaterThan(0.95);
    }
    const [electricity, heat] = result.lbnl;
    expect([electricity.countries.length >= 123, heat.countries.length >= 47]).toEqual([true, true]);
    expect(electricity.median_relative_gap).toBeLessThan(0.06);
    expect(heat.median_relative_gap).toBeLessThan(0.08);
  });

  it("gives the sectors about the CO2 of the plants in each year, and the regions nearly all of it", () => {
    for (let year = 1992; year <= 2022; year++) {
      const rows = world.rows("regions").filter((row) => row.year === year && row.source !== "direct");
      const tonnes = (isWorld: boolean, isPlants: boolean) =>
        sumOf(rows, (row) =>
          (row.region === "ALL") === isWorld && (row.sector === "plants") === isPlants ? row.co2_t : 0,
        );
      expect(Math.abs(tonnes(true, false) / tonnes(true, true) - 1), String(year)).toBeLessThan(0.04);
      expect(tonnes(false, true) / tonnes(true, true), String(year)).toBeGreaterThan(0.99);
    }
  });

  it("is released in under 45 MB, with the build's answers and with its largest moves first", async () => {
    const releases = scratch();
    cpSync(join(repoRoot, "outputs/releases/2.0.0"), join(releases, "2.0.0"), { recursive: true });
    const { diff } = await releaseDataset({ from: out, releases, accept: "A test", acceptLoss: "A test" });
    const folder = join(releases, "3.0.0");
    expect(sumOf(readdirSync(folder), (name) => statSync(join(folder, name)).size)).toBeLessThan(45e6);
    const [released, before] = [openDataset(folder), openDataset("2.0.0")];
    for (const query of [
      { geo: "ZA", year: 2015 },
      { geo: "DK", year: 2019, carrier: "heat", measure: "ch4" },
    ] as const)
      expect(getFactor(released, query)).toEqual({ ...getFactor(world, query), dataset: released.name });

    const keyOf = ({ geo, year, basis }) => `${geo} ${year} ${basis}`;
    const was = new Map(valued(before, "electricity").map((row) => [keyOf(row), row.ghg_t_per_mwh]));
    const sizes = valued(world, "electricity").map((row) =>
      Math.abs(row.ghg_t_per_mwh - (was.get(keyOf(row)) ?? row.ghg_t_per_mwh)),
    );
    expect(Math.abs(diff.moves[0].change_t_per_mwh)).toBeCloseTo(Math.max(...sizes), 6);
    expect(diff.reasons[0].reason).toBe("better_source");
    expect(diff.countries.filter(({ change, largest }) => change === "revised" && !largest)).toEqual([]);
    expect(diff.gates.map(({ gate }) => gate)).toContain("tier_change");
  }, 300_000);

  it("is summed up on one screen, with the details on request", async () => {
    const [summary, details] = [await factors(["verify", out]), await factors(["verify", out, "--details"])];
    expect([summary.code, details.code]).toEqual([0, 0]);
    expect(summary.stdout.split("\n").length).toBeLessThan(50);
    expect(details.stdout).toMatch(/Worst cells.*Known causes.*US electricity.*LBNL's own check.*carried-forward/s);
  });
});
