// What is said of a value beside the JRC's figure. A large gap comes with its cause, and with how to use that figure instead.

import type { FactorUnit } from "../../../schemas/answers.ts";
import type { JrcBeside, KnownCause } from "../../../schemas/jrc-gaps.ts";
import type { JrcElectricity } from "../../../schemas/reference.ts";
import type { Measure } from "../../../schemas/terms.ts";
import { appliesUnder, causeText, isLargeGap, knownCause } from "../../reference/jrc-gaps.ts";
import { figureText, jrcSeries, quoteLead } from "../jrc-figures.ts";
import { type BothFigures, causesOf, knownIn, SMALL_T_PER_MWH, zeroedText } from "./jrc-causes.ts";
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

/** A large gap in parts, so that a table can give the same cause once for many values. */
export interface GapWords {
  /** `0.4413 against 0.092 in 2010`: ours, then the JRC's. */
  readonly figures: string;
  /** In sentences, with no figure of the row. */
  readonly cause: string;
}

export const USE_PRINTED = "To use the JRC's figure, cite that table; in an inventory, set factors to jrc-2024.";
const USE_UNPRINTED =
  "To use the JRC's figure, take the year from its workbook; in an inventory, set factors to that file, or to jrc-2024 with a factor_year.";

export const USE_ANY_YEAR =
  "To use the JRC's figures, cite its report, or its workbook for the years between. In an inventory, set factors to jrc-2024 or to that file.";

function pairsOf({ method, beside }: Compared, { measure, jrc }: Pick<Asked, "measure" | "jrc">): BothFigures[] {
  const series = beside ? jrcSeries(jrc, method).filter((figure) => figure.measure === measure) : [];
  return (beside?.years ?? []).flatMap((compared) =>
    series.filter(({ year }) => year === compared.year).map((figure) => ({ compared, figure })),
  );
}

function largeGapIn(row: Compared, pairs: readonly BothFigures[]): BothFigures | undefined {
  if (row.beside?.isAfterLast) return undefined;
  return pairs.find(({ compared, figure }) => isLargeGap(compared.ours[figure.measure], figure.t_per_mwh));
}

/** The known cause of the row's own year, with a printed year in which this dataset still shows it. */
function knownGapIn(
  { geo, year, method }: Compared,
  pairs: readonly BothFigures[],
): [KnownCause, BothFigures] | undefined {
  const known = knownCause(geo, year);
  const showsIt = ({ compared, figure: { measure, t_per_mwh: theirs } }: BothFigures): boolean =>
    knownIn(geo, compared) === known &&
    [compared.ours, compared.followed ?? compared.ours].every(
      (own) => Math.abs(own[measure] - theirs) > SMALL_T_PER_MWH,
    );
  const pair = known && appliesUnder(known, method) ? pairs.find(showsIt) : undefined;
  return known && pair && [known, pair];
}

/** Whether there is more to say than the JRC's figure. */
export function hasGap(row: Compared, asked: Pick<Asked, "measure" | "jrc">): boolean {
  const pairs = pairsOf(row, asked);
  return (largeGapIn(row, pairs) ?? knownGapIn(row, pairs)) !== undefined;
}

/** What holds for the year asked for, where that is not what `said` gives for the year compared. */
function ownYearNote(
  { geo, year }: Compared,
  { compared }: BothFigures,
  own: KnownCause | undefined,
  said: string,
): string {
  if (own) return said.includes(causeText(own)) ? "" : ` One cause of gaps in these years is known. ${causeText(own)}`;
  const cited = compared.isEstimate ? undefined : knownIn(geo, compared);
  const isOfOtherYears = cited && said.includes(causeText(cited)) && cited !== knownCause(geo, year);
  return isOfOtherYears ? ` That was not shown for ${year}.` : "";
}

/** Names the large imports that the JRC's figure leaves out, under every method and also where no gap shows them. */
function importsNote({ method }: Compared, { compared }: BothFigures, { measure, unit }: Asked): string {
  const { withImports, year } = compared;
  if (!withImports) return "";
  const value = valueText(inUnit(withImports.values[measure], unit), unit);
  const counted = ` The method ${withImports.method} counts them, and gives ${value} for ${year}.`;
  return ` ${zeroedText(method, compared)}${withImports.method === method ? "" : counted}`;
}

/** Undefined if the dataset has no value in any year that the JRC prints. A figure of another year never stands alone. */
export function besideJrc(
  row: Compared,
  asked: Asked,
): { text: string; gap?: GapWords; isKnown?: boolean } | undefined {
  const pairs = pairsOf(row, asked);
  const [large, [known, showingIt] = []] = [largeGapIn(row, pairs), knownGapIn(row, pairs)];
  const pair = large ?? showingIt ?? pairs[0];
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
  const completed = (said: string): string => {
    const warning = said.includes(figure.warning) ? "" : ` Warning: ${figure.warning}`;
    return said + ownYearNote(row, pair, known, said) + warning;
  };
  if (large) {
    const [causes, zeroed] = [causesOf(row.method, row.geo, pair), zeroedText(row.method, compared)];
    const cause = completed(compared.withImports && !causes.includes(zeroed) ? `${causes} ${zeroed}` : causes);
    const remedy = isSameYear ? USE_PRINTED : USE_UNPRINTED;
    const figures = `${valueText(ours, unit)} against ${jrcValueText(theirs, unit)} in ${figure.year}`;
    return { text: `${lead}, well ${side} ${here}. ${cause} ${remedy}`, gap: { figures, cause } };
  }
  const isNear = isSameYear && Math.abs(compared.ours[measure] - figure.t_per_mwh) <= SMALL_T_PER_MWH;
  const unknown = isSameYear ? "" : ` The gap in ${year} is not known.`;
  const against = isSameYear ? side : "against";
  const said = `${isNear ? lead : `${lead}, ${against} ${here}`}.${importsNote(row, pair, asked)}${unknown}`;
  return { text: completed(said), isKnown: Boolean(known ?? compared.withImports) };
}
