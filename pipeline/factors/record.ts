// The factor record: one stored row in one measure, with the caveats that follow from it.

import type {
  Caveat,
  FactorEstimate,
  FactorRecord,
  FactorStore,
  FlagFacts,
  StoredFactor,
} from "../../schemas/factor-record.ts";
import { NUCLEAR_HEAT } from "../../schemas/statistics.ts";
import {
  eachMeasure,
  type FactorMeasure,
  type Flag,
  FROM_LINES,
  factorCells,
  factorColumn,
  flagTerms,
  isAggregate,
  isGas,
  isPart,
  MEASURE_TERMS,
  measuresIn,
  needsGrid,
  scopeRuleOf,
  splitFlags,
  WEAKNESSES,
  WEIGHTS,
  type Weakness,
} from "../../schemas/terms.ts";
import { flatMapped, pluck } from "../support/collections.ts";
import { jrcCaveat } from "./jrc-comparison.ts";
import {
  breakdownCell,
  countryNameIn,
  errorAmong,
  errorOf,
  estimateOf,
  gwpOf,
  isLargeFallback,
  isLargeInferred,
  lineAccuracyOf,
  methodOf,
  partColumn,
  rowAt,
  tPerMwhOf,
} from "./stored.ts";

/** Nearly all networks lose between these shares. */
const [LOW_LOSS_SHARE, HIGH_LOSS_SHARE] = [0.01, 0.3];
/** The reasons for withholding that there were before datasets recorded them. */
const OLDER_REASONS: readonly Flag[] = ["incomplete_input", "negative", "no_fuel_input"];

type Undistorted = NonNullable<FlagFacts["undistorted"]>;

/** What each rule below looks at. */
interface Subject {
  readonly store: FactorStore;
  readonly row: StoredFactor;
  readonly measure: FactorMeasure;
  readonly estimate: FactorEstimate | null;
}

/** A figure of another year is worth a caveat only if it shows something, or ours is doubtful or withheld. */
function jrcAndFallback({ store, row, measure }: Subject): Caveat[] {
  const jrc = jrcCaveat(store, row, measure);
  const share = row.fallback_share ?? 0;
  if (!isLargeFallback(share))
    return jrc && (jrc.weight !== "light" || jrc.data.figure.year === row.year || !measuresIn(row)) ? [jrc] : [];
  const isGap = jrc?.code === "jrc_gap";
  const fallback: Caveat = { code: "fallback", weight: "heavy", data: { share, jrc: (!isGap && jrc?.data) || null } };
  return isGap ? [jrc, fallback] : [fallback];
}

function gasCaveats({ store, row, measure }: Subject): Caveat[] {
  if (!isGas(measure)) return [];
  const unsplit = breakdownCell(store, row, "other_co2e_t_per_mwh") ?? 0;
  const data = {
    co2e_t_per_mwh: breakdownCell(store, row, `${measure}_co2e_t_per_mwh`) ?? 0,
    is_zero: breakdownCell(store, row, partColumn(measure)) === 0,
    gwp: gwpOf(store, row.method),
  };
  const gas: Caveat = { code: "gas", weight: "medium", data };
  // Some published fallback factors, such as Russia's, have a ghg equal to their co2, and so leave nothing unsplit.
  if (unsplit === 0 && !row.flags.includes("partner_default")) return [gas];
  return [
    { code: "unsplit_gases", weight: unsplit === 0 ? "medium" : "heavy", data: { co2e_t_per_mwh: unsplit } },
    gas,
  ];
}

