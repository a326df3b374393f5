// A pinned inventory never moves. test/full/package.test.ts has the same cases for the installed package.

import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { beforeAll, describe, expect, test } from "vitest";
import { frozenWith } from "../../pipeline/dataset/frozen.ts";
import { calculateInventory, openDataset } from "../../pipeline/index.ts";
import { covenantData } from "../../pipeline/inventory/reference.ts";
import { readReference } from "../../pipeline/reference/table.ts";
import { sha256 } from "../../pipeline/support/hash.ts";
import { carrierSchema, fuelSchema, sectorSchema } from "../../schemas/inventory-reference.ts";
import { near } from "../helpers/calculated.ts";
import { compileIn, copyOfCheckout } from "../helpers/checkout.ts";
import { factors, repoRoot } from "../helpers/cli.ts";
import { fullRun } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { hashOf, OTHER_FRANCE, OTHER_FRANCE_T, PINNED_TOWN, RELEASED_FRANCE_T } from "./pinned-town.ts";
import { FULL_TOWN, problemsOf, saying, use, workFile } from "./towns.ts";

const FIRST_HASH = hashOf(join(repoRoot, "outputs/releases/1.0.0"));

async function inventory(town: object, options: Parameters<typeof factors>[1], ...args: string[]) {
  const file = join(scratch({ "town.json": JSON.stringify(town) }), "town.json");
  const { stdout, stderr } = await factors(["inventory", file, "--json", ...args], options);
  return stdout ? JSON.parse(stdout) : stderr;
}

const checkout = copyOfCheckout();
const reference = join(checkout, "raw/reference");
symlinkSync(join(repoRoot, "node_modules"), join(checkout, "node_modules"));

/** The towns' results by the edited checkout, which may first build and release `cwd`. One process does it all. */
function inEditedCheckout(towns: object[], cwd: string, releaseAs?: string) {
  const script = `
    import { buildDataset, calculateInventory } from "./pipeline/index.ts";
    import { releaseDataset } from "./pipeline/release/release.ts";
    const [towns, cwd, as] = ${JSON.stringify([towns, cwd, releaseAs])};
    process.chdir(cwd);
    if (as) await releaseDataset({ from: (await buildDataset({ raw: ["."] })).folder, as });
    console.log(JSON.stringify(await Promise.all(towns.map((town) => calculateInventory(town)))));`;
  const options = { cwd: checkout, encoding: "utf8", maxBuffer: 2 ** 26 } as const;
  return JSON.parse(execFileSync(process.execPath, [compileIn(checkout, script)], options));
}

describe("with another release 1.0.0 in the working folder", () => {
  const cwd = scratch(OTHER_FRANCE);
  let [ownHash, released] = ["", ""];
  beforeAll(async () => {
    await factors(["build", "--raw", "."], { cwd });
    released = (await factors(["release"], { cwd })).stderr;
    ownHash = hashOf(join(cwd, "outputs/releases/1.0.0"));
  });

  test("the release warns, and does not record the warning", () => {
    expect(released).toMatch(new RegExp(`warning: .*package.*1\\.0\\.0.*${ownHash}`));
    expect(readFileSync(join(cwd, "outputs/releases/1.0.0/CHANGES.md"), "utf8")).not.toContain("release_hash");
  });

  test("the hash decides", async () => {
    for (const [release_hash, total] of [
      [FIRST_HASH, RELEASED_FRANCE_T],
      [ownHash, OTHER_FRANCE_T],
    ] as const) {
      const result = await inventory({ ...PINNED_TOWN, release_hash }, { cwd });
      expect(result).toMatchObject({ total_t: near(total, 0), release: "1.0.0", release_hash });
      expect(result.warnings.join()).not.toContain("release");
      expect(result.notes.join()).toContain(release_hash);
    }
  });

  test("without a hash the working folder's is taken, and the first warning pins each", async () => {
    const { total_t, warnings, notes } = await inventory({ ...PINNED_TOWN, method: undefined, population: 1 }, { cwd });
    expect([total_t, warnings.length > 1]).toEqual([near(OTHER_FRANCE_T, 0), true]);
    expect(notes.join()).not.toContain(ownHash);
    expect(warnings[0]).toMatch(
      new RegExp(
        `outputs/releases/1.0.0 .*"release_hash": "${ownHash}".*grid-factors .*"release_hash": "${FIRST_HASH}"`,
      ),
    );
  });

  test.each(["json", "xlsx"])("the template as %s pins the hash of its release", async (format) => {
    await factors(["inventory", "--template", `town.${format}`, "--from", join(repoRoot, "outputs/releases/1.0.0")], {
      cwd,
    });
    const result = JSON.parse((await factors(["inventory", `town.${format}`, "--json"], { cwd })).stdout);
    expect([result.release_hash, result.warnings.join()]).toEqual([FIRST_HASH, expect.not.stringContaining("release")]);
  });

  test("--from wins over the hash, with a warning", async () => {
    const result = await inventory(
      { ...PINNED_TOWN, release_hash: FIRST_HASH },
      { cwd },
      "--from",
      "./outputs/releases/1.0.0",
    );
    expect(result).toMatchObject({ total_t: near(OTHER_FRANCE_T, 0), warnings: saying(/JRC/, /pins another release/) });
  });
});

