import { cpSync } from "node:fs";
import { join, relative } from "node:path";
import { buildSync } from "esbuild";
import { repoRoot } from "./cli.ts";
import { scratch } from "./scratch.ts";

const NOT_IN_GIT = /^(\.git|node_modules|dist|raw\/snapshots|outputs\/(?!releases).*|outputs\/releases\/\..*)$/;

/** What a fresh clone would hold if everything were committed. */
export function copyOfCheckout() {
  const folder = scratch();
  cpSync(repoRoot, folder, { recursive: true, filter: (path) => !NOT_IN_GIT.test(relative(repoRoot, path)) });
  return folder;
}

/** Compiles a program against an edited copy, by default its command, and gives the path. It starts sooner than by tsx. */
export function compileIn(checkout: string, contents = 'import "./pipeline/cli/main.ts";') {
  const outdir = join(checkout, "dist");
  const stdin = { contents, resolveDir: checkout };
  buildSync({ stdin, outdir, bundle: true, splitting: true, format: "esm", platform: "node", packages: "external" });
  return join(outdir, "stdin.js");
}
