// What every output opens with: the verdict on the latest year, and the warnings that must be read with it.

import type { InventoryResult, Standing, TargetProgress, TargetResult } from "../../../schemas/inventory-result.ts";
import { capitalised, grouped } from "../../support/format.ts";
import { doubtsAbout } from "../log.ts";
import { otherFactorsOf } from "../rules/monitoring.ts";
import { statusOf } from "../rules/targets.ts";
import { mainFactors, pledge, targetDecimals, targetText, tonnesUnit, unusualFactors } from "./words.ts";

export interface TownVerdict {
  /** `3,464 t behind the path in 2019` */
  readonly headline: string;
  readonly tone: "good" | "bad" | "neutral";
  readonly paragraphs: readonly Paragraph[];
  /** The warnings that stand with the verdict. No list is empty. */
  readonly alerts: readonly { readonly title: string; readonly items: readonly string[] }[];
  /** The warnings that are in no alert. */
  readonly otherWarnings: readonly string[];
}

interface Paragraph {
  readonly text: string;
  /** It tells of another verdict than the headline's. */
  readonly isStressed?: boolean;
}

/** What the latest year shows, if its figures can be trusted. */
interface Judgement {
  readonly outcome: string;
  readonly total: string;
  /** The sentences that follow the total. */
  readonly context: readonly string[];
  readonly withOtherFactors: readonly Paragraph[];
}

const isZero = (value: number, decimals: number): boolean => Number(value.toFixed(decimals)) === 0;
const noVerdict = (year: number): string => `no verdict for ${year}, since the figures are in doubt`;

/** For where the unit stands first. */
const unitInFull = (result: InventoryResult): string =>
  `tonnes of carbon dioxide${result.measure === "co2" ? "" : " equivalent"} (${tonnesUnit(result)})`;

const gapOf = (target: TargetResult, step: TargetProgress, { value, reached }: Standing): number =>
  Math.abs(value - (reached ? target.target_value : step.path_value));

function standingWords(target: TargetResult, step: TargetProgress, standing: Standing = step): string {
  if (standing.in_doubt) return noVerdict(step.year);
  const decimals = targetDecimals(target);
  const status = statusOf(standing, step.year, target.year);
  const gap = gapOf(target, step, standing);
  const isTiny = isZero(gap, decimals);
  // A gap that rounds to 0 must not turn "behind" into "on the path".
  const figure = isTiny ? `less than ${grouped(10 ** -decimals, decimals)}` : grouped(gap, decimals);
  const amount = `${figure} t${target.unit === "t" ? "" : " per head"}`;
  const words = {
    reached: `target reached in ${step.year}${isTiny ? "" : `, with ${amount} to spare`}`,
    "on track": `${isTiny ? "on" : `${amount} ahead of`} the path in ${step.year}`,
    behind: `${amount} behind the path in ${step.year}`,
    missed: `target missed by ${amount} in ${step.year}`,
  }[status];
  const error = standing.within_error ? ", which is within the estimate's error" : "";
  return `${words}${error}${standing.without_overrides ? `, but ${standing.without_overrides} without that year's overrides` : ""}`;
}

/** Nothing unless the margin is small beside that error. */
function errorWords(result: InventoryResult, target: TargetResult, step: TargetProgress, standing: Standing): string[] {
  const { value_error: ofValue = 0, margin_error: ofMargin = 0, within_error: couldTurn } = standing;
  if (standing.in_doubt || (!couldTurn && ofValue <= gapOf(target, step, standing))) return [];
  const size = `by up to ${targetText(result, target, couldTurn ? ofMargin : ofValue)} in 9 of 10 cases`;
  if (couldTurn) return [`The estimate's error moves the margin ${size}, so the true verdict may be another.`];
  const effect = "That is more than the margin, but the baseline moves with it, so the verdict would not turn.";
  return [`The estimate's error moves the total ${size}. ${effect}`];
}

const restsOn = (factors: string): string[] => (factors ? [`That figure rests on ${factors}.`] : []);

/** `outcome` is what the other set of factors gives. */
function otherFactorsParagraph(result: InventoryResult, outcome: string, turns: boolean, ...more: string[]): Paragraph {
  const isHeld = result.monitoring_factors === "baseline";
  const other = isHeld ? "Current factors" : "The baseline's factors";
  const why = isHeld
    ? "keeps the baseline's national factors, not the year's own, so that a cleaner grid does not count as progress"
    : "uses current national factors, so it shows national change as well as local action";
  const effect = turns ? "would change the verdict" : "would change only the figure";
  const latest = result.monitoring.at(-1);
  const factors = restsOn(unusualFactors(latest?.other_national_factors, isHeld ? latest?.year : result.year));
  if (latest?.other_national_factors?.some((factor) => factor.wrong_for))
    return { text: `${other} give no verdict, since one of them is known to be wrong.` };
  const text = [`${other} ${effect}: ${outcome}.`, ...factors, ...more, `The verdict above ${why}.`].join(" ");
  return { text, isStressed: turns };
}

function withOtherFactors(result: InventoryResult, target: TargetResult, step: TargetProgress): Paragraph[] {
  const { with_other_factors: other } = step;
  // A stored result may lack the field.
  if (other === undefined) return [];
  if (other === null)
    return [{ text: `${step.year} has no result with current factors, which might give another verdict.` }];
  const outcome = standingWords(target, step, other);
  if (outcome === standingWords(target, step)) return [];
  return [otherFactorsParagraph(result, outcome, other.changes_verdict, ...errorWords(result, target, step, other))];
}