/** What the measure is for, which losses it holds, and whether to believe them. */
function measureCaveats({ store, row, measure, estimate }: Subject): Caveat[] {
  const share = breakdownCell(store, row, "loss_share");
  const method = methodOf(store, row.method);
  if (!MEASURE_TERMS[measure].use || isGas(measure)) {
    if (row.basis !== "consumption") return [];
    if (share === 0 || (share === null && row.breakdown && !isAggregate(row.geo)))
      return [{ code: "no_losses_reported", weight: "light", data: { loss_share: share } }];
    return [{ code: "includes_losses", weight: "light", data: { loss_share: share } }];
  }
  const data = { loss_share: share, scopes: scopeRuleOf(method) };
  const caveats: Caveat[] = [{ code: "measure", weight: "medium", data }];
  if (measure === "upstream" && !method?.plant_life_cycle?.includes(NUCLEAR_HEAT))
    caveats.push({ code: "no_nuclear_upstream", weight: "medium", data: null });
  if (!needsGrid(measure) || share === null) return caveats;
  const doubt = { weight: "heavy", data: { loss_share: share } } as const;
  if (share === 0) caveats.push({ code: "loss_share_zero", weight: "heavy", data: null });
  else if (share < LOW_LOSS_SHARE) caveats.push({ code: "loss_share_low", ...doubt });
  else if (share > HIGH_LOSS_SHARE) caveats.push({ code: "loss_share_high", ...doubt });
  if (estimate && !isAggregate(row.geo))
    caveats.push({ code: "loss_share_estimated", weight: "medium", data: { anchor_year: estimate.anchor_year } });
  return caveats;
}

/** Another country's national factors can reach only electricity consumed, and are background there. */
function ownFigureCaveats({ store, row: { method, geo, carrier, basis } }: Subject): Caveat[] {
  const all = methodOf(store, method)?.own_sources ?? [];
  const own = all.filter((each) => isAggregate(geo) || (each.geo ?? geo) === geo);
  const abroad = all.filter((each) => !own.includes(each));
  const caveats: Caveat[] = [];
  if (own.length > 0)
    caveats.push({ code: "own_figures", weight: "medium", data: { sources: [...new Set(pluck(own, "source"))] } });
  if (abroad.length > 0 && carrier === "electricity" && basis === "consumption")
    caveats.push({ code: "own_figures_abroad", weight: "light", data: { sources: abroad } });
  return caveats;
}

/** The same value under another method, if it has one. Of several variants, that with the row's own suffix comes first. */
function valueUnder(other: string, { store, row, measure }: Subject): Undistorted {
  const variants = store
    .factors(row.carrier, row.geo)
    .filter(({ method, year, basis }) => year === row.year && basis === row.basis && method.startsWith(other));
  const twin = variants.find(({ method }) => method === row.method.replace(/^[^+]*/, other)) ?? variants[0];
  const t_per_mwh = tPerMwhOf(store, twin, measure);
  return twin && t_per_mwh !== null ? [{ method: twin.method, t_per_mwh }] : [];
}

function valueGenerated({ store, row, measure }: Subject): Undistorted {
  const t_per_mwh = tPerMwhOf(store, rowAt(store, { ...row, basis: "generation" }), measure);
  return t_per_mwh === null ? [] : [{ method: null, t_per_mwh }];
}

function flagFacts(flag: Flag, subject: Subject): FlagFacts {
  const { store, row } = subject;
  const doubts = splitFlags<string>(row.doubts_from ?? "").map((doubt) => doubt.split(":"));
  const countries = doubts.flatMap(([doubt, geo = ""]) => (doubt === flag ? countryNameIn(store, geo) : []));
  const weaknesses = splitFlags<Weakness>(row.weak_for ?? "").filter((one) => WEAKNESSES[one]?.flag === flag);
  if (flag === "weak_input" || weaknesses.length > 0) return { flag, countries, weaknesses };
  if (flag === "linked") return { flag, countries, link_ratio: row.link_ratio };
  if (flag === FROM_LINES) {
    const error = errorAmong(row, lineAccuracyOf(row, store.accuracy()));
    return { flag, countries, inferred: { share: row.inferred_share ?? 0, ...error } };
  }
  if (flag === "trade_distorts")
    return { flag, countries, undistorted: [...valueGenerated(subject), ...valueUnder("lbnl-2015", subject)] };
  if (flag === "exports_exceed_generation") return { flag, countries, undistorted: valueUnder("flow-traced", subject) };
  if (flag !== "chp_nuclear") return { flag, countries };
  const apart = eachMeasure((measure) => row[`nuclear_apart_${factorColumn(measure)}`] ?? null);
  return { flag, countries, nuclear_apart: measuresIn(factorCells(apart)) };
}

