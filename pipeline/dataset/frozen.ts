// The reference data that a dataset keeps, so that no later edit of raw/reference/ moves a town's inventory.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { frozenSchema } from "../../schemas/datapackage.ts";
import type { Dataset } from "../../schemas/dataset.ts";
import type { ReferenceReader } from "../reference/table.ts";
import { parseReference, referencePath } from "../reference/table.ts";
import { compareText, once } from "../support/collections.ts";
import { InputError } from "../support/errors.ts";
import { jsonText, parseJson, readJson, validate } from "../support/json-file.ts";
import { bundled } from "../support/paths.ts";
import { readText } from "../support/text-file.ts";
import { RESTORE } from "./descriptor.ts";
import { readResource } from "./open.ts";

export const FROZEN_FILE = "reference.json";
/** For the datasets that were written before each kept its own. It never changes. */
const FIRST_FROZEN_FILE = "raw/frozen/reference-1.0.0.json";

/** All the files of raw/reference/ from which an inventory takes a figure. */
const FROZEN = /^(com-.*|inventory-.*|gwp100|ipcc-2006-stationary|jrc-2024-(electricity|local-energy))\.csv$/;

export function frozenToday(): string {
  const names = readdirSync(referencePath(""))
    .filter((name) => FROZEN.test(name))
    .sort(compareText);
  const files = Object.fromEntries(names.map((name) => [name, readText(referencePath(name)).split("\n")]));
  return jsonText({ format_version: 1, files });
}

function readerOf(json: unknown, file: string): ReferenceReader {
  const { files } = validate(json, frozenSchema, { file, remedy: RESTORE });
  return (name, schema, keyOf) => {
    if (!files[name]) throw new InputError({ file, cause: `it holds no ${name}`, remedy: RESTORE });
    return parseReference(files[name].join("\n"), `${file}, ${name}`, schema, keyOf);
  };
}

export const firstFrozen = once(() => readerOf(readJson(bundled(FIRST_FROZEN_FILE)), FIRST_FROZEN_FILE));

export function frozenWith({ folder, descriptor }: Dataset): ReferenceReader {
  const own = descriptor.resources.find(({ path }) => path === FROZEN_FILE);
  const file = join(folder, FROZEN_FILE);
  return own ? readerOf(parseJson(readResource(folder, own).toString(), file), file) : firstFrozen();
}
