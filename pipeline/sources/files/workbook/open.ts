// A workbook's values, for every reader that looks at it.

import { indexBy, sumOf } from "../../../support/collections.ts";
import type { Input } from "../../reader.ts";
import { collect } from "../bytes.ts";
import { LIMITS, megabytes, overLimit } from "../limits.ts";
import { UnpackedSize, zipEntries } from "../packed.ts";
import type { Sheet } from "./sheet.ts";
import { xlsbSheets } from "./xlsb.ts";
import { xlsxSheets } from "./xlsx.ts";

const opened = new WeakMap<Input, Promise<Sheet[]>>();

/** None for a text. The workbook is parsed once, however many readers ask. */
export function sheetsOf(input: Input): Promise<Sheet[]> {
  const sheets = opened.get(input) ?? (input.kind === "workbook" ? parse(input) : Promise.resolve([]));
  opened.set(input, sheets);
  return sheets;
}

async function parse(input: Input): Promise<Sheet[]> {
  const bytes = await input.bytes();
  const entries = (await zipEntries(bytes)).filter(({ name }) => /\.(xml|bin|rels)$/i.test(name));
  // Values take several times the memory of the parts that hold them.
  if (sumOf(entries, (entry) => entry.unpackedBytes) > LIMITS.wholeFileBytes) {
    const cause = `the workbook's sheets unpack to more than the limit of ${megabytes(LIMITS.wholeFileBytes)}`;
    throw overLimit(cause, "Save or download the data as CSV, which may be of any size.");
  }
  const size = new UnpackedSize(() => bytes.length);
  const byName = indexBy(entries, (entry) => entry.name.toLowerCase());
  if (byName.has("xl/workbook.bin")) {
    return xlsbSheets(async (path) => {
      const entry = byName.get(path.toLowerCase());
      return entry && collect(entry.chunks(size));
    });
  }
  const parts: [string, Buffer][] = [];
  for (const entry of entries) parts.push([entry.name, await collect(entry.chunks(size))]);
  return xlsxSheets(Object.fromEntries(parts));
}