/** The caveat `estimate` says more than the flag `estimated`. */
const withoutEstimated = (flags: readonly Flag[], { estimate }: Subject): Flag[] =>
  flags.filter((flag) => flag !== "estimated" || !estimate);

/** What is known of how good the value is, beyond what the caveat `estimate` says. */
function soundness({ store, row, estimate }: Subject): Caveat[] {
  const share = row.estimated_share ?? 0;
  if (share > 0 && share < 1) return [{ code: "estimated_share", weight: "medium", data: { share } }];
  const data = estimate ? undefined : errorOf(row, store.accuracy());
  return data?.error || data?.error_t_per_mwh ? [{ code: "balance_error", weight: "medium", data }] : [];
}

function valueCaveats(subject: Subject): Caveat[] {
  const weightOf = (flag: Flag) =>
    flag === FROM_LINES && isLargeInferred(subject.row) ? "heavy" : flagTerms(flag).weight;
  const flagged = withoutEstimated(subject.row.flags, subject).map(
    (flag): Caveat => ({ code: "flag", weight: weightOf(flag), data: flagFacts(flag, subject) }),
  );
  const heat: Caveat[] = subject.row.carrier === "heat" ? [{ code: "heat", weight: "heavy", data: null }] : [];
  const others = flatMapped([soundness, gasCaveats, measureCaveats, ownFigureCaveats], (rule) => rule(subject));
  return [...others, ...flagged, ...heat];
}

/** With no reason known, any of the row's flags may be it. */
function withheldCaveats(subject: Subject): Caveat[] {
  const { withheld_for: recorded, flags } = subject.row;
  const reasons = recorded ? splitFlags(recorded) : flags.filter((flag) => OLDER_REASONS.includes(flag));
  return withoutEstimated(reasons.length > 0 ? reasons : flags, subject).map((flag) => ({
    code: "withheld",
    weight: "heavy",
    data: flagFacts(flag, subject),
  }));
}

/** A caution that a grid marks on its cell. An estimate has a mark of its own, and the others hold for a whole grid. */
export const isMarked = ({ code, weight }: Pick<Caveat, "code" | "weight">): boolean =>
  weight === "heavy" && code !== "estimate" && code !== "heat" && code !== "sample";

export function recordOf(store: FactorStore, row: StoredFactor, measure: FactorMeasure): FactorRecord {
  const { method, carrier, geo, year, basis, tier, flags, fallback_share: fallbackShare } = row;
  const estimate = estimateOf(row, store.accuracy());
  const range = isPart(measure) ? null : store.range(row, measure);
  const subject = { store, row, measure, estimate };

  const caveats: Caveat[] = [];
  if (store.sample) caveats.push({ code: "sample", weight: "heavy", data: null });
  if (estimate) caveats.push({ code: "estimate", weight: "heavy", data: estimate });
  caveats.push(...jrcAndFallback(subject), ...(measuresIn(row) ? valueCaveats : withheldCaveats)(subject));
  if (range) caveats.push({ code: "range", weight: "light", data: range });
  caveats.sort((a, b) => WEIGHTS.indexOf(a.weight) - WEIGHTS.indexOf(b.weight));

  const tPerMwh = tPerMwhOf(store, row, measure);
  const provider = row.provider ?? null;
  return {
    method,
    carrier,
    geo,
    year,
    basis,
    measure,
    tPerMwh,
    tier,
    provider,
    flags,
    estimate,
    fallbackShare,
    range,
    caveats,
  };
}
