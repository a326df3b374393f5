// The releases that come with the checkout. These tests need no other data.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { openFactors } from "../pipeline/browser.ts";
import { storedColumns } from "../pipeline/dataset/descriptor.ts";
import { listReleases } from "../pipeline/dataset/versions.ts";
import {
  type Dataset,
  explainFactor,
  type FactorQuery,
  getFactor,
  openDataset,
  verifyDataset,
} from "../pipeline/index.ts";
import { TABLE_NAMES } from "../schemas/tables.ts";
import { near } from "./helpers/calculated.ts";
import { factors, repoRoot } from "./helpers/cli.ts";
import { buildFrom } from "./helpers/datasets.ts";
import { describeWithRealData, realData } from "./helpers/needs.ts";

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
      const { range, notes, cautions, ...answer } = getFactor(release, { geo, year: "latest" });
      expect(browser.getFactor({ geo, year: "latest" })).toEqual({
        ...answer,
        range: null,
        cautions: cautions.map(unnamed),
        notes: notes.slice(0, -1).map(unnamed),
      });
    }
    expect(() => browser.getFactor({ geo: "Kazakhstan", year: 2019 })).toThrow(/The JRC's figure for 2019 is 1\.172/);
    expect(() => openFactors({})).toThrow(/not the factors.json/);
  });
});

/** Each way in which a build is meant to differ from release 1.0.0. Empty this when the next release is made. */
const INTENDED = {
  files: ["breakdown.csv", "applied.csv", "scaling.csv", "accuracy.csv", "reference.json"],
  columns: {
    electricity: ["tier"],
    heat: ["tier"],
    fuels: ["source"],
    workings: [
      "main_chp_rule",
      "auto_chp_rule",
      "withheld_for",
      "estimated_partners",
      "anchor_year",
      "weak_for",
      "doubts_from",
      "nuclear_apart_co2_t_per_mwh",
      "nuclear_apart_ghg_t_per_mwh",
      "nuclear_apart_lca_t_per_mwh",
    ],
  },
  flags: ["trade_distorts", "chp_nuclear", "heat_from_electricity"],
  doubts: ["balance_does_not_close", "efficiency_implausible", "imports_uncounted", "trade_disagrees"],
  /** The range over the CHP rules also holds nuclear-apart: in the countries with such reactors, and their importers. */
  widerRanges: ["HR", "HU", "LT", "LV", "SK"],
  findings: ["AL 1994 plant_efficiency"],
};

const olderFlags = (flags: readonly string[]) =>
  flags.filter((flag) => ![...INTENDED.flags, ...INTENDED.doubts].includes(flag));

describeWithRealData("a build from the real data", () => {
  let build: Dataset;
  beforeAll(async () => {
    build = await buildFrom([], { raw: [realData("eurostat")] });
  });

  test("has the files and columns of release 1.0.0, and only the intended new ones", () => {
    const { descriptor } = open("1.0.0");
    const added = build.descriptor.resources.filter(({ name }) => !storedColumns(descriptor, name));
    expect(added.map(({ path }) => path)).toEqual(INTENDED.files);
    for (const { name, schema } of descriptor.resources.filter(({ schema }) => schema)) {
      const columns = [...schema.fields.map((field) => field.name), ...(INTENDED.columns[name] ?? [])];
      expect(storedColumns(build.descriptor, name)).toEqual(columns);
    }
  });

  test("has every value of release 1.0.0", () => {
    const release = open("1.0.0");
    for (const table of TABLE_NAMES.filter((name) => storedColumns(release.descriptor, name))) {
      const columns = storedColumns(release.descriptor, table);
      const [released, built] = [release, build].map((dataset) =>
        dataset
          .rows(table)
          .filter((row) => !INTENDED.findings.includes(`${row.geo} ${row.year} ${row.check}`))
          .map((row) =>
            table === "uncertainty" && INTENDED.widerRanges.includes(row.geo)
              ? { ...row, chp_low_t_per_mwh: null, chp_high_t_per_mwh: null }
              : row,
          )
          .map((row) =>
            columns.map((column) => (column === "flags" ? olderFlags(row.flags.split(";")) : row[column])).join(),
          ),
      );
      expect(built.length, table).toBe(released.length);
      expect(built.filter((row, at) => row !== released[at]).slice(0, 5), table).toEqual([]);
    }
  });

  test("has no narrower range over the CHP rules than release 1.0.0", () => {
    const released = open("1.0.0").rows("uncertainty");
    const isNarrower = ({ chp_low_t_per_mwh: low, chp_high_t_per_mwh: high }, at: number) =>
      low > released[at].chp_low_t_per_mwh || high < released[at].chp_high_t_per_mwh;
    expect(build.rows("uncertainty").filter(isNarrower)).toEqual([]);
  });

  test("has a new flag of doubt on under 5% of the default method's rows, so that it still means something", () => {
    for (const table of ["electricity", "heat"] as const) {
      const rows = build.rows(table).filter(({ method }) => method === "com-2024");
      const doubted = rows.filter(({ flags }) => INTENDED.doubts.some((flag) => flags.includes(flag)));
      expect(doubted.length / rows.length, table).toBeLessThan(0.05);
    }
  });

  test("has a flag on the rows of each balance that does not close, or has an impossible efficiency", () => {
    const flagOf = { balance_does_not_close: "balance_does_not_close", plant_efficiency: "efficiency_implausible" };
    const findings = build.rows("findings").filter(({ check }) => check in flagOf);
    expect(findings.length).toBeGreaterThan(20);
    for (const { geo, year, check } of findings) {
      const rows = [...build.rows("electricity", { geo }), ...build.rows("heat", { geo })];
      expect(
        rows.filter((row) => row.year === year && row.flags.includes(flagOf[check])),
        `${geo} ${year}`,
      ).not.toEqual([]);
    }
  });

  test("explains with its own record what release 1.0.0 explains without one", () => {
    const release = open("1.0.0");
    const numbers = (dataset: Dataset, query: FactorQuery) => {
      const { value, terms, chp, other_methods } = explainFactor(dataset, query);
      return {
        value,
        chp,
        others: other_methods.map((other) => ({ ...other, flags: olderFlags(other.flags) })),
        terms: terms.map(({ source: _, ...term }) => term),
      };
    };
    // Germany 1995 splits by energy, Lithuania has fallback factors, and the EU27 sums its members.
    for (const [geo, year] of [
      ["DE", 1995],
      ["LT", 2019],
      ["EU27", 2010],
    ] as const) {
      for (const method of ["com-2024", "com-2024-published", "flow-traced"]) {
        const query = { geo, year, method, measure: "lca" } as const;
        expect(numbers(build, query)).toEqual(numbers(release, query));
      }
    }
  });
});
