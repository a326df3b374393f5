// What is said of a value beside the JRC's figure. A large gap comes with its cause, and with how to use that figure instead.

import type { FactorUnit } from "../../../schemas/answers.ts";
import type { ComparedYear, JrcBeside } from "../../../schemas/jrc-gaps.ts";
import type { JrcElectricity } from "../../../schemas/reference.ts";
import { baseId, DEFAULT_METHOD, type Measure } from "../../../schemas/terms.ts";
import { causeText, isLargeGap, knownCause, LARGE_GAP } from "../../reference/jrc-gaps.ts";
import { listed } from "../../support/format.ts";
import { figureText, JRC_SETS, type JrcSet, jrcSeries, jrcSetOf, quoteLead, withoutGwp } from "./jrc-tables.ts";
import { inUnit, jrcValueText, valueText } from "./units.ts";

interface Compared {
  readonly method: string;
  readonly geo: string;
  readonly year: number;
  readonly beside?: JrcBeside;
}

interface Asked {
  readonly measure: Measure;
  readonly unit: FactorUnit;
  readonly jrc: readonly JrcElectricity[];
}

/** Both figures of one printed year. */
interface Pair {
  readonly compared: ComparedYear;
  readonly figure: JrcElectricity;
}

/** A large gap in parts, so that a table can give the same cause once for many values. */
export interface GapWords {
  /** `0.4413 against 0.092 in 2010`: ours, then the JRC's. */
  readonly figures: string;
  /** In sentences, with no figure of the row. */
  readonly cause: string;
}

const MOST_PARTNERS = 3;
const THEIR_RULES: Readonly<Record<JrcSet, string>> = {
  eu: "imports and exports count at the generation factor of their origin",
  other: "the country's own emissions are divided by its final consumption, without trade",
};

export const USE_PRINTED = "To use the JRC's figure, cite that table; in an inventory, set factors to jrc-2024.";
const USE_UNPRINTED =
  "To use the JRC's figure, take the year from its workbook; in an inventory, set factors to that file, or to jrc-2024 with a factor_year.";

export const USE_ANY_YEAR =
  "To use the JRC's figures, cite its report, or its workbook for the years between. In an inventory, set factors to jrc-2024 or to that file.";

export const partnerNames = (names: readonly string[]): string =>
  names.length === 2 ? names.join(" and ") : listed(names, MOST_PARTNERS);

/** How the JRC's rules differ from the method's. Nothing if they do not, for this row. */
function methodCauses(method: string, set: JrcSet, compared: ComparedYear): string[] {
  const [base, followed] = [baseId(method), JRC_SETS[set].method];
  const suffixes = withoutGwp(method).slice(base.length);
  const changes = suffixes ? [`The JRC's table lacks the changes of this method, ${suffixes}.`] : [];
  if (base === followed) return changes;
  const rules = `The JRC's table follows other rules, those of the method ${followed}: ${THEIR_RULES[set]}.`;
  if (set === "other") return base === DEFAULT_METHOD && suffixes ? changes : [...changes, rules];
  const { fallbackPartners: partners, splitsByEnergy } = compared;
  const imports = partners?.length
    ? `imports from ${partnerNames(partners)}, and any of unknown origin,`
    : "imports of unknown origin, and those from some other countries,";
  return [
    ...changes,
    ...(base === DEFAULT_METHOD ? [] : [rules]),
    ...(splitsByEnergy ? ["The JRC's tables seem to keep a CHP share below zero, where ours splits by energy."] : []),
    ...(partners ? [`The JRC's tables seem to count ${imports} as zero.`] : []),
  ];
}

/** Why even the method that follows the JRC's table misses it. */
function dataCauses(geo: string, { compared, figure }: Pair): string[] {
  const { year, ours, isEstimate, anchorYear } = compared;
  const known = isEstimate ? anchorYear && knownCause(geo, anchorYear) : knownCause(geo, year);
  return [
    // The figures that have a warning are too high.
    ...(figure.warning && figure.t_per_mwh > ours[figure.measure] ? [figure.warning] : []),
    ...(isEstimate ? ["Ours is an estimate, while the JRC had an energy balance."] : []),
    ...(known ? [causeText(known)] : []),
  ];
}

