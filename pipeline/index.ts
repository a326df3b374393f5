// `grid-factors`: the public library. It exports what docs/use/library.md shows, and that must keep working.

export type { Factor } from "../schemas/answers.ts";
export type { Dataset } from "../schemas/datapackage.ts";
export { FACTOR_MEASURES, type FactorMeasure, type Measure } from "../schemas/terms.ts";
export { diffDatasets } from "./compare/datasets/diff.ts";
export { verifyDataset } from "./compare/published/verify.ts";
export { buildDataset } from "./dataset/build.ts";
export { openDataset } from "./dataset/find.ts";
export { explainFactor } from "./factors/explain/explain.ts";
export { getFuel } from "./factors/fuel.ts";
export { getFactor } from "./factors/get.ts";
export { NoValueError } from "./factors/no-value.ts";
export { getTable } from "./factors/table/table.ts";
export { calculateFootprint, footprintWorkbook } from "./footprint/index.ts";
export {
  calculateInventory,
  calculateInventoryFile,
  inventoryReport,
  inventoryTemplate,
  inventoryWorkbook,
} from "./inventory/index.ts";
export { tableWorkbook } from "./render/table/data.ts";
export { FactorsError, InputError } from "./support/errors.ts";
