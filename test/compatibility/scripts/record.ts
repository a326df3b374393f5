// Records what a compiled checkout of f4b8f7b offers, and what it answers in the scenario. Run it after adding a step.
//   npx tsx test/compatibility/scripts/record.ts CHECKOUT

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { play } from "../play.ts";
import { fingerprint } from "../read-files.ts";
import { CHAPTERS } from "../scenario.ts";
import { withoutProse } from "../superset.ts";
import { openWorkplace, RECORDED, STORED } from "../workplace.ts";
import { offeredBy } from "./offered.ts";

const checkout = resolve(process.argv[2]);
const commit = execFileSync("git", ["-C", checkout, "rev-parse", "HEAD"], { encoding: "utf8" }).trim();
if (!commit.startsWith("f4b8f7b")) throw new Error("Only f4b8f7b can say what was promised.");
const temp = mkdtempSync(join(tmpdir(), "grid-factors-"));
const save = (name: string, text: string) => writeFileSync(join(RECORDED, name), text);
mkdirSync(RECORDED, { recursive: true });

const place = await openWorkplace(checkout, temp);
const offered = await offeredBy(checkout, place).finally(place.close);
save("offered.json", `${JSON.stringify({ commit, stored: fingerprint(STORED), ...offered }, null, 2)}\n`);

// One line for each step.
const entries = (lines: string[]) => `{\n${lines.join(",\n")}\n}`;
const chapters = [];
for (const chapter of Object.keys(CHAPTERS)) {
  const { results } = await play(chapter, await openWorkplace(checkout, temp));
  const steps = Object.entries(results).map(
    ([step, result]) => `  ${JSON.stringify(step)}: ${JSON.stringify(result, withoutProse)}`,
  );
  chapters.push(`${JSON.stringify(chapter)}: ${entries(steps)}`);
}
save("results.json", `${entries(chapters)}\n`);
rmSync(temp, { recursive: true });
