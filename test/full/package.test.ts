// The package as a user installs it, outside the checkout. npm needs its registry, or its cache, for the libraries.

import { execFile } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { copyOfCheckout } from "../helpers/checkout.ts";
import { factors as factorsInCheckout, repoRoot } from "../helpers/cli.ts";
import { modifiedTimes } from "../helpers/folder-contents.ts";
import { PAGES } from "../helpers/manual.ts";
import { describeWithProgram } from "../helpers/needs.ts";
import { proxyVariables } from "../helpers/proxy-variables.ts";
import { scratch } from "../helpers/scratch.ts";
import { hashOf, OTHER_FRANCE, OTHER_FRANCE_T, PINNED_TOWN, RELEASED_FRANCE_T } from "../inventory/pinned-town.ts";

const [middle, newest] = ["90.0.0", "91.0.0"];
// Without the settings of the npm that runs the tests, which name the checkout as the project.
const ownEnvironment = Object.entries(process.env).filter(
  ([name]) => !/^npm_(config_local_prefix|command|package|lifecycle)/.test(name),
);
const env = { ...Object.fromEntries(ownEnvironment), ...proxyVariables };
const run = async (cwd: string, program: string, ...args: string[]) =>
  (await promisify(execFile)(program, args, { cwd, env })).stdout;

