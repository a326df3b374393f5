import { DEFAULT_METHOD } from "../../../schemas/terms.ts";
import { datasetHash } from "../../dataset/descriptor.ts";
import type { InventoryOptions } from "../factors/pin.ts";
import { openRelease } from "../factors/pin.ts";
import { exampleTown } from "./example.ts";
import { jsonTemplate } from "./json.ts";
import { workbookTemplate } from "./workbook.ts";

export async function templateBytes(format: "json" | "xlsx", options: InventoryOptions): Promise<Uint8Array> {
  const { descriptor } = openRelease(undefined, options);
  const { version, grid_factors } = descriptor;
  const methods = grid_factors.recipes.map(({ id }) => id);
  const example = exampleTown(version, methods.find((id) => id === DEFAULT_METHOD) ?? methods[0] ?? DEFAULT_METHOD);
  const town = { ...example, release_hash: version && datasetHash(descriptor) };
  return format === "json" ? Buffer.from(jsonTemplate(town)) : workbookTemplate(town);
}
