import { execFile, spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { updateDataset } from "../../pipeline/release/update.ts";
import { factors, repoRoot } from "../helpers/cli.ts";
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

it.each(workflows)("%s grants nothing by default, and runs only make targets, with no expression in them", (file) => {
  const text = readFileSync(file, "utf8");
  expect(text).toContain("\npermissions: {}\n");
  const commands = [...text.matchAll(/ run: (.*)/g)].map(([, command = ""]) => command);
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
    const program = `FACTORS="${repoRoot}node_modules/.bin/tsx" "${repoRoot}pipeline/cli/main.ts"`;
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
