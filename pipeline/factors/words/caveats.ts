// The words of each caveat. No other code reads these sentences: it asks a caveat for its code and data.

import type { FactorUnit, WordedCaveat } from "../../../schemas/answers.ts";
import type { Caveat, CaveatCode, CaveatData, FactorRecord, FlagFacts } from "../../../schemas/factor-record.ts";
import {
  flagTerms,
  isPart,
  MEASURE_TERMS,
  needsGrid,
  SCOPE_TERMS,
  TIER_TERMS,
  WEAKNESSES,
} from "../../../schemas/terms.ts";
import { grouped, listed, percent, yearRanges } from "../../support/format.ts";
import { balanceErrorText, estimateText, inferredText } from "./estimates.ts";
import { gapWords, jrcText } from "./jrc.ts";
import { amountText, inUnit, valueText } from "./units.ts";

/** The value that a caveat is about, and the unit in which it is shown. */
export type ShownValue = Pick<FactorRecord, "method" | "carrier" | "geo" | "year" | "basis" | "measure" | "tier"> & {
  readonly unit: FactorUnit;
  readonly provider?: string | null;
};

export const RESTS_ON_FALLBACK = "rests on fallback factors for imports";
export const SAMPLE_NOTICE = "This is the SAMPLE: its countries and figures are invented.";
export const HEAT_NOTICE = "The JRC publishes no national heat factor: this one is grid-factors' own.";
export const RANGE_NOTICE =
  "This is not the whole uncertainty: errors in the statistics are not covered, and the choice of method often matters more.";

/** The tables' last decimal. */
const LEAST_T_PER_MWH = 1e-6;

const sentences = (...parts: ReadonlyArray<string | false | null | undefined>): string =>
  parts.filter(Boolean).join(" ");

const shareText = (share: number): string => percent(share, share > 0 && share < 0.001 ? 3 : 1);

/** What a flag means, what the row adds to that, and the name by which tables show it. */
function flagText(facts: FlagFacts, { tier, measure, unit }: ShownValue): string {
  const {
    flag,
    countries,
    weaknesses = [],
    undistorted = [],
    nuclear_apart: apart,
    link_ratio: ratio,
    inferred,
  } = facts;
  const whole = isPart(measure) ? "ghg" : measure;
  const meaning = TIER_TERMS[tier].flagMeanings?.[flag] ?? flagTerms(flag).meaning;
  return sentences(
    meaning.replace(/\.$/, ` (flag ${flag}).`),
    countries.length > 0 && `This is about the statistics of ${listed(countries, 5)}, on which the value partly rests.`,
    apart !== undefined &&
      `With the reactors kept apart (CHP rule nuclear-apart), ${apart ? `${whole} is ${amountText(apart[whole], unit, whole)}` : "there is no value"}.`,
    ...weaknesses.map((weakness) => WEAKNESSES[weakness].meaning),
    ratio !== undefined && `It is multiplied by ${grouped(ratio, 3)}.`,
    inferred && inferredText(inferred),
    ...undistorted.map(
      ({ method, t_per_mwh }) =>
        `The ${method ? `method ${method}` : "generation basis"} gives ${amountText(t_per_mwh, unit, measure)}.`,
    ),
  );
}