describe("a hash", () => {
  const digits = FIRST_HASH.slice(7);
  test.each([digits, ` SHA256: ${digits.toUpperCase()}`, `"release_hash": "${FIRST_HASH}",`])(
    "may be typed as %s, and needs no version",
    async (typed) => {
      const result = await workFile(
        "town.json",
        JSON.stringify({ ...PINNED_TOWN, release: undefined, release_hash: typed }),
      );
      expect(result).toMatchObject({ release: "1.0.0", release_hash: FIRST_HASH });
      expect(result.warnings.join()).not.toContain("release");
    },
  );

  test.each([
    [{ release_hash: sha256("another") }, new RegExp(`^release_hash: .*${sha256("another")}.*${FIRST_HASH}`)],
    [{ release_hash: sha256("another"), factors: "jrc-2024" }, /^release_hash: no release here has the hash/],
    [{ release_hash: FIRST_HASH, release: "9.0.0" }, /^release_hash: .*1\.0\.0.*9\.0\.0/],
    [{ release_hash: FIRST_HASH.slice(0, -1) }, /^release_hash: .*64/],
    [{ gwp: "AR7" }, /^gwp: .*"AR7".*AR6/],
  ])("or a GWP set that fits no release is an error: %o", async (fields, problem) => {
    expect(await problemsOf(calculateInventory({ ...PINNED_TOWN, ...fields }))).toEqual(saying(problem));
  });
});

