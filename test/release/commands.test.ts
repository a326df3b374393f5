// Build, diff and release as a user runs them, and with the machine against them.

import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { factors, repoRoot, startFactors } from "../helpers/cli.ts";
import { GAS, simple } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { eurostatFiles } from "../helpers/eurostat-tsv.ts";
import { contentsOf } from "../helpers/folder-contents.ts";
import { scratch } from "../helpers/scratch.ts";

const FIRST = [simple("DE", GAS, 200, 100, { imports: { UK: 10 } }), simple("UK", GAS, 250, 100)];
const REVISED = [simple("DE", GAS, 201, 100, { imports: { UK: 10 } }), simple("UK", GAS, 250, 100)];

const DATE = "2027-01-31";

/** A working directory with a build of FIRST and its release. */
const home = scratch();
beforeAll(async () => {
  const { folder } = await buildFrom(FIRST, { out: join(home, "outputs/build") });
  await releaseDataset({ from: folder, releases: join(home, "outputs/releases"), date: DATE });
});

function workplace() {
  const cwd = scratch();
  cpSync(home, cwd, { recursive: true });
  return { cwd, out: join(cwd, "outputs/build"), releases: join(cwd, "outputs/releases") };
}

test("another folder, time zone and language give the same build and release, byte for byte", async () => {
  const options = { cwd: scratch(eurostatFiles(FIRST)), env: { TZ: "Pacific/Chatham", LC_ALL: "tr_TR.UTF-8" } };
  expect(await factors(["build", "--raw", "."], options)).toMatchObject({ code: 0 });
  expect(await factors(["release", "--date", DATE], options)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Released 1.0.0"),
    stderr: expect.stringContaining("no snapshot"),
  });
  expect(contentsOf(join(options.cwd, "outputs"))).toEqual(contentsOf(join(home, "outputs")));
});

test("an edition without the UK fails the diff, names it, and blocks the release", async () => {
  const { cwd, out, releases } = workplace();
  await buildFrom(FIRST.slice(0, 1), { out });
  const named = expect.stringContaining("United Kingdom (UK) 2019");
  expect(await factors(["diff", "1.0.0", "outputs/build", "--markdown"], { cwd })).toMatchObject({
    code: 1,
    stdout: named,
  });
  const { code, stdout, stderr } = await factors(["release", "--accept", "No matter", "--json"], { cwd });
  expect([code, JSON.parse(stdout).outcome, stderr]).toEqual([1, "blocked", named]);
  expect(readdirSync(releases)).toEqual(["1.0.0"]);
});

test("of two releases at once, one is made and the other finds nothing new", async () => {
  const { cwd, out, releases } = workplace();
  await buildFrom(REVISED, { out });
  const runs = await Promise.all([1, 2].map(() => startFactors(["release"], { cwd }).done));
  expect(runs.map(({ code }) => code).sort()).toEqual([0, 1]);
  expect(runs.find(({ code }) => code === 1)?.stderr).toContain("unchanged since release 1.0.1");
  expect(readdirSync(releases)).toEqual(["1.0.0", "1.0.1"]);
});

// test/support/atomic-folder.test.ts strikes every step of the write itself.
const FAULTS = [
  ["SIGKILL", null, ""],
  ["ENOSPC", 2, "the disk is full"],
  ["EACCES", 2, "permission is denied"],
] as const;

const struck = (args: string[], cwd: string, match: string, fault: string) =>
  factors(args, {
    cwd,
    nodeArgs: ["--import", `${repoRoot}test/helpers/fs-fault.mjs`],
    env: { FS_FAULT: JSON.stringify({ under: cwd, match, with: fault }) },
  });

test.each(FAULTS)("%s half way through a build leaves the last one whole", async (fault, code, message) => {
  const { cwd, out } = workplace();
  const run = await struck(["build", "--raw", scratch(eurostatFiles(REVISED))], cwd, "contributions.csv", fault);
  expect(run).toMatchObject({ code, stderr: expect.stringContaining(message) });
  expect(contentsOf(out)).toEqual(contentsOf(join(home, "outputs/build")));
  await buildFrom(REVISED, { out });
  expect(readdirSync(join(cwd, "outputs"))).toEqual(["build", "releases"]);
});

test.each(FAULTS)("%s half way through a release leaves no part of it", async (fault, code, message) => {
  const { cwd, out, releases } = workplace();
  await buildFrom(REVISED, { out });
  expect(await struck(["release"], cwd, "factors.xlsx", fault)).toMatchObject({
    code,
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(releases).filter((name) => !name.startsWith("."))).toEqual(["1.0.0"]);
  expect(await releaseDataset({ from: out, releases, as: "1.0.2" })).toMatchObject({ outcome: "released" });
  expect(readdirSync(releases)).toEqual(["1.0.0", "1.0.2"]);
});