const targetWords = (result: InventoryResult, target: TargetResult): string =>
  `The target for ${target.year} is ${targetText(result, target, target.target_value)}: ${pledge(result, target)}.`;

/** A later year does not tell whether the target was kept in time. */
function inItsOwnYear(target: TargetResult, latest: TargetProgress): string[] {
  if (latest.year <= target.year) return [];
  const own = target.progress.find(({ year }) => year === target.year);
  return [own ? `In its own year: ${standingWords(target, own)}.` : `There is no inventory for ${target.year} itself.`];
}

function furtherTarget(result: InventoryResult, target: TargetResult): Paragraph {
  const step = target.progress.at(-1);
  if (!step) return { text: targetWords(result, target) };
  const sentences = [targetWords(result, target), `${capitalised(standingWords(target, step))}.`];
  const other = step.with_other_factors;
  if (other?.changes_verdict && !step.in_doubt)
    sentences.push(`With ${otherFactorsOf(result.monitoring_factors)} factors: ${standingWords(target, step, other)}.`);
  return { text: [...sentences, ...inItsOwnYear(target, step)].join(" ") };
}

function againstTarget(result: InventoryResult, lead: TargetResult, step: TargetProgress): Judgement {
  const path = `The path is a straight line from the baseline of ${result.year} to that target, and allows ${targetText(result, lead, step.path_value)} in ${step.year}.`;
  return {
    outcome: standingWords(lead, step),
    total: `${grouped(step.value, targetDecimals(lead))} ${unitInFull(result)}${lead.unit === "t" ? "" : " per head"}`,
    context: [
      ...errorWords(result, lead, step, step),
      targetWords(result, lead),
      ...(step.year < lead.year ? [path] : inItsOwnYear(lead, step)),
    ],
    withOtherFactors: withOtherFactors(result, lead, step),
  };
}

/** Without a target or without a monitoring year: the change from the baseline, or else the total. */
function withoutProgress(result: InventoryResult): Judgement {
  const latest = result.monitoring.at(-1);
  const { year, total_t: t } = latest ?? result;
  const [change = null, otherChange = null] = [latest?.change_percent, latest?.change_with_other_factors_percent];
  const side = (percent: number): string => (isZero(percent, 1) ? "level with" : percent < 0 ? "below" : "above");
  const changeWords = (percent: number): string =>
    `${isZero(percent, 1) ? "" : `${grouped(Math.abs(percent), 1)}% `}${side(percent)} the baseline in ${year}`;
  const context = latest
    ? `The baseline of ${result.year} is ${grouped(result.total_t)} ${tonnesUnit(result)}. The inventory sets no target.`
    : "That is the baseline. There is no later year yet, so no progress can be judged.";
  const other =
    change === null || otherChange === null || changeWords(change) === changeWords(otherChange)
      ? []
      : [otherFactorsParagraph(result, changeWords(otherChange), side(change) !== side(otherChange))];
  const outcome = change === null ? `${grouped(t)} t emitted in ${year}` : `emissions ${changeWords(change)}`;
  return { outcome, total: `${grouped(t)} ${unitInFull(result)}`, context: [context], withOtherFactors: other };
}

export function verdictOf(result: InventoryResult): TownVerdict {
  const { targets, warnings, cautions = [], doubts = [] } = result;
  const { year } = result.monitoring.at(-1) ?? result;
  const questions = doubtsAbout(doubts, [result.year, year]);
  // Targets are in the order of their years. The next one that is due leads, or the last if all have passed.
  const lead = targets.find((target) => target.year >= year) ?? targets.at(-1);
  const step = lead?.progress.at(-1);
  const judged = lead && step ? againstTarget(result, lead, step) : withoutProgress(result);
  const isInDoubt = step ? step.in_doubt : questions.length > 0;
  const headline = capitalised(isInDoubt ? noVerdict(year) : judged.outcome);
  const total = `${isInDoubt ? "As it stands, the" : "The"} inventory for ${year} comes to ${judged.total}.`;
  const paragraphs = [
    { text: [total, ...restsOn(mainFactors(result, result.monitoring.at(-1))), ...judged.context].join(" ") },
    ...(isInDoubt ? [] : judged.withOtherFactors),
    ...targets.filter((target) => !step || target !== lead).map((target) => furtherTarget(result, target)),
  ];
  const tone =
    isInDoubt || !step || step.within_error || step.without_overrides ? "neutral" : step.on_track ? "good" : "bad";

  const isAnyInDoubt = isInDoubt || targets.some(({ progress }) => progress.at(-1)?.in_doubt);
  // A stored result may not say which warnings cause the doubt.
  const causes = !isAnyInDoubt ? [] : result.doubts ? questions : warnings;
  const title = `Warnings${result.doubts ? " that put the figures in doubt" : ", among them the cause of the doubt"}`;
  const alerts = [
    { title, items: causes },
    { title: "Caution: read this before you use the result", items: cautions.filter((text) => !causes.includes(text)) },
  ].filter(({ items }) => items.length > 0);
  const otherWarnings = warnings.filter((text) => !causes.includes(text) && !cautions.includes(text));
  return { headline, tone, paragraphs, alerts, otherWarnings };
}