/** The gap has two parts: from our method to the one that follows the JRC's table, and from there to the JRC's figure. */
function causesOf({ method, geo }: Compared, pair: Pair): string {
  const { compared, figure } = pair;
  const [ours, followed] = [compared.ours[figure.measure], compared.followed?.[figure.measure]];
  const [ofMethod, ofData] = [methodCauses(method, jrcSetOf(figure), compared), dataCauses(geo, pair)];
  if (followed === undefined) {
    const possible = [...ofMethod, ...ofData].join(" ");
    return `Possible cause: ${possible} The dataset has no value under ${JRC_SETS[jrcSetOf(figure)].method} to test that.`;
  }
  // Two parts that are each too small to name cannot add up to a large gap.
  const least = Math.max(LARGE_GAP.t_per_mwh / 2, LARGE_GAP.share * Math.abs(ours - figure.t_per_mwh));
  const hasRest = Math.abs(followed - figure.t_per_mwh) > least;
  const causes = [...(Math.abs(ours - followed) > least ? ofMethod : []), ...(hasRest ? ofData : [])];
  if (causes.length === 0) return "No cause is known.";
  return `Cause: ${causes.join(" ")}${hasRest && ofData.length === 0 ? " No cause is known for the rest of the gap." : ""}`;
}

function pairsOf({ method, beside }: Compared, { measure, jrc }: Pick<Asked, "measure" | "jrc">): Pair[] {
  const series = beside ? jrcSeries(jrc, method).filter((figure) => figure.measure === measure) : [];
  return (beside?.years ?? []).flatMap((compared) =>
    series.filter(({ year }) => year === compared.year).map((figure) => ({ compared, figure })),
  );
}

function largeGapIn(row: Compared, pairs: readonly Pair[]): Pair | undefined {
  if (row.beside?.isAfterLast) return undefined;
  return pairs.find(({ compared, figure }) => isLargeGap(compared.ours[figure.measure], figure.t_per_mwh));
}

export const hasLargeGap = (row: Compared, asked: Pick<Asked, "measure" | "jrc">): boolean =>
  largeGapIn(row, pairsOf(row, asked)) !== undefined;

/** Undefined if the dataset has no value in any year that the JRC prints. A figure of another year never stands alone. */
export function besideJrc(row: Compared, asked: Asked): { text: string; gap?: GapWords } | undefined {
  const pairs = pairsOf(row, asked);
  const large = largeGapIn(row, pairs);
  const pair = large ?? pairs[0];
  if (!pair) return undefined;
  const [{ compared, figure }, { measure, unit }, { year }] = [pair, asked, row];
  const [ours, theirs] = [inUnit(compared.ours[measure], unit), inUnit(figure.t_per_mwh, unit)];
  const quoted = figureText({ ...figure, value: theirs }, asked);
  const isSameYear = figure.year === year;
  const lead = isSameYear
    ? `${quoteLead(year)} ${quoted}`
    : `The JRC's report prints no figure for ${year}. For ${figure.year} it has ${quoted}`;
  const here = `the ${valueText(ours, unit)} given here${isSameYear ? "" : " for that year"}`;
  const side = theirs < ours ? "below" : "above";
  const warningBeside = (said: string): string =>
    figure.warning === "" || said.includes(figure.warning) ? said : `${said} Warning: ${figure.warning}`;
  if (large) {
    const [cause, remedy] = [warningBeside(causesOf(row, pair)), isSameYear ? USE_PRINTED : USE_UNPRINTED];
    const figures = `${valueText(ours, unit)} against ${jrcValueText(theirs, unit)} in ${figure.year}`;
    return { text: `${lead}, well ${side} ${here}. ${cause} ${remedy}`, gap: { figures, cause } };
  }
  if (!isSameYear) return { text: warningBeside(`${lead}, against ${here}. The gap in ${year} is not known.`) };
  const isNear = Math.abs(compared.ours[measure] - figure.t_per_mwh) <= LARGE_GAP.t_per_mwh / 2;
  return { text: warningBeside(isNear ? `${lead}.` : `${lead}, ${side} ${here}.`) };
}
