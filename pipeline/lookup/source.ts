// What a lookup needs, whether from a folder or from factors.json. Free of Node modules, as is the lookup itself.

import type { FactorRange } from "../../schemas/answers.ts";
import type { JrcElectricity } from "../../schemas/reference.ts";
import type { Row } from "../../schemas/tables.ts";
import { type Carrier, type Flag, type Measure, measuresIn, splitFlags } from "../../schemas/terms.ts";
import { type Caveat, type CaveatRow, caveatsOf, type Shown } from "../dataset/words/caveats.ts";
import { inUnit, optionalInUnit } from "../dataset/words/units.ts";
import type { Country } from "../support/names.ts";

export type FactorKey = Pick<Row<"workings">, "method" | "carrier" | "geo" | "year" | "basis">;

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
  steps(key: FactorKey): Partial<Pick<Row<"workings">, "fallback_share" | "withheld_for">> | undefined;
  /** In t/MWh. */
  range(key: FactorKey, measure: Measure): FactorRange | null;
  jrc(geo: string): readonly JrcElectricity[];
}

export function hasKey(key: Omit<FactorKey, "geo">): (row: Omit<FactorKey, "geo">) => boolean {
  return (row) =>
    row.year === key.year && row.method === key.method && row.carrier === key.carrier && row.basis === key.basis;
}

/** A stored row with all that is known of it, in one measure and unit. */
export function assess(
  source: FactorSource,
  row: StoredFactor,
  { measure, unit }: Pick<Shown, "measure" | "unit">,
): CaveatRow & { readonly caveats: readonly Caveat[] } {
  const { fallback_share: fallbackShare, withheld_for = "" } = source.steps(row) ?? {};
  const stored = source.range(row, measure);
  const range = stored && {
    low: inUnit(stored.low, unit),
    high: inUnit(stored.high, unit),
    chp_low: optionalInUnit(stored.chp_low, unit),
    chp_high: optionalInUnit(stored.chp_high, unit),
  };
  const facts = { ...row, fallbackShare, range, withheldFor: measuresIn(row) ? undefined : splitFlags(withheld_for) };
  return { ...facts, caveats: caveatsOf(facts, { measure, unit, sample: source.sample, jrc: source.jrc(row.geo) }) };
}
