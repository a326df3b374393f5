// Makes the package: dist/, with the releases that it carries. npm runs this before it packs, and when it
// installs from a git URL. Libraries stay outside the bundle, but for those of each look-up or build: compiled in, they
// start much sooner. package.json gives those an exact version, so that `npm audit` judges the very code that runs.

import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, relative } from "node:path";
import { build, type Plugin } from "esbuild";
import { noticesOf, siteAssets } from "../pipeline/site/compile/assets.ts";
import { readJson } from "../pipeline/support/json-file.ts";
import { bundled } from "../pipeline/support/paths.ts";
import { NOTICES_FILE } from "../schemas/site.ts";
import { IGNORE_FILE, packReleases } from "./pack-releases.ts";

const { npm_command: command, npm_config_local_prefix: project = "" } = process.env;
// npm also runs it after `npm ci` in a checkout, which runs the TypeScript itself.
if (command === "ci" && existsSync(project) && realpathSync(project) === realpathSync(bundled())) process.exit(0);

/** With their imports, all that `factors get` loads. */
const LOOKUP = ["pipeline/dataset/find.ts", "pipeline/factors/get.ts", "pipeline/render/answer.ts"];

const plugin: Plugin = {
  name: "grid-factors",
  setup(bundler) {
    bundler.onLoad({ filter: /site.compile.assets\.ts$/ }, async () => ({
      contents: `export const siteAssets = async () => (${JSON.stringify(await siteAssets())});`,
    }));
    // esbuild keeps the whole of Zod for `{ z }`, and only the parts that are used for `* as z`.
    bundler.onLoad({ filter: /\.ts$/, namespace: "file" }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace('import { z } from "zod"', 'import * as z from "zod"'),
      loader: "ts",
    }));
    // esbuild makes a part for each set of files that the same commands share, and `get` would load forty of them.
    // If all that is loaded on demand shares the files of a lookup, they are a few.
    bundler.onResolve({ filter: /\.ts$/ }, ({ path, kind, resolveDir }) =>
      kind === "dynamic-import" ? { path: relative(".", join(resolveDir, path)), namespace: "on-demand" } : null,
    );
    bundler.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
      contents: `${LOOKUP.map((file) => `import "./${file}";`).join("")} export * from ${JSON.stringify(`./${path}`)};`,
      resolveDir: bundled(),
    }));
    // An ES module has no `require`, with which CommonJS libraries ask for Node's own modules.
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) =>
      kind === "require-call" && (isBuiltin(path) || path === "require") ? { path, namespace: "node" } : null,
    );
    bundler.onLoad({ filter: /./, namespace: "node" }, ({ path }) => ({
      contents:
        path === "require"
          ? 'import { createRequire } from "node:module"; export default createRequire(import.meta.url);'
          : `module.exports = require("require").default("${path}");`,
    }));
  },
};

process.chdir(bundled());
for (const made of ["dist", IGNORE_FILE]) rmSync(made, { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], { stdio: "inherit" });
const { dependencies } = readJson("package.json") as { dependencies: Record<string, string> };
const { metafile } = await build({
  entryPoints: ["pipeline/index.ts", "pipeline/browser.ts", "pipeline/cli/main.ts", "pipeline/sources/read-thread.ts"],
  absWorkingDir: bundled(),
  outdir: "dist/pipeline",
  chunkNames: "parts/[name]-[hash]",
  bundle: true,
  // Each command loads its own part, and all share one copy of the error classes.
  splitting: true,
  // Every command needs these small files. As one part they load faster.
  inject: [...["collections", "errors", "format"].map((name) => `pipeline/support/${name}.ts`), "schemas/terms.ts"],
  format: "esm",
  platform: "node",
  mainFields: ["module", "main"],
  external: Object.keys(dependencies).filter((name) => dependencies[name]?.startsWith("^")),
  plugins: [plugin],
  // Names are kept, for the stack of a bug report.
  minifyWhitespace: true,
  metafile: true,
});
chmodSync("dist/pipeline/cli/main.js", 0o755);
writeFileSync(
  join("dist", NOTICES_FILE),
  `${noticesOf(metafile)}\nThe explorer's licences come with each site that it writes.\n`,
);

// `npm run compile` is for a checkout, which has its releases as they are.
if (process.env.npm_lifecycle_event === "prepare") await packReleases();
