// npm runs this before it packs or publishes, and when it installs from a git URL.

import { existsSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = realpathSync(fileURLToPath(new URL("..", import.meta.url)));
const { npm_command: command, npm_config_local_prefix: project = "" } = process.env;

// npm also runs it after `npm ci` in a checkout, which runs the TypeScript itself and needs none of this.
const inCheckout = command === "ci" && existsSync(project) && realpathSync(project) === root;

if (!inCheckout) {
  await import("./compile.js");
  const { listReleases } = await import("../dist/pipeline/dataset/find.js");
  const releases = join(root, "outputs", "releases");
  const newest = listReleases(releases).at(-1);
  // `files` in package.json cannot say "the newest", but npm also obeys an .npmignore inside a listed folder.
  if (newest) writeFileSync(join(releases, ".npmignore"), `/*\n!/${newest}/\n`);
}