describe("after every figure in raw/reference/ is changed", () => {
  const cwd = scratch(OTHER_FRANCE);
  // Release 1.0.0 has neither these fuels nor these units.
  const later = [
    use("natural gas", 5000, { unit: "MWh gross" }),
    use("CNG", 1e5, { unit: "m3" }),
    use("LPG", 1e5, { unit: "l" }),
    use("kerosene", 1e5, { unit: "l" }),
  ];
  const base = { ...FULL_TOWN, release: "1.0.0", method: "com-2024", factors: "release", gwp: "SAR" };
  const TOWNS = {
    "release 1.0.0": { ...base, consumption: [...FULL_TOWN.consumption, ...later] },
    "its life-cycle factors": { ...base, measure: "lca" },
    "the JRC's report": { ...base, factors: "jrc-2024" },
    "the 2010 table, with no release": { ...base, factors: "com-2010", release: undefined },
    "the 2014 table": {
      ...base,
      factors: "com-east-2014",
      rules: "com-east-2014",
      country: "UA",
      targets: [{ year: 2020, reduction_percent: 20, type: "business as usual" }],
    },
    "daily temperatures": { ...base, heating_degree_days: undefined, daily_temperatures_c: Array(365).fill(5) },
    "a new release": { ...base, country: "FR", factor_year: 2019, release: "7.0.0" },
  };
  let edited: unknown[];

  beforeAll(async () => {
    await factors(["build", "--raw", "."], { cwd });
    await factors(["release", "--as", "7.0.0"], { cwd });
    for (const name of readdirSync(reference).filter((each) => each.endsWith(".csv"))) {
      const [header, ...rows] = Papa.parse<string[]>(readFileSync(join(reference, name), "utf8").trim()).data;
      const isFigure = (cell: string, at: number) => /^\d+(\.\d+)?$/.test(cell) && !/year|table/.test(header[at]);
      const changed = rows.map((row) =>
        row.map((cell, at) => (isFigure(cell, at) ? (Number(cell) * 0.8).toFixed(6) : cell)),
      );
      writeFileSync(join(reference, name), `${Papa.unparse([header, ...changed], { newline: "\n" })}\n`);
    }
    edited = inEditedCheckout(Object.values(TOWNS), cwd);
  });

  test.each(Object.entries(TOWNS))("a town on %s keeps every figure", async (name, town) => {
    const [before, after] = [await inventory(town, { cwd }), edited[Object.keys(TOWNS).indexOf(name)]];
    expect(before.total_t).toBeGreaterThan(1000);
    // When to warn is today's choice.
    const figures = (result) =>
      JSON.stringify(result, (key, value) => (/^(warnings|cautions|doubts|in_doubt)$/.test(key) ? null : value));
    expect(figures(after)).toBe(figures(before));
  });

  // Each of the others needs a process of its own.
  if (!fullRun) return;

  test("a release that is built now has the changed GWP", async () => {
    const elsewhere = scratch(OTHER_FRANCE);
    inEditedCheckout([], elsewhere, "8.0.0");
    const town = {
      ...PINNED_TOWN,
      release: "8.0.0",
      measure: "ghg",
      consumption: [],
      non_energy: [{ sector: "waste", gas: "N2O", tonnes: 1 }],
    };
    expect((await inventory(town, { cwd: elsewhere })).total_t).toBeCloseTo(273 * 0.8, 6);
  });

  test("a fuel and a unit that were added work on release 1.0.0", () => {
    const file = join(reference, "inventory-fuels.csv");
    writeFileSync(file, readFileSync(file, "utf8").replace("Natural Gas Liquids,,", "Natural Gas Liquids,7,"));
    appendFileSync(file, "test coke,coal,fossil,Coking Coal,,,,,,,A test\n");
    const consumption = [use("test coke", 1000), use("natural gas liquids", 1e6, { unit: "l" })];
    // 94,600 and 64,200 kg/TJ
    expect(inEditedCheckout([{ ...PINNED_TOWN, consumption }], cwd)[0].total_t).toBeCloseTo(340.56 + 7 * 231.12, 6);
  });
});

describe("after names in raw/reference/ get another meaning", () => {
  const edit = (name: string, change: (text: string) => string) => {
    const file = join(reference, name);
    const text = readFileSync(file, "utf8");
    expect(change(text)).not.toBe(text);
    writeFileSync(file, change(text));
  };
  let results: unknown[];
  beforeAll(() => {
    cpSync(join(repoRoot, "raw/reference"), reference, { recursive: true });
    edit("inventory-sectors.csv", (text) => text.replace("public lighting,buildings", "public lighting,outside"));
    edit("inventory-fuels.csv", (text) => `${text}hard coal,coal,fossil,Anthracite,,,,,,brown coal,A test\n`);
    edit("inventory-fuels.csv", (text) => `${text}coal,coal,fossil,Anthracite,,,,,,,A test\n`);
    const towns = CASES.map(([, fields]) => ({ ...PINNED_TOWN, ...fields }));
    results = inEditedCheckout(towns, scratch());
  });

  const overrides = [{ carrier: "coal", factor: 0.4, source: "The supplier" }];
  // Other bituminous coal has 94,600 kg/TJ, and lignite 101,000.
  const CASES = [
    ["an alias that a new fuel takes as its name", { consumption: [use("hard coal", 1000)] }, 340.56],
    ["an alias that a new fuel takes", { consumption: [use("brown coal", 1000)] }, 363.6],
    ["a sector", { consumption: [use("lignite", 1000, { sector: "public lighting" })] }, 363.6],
    ["a carrier that a new fuel takes as its name", { consumption: [use("anthracite", 1000)], overrides }, 400],
  ] as const;
  test.each(CASES)("%s means what it did in the release", (name, _, total) => {
    const result = results[CASES.findIndex(([each]) => each === name)];
    expect(result).toMatchObject({ total_t: near(total, 6) });
  });
});

