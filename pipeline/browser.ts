// `grid-factors/browser`: looks a factor up in a release's factors.json. It imports no Node module.

export type {
  Factor,
  FactorQuery,
  FactorUnit,
  JrcFigure,
  NoFactor,
  NoValueCause,
} from "../schemas/answers.ts";
export type { Basis, Carrier, FactorMeasure, Flag, Measure, Tier } from "../schemas/terms.ts";
export { FACTOR_MEASURES } from "../schemas/terms.ts";
export { type Factors, openFactors } from "./factors/factors-json.ts";
export { NoValueError } from "./factors/no-value.ts";
export { FactorsError, InputError, type Problem, RefusedError } from "./support/errors.ts";