const npmInstall = (cwd: string, source: string) =>
  run(cwd, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", "--allow-git=root", source);

const WAYS = {
  async "npm pack"(checkout: string) {
    symlinkSync(join(repoRoot, "node_modules"), join(checkout, "node_modules"));
    const folder = scratch();
    await run(checkout, "npm", "pack", "--pack-destination", folder);
    return join(folder, readdirSync(folder)[0]);
  },
  async "a git URL"(checkout: string) {
    await run(checkout, "git", "init", "--quiet");
    await run(checkout, "git", "add", ".");
    const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
    await run(checkout, "git", ...author, "commit", "--quiet", "--message", "Test");
    return `git+file://${checkout}`;
  },
};

const PROGRAM = `
import { buildDataset, calculateInventory, diffDatasets, explainFactor, type Factor, type FactorMeasure, getFactor, openDataset } from "grid-factors";
const release = openDataset("1.0.0");
const factor: Factor = getFactor(release, { geo: "DE", year: 2019 });
const build = openDataset((await buildDataset({ out: "by-library" })).folder);
const town = await calculateInventory({
  name: "Town", country: "DE", year: 2019, measure: "ghg", release: "1.0.0",
  consumption: [{ sector: "residential", carrier: "electricity", amount: 1000, unit: "MWh" }],
});
export const methane = (): Factor => getFactor(build, { geo: "XA", year: 2019, measure: "ch4" });
export function mistyped() {
  // @ts-expect-error The types are those of the package, not any.
  return explainFactor(release, { geo: "DE", year: 2019, measure: "scope3" });
}
console.log(JSON.stringify([factor.value, town.total_t, diffDatasets(build, build).level]));
`;

describeWithProgram("git")("the README's commands", () => {
  const commands = PAGES.get("README.md").match(/(?<=^ {4}).*\bnpm .*/gm);

  describe.each([10, 11, 12])("with npm %d", (major) => {
    const [tools, checkout] = [scratch({ "package.json": "{}" }), copyOfCheckout()];
    const places = { CLONE: checkout, "GIT-URL": "" };
    const PATH = join(tools, "node_modules/.bin") + delimiter + process.env.PATH;
    const options = { env: { ...env, PATH, npm_config_prefer_offline: "true", npm_config_audit: "false" } };
    const shell = async (cwd: string, command: string) =>
      (await promisify(execFile)("sh", ["-c", command], { cwd, ...options })).stdout;
    const [pack, ...installs] = commands;

    beforeAll(async () => {
      await npmInstall(tools, `npm@${major}`);
      places["GIT-URL"] = await WAYS["a git URL"](checkout);
      await shell(checkout, pack);
    });

    test("a fresh clone builds and passes the lint", async () => {
      expect(await shell(checkout, "npm --version")).toMatch(new RegExp(`^${major}\\.`));
      expect(await shell(checkout, "make factors lint")).toContain("SAMPLE");
      expect(installs).toHaveLength(2);
    });

    test.each(installs)("%s gives the command and the library", async (command) => {
      const program = `import { getFactor, openDataset } from "grid-factors";
        console.log(getFactor(openDataset(), { geo: "DE", year: 2019 }).value);`;
      const project = scratch({ "package.json": "{}", "program.mjs": program });
      await shell(
        project,
        command.replace(/CLONE|GIT-URL/, (name) => places[name]),
      );
      const factors = (args: string) => shell(project, `npx --no factors ${args}`);
      expect(await factors("build")).toContain("SAMPLE");
      expect(await factors("get DE 2019")).toMatch(/^0\.3871 .*from release 3\.0\.0/s);
      expect(await shell(project, "node program.mjs")).toBe("0.387106\n");
      expect(Number.parseInt(await shell(project, "du -sk node_modules"), 10)).toBeLessThan(75_000_000 / 1024);
      // Lithuania's factor differs in each release.
      for (const release of ["1.0.0", "2.0.0", "3.0.0"]) {
        const folder = join(repoRoot, "outputs/releases", release);
        const [, tPerMwh] = /^com-2024,LT,2019,consumption,([\d.]+)/m.exec(
          readFileSync(join(folder, "electricity.csv"), "utf8"),
        );
        writeFileSync(
          join(project, "town.json"),
          JSON.stringify({ ...PINNED_TOWN, country: "LT", release, release_hash: hashOf(folder) }),
        );
        expect(JSON.parse(await factors("inventory town.json --json")).total_t).toBeCloseTo(
          50_000 * Number(tPerMwh),
          2,
        );
      }
    });
  });
});

describeWithProgram("git")("the package", () => {
  describe.each(Object.entries(WAYS))("installed from %s", (_, source) => {
    const project = scratch({ "package.json": '{ "type": "module" }', "program.ts": PROGRAM });
    const installed = join(project, "node_modules/grid-factors");
    const wholeMiddle = scratch();
    const factorsIn =
      (cwd: string) =>
      (...args: string[]) =>
        run(cwd, join(project, "node_modules/.bin/factors"), ...args);
    const inventoryIn = async (cwd: string, town: object) => {
      writeFileSync(join(cwd, "town.json"), JSON.stringify({ ...PINNED_TOWN, ...town }));
      return JSON.parse(await factorsIn(cwd)("inventory", "town.json", "--json"));
    };

    beforeAll(async () => {
      const checkout = copyOfCheckout();
      // The package as it will be after two more releases.
      const options = { cwd: scratch(OTHER_FRANCE) };
      for (const version of [middle, newest]) {
        const releases = scratch();
        await factorsInCheckout(["build", "--raw", "."], options);
        await factorsInCheckout(["release", "--releases", releases, "--as", version], options);
        cpSync(releases, join(checkout, "outputs/releases"), { recursive: true });
      }
      cpSync(join(checkout, "outputs/releases", middle), wholeMiddle, { recursive: true });
      await npmInstall(project, await source(checkout));
    }, 400_000);

    test("answers from a release that it carries in part, and says where the rest is", async () => {
      const cwd = scratch();
      const factors = factorsIn(cwd);
      expect(await factors("get", "FR", "2019", "--from", middle, "--measure", "co2")).toMatch(
        /^0\.5049.*IPCC's bounds/s,
      );
      expect(await factors("table", "--from", middle, "--measure", "co2", "--format", "csv")).toMatch(/^FR,.*0\.5049/m);
      expect(await factors("get", "DE", "2019", "--from", "2.0.0")).toMatch(/^0\.3871 /);
      expect((await inventoryIn(cwd, { release: middle })).total_t).toBeCloseTo(OTHER_FRANCE_T, 3);
      for (const args of [
        ["explain", "FR", "2019", "--from", middle],
        ["site", "--from", middle],
        ["diff", middle, newest],
        ["verify", middle],
      ]) {
        await expect(factors(...args)).rejects.toMatchObject({
          code: 2,
          stderr: expect.stringMatching(/repository.*outputs\/releases\/90\.0\.0/),
        });
      }
      cpSync(wholeMiddle, join(cwd, "outputs/releases", middle), { recursive: true });
      expect(await factors("explain", "FR", "2019", "--from", middle)).toContain("Natural gas");
    });

    test("keeps a town on release 1.0.0 beside another 1.0.0, and after a GWP is edited", async () => {
      const cwd = scratch(OTHER_FRANCE);
      const hash = hashOf(join(repoRoot, "outputs/releases/1.0.0"));
      const withWaste = { measure: "ghg", consumption: [], non_energy: [{ sector: "waste", gas: "N2O", tonnes: 1 }] };
      const gwps = join(installed, "raw/reference/gwp100.csv");
      const original = readFileSync(gwps, "utf8");
      writeFileSync(gwps, original.replace(",273,", ",300,"));
      const { total_t } = await inventoryIn(cwd, withWaste).finally(() => writeFileSync(gwps, original));
      expect([total_t, (await inventoryIn(cwd, {})).total_t]).toEqual([273, expect.closeTo(RELEASED_FRANCE_T, 0)]);

      await factorsIn(cwd)("build", "--raw", ".");
      await factorsIn(cwd)("release");
      expect((await inventoryIn(cwd, { release_hash: hash })).total_t).toBeCloseTo(RELEASED_FRANCE_T, 0);
      const unpinned = await inventoryIn(cwd, {});
      expect(unpinned.total_t).toBeCloseTo(OTHER_FRANCE_T, 3);
      for (const each of [hash, hashOf(join(cwd, "outputs/releases/1.0.0"))])
        expect(unpinned.warnings[0]).toContain(each);
    });

    test("holds the first and the newest release whole, and no tests or TypeScript source", () => {
      const namesIn = (...path: string[]) => (existsSync(join(...path)) ? readdirSync(join(...path)) : []);
      const filesOf = (root: string, version: string) => {
        const packed = namesIn(root, "dist/releases", version).map((name) => name.replace(/\.br$/, ""));
        return [...namesIn(root, "outputs/releases", version), ...packed].sort();
      };
      expect(filesOf(installed, "1.0.0")).toEqual(namesIn(repoRoot, "outputs/releases/1.0.0").sort());
      expect(filesOf(installed, newest)).toEqual(readdirSync(wholeMiddle).sort());
      const forLookups = ["accuracy.csv", "datapackage.json", "factors.json", "fuels.csv", "reference.json"];
      expect(filesOf(installed, middle)).toEqual([...forLookups, "uncertainty.csv"]);
      expect(["test", "pipeline/index.ts"].filter((path) => existsSync(join(installed, path)))).toEqual([]);
    });

    test("builds, answers, runs an inventory and writes the site, all under the working directory", async () => {
      const [cwd, before] = [scratch(), modifiedTimes(installed)];
      const factors = factorsIn(cwd);
      expect(await factors("build")).toContain("SAMPLE");
      expect(await factors("get", "France", "2019")).toContain(`from release ${newest}`);
      await expect(factors("get", "Kazakhstan", "1950")).rejects.toMatchObject({ code: 1 });
      await expect(factors("build", "--raw", "nowhere")).rejects.toMatchObject({ code: 2 });
      await factors("inventory", "--template", "town.xlsx", "--from", "1.0.0");
      expect(await factors("inventory", "town.xlsx", "--html", "report.html")).toContain("Example town");
      await factors("site", "--from", "1.0.0");
      const stored = (...path: string[]) => readFileSync(join(...path, "factors.json"), "utf8");
      expect(stored(cwd, "outputs/site/downloads") === stored(repoRoot, "outputs/releases/1.0.0")).toBe(true);
      await factors("site", "--from", newest);
      expect(readdirSync(cwd)).toEqual(["outputs", "report.html", "town.xlsx"]);
      expect(readdirSync(join(cwd, "outputs/site"))).toContain("index.html");
      expect(modifiedTimes(installed)).toEqual(before);
    });

    test("is a typed library", async () => {
      const options = ["--strict", "--module", "nodenext", "--target", "es2023", "--skipLibCheck"];
      await run(project, join(repoRoot, "node_modules/.bin/tsc"), ...options, "program.ts");
      const [value, townT, level] = JSON.parse(await run(project, process.execPath, "program.js"));
      expect([townT, level]).toEqual([expect.closeTo(1000 * value, 6), "none"]);
      expect(value).toBeCloseTo(0.39, 1);
    });

    test("looks a factor up in a browser bundle, with no Node module", async () => {
      const page = `import { openFactors } from "grid-factors/browser";
        import json from ${JSON.stringify(join(repoRoot, "outputs/releases/1.0.0/factors.json"))};
        globalThis.answer = openFactors(json).getFactor({ geo: "Germany", year: 2019 });`;
      writeFileSync(join(project, "page.js"), page);
      // For this platform esbuild refuses to import a Node module.
      const bundle = await build({
        entryPoints: [join(project, "page.js")],
        bundle: true,
        platform: "browser",
        write: false,
      });
      const window = { answer: undefined };
      runInNewContext(bundle.outputFiles[0].text, window);
      expect(window.answer).toMatchObject({ geo: "DE", value: expect.closeTo(0.39, 1) });
    });
  });
});
