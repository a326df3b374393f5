// The package as a user installs it, outside the checkout. npm needs its registry, or its cache, for the libraries.

import { execFile } from "node:child_process";
import { cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { listReleases } from "../pipeline/dataset/versions.ts";
import { copyOfCheckout } from "./helpers/checkout.ts";
import { repoRoot } from "./helpers/cli.ts";
import { modifiedTimes } from "./helpers/folder-contents.ts";
import { describeWithProgram } from "./helpers/needs.ts";
import { scratch } from "./helpers/scratch.ts";
import { proxyVariables } from "./helpers/setup.ts";

const newest = listReleases(join(repoRoot, "outputs/releases")).at(-1);
// Without the settings of the npm that runs the tests, which name the checkout as the project.
const ownEnvironment = Object.entries(process.env).filter(
  ([name]) => !/^npm_(config_local_prefix|command|package|lifecycle)/.test(name),
);
const env = { ...Object.fromEntries(ownEnvironment), ...proxyVariables };
const run = async (cwd: string, program: string, ...args: string[]) =>
  (await promisify(execFile)(program, args, { cwd, env })).stdout;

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
import { buildDataset, calculateInventory, diffDatasets, explainFactor, type Factor, getFactor, openDataset } from "grid-factors";
const release = openDataset();
const factor: Factor = getFactor(release, { geo: "DE", year: 2019 });
const build = openDataset((await buildDataset({ out: "by-library" })).folder);
const town = await calculateInventory({
  name: "Town", country: "DE", year: 2019, measure: "ghg",
  consumption: [{ sector: "residential", carrier: "electricity", amount: 1000, unit: "MWh" }],
});
export function mistyped() {
  // @ts-expect-error The types are those of the package, not any.
  return explainFactor(release, { geo: "DE", year: 2019, measure: "ch4" });
}
console.log(JSON.stringify([factor.value, town.total_t, diffDatasets(build, build).level]));
`;

describeWithProgram("git")("the package", () => {
  describe.each(Object.entries(WAYS))("installed from %s", (_, source) => {
    const project = scratch({ "package.json": '{ "type": "module" }', "program.ts": PROGRAM });
    const installed = join(project, "node_modules/grid-factors");

    beforeAll(async () => {
      const checkout = copyOfCheckout();
      cpSync(join(checkout, "outputs/releases", `${newest}`), join(checkout, "outputs/releases/0.9.0"), {
        recursive: true,
      });
      await run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", await source(checkout));
    }, 400_000);

    test("holds the newest release alone, and no tests or TypeScript source", () => {
      expect(readdirSync(join(installed, "outputs/releases"))).toEqual([newest]);
      expect(["test", "pipeline/index.ts"].filter((path) => existsSync(join(installed, path)))).toEqual([]);
    });

    test("builds, answers, runs an inventory and writes the site, all under the working directory", async () => {
      const [cwd, before] = [scratch(), modifiedTimes(installed)];
      const factors = (...args: string[]) => run(cwd, join(project, "node_modules/.bin/factors"), ...args);
      expect(await factors("build")).toContain("SAMPLE");
      expect(await factors("get", "Germany", "2019")).toContain(`from release ${newest}`);
      await expect(factors("get", "Kazakhstan", "1950")).rejects.toMatchObject({ code: 1 });
      await expect(factors("build", "--raw", "nowhere")).rejects.toMatchObject({ code: 2 });
      await factors("inventory", "--template", "town.xlsx");
      expect(await factors("inventory", "town.xlsx", "--html", "report.html")).toContain("Example town");
      await factors("site");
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
        import json from "./node_modules/grid-factors/outputs/releases/${newest}/factors.json";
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
