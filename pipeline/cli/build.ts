// The work of `build`. scripts/compile.js makes this module and its imports one file, for a quick start.

import { type BuildOptions, buildDataset } from "../dataset/build.ts";
import { summaryText } from "../dataset/build-summary.ts";
import { note, printResult } from "./output.ts";

export type BuildFlags = Omit<BuildOptions, "methods"> & { readonly method?: string[]; readonly json?: boolean };

export async function build({ method, json, ...options }: BuildFlags): Promise<void> {
  printResult(await buildDataset({ ...options, methods: method, onProgress: note }), { json }, summaryText);
}
