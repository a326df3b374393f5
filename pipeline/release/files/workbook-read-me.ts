// The first sheet of a release's workbooks.

import type { FactorsJson } from "../../../schemas/factors-json.ts";
import { MEASURES } from "../../../schemas/terms.ts";
import { citationLines } from "../../dataset/words/citation.ts";
import { MEASURE_WORDS } from "../../dataset/words/labels.ts";
import { unitText } from "../../dataset/words/units.ts";
import { headerCell, type OutputCell, type OutputSheet, sheetNames } from "../../support/write-workbook.ts";
import type { TitledSheet } from "./workbook-cells.ts";

export type ReadMeLine = readonly [label: string | undefined, text: string];
type Sections = Readonly<Record<string, readonly ReadMeLine[]>>;

const WIDTHS = [30, 115] as const;

export const MEASURE_LINES: readonly ReadMeLine[] = [
  ...MEASURES.map(
    (measure): ReadMeLine => [
      measure.toUpperCase(),
      `${unitText("t/MWh", measure)}: ${MEASURE_WORDS[measure].meaning}.`,
    ],
  ),
  ["Approach", "CO2 and GHG count combustion (the activity-based or IPCC approach). LCA is the life-cycle approach."],
];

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
  // Spreadsheets do not all fit a row to its wrapped text on opening.
  const height = 15 * Math.ceil(text.length / WIDTHS[1]);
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
