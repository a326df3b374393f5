// Makes a compiled module and its static imports one file. Node takes longer to load the hundred or so modules behind
// `factors get` than to find the answer.

import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { build } from "esbuild";

function plugin(file) {
  const leaveOut = ({ path, resolveDir }) => {
    const fromBundle = relative(dirname(file), resolve(resolveDir, path)).replaceAll("\\", "/");
    return { path: `./${fromBundle}`, external: true };
  };
  return {
    name: "grid-factors",
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, (module) => (module.kind === "dynamic-import" ? leaveOut(module) : null));
      // Libraries that only some inputs need stay where they are.
      bundler.onResolve({ filter: /^[^.]/ }, ({ kind }) => (kind === "dynamic-import" ? { external: true } : null));
      // The command line knows an error by its class, so there must be one copy of those.
      bundler.onResolve({ filter: /^\..*\/errors\.js$/ }, (module) =>
        basename(dirname(resolve(module.resolveDir, module.path))) === "support" ? leaveOut(module) : null,
      );
      // Zod's messages in other languages are half of its size.
      bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({ contents: "export {};" }));
    },
  };
}

/** Replaces `file`, and adds the licence of each library that it then includes. */
export async function bundleInPlace(file) {
  const { metafile } = await build({
    entryPoints: [file],
    outfile: file,
    allowOverwrite: true,
    bundle: true,
    format: "esm",
    platform: "node",
    mainFields: ["module", "main"],
    // CommonJS libraries need a `require` for Node's own modules.
    banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
    plugins: [plugin(file)],
    // Names are kept, for the stack of a bug report.
    minifyWhitespace: true,
    metafile: true,
    logLevel: "warning",
  });
  const libraries = Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []);
  for (const folder of new Set(libraries)) {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    appendFileSync(file, `/*! This file includes ${basename(folder)}.\n${readFileSync(join(folder, licence))}*/\n`);
  }
}
