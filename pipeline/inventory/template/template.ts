import { DEFAULT_METHOD } from "../../../schemas/terms.ts";
import { openRelease, type ReleaseOptions } from "../factors/choose.ts";
import { exampleTown } from "./example.ts";
import { jsonTemplate } from "./json.ts";
import { workbookTemplate } from "./workbook.ts";

export async function templateBytes(format: "json" | "xlsx", options: ReleaseOptions): Promise<Uint8Array> {
  const { version, grid_factors } = openRelease(undefined, options).descriptor;
  const methods = grid_factors.recipes.map(({ id }) => id);
  const town = exampleTown(version, methods.find((id) => id === DEFAULT_METHOD) ?? methods[0] ?? DEFAULT_METHOD);
  return format === "json" ? Buffer.from(jsonTemplate(town)) : workbookTemplate(town);
}
