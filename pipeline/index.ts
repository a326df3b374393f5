// `grid-factors`: the public library. What stands here must keep working, so add to it on purpose.

export type {
  ChpSplit,
  Derivation,
  Difference,
  Explanation,
  Factor,
  FactorQuery,
  FactorUnit,
  FuelScaling,
  JrcAccount,
  JrcFigure,
  NoFactor,
  NoValueCause,
  OtherMethod,
  Term,
} from "../schemas/answers.ts";
export type { Dataset, Descriptor } from "../schemas/datapackage.ts";
export type { Diff } from "../schemas/diff.ts";
export type { TableQuery, TableResult, TableResultRow } from "../schemas/factor-table.ts";
export type { FuelAnswer, FuelMeasure, FuelQuery } from "../schemas/fuel-answer.ts";
export type { Recipe } from "../schemas/recipe.ts";
export type { Row, TableName } from "../schemas/tables.ts";
export type { Basis, Carrier, FactorMeasure, Flag, Measure, Tier } from "../schemas/terms.ts";
export { FACTOR_MEASURES } from "../schemas/terms.ts";
export type { Verification } from "../schemas/verification.ts";
export { type DiffOptions, diffDatasets } from "./compare/datasets/diff.ts";
export { type VerifyOptions, verifyDataset } from "./compare/published/verify.ts";
export { type BuildOptions, buildDataset } from "./dataset/build.ts";
export type { BuildSummary } from "./dataset/build-summary.ts";
export { type FindOptions, openDataset } from "./dataset/find.ts";
export { explainFactor } from "./factors/explain/explain.ts";
export { getFuel } from "./factors/fuel.ts";
export { getFactor } from "./factors/get.ts";
export { NoValueError } from "./factors/no-value.ts";
export { getTable } from "./factors/table/table.ts";
export {
  calculateInventory,
  calculateInventoryFile,
  type Inventory,
  type InventoryOptions,
  type InventoryResult,
  inventoryReport,
  inventoryTemplate,
  inventoryWorkbook,
} from "./inventory/index.ts";
export { tableWorkbook } from "./render/table/data.ts";
export { FactorsError, InputError, type Problem, RefusedError, SourceError } from "./support/errors.ts";
