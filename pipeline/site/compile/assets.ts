// The parts of the explorer that no dataset changes. A checkout makes them when they are needed. The package holds the
// result in place of this module (scripts/compile.ts), so an install needs neither esbuild nor the map libraries.

import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { build, type Metafile } from "esbuild";
import { type Frame, type MapData, NOTICES_FILE } from "../../../schemas/site.ts";
import { compareText, once } from "../../support/collections.ts";
import { readJson } from "../../support/json-file.ts";
import { bundled } from "../../support/paths.ts";
import { readText } from "../../support/text-file.ts";
import { ATLAS_PACKAGE, inEurope, mapData } from "./map-shapes.ts";

export interface SiteAssets {
  /** By their names in the site's folder. */
  readonly files: Readonly<Record<string, string>>;
  readonly maps: Readonly<Record<Frame, MapData>>;
  readonly inEurope: Readonly<Record<string, boolean>>;
}

function noticeOf(folder: string): string {
  const { name, version, license } = readJson(join(folder, "package.json")) as Record<string, string | undefined>;
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version}\n\n${file ? readText(join(folder, file)).trim() : `Licence: ${license}`}\n`;
}

/** The licence of each library that a bundle holds a part of. */
export function noticesOf({ outputs }: Metafile, ...others: string[]): string {
  const libraries = Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs).filter(([, { bytesInOutput }]) => bytesInOutput > 0))
    .flatMap(([path]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const notices = [...new Set(libraries)].map((folder) => noticeOf(resolve(bundled(), folder))).sort(compareText);
  const own = `These files hold copies of the following works.\n\ngrid-factors\n\n${readText(bundled("LICENSE"))}`;
  return [own, ...notices, ...others].join(`\n${"-".repeat(80)}\n\n`);
}

export const siteAssets = once(async (): Promise<SiteAssets> => {
  const asset = (name: string): string => readText(bundled("pipeline/site/assets", name));
  const { outputFiles, metafile } = await build({
    entryPoints: ["pipeline/site/browser/main.ts"],
    absWorkingDir: bundled(),
    bundle: true,
    format: "iife",
    target: "es2022",
    minify: true,
    legalComments: "none",
    banner: { js: `/*! The grid-factors explorer. Licences: ${NOTICES_FILE} */\n"use strict";` },
    metafile: true,
    write: false,
  });
  const atlas = dirname(createRequire(import.meta.url).resolve(`${ATLAS_PACKAGE}/package.json`));
  const files = {
    "index.html": asset("index.html"),
    "app.js": outputFiles.map(({ text }) => text).join(""),
    "style.css": asset("style.css"),
    [NOTICES_FILE]: noticesOf(metafile, `${noticeOf(atlas)}\n${asset("atlas-licence.txt")}`),
  };
  return { files, maps: { europe: mapData("europe"), world: mapData("world") }, inEurope: inEurope() };
});
