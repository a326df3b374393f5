import { execFile, spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { promisify } from "node:util";
import { expect, it } from "vitest";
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
  if (name === "test.yml") expect(text).toMatch(/node: \[20, 22, 24\].*node-version: \$\{\{ matrix\.node \}\}/s);
  else expect(text).not.toMatch(/node-version: (?!24\n)/);
});

describeWithProgram("bash")("the keep-alive", () => {
  const text = textOf("keep-alive.yml");

  it("covers every workflow that has a schedule, itself too, and waits for none", () => {
    const scheduled = names.filter((name) => textOf(name).includes("schedule:"));
    expect(text).toContain(`workflow: [${scheduled.join(", ")}]`);
    expect(text).toMatch(/permissions:\s+actions: write\s+steps:/);
    expect(text).not.toMatch(/needs:|uses:|workflow_run/);
  });

  it.each([
    ["active", 0, true],
    ["disabled_inactivity", 0, true],
    ["disabled_manually", 0, false],
    ["", 1, false],
  ])("for the state %j, exits with %d and enables the workflow: %s", (state, status, enables) => {
    const script = /run: \|\n(.*?)\n +env:/s.exec(text)?.[1] ?? "";
    expect(script).not.toContain("${{");
    // With no state, this gh fails as it does when GitHub is down.
    const bin = scratch({ gh: '#!/bin/sh\n[ "$2" = --method ] && echo "$@" && exit\n[ "$STATE" ] && echo "$STATE"\n' });
    chmodSync(join(bin, "gh"), 0o755);
    const env = { PATH: bin + delimiter + process.env.PATH, GITHUB_REPOSITORY: "a/b", WORKFLOW: "c.yml", STATE: state };
    const run = spawnSync("bash", ["-e", "-c", script], { env, encoding: "utf8" });
    const call = "api --method PUT repos/a/b/actions/workflows/c.yml/enable\n";
    expect([run.status, run.stdout === call]).toEqual([status, enables]);
  });
});

it.each(names.filter((name) => name !== "keep-alive.yml"))("%s runs only make targets, with no expression", (name) => {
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
