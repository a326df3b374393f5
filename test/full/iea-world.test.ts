import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openFolder } from "../../pipeline/dataset/open.ts";
import { factors } from "../helpers/cli.ts";
import { writeIeaWorld } from "../helpers/iea-world.ts";
import { scratch } from "../helpers/scratch.ts";

test("an IEA file of over 3 GB is streamed, in a process with 512 MB of heap", async () => {
  const [file, out] = [writeIeaWorld(join(scratch(), "WORLDBIG1.TXT"), 90), scratch()];
  expect(statSync(file).size).toBeGreaterThan(3e9);
  const run = await factors(["build", "--raw", file, "--out", out], { nodeArgs: ["--max-old-space-size=512"] });
  expect(run.code, run.stderr).toBe(0);
  const rows = openFolder(out)
    .rows("electricity")
    .filter(({ method, basis, geo }) => method === "no-trade" && basis === "consumption" && geo !== "EU27");
  expect(rows).toHaveLength(90 * 30);
  // 100,000 TJ at 56.1 t/TJ, over 9,000 GWh.
  expect(new Set(rows.map((row) => row.co2_t_per_mwh))).toEqual(new Set([0.623333]));
});
