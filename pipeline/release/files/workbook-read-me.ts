// The first sheet of a release's workbooks.

import type { FactorsJson } from "../../../schemas/factors-json.ts";
import { MEASURE_TERMS, MEASURES } from "../../../schemas/terms.ts";
import { estimateOf } from "../../factors/stored.ts";
import { errorText } from "../../factors/words/estimates.ts";
import { unitText } from "../../factors/words/units.ts";
import { citationLines } from "../../render/citation.ts";
import { headerCell, type OutputCell, type OutputSheet, rowHeight, sheetNames } from "../../render/workbook.ts";
import { distinct, pluck } from "../../support/collections.ts";
import type { TitledSheet } from "./workbook-cells.ts";

export type ReadMeLine = readonly [label: string | undefined, text: string];
type Sections = Readonly<Record<string, readonly ReadMeLine[]>>;

const WIDTHS = [30, 115] as const;

export const MEASURE_LINES: readonly ReadMeLine[] = [
  ...MEASURES.map(
    (measure): ReadMeLine => [
      measure.toUpperCase(),
      `${unitText("t/MWh", measure)}: ${MEASURE_TERMS[measure].meaning}.`,
    ],
  ),
  ["Approach", "CO2 and GHG count combustion (the activity-based or IPCC approach). LCA is the life-cycle approach."],
];

const ESTIMATE_MEANINGS = [
  [
    "carried-forward",
    "An estimate: the country's last energy balance, carried forward with open data on generation by fuel. A later release replaces it, so it is not fit for a baseline. Trade and losses add to its measured error.",
  ],
  [
    "generation-mix",
    "An estimate from the generation mix at default efficiencies. It rests on no energy balance, and is fit only for a first footprint.",
  ],
] as const;

/** `1.8% to 4.1%` */
const errorRange = (shares: readonly number[]): string =>
  [...new Set([Math.min(...shares), Math.max(...shares)].map(errorText))].join(" to ");

export function estimateLines({ factors, accuracy = [] }: FactorsJson): ReadMeLine[] {
  return ESTIMATE_MEANINGS.flatMap(([tier, meaning]): ReadMeLine[] => {
    const own = factors.filter((factor) => factor.tier === tier);
    const errors = own.flatMap((factor) => estimateOf(factor, factor.anchor_year, accuracy)?.error ?? []);
    const [medians, bounds] = [distinct(pluck(errors, "median_error")), distinct(pluck(errors, "p90_error"))];
    const size =
      errors.length > 0
        ? `Where it was measured, the median error is ${errorRange(medians)}, and 9 in 10 are within ${errorRange(bounds)}. See the sheet Estimates.`
        : "Its error is not known.";
    return own.length > 0 ? [[`0.123 ${TIER_MARKS[tier]}`, `${meaning} ${size}`]] : [];
  });
}

export function creditSections({ version, citation, notices }: FactorsJson): Sections {
  return {
    "Citation and licence": citation ? citationLines(version, citation) : [],
    "Credits and limits": notices.map((notice) => [undefined, notice]),
  };
}

export function contentsLines(sheets: readonly TitledSheet[]): ReadMeLine[] {
  const names = sheetNames(sheets.map(({ name }) => name));
  return sheets.map(({ title }, at) => [names[at], title]);
}

function lineCells([label, text]: ReadMeLine): OutputCell[] {
  const height = rowHeight(text, WIDTHS[1]);
  return [
    { value: label, alignVertical: "top" },
    { value: text, wrap: true, alignVertical: "top", height },
  ];
}

/** A section without lines is left out. `closing` has no heading. */
export function readMeSheet(heading: string, sections: Sections, closing: readonly ReadMeLine[]): OutputSheet {
  const rows: OutputCell[][] = [
    [{ value: heading, fontWeight: "bold", fontSize: 14 }],
    ...Object.entries(sections).flatMap(([title, lines]) =>
      lines.length > 0 ? [[], [headerCell(title), headerCell("")], ...lines.map(lineCells)] : [],
    ),
    [],
    ...closing.map(lineCells),
  ];
  return { name: "Read me", rows, widths: WIDTHS, page: "landscape" };
}
