// What must be said beside a value. `get`, `explain`, the inventory and the explorer all ask here, so none lacks a caveat.

import type { FactorRange, FactorUnit } from "../../../schemas/answers.ts";
import type { DescribedMethod } from "../../../schemas/factors-json.ts";
import type { JrcBeside } from "../../../schemas/jrc-gaps.ts";
import type { JrcElectricity } from "../../../schemas/reference.ts";
import {
  type FactorMeasure,
  type Flag,
  flagTerms,
  isAggregate,
  isPart,
  type Measures,
  WEAKNESSES,
  type Weakness,
} from "../../../schemas/terms.ts";
import { listed, percent } from "../../support/format.ts";
import { jrcFigures, quoteJrc } from "../jrc-figures.ts";
import { estimateText } from "./estimates.ts";
import { besideJrc, type GapWords } from "./jrc.ts";
import { type DividedRow, partCaveats, type WeightedNote } from "./parts.ts";
import { amountText, valueText } from "./units.ts";

/** `heavy` may change whether the value should be used; `medium` says how it was made; `light` is background. */
const WEIGHTS = ["heavy", "medium", "light"] as const;

export interface Caveat {
  readonly topic:
    | "sample"
    | "estimate"
    | "heat"
    | "withheld"
    | "gap"
    | "fallback"
    | "flag"
    | "jrc"
    | "range"
    | "parts"
    | "method";
  readonly weight: (typeof WEIGHTS)[number];
  readonly text: string;
  /** For the topic `gap`. */
  readonly gap?: GapWords;
}

/** A row of electricity.csv or heat.csv, with what the other tables say of it. */
export interface CaveatRow extends DividedRow {
  readonly method: string;
  readonly year: number;
  readonly weakFor?: readonly Weakness[];
  /** The flags that come from the statistics of a trade partner or a member, each with its name. */
  readonly doubtsFrom?: ReadonlyArray<readonly [flag: Flag, country: string]>;
  /** For `trade_distorts`: the country-year's factors that trade does not distort, each with its name. */
  readonly undistorted?: ReadonlyArray<readonly [name: string, tPerMwh: Partial<Record<FactorMeasure, number | null>>]>;
  /** For `chp_nuclear`: the factor under the CHP rule `nuclear-apart`. */
  readonly nuclearApart?: Measures;
  readonly beside?: JrcBeside;
  /** Only for a withheld value. It is empty if the dataset records no reason. */
  readonly withheldFor?: readonly Flag[];
  readonly fallbackShare?: number | null;
  /** In the measure and unit that are shown. */
  readonly range?: FactorRange | null;
  /** The sources of the method's national factors and changed parameters. */
  readonly ownSources?: DescribedMethod["own_sources"];
}

export interface Shown {
  readonly measure: FactorMeasure;
  readonly unit: FactorUnit;
  readonly sample: boolean;
  /** The JRC's figures for the row's country. */
  readonly jrc: readonly JrcElectricity[];
}

/** Above this `fallback_share`, every answer that gives a value says so. */
export const LARGE_FALLBACK_SHARE = 0.1;
export const RESTS_ON_FALLBACK = "rests on fallback factors for imports";
export const SAMPLE_NOTICE = "This is the SAMPLE: its countries and figures are invented.";
export const HEAT_NOTICE = "The JRC publishes no national heat factor: this one is grid-factors' own.";
export const RANGE_NOTICE =
  "This is not the whole uncertainty: errors in the statistics are not covered, and the choice of method often matters more.";

/** The reasons that there were before datasets recorded them. */
const OLDER_REASONS: readonly Flag[] = ["incomplete_input", "negative", "no_fuel_input"];

export const isLargeFallback = (share: number | null | undefined): boolean => (share ?? 0) > LARGE_FALLBACK_SHARE;

export function flagMeaning(flag: Flag): string {
  return flagTerms(flag).meaning;
}

function rangeText({ low, high, chp_low, chp_high }: FactorRange, unit: FactorUnit): string {
  const span = (from: number, to: number): string => `${valueText(from, unit)} to ${valueText(to, unit)}`;
  const chp = chp_low === null || chp_high === null ? "" : `; the CHP rules, ${span(chp_low, chp_high)}`;
  return `The IPCC's bounds for fuels give ${span(low, high)}${chp}. ${RANGE_NOTICE}`;
}

/** Another country's national factors can reach only electricity consumed, and are background there. */
function ownFigureNotes({ geo, carrier, basis, ownSources = [] }: CaveatRow): WeightedNote[] {
  const own = ownSources.filter((each) => isAggregate(geo) || (each.geo ?? geo) === geo);
  const others =
    carrier === "electricity" && basis === "consumption" ? ownSources.filter((each) => !own.includes(each)) : [];
  const quoted = [...new Set(own.map(({ source }) => `"${source}"`))];
  const abroad = others.map((each) => `${each.geo} ("${each.source}")`);
  const notes: WeightedNote[] = [];
  if (own.length > 0)
    notes.push([
      "medium",
      `This method replaces some of the IPCC's and the JRC's figures with those of ${listed(quoted, 3)}. No range covers their error.`,
    ]);
  if (others.length > 0)
    notes.push([
      "light",
      `The method has national fuel factors for ${listed(abroad, 3)}. They can reach this value only through imports.`,
    ]);
  return notes;
}