const WORDS: { readonly [Code in CaveatCode]: (data: CaveatData[Code], value: ShownValue) => string } = {
  sample: () => SAMPLE_NOTICE,
  other_method: ({ lacking }, { method }) => `The dataset has no ${lacking}, so this is ${method}.`,
  outdated: ({ last_year, generation_t_per_mwh: generated }, { year, unit, measure }) =>
    sentences(
      `Later years are withheld, so this value of ${year} may be far from today's.`,
      generated !== null && `For ${last_year}, the generation basis gives ${amountText(generated, unit, measure)}.`,
    ),
  latest: ({ withheld, losses_unknown, tier_refused }, { year }) => {
    const later = (why: string, years: readonly number[]) => (years.length > 0 ? `; ${why}: ${yearRanges(years)}` : "");
    return `${year} is the latest year with a value${tier_refused ? " of the tier asked for" : ""}${later("withheld", withheld)}${later("grid losses not known", losses_unknown)}.`;
  },
  estimate: (estimate, value) => estimateText(value, estimate, value.measure),
  balance_error: (error, value) => balanceErrorText(value, error, value.measure),
  estimated_share: ({ share }, { carrier }) =>
    `${shareText(share)} of the ${carrier} generated in this sum is estimated.`,
  jrc_gap: (gap, value) => sentences(...Object.values(gapWords(gap, value))),
  jrc: jrcText,
  fallback: ({ share, jrc }, value) =>
    sentences(
      `${percent(share)} of the CO2 behind this value ${RESTS_ON_FALLBACK}.`,
      jrc && jrcText(jrc, value),
      jrc && !jrc.compared && jrc.figure.year !== value.year && `The gap in ${value.year} is not known.`,
    ),
  unsplit_gases: ({ co2e_t_per_mwh: unsplit }, { unit }) =>
    unsplit === 0
      ? "The mass may be too low: where a partner's fallback factor is a published one, its imports add no CH4 or N2O."
      : `The mass is too ${unsplit > 0 ? "low" : "high"}: some imports have a factor that is not split by gas. Their CH4 and N2O, together ${amountText(unsplit, unit, "ghg")}, are in ghg but not here.`,
  gas: ({ co2e_t_per_mwh: co2e, is_zero, gwp }, { unit, measure }) => {
    const isTiny = co2e === 0 && !is_zero;
    const amount = `${isTiny ? "under " : ""}${amountText(isTiny ? LEAST_T_PER_MWH : co2e, unit, "ghg")}`;
    return `${MEASURE_TERMS[measure].use} In ghg it counts as ${amount} (GWP set ${gwp}).`;
  },
  measure: ({ loss_share: share, scopes }, { measure, carrier, basis }) =>
    sentences(
      MEASURE_TERMS[measure].use,
      basis === "consumption" && measure !== "biogenic" && SCOPE_TERMS[scopes],
      measure === "scope2" && share === null && "Not all grid losses are known, so it may hold some.",
      needsGrid(measure) && share ? `The grid loses ${shareText(share)} of the ${carrier} supplied.` : null,
    ),
  no_nuclear_upstream: () =>
    "This method has no life-cycle figure for nuclear power, so the value is too low where that is large.",
  includes_losses: ({ loss_share: share }, { measure, carrier }) =>
    `It includes grid losses${share ? ` (${shareText(share)} of the ${carrier} supplied)` : ""}${isPart(measure) ? "" : ", so adding a loss factor counts them twice"}.`,
  no_losses_reported: ({ loss_share: share }, { carrier }) =>
    share === 0
      ? `The statistics report no losses of ${carrier}, so the value has none.`
      : `The statistics give no figure for the losses of ${carrier}. The value is per MWh consumed, so it holds any that there are.`,
  loss_share_zero: (_, { carrier }) =>
    `The statistics report no losses of ${carrier}, so losses is zero. Any that there are stand under another heading.`,
  loss_share_low: ({ loss_share }) =>
    `A loss share of ${shareText(loss_share)} is very low: the statistics may count some losses under another heading.`,
  loss_share_high: ({ loss_share }, { carrier }) =>
    `A loss share of ${shareText(loss_share)} is very high, so the split into scope2 and losses is doubtful. Usual causes are ${carrier} that is used but not paid for, and imports or exports that are large beside the country's own use.`,
  loss_share_estimated: ({ anchor_year }) =>
    anchor_year
      ? `The loss share is that of ${anchor_year}.`
      : "The loss share is that of the country's nearest year with a figure, or the world's if it has none.",
  own_figures: ({ sources }) => {
    const quoted = sources.map((source) => `"${source}"`);
    return `This method replaces some of the IPCC's and the JRC's figures with those of ${listed(quoted, 3)}. No range covers their error.`;
  },
  own_figures_abroad: ({ sources }) => {
    const named = sources.map(({ geo, source }) => `${geo} ("${source}")`);
    return `The method has national fuel factors for ${listed(named, 3)}. They can reach this value only through imports.`;
  },
  flag: flagText,
  withheld: flagText,
  heat: () => HEAT_NOTICE,
  range: ({ low, high, chp_low, chp_high }, { unit }) => {
    // A span of no width would claim certainty.
    const span = (lead: string, ...ends: Array<number | null>): string | false => {
      const [from, to] = ends.map((end) => end !== null && valueText(inUnit(end, unit), unit));
      return from !== to && `${lead} ${from} to ${to}`;
    };
    const fuels = span("The IPCC's bounds for fuels give", low, high);
    const chp = span(fuels ? "the CHP rules," : "The CHP rules give", chp_low, chp_high);
    if (!fuels && !chp) return "The IPCC's bounds for fuels do not move it, but errors in the statistics may.";
    return `${[fuels, chp].filter(Boolean).join("; ")}. ${RANGE_NOTICE}`;
  },
};

export function caveatText<Code extends CaveatCode>({ code, data }: Caveat<Code>, value: ShownValue): string {
  return WORDS[code](data, value);
}

/** A record's caveats, each with its words. */
export function wordedCaveats(record: FactorRecord, unit: FactorUnit = "t/MWh"): WordedCaveat[] {
  const value = { ...record, unit };
  return record.caveats.map((caveat) => ({ ...caveat, text: caveatText(caveat, value) }));
}
