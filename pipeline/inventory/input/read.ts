import { InputError } from "../../support/errors.ts";
import { MAX_JSON_BYTES, parseJson } from "../../support/json-file.ts";
import { decodeText, readBytes } from "../../support/text-file.ts";
import { Log } from "../log.ts";
import { warnOnJsonNumbers } from "./separators.ts";

/** A zip file (.xlsx, .ods), or Excel's older format. */
function isWorkbook([first, second]: Uint8Array): boolean {
  return (first === 0x50 && second === 0x4b) || (first === 0xd0 && second === 0xcf);
}

/** An inventory file, known by its content, in the JSON form and not yet checked. The log points into the file. */
export async function readInventoryFile(file: string): Promise<{ raw: unknown; log: Log }> {
  const bytes = readBytes(file, MAX_JSON_BYTES);
  if (isWorkbook(bytes)) return (await import("./workbook.ts")).readWorkbook(bytes, file);
  const text = decodeText(bytes);
  if (!/^\s*[{[/]/.test(text)) {
    const cause = text.trim() === "" ? "the file is empty" : "this is neither a workbook nor an inventory in JSON";
    const remedy = "Start from the template, and keep its file type: factors inventory --template town.xlsx";
    throw new InputError({ file, cause, remedy });
  }
  const [raw, log] = [parseJson(text, file), new Log(file)];
  warnOnJsonNumbers(text, log);
  return { raw, log };
}