describe("the data frozen for release 1.0.0", () => {
  test("never changes, and holds the files that the release was built with", () => {
    const bytes = readFileSync(join(repoRoot, "raw/frozen/reference-1.0.0.json"));
    expect(sha256(bytes)).toBe("sha256:f39ab19226173246d20b38cda933192d1e8c915874d8218293e5463ff053cdf5");
    const { files } = JSON.parse(bytes.toString());
    const recorded = openDataset("1.0.0").descriptor.grid_factors.parameters.filter(({ name }) => name in files);
    expect(recorded.map(({ name }) => ({ name, hash: sha256(files[name].join("\n")) }))).toEqual(recorded);
    expect(recorded.map(({ name }) => name)).toContain("gwp100.csv");
  });

  test("with the additions, holds every fuel and conversion of today, so that none comes from raw/reference/", () => {
    const first = frozenWith();
    const fixed = covenantData(first, first);
    for (const fuel of readReference("inventory-fuels.csv", fuelSchema)) {
      expect(fixed.fuelNamed(fuel.fuel).ipcc_fuel).toBe(fuel.ipcc_fuel);
      for (const column of ["kwh_per_litre", "kwh_per_normal_m3", "net_per_gross"] as const) {
        expect([fuel.fuel, column, fixed.conversion(fuel, column) !== undefined]).toEqual([
          fuel.fuel,
          column,
          fuel[column] !== null,
        ]);
      }
    }
  });

  test("has additions whose rows never change", () => {
    const lines = readFileSync(join(repoRoot, "raw/inventory-additions.csv"), "utf8").split("\n");
    expect(sha256(lines.slice(0, 14).join("\n"))).toBe(
      "sha256:2abaa716a1883950ca43ec21b84174c312e3762af2ee1eb1328dcb308eb1e57e",
    );
  });

  test("is named as a substitute where an older release was built with other GWPs", () => {
    const release = openDataset("1.0.0");
    const grid_factors = {
      ...release.descriptor.grid_factors,
      parameters: [{ name: "inventory-fuels.csv", hash: sha256("edited") }],
    };
    const lost: string[] = [];
    frozenWith({ ...release, descriptor: { ...release.descriptor, grid_factors } }, (name) => lost.push(name))(
      "inventory-fuels.csv",
      fuelSchema,
    );
    expect(lost).toEqual(["inventory-fuels.csv"]);
  });

  test.each([
    ["inventory-sectors.csv", sectorSchema, ["sector", "kind"]],
    ["inventory-carriers.csv", carrierSchema, ["carrier", "default_fuel"]],
    ["inventory-fuels.csv", fuelSchema, ["fuel", "carrier", "kind"]],
  ])("has no name that today's %s has dropped or redefined", (file, schema, columns) => {
    const meanings = (rows) =>
      rows.flatMap((row) =>
        ["", ...row.aliases].map((alias) => [alias, ...columns.map((column) => row[column])].join()),
      );
    expect(meanings(readReference(file, schema))).toEqual(expect.arrayContaining(meanings(frozenWith()(file, schema))));
  });
});
