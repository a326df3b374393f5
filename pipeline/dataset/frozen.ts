// The reference data that a dataset keeps, so that no later edit of raw/reference/ moves a town's inventory.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { z } from "zod";
import { type Dataset, frozenSchema } from "../../schemas/datapackage.ts";
import { fuelSchema } from "../../schemas/inventory-reference.ts";
import { parseReference, type ReferenceReader, referencePath } from "../reference/table.ts";
import { compareText, once } from "../support/collections.ts";
import { refuse } from "../support/errors.ts";
import { sha256 } from "../support/hash.ts";
import { jsonText, readJsonFile } from "../support/json-file.ts";
import { bundled } from "../support/paths.ts";
import { readBytes, readText } from "../support/text-file.ts";
import { RESTORE } from "./descriptor.ts";
import { readJsonResource } from "./open.ts";

export const FROZEN_FILE = "reference.json";
/** For the datasets that were written before each kept its own. It never changes. */
const FIRST_FROZEN_FILE = "raw/frozen/reference-1.0.0.json";
/** The fuels and conversions that came after release 1.0.0, for datasets that lack them. Rows are only ever added. */
const ADDITIONS_FILE = "raw/inventory-additions.csv";

/** All the files of raw/reference/ from which an inventory takes a figure. */
const FROZEN = /^(com-.*|inventory-.*|gwp100|ipcc-2006-stationary|jrc-2024-(electricity|local-energy))\.csv$/;

export function frozenToday(): string {
  const names = readdirSync(referencePath(""))
    .filter((name) => FROZEN.test(name))
    .sort(compareText);
  const files = Object.fromEntries(names.map((name) => [name, readText(referencePath(name)).split("\n")]));
  return jsonText({ format_version: 1, files });
}

export const fuelAdditions = once(() => parseReference(readText(bundled(ADDITIONS_FILE)), ADDITIONS_FILE, fuelSchema));

const firstFrozen = once(() => readJsonFile(bundled(FIRST_FROZEN_FILE), frozenSchema, RESTORE));

function textIn({ files }: z.infer<typeof frozenSchema>, file: string, name: string): string {
  return files[name]?.join("\n") ?? refuse(`it holds no ${name}`, RESTORE, { file });
}

/**
 * Reads the reference files as they were when the dataset was built; with no dataset, as in release 1.0.0. An older
 * dataset has only their hashes: if it was built from an edited file that is now gone, `onLost` gets the file's name.
 */
export function frozenWith(dataset?: Dataset, onLost?: (name: string) => void): ReferenceReader {
  const resource = dataset?.descriptor.resources.find(({ path }) => path === FROZEN_FILE);
  const own = dataset && resource && readJsonResource(dataset, resource, frozenSchema);
  const file = own ? join(dataset.folder, FROZEN_FILE) : FIRST_FROZEN_FILE;
  const textOf = (name: string): string => {
    const text = textIn(own ?? firstFrozen(), file, name);
    const hash = dataset?.descriptor.grid_factors.parameters.find((recorded) => recorded.name === name)?.hash;
    if (own || hash === undefined || hash === sha256(text)) return text;
    if (hash === sha256(readBytes(referencePath(name)))) return readText(referencePath(name));
    onLost?.(name);
    return text;
  };
  return (name, schema, keyOf) => parseReference(textOf(name), `${file}, ${name}`, schema, keyOf);
}
