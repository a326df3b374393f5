import { statSync } from "node:fs";
import { megabytes } from "../../sources/files/limits.ts";
import { explainFileFault, InputError } from "../../support/errors.ts";
import { parseJson } from "../../support/json-file.ts";
import { decodeText, readBytes } from "../../support/text-file.ts";
import { Log } from "../log.ts";

const MAX_BYTES = 16 * 2 ** 20;

function sizeOf(file: string): number {
  try {
    return statSync(file).size;
  } catch (error) {
    throw explainFileFault(error, file);
  }
}

/** A zip file (.xlsx, .ods), or Excel's older format. */
function isWorkbook([first, second]: Uint8Array): boolean {
  return (first === 0x50 && second === 0x4b) || (first === 0xd0 && second === 0xcf);
}

/** An inventory file, known by its content, in the JSON form and not yet checked. The log points into the file. */
export async function readInventoryFile(file: string): Promise<{ raw: unknown; log: Log }> {
  if (sizeOf(file) > MAX_BYTES) {
    const cause = `the file is larger than the limit of ${megabytes(MAX_BYTES)} for an inventory`;
    throw new InputError({ file, cause, remedy: "Check that this is the right file." });
  }
  const bytes = readBytes(file);
  if (isWorkbook(bytes)) return (await import("./workbook.ts")).readWorkbook(bytes, file);
  const text = decodeText(bytes);
  if (!/^\s*[{[/]/.test(text)) {
    const cause = text.trim() === "" ? "the file is empty" : "this is neither a workbook nor an inventory in JSON";
    const remedy = "Start from the template, and keep its file type: factors inventory --template town.xlsx";
    throw new InputError({ file, cause, remedy });
  }
  return { raw: parseJson(text, file), log: new Log({ file }) };
}
