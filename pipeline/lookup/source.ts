// What a lookup needs, whether from a folder or from factors.json. Free of Node modules, as is the lookup itself.

import type { FactorRange } from "../../schemas/answers.ts";
import type { JrcElectricity } from "../../schemas/reference.ts";
import type { Basis, Carrier, Flag, Measure } from "../../schemas/terms.ts";
import type { Country } from "../support/names.ts";

export interface FactorKey {
  readonly method: string;
  readonly carrier: Carrier;
  readonly geo: string;
  readonly year: number;
  readonly basis: Basis;
}

export type StoredFactor = FactorKey & {
  readonly [M in Measure as `${M}_t_per_mwh`]: number | null;
} & { readonly flags: readonly Flag[] };

export interface FactorSource {
  readonly name: string;
  readonly sample: boolean;
  readonly methods: readonly string[];
  findCountry(text: string): Country | undefined;
  /** For suggestions. */
  countries(): readonly Country[];
  /** Of every method, year and basis. */
  factors(carrier: Carrier, geo: string): readonly StoredFactor[];
  fallbackShare(key: FactorKey): number | null;
  /** In t/MWh. */
  range(key: FactorKey, measure: Measure): FactorRange | null;
  jrc(geo: string): readonly JrcElectricity[];
}

export function hasKey(key: Omit<FactorKey, "geo">): (row: Omit<FactorKey, "geo">) => boolean {
  return (row) =>
    row.year === key.year && row.method === key.method && row.carrier === key.carrier && row.basis === key.basis;
}
