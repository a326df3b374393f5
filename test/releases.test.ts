// The releases that come with the checkout.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { openFactors } from "../pipeline/browser.ts";
import { citationOf, storedColumns } from "../pipeline/dataset/descriptor.ts";
import { listReleases } from "../pipeline/dataset/versions.ts";
import { type Dataset, explainFactor, getFactor, openDataset, verifyDataset } from "../pipeline/index.ts";
import type { FactorQuery } from "../schemas/answers.ts";
import { type Row, TABLE_NAMES } from "../schemas/tables.ts";
import { near } from "./helpers/calculated.ts";
import { factors, repoRoot } from "./helpers/cli.ts";
import { EDITIONS, UNSD_CHECK_VALUES } from "./helpers/world.ts";

const releases = join(repoRoot, "outputs/releases");
const open = (version: string) => openDataset(version, { releases });

test.each(listReleases(releases))("release %s opens whole", (version) => {
  const release = open(version);
  const tables = TABLE_NAMES.filter((table) => storedColumns(release.descriptor, table));
  expect(tables.length).toBe(release.descriptor.resources.filter(({ schema }) => schema).length);
  for (const table of tables) expect(release.rows(table, { geo: "SK" }).length).toBeGreaterThan(0);
});

describe("release 1.0.0", () => {
  test("has at least 85% of the JRC's 900 cells to 2019 within 0.005", async () => {
    const { passed, eu } = await verifyDataset(open("1.0.0"));
    expect([passed, eu.cells]).toEqual([true, 900]);
    expect(eu.matched).toBeGreaterThanOrEqual(765);
  });

  test("answers from any working directory", async () => {
    const { stdout } = await factors(["get", "Germany", "2019", "--from", "1.0.0", "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({
      dataset: "release 1.0.0",
      value: near(0.3871, 4),
      jrc: { value: 0.387 },
    });
  });

  test("says on one screen why Lithuania is 0.325 where the JRC prints 0.068", async () => {
    const { stdout } = await factors(["explain", "Lithuania", "2019", "--from", "1.0.0", "--measure", "co2"]);
    expect(stdout.replace(/\s+/g, " ")).toMatch(
      /The JRC prints 0\.068 where we give 0\.3250\..*imports from Belarus and Russia count as zero \(-0\.258\d\)/,
    );
    expect(stdout.split("\n").length).toBeLessThanOrEqual(50);
  });

  test("gives the same answers from factors.json, as a browser reads it", () => {
    const browser = openFactors(JSON.parse(readFileSync(join(releases, "1.0.0/factors.json"), "utf8")));
    const release = open("1.0.0");
    // This release's factors.json does not name the partners that take a fallback factor.
    const unnamed = (text: string) =>
      text.replace(
        "from Belarus and Russia, and any of unknown origin,",
        "of unknown origin, and those from some other countries,",
      );
    expect(browser.getFactor({ geo: "Lithuania", year: 2019 }).cautions[0]).toMatch(/0\.069.*imports.*as zero/);
    for (const geo of ["Lithuania", "Moldova", "GR", "EU27"]) {
      const { range, notes, cautions, caveats, ...answer } = getFactor(release, { geo, year: "latest" });
      expect(browser.getFactor({ geo, year: "latest" })).toEqual({
        ...answer,
        range: null,
        caveats: caveats.slice(0, -1).map(({ code, weight }) => expect.objectContaining({ code, weight })),
        cautions: cautions.map(unnamed),
        notes: notes.slice(0, -1).map(unnamed),
      });
    }
    expect(() => browser.getFactor({ geo: "Kazakhstan", year: 2019 })).toThrow(/The JRC's figure for 2019 is 1\.172/);
    expect(() => openFactors({})).toThrow(/not the factors.json/);
  });
});

describe("release 2.0.0", () => {
  let release: Dataset;
  beforeAll(() => {
    release = open("2.0.0");
  });

  test("gives Germany's 2025 and India's 2024 as estimates, each with its error", async () => {
    const get = async (...args: string[]) =>
      JSON.parse((await factors(["get", ...args, "--measure", "co2", "--from", "2.0.0", "--json"])).stdout);
    const error = { median_error: expect.any(Number), p90_error: expect.any(Number) };
    // The check values of test/real/estimates.test.ts.
    expect(await Promise.all([get("Germany", "latest"), get("India", "2024")])).toMatchObject([
      { year: 2025, value: near(0.2976, 3), tier: "carried-forward", estimate: { anchor_year: 2019, error } },
      { year: 2024, value: near(0.9705, 3), tier: "generation-mix", estimate: { error } },
    ]);
  });

  test("is at most 45 MB, names each source file's edition, and has no DOI or address", () => {
    const { resources, sources } = release.descriptor;
    expect(resources.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThan(45e6);
    expect(Object.fromEntries(sources.flatMap(({ files }) => files.map((file) => [file.name, file.edition])))).toEqual({
      ...EDITIONS,
      "API_EG.ELC.LOSS.ZS_DS2_en_csv_v2_5973.csv": "2026-02-24",
    });
    expect(Object.keys(citationOf(release.descriptor))).toEqual(["date", "authors", "licence"]);
  });

  test("warns that Laos's latest value is old, since its later years are withheld", async () => {
    const { year, cautions } = getFactor(release, { geo: "Laos", year: "latest" });
    const generated = getFactor(release, { geo: "Laos", year: 2024, basis: "generation" }).value.toFixed(4);
    expect([year, cautions[0]]).toEqual([2014, expect.stringMatching(`withheld.*2014.*2024.*${generated}`)]);
    expect(getFactor(release, { geo: "Laos", year: 2014 }).cautions).toEqual(cautions.slice(1));
    const { stderr } = await factors(["table", "--geo", "LA", "--format", "csv", "--from", "2.0.0"]);
    expect(stderr.replace(/\s+/g, " ")).toContain(cautions[0]);
  });

  test("says beside its verification that the default method matches fewer of the JRC's cells", () => {
    const changes = readFileSync(join(release.folder, "CHANGES.md"), "utf8");
    expect(changes).toMatch(/772 of 900.*inferred.*com-2024, matches 677/);
  });

  test("has every value of release 1.0.0, except where imports now take an estimate", () => {
    const keyOf = ({ method, geo, year, basis }: Row<"electricity">) => [method, geo, year, basis].join();
    const valuesOf = (row: Row<"electricity">) => [row.co2_t_per_mwh, row.ghg_t_per_mwh, row.lca_t_per_mwh].join();
    for (const table of ["electricity", "heat"] as const) {
      const now = new Map(release.rows(table).map((row) => [keyOf(row), row]));
      const moved = open("1.0.0")
        .rows(table)
        .filter((row) => valuesOf(row) !== valuesOf(now.get(keyOf(row))));
      const countsImports = ({ method, basis }) => basis === "consumption" && /^(com-2024|flow-traced)$/.test(method);
      expect(moved.filter((row) => table === "heat" || !countsImports(row))).toEqual([]);
    }
  });

  test("has a doubt on under 5% of the default method's balances, so that it still means something", () => {
    const doubts = /balance_does_not_close|efficiency_implausible|imports_uncounted|trade_disagrees/;
    for (const table of ["electricity", "heat"] as const) {
      const rows = release.rows(table).filter(({ method, tier }) => method === "com-2024" && tier === "balance");
      expect(rows.filter(({ flags }) => doubts.test(flags)).length / rows.length, table).toBeLessThan(0.05);
    }
  });

  test("has a flag on the rows of each balance that does not close, or has an impossible efficiency", () => {
    const flagOf = { balance_does_not_close: "balance_does_not_close", plant_efficiency: "efficiency_implausible" };
    const findings = release.rows("findings").filter(({ check }) => check in flagOf);
    expect(findings.length).toBeGreaterThan(20);
    for (const { geo, year, check } of findings) {
      const rows = [...release.rows("electricity", { geo }), ...release.rows("heat", { geo })];
      expect(
        rows.filter((row) => row.year === year && row.flags.includes(flagOf[check])),
        `${geo} ${year}`,
      ).not.toEqual([]);
    }
  });

  test("explains with its own record what release 1.0.0 explains without one", () => {
    const first = open("1.0.0");
    const numbers = (dataset: Dataset, query: FactorQuery) => {
      const { value, terms, chp } = explainFactor(dataset, query);
      return { value, chp, terms: terms.map(({ source: _, ...term }) => term) };
    };
    // Before any estimate. Germany splits by energy, Lithuania has fallback factors, and the EU27 sums its members.
    for (const geo of ["DE", "LT", "EU27"]) {
      for (const method of ["com-2024", "com-2024-published", "flow-traced"]) {
        const query = { geo, year: 1995, method, measure: "lca" } as const;
        expect(numbers(release, query)).toEqual(numbers(first, query));
      }
    }
  });
});

describe("release 3.0.0", () => {
  let release: Dataset;
  beforeAll(() => {
    release = open("3.0.0");
  });

  test("is at most 45 MB, and names each source file's edition", () => {
    const { resources, sources } = release.descriptor;
    expect(resources.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThan(45e6);
    const editions = Object.fromEntries(sources.flatMap(({ files }) => files.map((file) => [file.name, file.edition])));
    expect(editions).toEqual({ ...EDITIONS, "DF_UNDATA_ENERGY.csv.gz": "December 2025" });
  });

  test.each(UNSD_CHECK_VALUES)("has the check value of %s %i", (geo, year, tier, value) => {
    const factor = getFactor(release, { geo, year, basis: "generation", measure: "co2" });
    expect(factor).toMatchObject({ tier, value: near(value, 2) });
  });

  test("cautions Cambodia's generation of 2001 and China's consumption from 2019, and knows the world's losses", () => {
    const cautions = (query: FactorQuery) => getFactor(release, query).cautions.join();
    expect(cautions({ geo: "KH", year: 2001, basis: "generation" })).toContain("balance_does_not_close");
    const isTooLow = (year: number) => cautions({ geo: "CN", year }).includes("too low");
    expect([2018, 2019, 2025].map(isTooLow)).toEqual([false, true, true]);
    expect(getFactor(release, { geo: "WORLD", year: 2022, measure: "losses" }).value).toBeGreaterThan(0);
  });
});