/** What a flag means, and what the row adds to that. */
function flagText(flag: Flag, row: CaveatRow, { measure, unit }: Shown): string {
  const { tier, weakFor = [], undistorted = [], doubtsFrom = [], nuclearApart } = row;
  if (flag === "trade_ignored" && tier === "generation-mix")
    return `${flag}: Imports and exports are not adjusted for, since the open data names no trade partners.`;
  const whole = isPart(measure) ? "ghg" : measure;
  const details: Partial<Record<Flag, string[]>> = {
    chp_nuclear: [
      nuclearApart
        ? `With the reactors kept apart (CHP rule nuclear-apart), ${whole} is ${amountText(nuclearApart[whole], unit, whole)}.`
        : "With the reactors kept apart (CHP rule nuclear-apart), there is no value.",
    ],
    weak_input: weakFor.flatMap((reason) => WEAKNESSES[reason] ?? []),
    trade_distorts: undistorted.flatMap(([name, { [measure]: tPerMwh }]) =>
      typeof tPerMwh === "number" ? `${name} gives ${amountText(tPerMwh, unit, measure)}.` : [],
    ),
  };
  const others = doubtsFrom.flatMap(([doubt, country]) => (doubt === flag ? country : []));
  const origin =
    others.length > 0 ? [`This is about the statistics of ${listed(others, 5)}, on which the value partly rests.`] : [];
  return [`${flag}: ${flagMeaning(flag)}`, ...origin, ...(details[flag] ?? [])].join(" ");
}

/** What is said of the JRC's figure. `isWanted` is false for a figure of another year that shows no gap. */
function jrcCaveat(row: CaveatRow, shown: Shown): { caveat: Caveat; isWanted: boolean } | undefined {
  const { year, basis, withheldFor } = row;
  const { measure } = shown;
  const said = isPart(measure) ? undefined : besideJrc(row, { ...shown, measure });
  if (said?.gap) return { caveat: { topic: "gap", weight: "heavy", text: said.text, gap: said.gap }, isWanted: true };
  if (said?.isKnown) return { caveat: { topic: "jrc", weight: "medium", text: said.text }, isWanted: true };
  const figures = basis === "consumption" || withheldFor ? jrcFigures(shown.jrc, { ...row, ...shown }) : [];
  const isWanted = withheldFor !== undefined || figures.some((figure) => figure.year === year);
  if (said) return { caveat: { topic: "jrc", weight: "light", text: said.text }, isWanted };
  const [quote] = quoteJrc(figures, year, shown);
  if (!quote) return undefined;
  const text = isWanted ? quote : `${quote} The gap in ${year} is not known.`;
  return { caveat: { topic: "jrc", weight: "light", text }, isWanted };
}

/** A large share of fallback factors always has the JRC's figure beside it. */
function jrcCaveats(row: CaveatRow, shown: Shown): Caveat[] {
  const { caveat, isWanted } = jrcCaveat(row, shown) ?? {};
  if (!isLargeFallback(row.fallbackShare)) return caveat && isWanted ? [caveat] : [];
  const warning = `${percent(row.fallbackShare ?? 0)} of the CO2 behind this value ${RESTS_ON_FALLBACK}.`;
  if (caveat?.gap) return [caveat, { topic: "fallback", weight: "heavy", text: warning }];
  return [{ topic: "fallback", weight: "heavy", text: caveat ? `${warning} ${caveat.text}` : warning }];
}

/** The heaviest first. */
export function caveatsOf(row: CaveatRow, shown: Shown): Caveat[] {
  const { flags, withheldFor, range, estimate } = row;
  const caveats: Caveat[] = [];
  const add = (topic: Caveat["topic"], weight: Caveat["weight"], text: string): void =>
    void caveats.push({ topic, weight, text });
  const reasons = withheldFor?.length === 0 ? flags.filter((flag) => OLDER_REASONS.includes(flag)) : withheldFor;

  if (shown.sample) add("sample", "heavy", SAMPLE_NOTICE);
  if (estimate) add("estimate", "heavy", estimateText(row, estimate, shown.measure));
  caveats.push(...jrcCaveats(row, shown));
  if (!reasons) for (const [weight, text] of partCaveats(row, shown)) add("parts", weight, text);
  if (!reasons) for (const [weight, text] of ownFigureNotes(row)) add("method", weight, text);
  for (const flag of reasons?.length ? reasons : flags) {
    if (flag === "estimated" && estimate) continue;
    const weight = reasons ? "heavy" : flagTerms(flag).weight;
    add(reasons ? "withheld" : "flag", weight, flagText(flag, row, shown));
  }
  if (row.carrier === "heat" && !reasons) add("heat", "heavy", HEAT_NOTICE);
  if (range) add("range", "light", rangeText(range, shown.unit));
  return caveats.sort((a, b) => WEIGHTS.indexOf(a.weight) - WEIGHTS.indexOf(b.weight));
}
