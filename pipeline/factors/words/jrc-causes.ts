// Why a value is far from the JRC's figure in one printed year.

import type { CaveatData } from "../../../schemas/factor-record.ts";
import type { ComparedYear, KnownCause } from "../../../schemas/jrc-gaps.ts";
import { baseId, DEFAULT_METHOD } from "../../../schemas/terms.ts";
import { appliesUnder, causeText, JRC_SETS, type JrcSet, jrcSetOf, LARGE_GAP } from "../../reference/jrc-gaps.ts";
import { listed } from "../../support/format.ts";
import { knownIn, SMALL_T_PER_MWH, withoutGwp } from "../jrc-comparison.ts";

type BothFigures = CaveatData["jrc_gap"];

const MOST_PARTNERS = 3;
const THEIR_RULES: Readonly<Record<JrcSet, string>> = {
  eu: "imports and exports count at the generation factor of their origin",
  other: "the country's own emissions are divided by its final consumption, without trade",
};

export const partnerNames = (names: readonly string[]): string =>
  names.length === 2 ? names.join(" and ") : listed(names, MOST_PARTNERS);

function zeroedImports({ fallback_partners: partners }: ComparedYear): string {
  return partners?.length
    ? `imports from ${partnerNames(partners)}, and any of unknown origin,`
    : "imports of unknown origin, and those from some other countries,";
}

/** Under the method that follows the JRC's tables, those imports are no cause of a gap: both leave them out. */
export function zeroedText(method: string, compared: ComparedYear): string {
  return baseId(method) === JRC_SETS.eu.method
    ? `This method counts ${zeroedImports(compared)} as zero, as the JRC's tables seem to do.`
    : `The JRC's tables seem to count ${zeroedImports(compared)} as zero.`;
}

/** How the JRC's rules differ from the method's. Nothing if they do not, for this row. */
function methodCauses(method: string, set: JrcSet, compared: ComparedYear): string[] {
  const [base, followed] = [baseId(method), JRC_SETS[set].method];
  const suffixes = withoutGwp(method).slice(base.length);
  const changes = suffixes ? [`The JRC's table lacks the changes of this method, ${suffixes}.`] : [];
  if (base === followed) return changes;
  const rules = `The JRC's table follows other rules, those of the method ${followed}: ${THEIR_RULES[set]}.`;
  if (set === "other") return base === DEFAULT_METHOD && suffixes ? changes : [...changes, rules];
  const { fallback_partners: partners, splits_by_energy } = compared;
  return [
    ...changes,
    ...(base === DEFAULT_METHOD ? [] : [rules]),
    ...(splits_by_energy ? ["The JRC's tables seem to keep a CHP share below zero, where ours splits by energy."] : []),
    ...(partners ? [zeroedText(method, compared)] : []),
  ];
}

/** Why even the method that follows the JRC's table misses it. */
function dataCauses({ compared, figure }: BothFigures, known: KnownCause | undefined): string[] {
  return [
    // The figures that have a warning are too high.
    ...(figure.warning && figure.t_per_mwh > compared.ours[figure.measure] ? [figure.warning] : []),
    ...(compared.is_estimate ? ["Ours is an estimate, while the JRC had an energy balance."] : []),
    ...(known ? [causeText(known)] : []),
  ];
}

/** The gap has two parts: from our method to the one that follows the JRC's table, and from there to the JRC's figure. */
export function causesOf(method: string, geo: string, pair: BothFigures): string {
  const { compared, figure } = pair;
  const [ours, followed] = [compared.ours[figure.measure], compared.followed?.[figure.measure]];
  const known = knownIn(geo, compared);
  const isRemoved = known && !appliesUnder(known, method);
  const ofMethod = methodCauses(method, jrcSetOf(figure), compared);
  const ofData = dataCauses(pair, isRemoved ? undefined : known);
  if (followed === undefined) {
    const possible = [...ofMethod, ...ofData].join(" ");
    return `Possible cause: ${possible} The dataset has no value under ${JRC_SETS[jrcSetOf(figure)].method} to test that.`;
  }
  // Two parts that are each too small to name cannot add up to a large gap.
  const least = Math.max(SMALL_T_PER_MWH, LARGE_GAP.share * Math.abs(ours - figure.t_per_mwh));
  const hasRest = !isRemoved && Math.abs(followed - figure.t_per_mwh) > least;
  const causes = [...(Math.abs(ours - followed) > least ? ofMethod : []), ...(hasRest ? ofData : [])];
  if (causes.length === 0) return "No cause is known.";
  return `Cause: ${causes.join(" ")}${hasRest && ofData.length === 0 ? " No cause is known for the rest of the gap." : ""}`;
}
