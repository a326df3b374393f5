import { cpSync } from "node:fs";
import { relative } from "node:path";
import { repoRoot } from "./cli.ts";
import { scratch } from "./scratch.ts";

const NOT_IN_GIT = /^(\.git|node_modules|dist|raw\/snapshots|outputs\/(?!releases).*|outputs\/releases\/\..*)$/;

/** What a fresh clone would hold if everything were committed. */
export function copyOfCheckout() {
  const folder = scratch();
  cpSync(repoRoot, folder, { recursive: true, filter: (path) => !NOT_IN_GIT.test(relative(repoRoot, path)) });
  return folder;
}
