// Builds from a few literal figures, through real files.

import { join } from "node:path";
import { type BuildOptions, buildDataset } from "../../pipeline/dataset/build.ts";
import { openFolder } from "../../pipeline/dataset/open.ts";
import type { CountryYear } from "./countries.ts";
import { eurostatFiles } from "./eurostat-tsv.ts";
import { scratch } from "./scratch.ts";

/** Builds and opens. Real country codes give a build that can be released; XA, XB... give a sample. */
export async function buildFrom(countries: CountryYear[], options: BuildOptions = {}) {
  const out = options.out ?? join(scratch(), "build");
  await buildDataset({ raw: [scratch(eurostatFiles(countries))], ...options, out });
  return openFolder(out);
}
