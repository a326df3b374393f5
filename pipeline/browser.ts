// `grid-factors/browser`: looks a factor up in a release's factors.json. It imports no Node module.

export type { Factor } from "../schemas/answers.ts";
export { FACTOR_MEASURES, type FactorMeasure, type Measure } from "../schemas/terms.ts";
export { factorRows, openFactors } from "./factors/factors-json.ts";
export { NoValueError } from "./factors/no-value.ts";
export { FactorsError, InputError } from "./support/errors.ts";
