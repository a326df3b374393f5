// A town's emission inventory by the Covenant of Mayors rules: the library's entry points.

import type { Inventory } from "../../schemas/inventory.ts";
import type { InventoryResult } from "../../schemas/inventory-result.ts";
import { isWorkbook } from "../sources/files/workbook/open.ts";
import { MAX_JSON_BYTES } from "../support/json-file.ts";
import { readBytes } from "../support/text-file.ts";
import { chooseFactors } from "./factors/choose.ts";
import { type InventoryOptions, openRelease } from "./factors/pin.ts";
import { decodeTown, readJsonTown } from "./input/decode.ts";
import { Log } from "./log.ts";
import { calculateTown } from "./rules/inventory.ts";
import { pinnedExample, warnOnExampleRows } from "./template/example.ts";
import { jsonTemplate } from "./template/json.ts";

export { inventoryReport } from "./output/report.ts";
export { inventorySummary } from "./output/summary.ts";
export type { Inventory, InventoryOptions, InventoryResult };

async function run(raw: unknown, options: InventoryOptions, log: Log): Promise<InventoryResult> {
  const asked = decodeTown(raw, log);
  const data = await chooseFactors(asked, options, log);
  // Now that the release is known, read the names again as it means them.
  const town = log.problems.length > 0 ? asked : decodeTown(raw, log, data.covenant);
  warnOnExampleRows(town, log);
  return calculateTown(town, data, log);
}

/** Works out an inventory. Bad input throws one InputError that lists every problem. */
export function calculateInventory(inventory: Inventory, options: InventoryOptions = {}): Promise<InventoryResult> {
  return run(inventory, options, new Log());
}

/** The same for a JSON file or a workbook, which is known by its content. */
export async function calculateInventoryFile(file: string, options: InventoryOptions = {}): Promise<InventoryResult> {
  const bytes = readBytes(file, MAX_JSON_BYTES);
  const read = isWorkbook(bytes) ? (await import("./input/workbook.ts")).readWorkbook : readJsonTown;
  const { raw, log } = await read(bytes, file);
  return run(raw, options, log);
}

/** The bytes of an .xlsx file with the Covenant template's tables and each factor used. */
export async function inventoryWorkbook(result: InventoryResult): Promise<Uint8Array> {
  return (await import("./output/workbook.ts")).resultWorkbook(result);
}

/** The bytes of a commented example to fill in, pinned to the newest release. */
export async function inventoryTemplate(format: "json" | "xlsx", options: InventoryOptions = {}): Promise<Uint8Array> {
  const town = pinnedExample(openRelease(undefined, options).descriptor);
  return format === "json"
    ? Buffer.from(jsonTemplate(town))
    : (await import("./template/workbook.ts")).workbookTemplate(town);
}
