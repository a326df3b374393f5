// What a lookup needs, whether from a folder or from factors.json. Free of Node modules, as is the lookup itself.

import type { FactorRange } from "../../schemas/answers.ts";
import type { DescribedMethod } from "../../schemas/factors-json.ts";
import type { JrcElectricity } from "../../schemas/reference.ts";
import type { Row } from "../../schemas/tables.ts";
import {
  type Carrier,
  type FactorMeasure,
  type Flag,
  factorColumn,
  isPart,
  type Measure,
  type Tier,
} from "../../schemas/terms.ts";
import type { Country } from "../support/names.ts";
import { type Breakdown, partTPerMwh } from "./words/parts.ts";

export type FactorKey = Pick<Row<"workings">, "method" | "carrier" | "geo" | "year" | "basis">;

export type StoredFactor = FactorKey & {
  readonly [M in Measure as `${M}_t_per_mwh`]: number | null;
} & { readonly flags: readonly Flag[]; readonly tier: Tier };

export interface FactorSource {
  readonly name: string;
  readonly sample: boolean;
  readonly methods: readonly string[];
  /** False for a dataset from before breakdown.csv. */
  readonly hasBreakdown: boolean;
  /** Whether the method's factors have gases and scopes. */
  hasParts(method: string): boolean;
  method(id: string): DescribedMethod | undefined;
  breakdown(key: FactorKey): Breakdown | undefined;
  findCountry(text: string): Country | undefined;
  /** For suggestions. */
  countries(): readonly Country[];
  /** Of every method, year and basis. */
  factors(carrier: Carrier, geo: string): readonly StoredFactor[];
  steps(key: FactorKey): Partial<Row<"workings">> | undefined;
  accuracy(): readonly Row<"accuracy">[];
  /** In t/MWh. */
  range(key: FactorKey, measure: Measure): FactorRange | null;
  jrc(geo: string): readonly JrcElectricity[];
}

export function hasKey(key: Omit<FactorKey, "geo">): (row: Omit<FactorKey, "geo">) => boolean {
  return (row) =>
    row.year === key.year && row.method === key.method && row.carrier === key.carrier && row.basis === key.basis;
}

/** Null if the row has no value of this measure. */
export function tPerMwhOf(source: FactorSource, row: StoredFactor, measure: FactorMeasure): number | null {
  return isPart(measure) ? partTPerMwh(source.breakdown(row), measure) : row[factorColumn(measure)];
}
