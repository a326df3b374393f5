// The page's script, bundled from the modules beside this one: TypeScript in a checkout, JavaScript in the package.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { NOTICES_FILE } from "../../schemas/site.ts";
import { compareText } from "../support/collections.ts";
import { bundled } from "../support/paths.ts";
import { ATLAS_PACKAGE } from "./map-shapes.ts";

export interface Bundle {
  readonly script: string;
  /** The licences of everything that the site copies. */
  readonly notices: string;
}

function noticeOf(folder: string): string {
  const manifest = readFileSync(join(folder, "package.json"), "utf8");
  const { name, version, license } = JSON.parse(manifest) as Record<string, string | undefined>;
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(join(folder, file), "utf8").trim() : `Licence: ${license}`;
  return `${name} ${version}\n\n${text}\n`;
}

export async function bundleScript(): Promise<Bundle> {
  const here = fileURLToPath(import.meta.url);
  const { outputFiles, metafile } = await build({
    entryPoints: [join(dirname(here), "browser", `main${extname(here)}`)],
    absWorkingDir: bundled(),
    // Not the settings of whichever project the package is installed in.
    tsconfigRaw: {},
    bundle: true,
    format: "iife",
    target: "es2022",
    minify: true,
    legalComments: "none",
    banner: { js: `/*! The grid-factors explorer. Licences: ${NOTICES_FILE} */\n"use strict";` },
    metafile: true,
    write: false,
    logLevel: "silent",
  });
  const libraries = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => libraryFolder(path) ?? []);
  const atlas = dirname(createRequire(here).resolve(`${ATLAS_PACKAGE}/package.json`));
  const notices = [
    ...[...new Set(libraries)].map(noticeOf).sort(compareText),
    `${noticeOf(atlas)}\n${readFileSync(bundled("pipeline/site/assets/atlas-licence.txt"), "utf8")}`,
  ];
  const heading = `This site holds copies of the following works.\n\ngrid-factors\n\n${readFileSync(bundled("LICENSE"), "utf8")}`;
  return {
    script: outputFiles.map(({ text }) => text).join(""),
    notices: [heading, ...notices].join(`\n${"-".repeat(80)}\n\n`),
  };
}

/** The package that a bundled module belongs to; undefined for our own. */
function libraryFolder(input: string): string | undefined {
  if (/^(dist\/)?(pipeline|schemas)\//.test(input)) return undefined;
  return /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(resolve(bundled(), input).replaceAll("\\", "/"))?.[0];
}
