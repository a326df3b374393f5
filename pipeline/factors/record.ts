// All that a dataset says of one row, and the caveats that follow from it. Free of Node modules.

import { type Flag, isPart, measuresIn, splitFlags, type Weakness } from "../../schemas/terms.ts";
import { jrcBesideOf } from "./jrc-comparison.ts";
import { type FactorSource, type StoredFactor, tPerMwhOf } from "./source.ts";
import { type Caveat, type CaveatRow, caveatsOf, type Shown } from "./words/caveats.ts";
import { estimateOf } from "./words/estimates.ts";
import { inUnit, optionalInUnit } from "./words/units.ts";

const NET_GENERATION_METHOD = "lbnl-2015";

/** Of several variants of the other method, the one with the row's own suffix comes first. */
function undistorted(source: FactorSource, row: StoredFactor): Array<[name: string, row: StoredFactor]> | undefined {
  if (!row.flags.includes("trade_distorts")) return undefined;
  const sameYear = source.factors(row.carrier, row.geo).filter(({ year }) => year === row.year);
  const consumed = sameYear.filter(
    ({ method, basis }) => basis === row.basis && method.startsWith(NET_GENERATION_METHOD),
  );
  const twin = row.method.replace(/^[^+]*/, NET_GENERATION_METHOD);
  const net = consumed.find(({ method }) => method === twin) ?? consumed[0];
  const generated = sameYear.find(({ method, basis }) => method === row.method && basis === "generation");
  const named = (name: string, other?: StoredFactor): Array<[string, StoredFactor]> => (other ? [[name, other]] : []);
  return [...named("The generation basis", generated), ...named(`The method ${net?.method}`, net)];
}

/** What the dataset says of a row. A fact that does not apply is left undefined. `valuesOf` quotes another row. */
export function factsOf<Values>(
  source: FactorSource,
  row: StoredFactor,
  valuesOf: (other: StoredFactor) => Values | null,
): Pick<
  CaveatRow,
  "fallbackShare" | "withheldFor" | "estimate" | "weakFor" | "doubtsFrom" | "nuclearApart" | "beside"
> & {
  readonly undistorted?: Array<[string, Values]>;
} {
  const {
    fallback_share: fallbackShare,
    withheld_for = "",
    anchor_year,
    weak_for,
    doubts_from,
    nuclear_apart_co2_t_per_mwh: co2_t_per_mwh = null,
    nuclear_apart_ghg_t_per_mwh: ghg_t_per_mwh = null,
    nuclear_apart_lca_t_per_mwh: lca_t_per_mwh = null,
  } = source.steps(row) ?? {};
  const named = ([flag, geo = ""]: string[]): [Flag, string] => [flag as Flag, source.findCountry(geo)?.name ?? geo];
  return {
    fallbackShare,
    withheldFor: measuresIn(row) ? undefined : splitFlags(withheld_for),
    estimate: row.tier === "balance" ? undefined : estimateOf(row, anchor_year, source.accuracy()),
    weakFor: weak_for ? splitFlags<Weakness>(weak_for) : undefined,
    doubtsFrom: doubts_from ? doubts_from.split(";").map((doubt) => named(doubt.split(":"))) : undefined,
    nuclearApart: measuresIn({ co2_t_per_mwh, ghg_t_per_mwh, lca_t_per_mwh }) ?? undefined,
    beside: jrcBesideOf(source, row),
    undistorted: undistorted(source, row)?.flatMap(([name, other]): Array<[string, Values]> => {
      const values = valuesOf(other);
      return values ? [[name, values]] : [];
    }),
  };
}

/** A stored row with all that is known of it, in one measure and unit. */
export function assess(
  source: FactorSource,
  row: StoredFactor,
  { measure, unit }: Pick<Shown, "measure" | "unit">,
): CaveatRow & { readonly caveats: readonly Caveat[] } {
  const stored = isPart(measure) ? null : source.range(row, measure);
  const range = stored && {
    low: inUnit(stored.low, unit),
    high: inUnit(stored.high, unit),
    chp_low: optionalInUnit(stored.chp_low, unit),
    chp_high: optionalInUnit(stored.chp_high, unit),
  };
  const facts: CaveatRow = {
    ...row,
    ...factsOf(source, row, (other) => ({ [measure]: tPerMwhOf(source, other, measure) })),
    range,
    breakdown: source.breakdown(row),
    gwp: source.method(row.method)?.gwp,
    ownSources: source.method(row.method)?.own_sources,
  };
  return { ...facts, caveats: caveatsOf(facts, { measure, unit, sample: source.sample, jrc: source.jrc(row.geo) }) };
}
