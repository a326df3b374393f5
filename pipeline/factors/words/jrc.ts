// What is said of a value beside the JRC's figure. A large gap comes with its cause, and with how to use that figure instead.

import type { FactorUnit } from "../../../schemas/answers.ts";
import type { CaveatData, FactorKey, JrcQuote } from "../../../schemas/factor-record.ts";
import type { ComparedYear, KnownCause } from "../../../schemas/jrc-gaps.ts";
import type { JrcElectricity } from "../../../schemas/reference.ts";
import { baseId, DEFAULT_METHOD } from "../../../schemas/terms.ts";
import {
  appliesUnder,
  causeText,
  JRC_SETS,
  type JrcSet,
  jrcSetOf,
  knownCause,
  LARGE_GAP,
} from "../../reference/jrc-gaps.ts";
import { listed } from "../../support/format.ts";
import { knownIn, SMALL_T_PER_MWH, withoutGwp } from "../jrc-comparison.ts";
import { inUnit, jrcValueText, unitText, valueText } from "./units.ts";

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
function zeroedText(method: string, compared: ComparedYear): string {
  return baseId(method) === JRC_SETS.eu.method
    ? `This method counts ${zeroedImports(compared)} as zero, as the JRC's tables seem to do.`
    : `The JRC's tables seem to count ${zeroedImports(compared)} as zero.`;
}

/** How the JRC's rules differ from the method's. Nothing if they do not, for this row. */
function methodCauses(method: string, { figure, compared }: BothFigures): string[] {
  const [base, set, { moved_by: movedBy = [] }] = [baseId(method), jrcSetOf(figure), compared];
  const followed = JRC_SETS[set].method;
  const suffixes = withoutGwp(method).slice(base.length);
  const changes = suffixes ? [`The JRC's table lacks the changes of this method, ${suffixes}.`] : [];
  if (base === followed) return changes;
  const rules = `The JRC's table follows other rules, those of the method ${followed}: ${THEIR_RULES[set]}.`;
  if (movedBy.includes("reactors") && !suffixes.includes("+chp"))
    changes.push("The JRC's tables pool nuclear reactors with other CHP plants, where ours keeps them apart.");
  if (movedBy.includes("life_cycle") && figure.measure === "lca")
    changes.push("The JRC has no life-cycle figure for nuclear power, and that of a heat pump for geothermal power.");
  if (set === "other") return suffixes && !movedBy.includes("trade") ? changes : [...changes, rules];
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
  const isRemoved = known && !appliesUnder(known, compared.keeps_reactors_apart);
  const ofMethod = methodCauses(method, pair);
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

type ComparedValue = Pick<FactorKey, "method" | "geo" | "year"> & { readonly unit: FactorUnit };

export const USE_PRINTED = "To use the JRC's figure, cite that table; in an inventory, set factors to jrc-2024.";
const USE_UNPRINTED =
  "To use the JRC's figure, take the year from its workbook; in an inventory, set factors to that file.";
export const USE_ANY_YEAR =
  "To use the JRC's figures, cite its report, or its workbook for the years between. In an inventory, set factors to jrc-2024 or to that file.";

/** `0.387 t CO2e/MWh consumed (JRC 2024 Table 8)` */
function figureText({ t_per_mwh, measure, source }: JrcElectricity, unit: FactorUnit): string {
  return `${jrcValueText(inUnit(t_per_mwh, unit), unit)} ${unitText(unit, measure)} consumed (${source})`;
}

/** Where we have no value to compare. */
export function quoteJrc(figure: JrcElectricity, year: number, unit: FactorUnit): string {
  const quote =
    figure.year === year
      ? `The JRC's figure for ${year} is ${figureText(figure, unit)}.`
      : `The JRC's report prints no figure for ${year}; its nearest, for ${figure.year}, is ${figureText(figure, unit)}.`;
  return figure.warning === "" ? quote : `${quote} Warning: ${figure.warning}`;
}

/** The start of a sentence that holds ours against theirs, and its pieces. */
function bothText({ figure, compared }: BothFigures, { year, unit }: ComparedValue) {
  const [ours, theirs] = [inUnit(compared.ours[figure.measure], unit), inUnit(figure.t_per_mwh, unit)];
  const isSameYear = figure.year === year;
  return {
    lead: isSameYear
      ? `The JRC's figure for ${year} is ${figureText(figure, unit)}`
      : `The JRC's report prints no figure for ${year}. For ${figure.year} it has ${figureText(figure, unit)}`,
    side: theirs < ours ? "below" : "above",
    here: `the ${valueText(ours, unit)} given here${isSameYear ? "" : " for that year"}`,
    figures: `${valueText(ours, unit)} against ${jrcValueText(theirs, unit)} in ${figure.year}`,
  };
}

/** Adds what holds for the year asked for, and the figure's warning, unless the text has them already. */
function completed(text: string, { figure, compared, shows_cause }: BothFigures, { geo, year }: ComparedValue): string {
  const own = knownCause(geo, year);
  const cited = compared.is_estimate ? undefined : knownIn(geo, compared);
  const parts = [text];
  if (own && shows_cause) {
    if (!text.includes(causeText(own))) parts.push(`One cause of gaps in these years is known. ${causeText(own)}`);
  } else if (cited && cited !== own && text.includes(causeText(cited))) parts.push(`That was not shown for ${year}.`);
  if (!text.includes(figure.warning)) parts.push(`Warning: ${figure.warning}`);
  return parts.join(" ");
}

/** `0.4413 against 0.092 in 2010`: ours, then the JRC's. */
export const gapFigures = (gap: BothFigures, value: ComparedValue): string => bothText(gap, value).figures;

/** It has no figure of the row, so that a table can give the same cause once for many values. */
export function gapCause(gap: BothFigures, value: ComparedValue): string {
  const [causes, zeroed] = [causesOf(value.method, value.geo, gap), zeroedText(value.method, gap.compared)];
  return completed(gap.compared.with_imports && !causes.includes(zeroed) ? `${causes} ${zeroed}` : causes, gap, value);
}

export function gapWords(gap: BothFigures, value: ComparedValue): { text: string; advice: string } {
  const { lead, side, here } = bothText(gap, value);
  const advice = gap.figure.year === value.year ? USE_PRINTED : USE_UNPRINTED;
  return { text: `${lead}, well ${side} ${here}. ${gapCause(gap, value)}`, advice };
}

/** Names the large imports that the JRC's figure leaves out, under every method and also where no gap shows them. */
function importsText({ figure, compared }: BothFigures, { method, unit }: ComparedValue): string {
  const { with_imports: counting, year } = compared;
  if (!counting) return "";
  const value = valueText(inUnit(counting.values[figure.measure], unit), unit);
  const counted = ` The method ${counting.method} counts them, and gives ${value} for ${year}.`;
  return ` ${zeroedText(method, compared)}${counting.method === method ? "" : counted}`;
}

/** A figure of another year never stands alone. */
export function jrcText({ figure, compared, shows_cause }: JrcQuote, value: ComparedValue): string {
  if (!compared) return quoteJrc(figure, value.year, value.unit);
  const both = { figure, compared, shows_cause };
  const { lead, side, here } = bothText(both, value);
  const isNear = Math.abs(compared.ours[figure.measure] - figure.t_per_mwh) <= SMALL_T_PER_MWH;
  const text =
    figure.year === value.year
      ? `${isNear ? lead : `${lead}, ${side} ${here}`}.${importsText(both, value)}`
      : `${lead}, against ${here}.${importsText(both, value)} The gap in ${value.year} is not known.`;
  return completed(text, both, value);
}
