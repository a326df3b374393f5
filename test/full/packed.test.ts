import { execFileSync } from "node:child_process";
import { readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { copyOfCheckout } from "../helpers/checkout.ts";
import { repoRoot } from "../helpers/cli.ts";
import { scratch } from "../helpers/scratch.ts";

test("the packed package is at most 40 MB, with the newest release whole", () => {
  const [cwd, folder] = [copyOfCheckout(), scratch()];
  symlinkSync(join(repoRoot, "node_modules"), join(cwd, "node_modules"));
  execFileSync("npm", ["pack", "--silent", "--pack-destination", folder], { cwd });
  const packed = join(folder, readdirSync(folder)[0]);
  expect(execFileSync("tar", ["-tzf", packed], { encoding: "utf8" })).toContain("/jrc-layout.xlsx");
  expect(statSync(packed).size).toBeLessThanOrEqual(40e6);
});
