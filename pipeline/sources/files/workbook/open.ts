// The one way into a workbook: for statistics, for the JRC's tables and for a town's inventory.

import { indexBy, sumOf } from "../../../support/collections.ts";
import { refuse, WRONG_FILE } from "../../../support/errors.ts";
import type { Sheet } from "../../../support/sheet.ts";
import { collect } from "../input.ts";
import { LIMITS, megabytes } from "../limits.ts";
import { UnpackedSize, zipEntries } from "../packed.ts";
import { xlsbSheets } from "./xlsb.ts";

export async function readSheets(
  bytes: Buffer,
  { mostBytes = LIMITS.wholeFileBytes, withFormats = false } = {},
): Promise<Sheet[]> {
  // Excel's older format is no zip.
  if (bytes.toString("latin1", 0, 2) !== "PK") return (await import("./xlsx.ts")).sheetJsSheets(bytes, withFormats);
  const entries = (await zipEntries(bytes)).filter(({ name }) => /\.(xml|bin|rels|iwa)$/i.test(name));
  // Values take several times the memory of the parts that hold them.
  if (sumOf(entries, (entry) => entry.unpackedBytes) > mostBytes) {
    const cause = `the workbook's sheets unpack to more than the limit of ${megabytes(mostBytes)}`;
    refuse(cause, `${WRONG_FILE} Statistics may be of any size as CSV.`);
  }
  const size = new UnpackedSize(() => bytes.length);
  const byName = indexBy(entries, (entry) => entry.name.toLowerCase());
  if (byName.has("xl/workbook.bin") && !withFormats) {
    return xlsbSheets(async (path) => {
      const entry = byName.get(path.toLowerCase());
      return entry && collect(entry.chunks(size));
    });
  }
  const parts: [string, Buffer][] = [];
  for (const entry of entries) parts.push([entry.name, await collect(entry.chunks(size))]);
  const [{ zipSync }, { sheetJsSheets }] = await Promise.all([import("fflate"), import("./xlsx.ts")]);
  return sheetJsSheets(zipSync(Object.fromEntries(parts), { level: 0 }), withFormats);
}
