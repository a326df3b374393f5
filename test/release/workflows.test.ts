import { execFile, spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { updateDataset } from "../../pipeline/release/update.ts";
import { COMPILED, factors, repoRoot } from "../helpers/cli.ts";
import { describeWithProgram } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { eurostatFolder, serveEurostat, workIn } from "../sources/download/helpers.ts";

const folder = join(repoRoot, ".github/workflows");
const workflows = readdirSync(folder).map((name) => join(folder, name));
const makefile = readFileSync(join(repoRoot, "Makefile"), "utf8");

describeWithProgram("actionlint")("actionlint", () => {
  it("finds nothing", () => {
    expect(spawnSync("actionlint", workflows, { encoding: "utf8" })).toMatchObject({ status: 0, stdout: "" });
  });
});

const textOf = (name: string) => readFileSync(join(folder, name), "utf8");
const names = workflows.map((file) => basename(file));

it.each(names)("%s grants nothing by default, and uses only GitHub's own actions and Node 24", (name) => {
  const text = textOf(name);
  expect(text).toContain("\npermissions: {}\n");
  expect(text).not.toMatch(/uses: (?!actions\/)/);
  if (name === "test.yml") expect(text).toMatch(/node: \[20, 22, 24, 26\].*node-version: \$\{\{ matrix\.node \}\}/s);
  else expect(text).not.toMatch(/node-version: (?!24\n)/);
});

it("gives the job that tags releases the whole history", () => {
  expect(parse(textOf("publish.yml")).jobs.release.steps[0].with["fetch-depth"]).toBe(0);
});

it("has no workflow that may switch a schedule on again", () => {
  expect(names.filter((name) => textOf(name).includes("actions: write"))).toEqual([]);
});

it("lets Dependabot update the libraries and the actions", () => {
  const { updates } = parse(textOf("../dependabot.yml"));
  expect(updates.map((update) => update["package-ecosystem"])).toEqual(["npm", "github-actions"]);
});

it.each(names)("%s runs only make targets, with no expression", (name) => {
  const commands = [...textOf(name).matchAll(/ run: (.*)/g)].map(([, command = ""]) => command);
  expect(commands).not.toEqual([]);
  for (const command of commands) {
    expect(command).toMatch(/^make [^{]*$/);
    expect(makefile).toMatch(new RegExp(`^[a-z ]*\\b${command.split(" ")[1]}\\b[a-z ]*:`, "m"));
  }
});

describeWithProgram("make")("make", () => {
  /** Runs the Makefile in `cwd` as if all were installed, with standard error mixed into the output. */
  async function make(cwd: string, args: string[], env = {}) {
    const command = ["make", "-f", join(repoRoot, "Makefile"), "-o", "node_modules/.package-lock.json"];
    const options = { cwd, env: { ...process.env, MAKEFLAGS: "", MAKELEVEL: "", ...env } };
    return (await promisify(execFile)("sh", ["-c", '"$@" 2>&1', "sh", ...command, ...args], options)).stdout;
  }

  it("update ends with the outcome and succeeds when blocked, where the command itself exits with 1", async () => {
    const cwd = workIn();
    const server = await serveEurostat();
    await updateDataset({ baseUrl: server.url, releases: "my releases" });
    server.publish(eurostatFolder({ AT: 9000 }));
    const program = `FACTORS="${COMPILED}"`;
    const output = await make(cwd, ["update", program, `BASE_URL=${server.url}`, "RELEASES=my releases"]);
    expect(output).toMatch(/\noutcome=blocked\n$/);

    const run = await factors(["update", "--json", "--base-url", server.url, "--releases", "my releases"], { cwd });
    expect([run.code, JSON.parse(run.stdout).outcome]).toEqual([1, "blocked"]);
  });

  it("accept passes a reason on as text, and leaves out an empty one", async () => {
    const cwd = scratch({ show: '#!/bin/sh\nprintf "[%s]" "$@"\n' });
    chmodSync(join(cwd, "show"), 0o755);
    const reason = 'It\'s "fine"; $(shell touch ran) `touch ran` $(touch ran) * $HOME';
    const output = await make(cwd, ["accept", "FACTORS=./show"], { ACCEPT: "", ACCEPT_LOSS: reason });
    expect(output).toContain(`[github][accept][--accept-loss=${reason}]`);
    expect(existsSync(join(cwd, "ran"))).toBe(false);
  });
});
