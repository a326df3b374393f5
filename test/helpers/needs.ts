import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { describe } from "vitest";

/** `describe`, skipped with its reason when something is missing; under GRID_FACTORS_NO_SKIP that is a failure. */
function describeIf(available: boolean, reason: string) {
  return (title: string, body: () => void) => {
    if (available) return describe(title, body);
    if (process.env.GRID_FACTORS_NO_SKIP) throw new Error(`"${title}" cannot run: ${reason}`);
    process.stderr.write(`Skipping "${title}": ${reason}\n`);
    return describe.skip(title, body);
  };
}

/** True under `make test-full`, for the slow cases of a test that `make test` also runs. */
export const fullRun = process.env.GRID_FACTORS_FULL === "1";

/** How many cases a fuzz test tries: `full` under `make test-full`, and a third of them under `make test`. */
export const fuzzRuns = (full: number) =>
  Number(process.env.GRID_FACTORS_FUZZ_RUNS ?? (fullRun ? full : Math.ceil(full / 3)));

const dataFolder = process.env.GRID_FACTORS_DATA;

/** A path inside the folder of real third-party files. */
export const realData = (...parts: string[]) => resolve(dataFolder ?? "no-real-data", ...parts);

export const describeWithRealData = describeIf(
  existsSync(realData("eurostat")),
  "GRID_FACTORS_DATA does not name a folder of real data (see docs/develop/testing.md)",
);

export const findProgram = (name: string) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));

export const describeWithProgram = (name: string) =>
  describeIf(findProgram(name) !== undefined, `${name} is not on the PATH`);
