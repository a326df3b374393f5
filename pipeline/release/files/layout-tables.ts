// The six tables of jrc-layout.xlsx. Each of the JRC's cells keeps its address, so that a town's formulas carry over.

import { EU27, isAggregate, MEASURE_TERMS, MEASURES, type Measure, WORLD } from "../../../schemas/terms.ts";
import {
  type LayoutFigure,
  NO_DATA,
  ownMark,
  type ReleaseLayout,
  WITHHELD,
} from "../../compare/jrc-workbook/layout-format.ts";
import { unitText } from "../../factors/words/units.ts";
import { countryName } from "../../reference/countries.ts";
import { headerCell, type OutputCell, rowHeight, SHADE } from "../../render/workbook.ts";
import { compareText, distinct, groupBy, indexBy, pluck } from "../../support/collections.ts";
import { listed, yearRanges } from "../../support/format.ts";
import { bold, DOUBT_MARK, markedCell, type TitledSheet, wordCell } from "./workbook-cells.ts";

/** A heading and the countries under it. */
type Block = readonly [heading: string, geos: readonly string[]];

const codes = (text: string): string[] => text.split(" ");

// The years, rows, names and sheets of the JRC's workbook of 2024.
export const [FIRST_YEAR, JRC_LAST_YEAR] = [1990, 2021];
const EU_ROWS = codes("BE BG CZ DK DE EE IE EL ES FR HR IT CY LV LT LU HU MT NL AT PL PT RO SI SK FI SE IS NO UK");
const OTHER_BLOCKS: readonly Block[] = [
  // This heading stays in sight when the sheet scrolls, so it names its rows.
  ["CoM East (rows 4 to 8)", codes("AM AZ GE MD UA")],
  ["Clima-MED", codes("DZ EG IL JO LB MA TN")],
  ["Western Balkans and Türkiye", codes("AL BA ME MK RS TR XK")],
  ["Rest of Europe", codes("CH UK")],
  ["Central Asia", codes("KZ KG TJ TM UZ")],
];
const JRC_NAMES: Readonly<Record<string, string>> = { BA: "Bosnia & Herzegovina" };
const SHEET_NAMES = {
  eu: ["Table1_EU_IPCC_CO2", "Table2_EU_IPCC_GHG", "Table3_EU_LC"],
  other: ["Table4_Other_IPCC_CO2", "Table5_Other_IPCC_GHG", "Table6_Other_LC_GHG"],
} as const;

const MOST_NAMED = 12;
const [CODE_WIDTH, NAME_WIDTH, YEAR_WIDTH, NOTE_COLUMNS] = [8, 32, 9.5, 14];
const YEARS_ON_A_PAGE = 20;

export const layoutName = (geo: string): string => JRC_NAMES[geo] ?? countryName(geo);
export const byName = (a: string, b: string): number => {
  const plain = (geo: string): string => layoutName(geo).normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return compareText(plain(a), plain(b));
};

const hasCaution = ({ remarks }: LayoutFigure): boolean => remarks.some(({ kind }) => kind === "Caution");

function figureCell(figure: LayoutFigure | undefined): OutputCell {
  if (!figure) return wordCell(NO_DATA);
  if (figure.tPerMwh === null) return wordCell(WITHHELD);
  const cell = markedCell(figure.tPerMwh, "0.000", figure.tier, hasCaution(figure));
  return hasCaution(figure) ? { ...cell, ...SHADE } : cell;
}

/** The JRC adjusts its first three tables for trade, and not the others. This says where ours differ. */
function tradeNote(
  isFirstSet: boolean,
  figures: readonly LayoutFigure[],
  isTraded: (figure: LayoutFigure) => boolean,
): string {
  if (figures.length === 0) return "This release has no value for these countries.";
  const [usual, unusual] = isFirstSet ? ["Adjusted", "not adjusted"] : ["Not adjusted", "adjusted"];
  const differing = figures.filter((figure) => isTraded(figure) !== isFirstSet);
  if (differing.length === figures.length)
    return `Unlike the JRC's table, this one is ${unusual} for imports and exports.`;
  const all = groupBy(figures, ({ geo }) => geo);
  const names = [...groupBy(differing, ({ geo }) => geo)].map(([geo, some]) =>
    some.length === all.get(geo)?.length ? geo : `${geo} (${yearRanges(pluck(some, "year"))})`,
  );
  const rest = names.length > MOST_NAMED ? " The sheet Cautions notes each value that is not adjusted." : "";
  const but = names.length > 0 ? ` But here these are ${unusual}: ${listed(names, MOST_NAMED)}.${rest}` : "";
  return `${usual} for imports and exports, like the JRC's table.${but}`;
}

/** Only the marks that the sheet has. */
function legend(figures: readonly LayoutFigure[]): string[] {
  const marks: Array<[(figure: LayoutFigure) => boolean, string]> = [
    [({ tier }) => tier === "carried-forward", "c: an estimate, carried forward from the last balance."],
    [({ tier }) => tier === "generation-mix", "m: an estimate from the generation mix."],
    [({ tier }) => tier !== "balance", "The sheet Estimates has the error of each."],
    [hasCaution, `"${DOUBT_MARK}": read the sheet Cautions before you use the value.`],
    [({ tPerMwh }) => tPerMwh === null, "Withheld: the sheet Cautions says why."],
  ];
  return marks.flatMap(([applies, text]) => (figures.some(applies) ? text : []));
}

export function layoutTables(
  { version, method, figures }: ReleaseLayout,
  isTraded: (figure: LayoutFigure) => boolean,
): TitledSheet[] {
  const lastYear = Math.max(JRC_LAST_YEAR, ...distinct(pluck(figures, "year")));
  const years = Array.from({ length: lastYear - FIRST_YEAR + 1 }, (_, at) => FIRST_YEAR + at);
  const cells = indexBy(figures, ({ measure, geo, year }) => `${measure} ${geo} ${year}`);
  const covered = distinct(pluck(figures, "geo"));
  const ifCovered = (geo: string): string[] => covered.filter((each) => each === geo);
  const placed = new Set([...EU_ROWS, ...OTHER_BLOCKS.flatMap(([, geos]) => geos)]);
  const further = covered.filter((geo) => !placed.has(geo) && !isAggregate(geo)).sort(byName);
  const added: Block[] = [
    ["Not in the JRC's tables", further],
    ["Sum of all countries", ifCovered(WORLD)],
  ];
  const header = [headerCell("Country"), headerCell(""), ...years.map((year) => headerCell(year, "right"))];

  const table = (set: keyof typeof SHEET_NAMES, blocks: readonly Block[], measure: Measure): TitledSheet => {
    const number = MEASURES.indexOf(measure) + (set === "eu" ? 1 : 4);
    const geos = new Set(blocks.flatMap(([, members]) => members));
    const shown = figures.filter((figure) => figure.measure === measure && geos.has(figure.geo));
    const approach = measure === "lca" ? "life-cycle" : "activity-based (IPCC)";
    const where = set === "eu" ? "the EU, Iceland, Norway and the UK" : "other countries";
    // Worded unlike the JRC's titles, so that no earlier grid-factors takes the table for the JRC's.
    const title = `Electricity consumed in ${where}, in ${unitText("t/MWh", measure)}: ${MEASURE_TERMS[measure].meaning}, by the ${approach} approach.`;
    const heading = `Table ${number}: ${ownMark(version)}. ${measure.toUpperCase()} factors for electricity, in ${unitText("t/MWh", measure)}`;
    const note = [title, `Method ${method}.`, tradeNote(set === "eu", shown, isTraded), ...legend(shown)].join(" ");
    // Bold letters are wider.
    const height = Math.max(rowHeight(heading, NAME_WIDTH), rowHeight(note, NOTE_COLUMNS * YEAR_WIDTH));
    const top = { wrap: true, alignVertical: "top", height } as const;
    const row = (geo: string): OutputCell[] => [
      geo,
      layoutName(geo),
      ...years.map((year) => figureCell(cells.get(`${measure} ${geo} ${year}`))),
    ];
    return {
      name: SHEET_NAMES[set][MEASURES.indexOf(measure)] as string,
      title,
      rows: [
        [
          { ...bold(heading), ...top, columnSpan: 2 },
          null,
          { value: note, ...top, align: "left", indent: 1, columnSpan: NOTE_COLUMNS },
        ],
        ...blocks.flatMap(([name, members], at) => [
          ...(at > 0 ? [[]] : []),
          ...(name ? [[bold(`${number}.${at + 1} ${name}`)]] : []),
          header,
          ...members.map(row),
        ]),
      ],
      widths: [CODE_WIDTH, NAME_WIDTH, ...years.map(() => YEAR_WIDTH)],
      frozenRows: set === "eu" ? 2 : 3,
      frozenColumns: 2,
      page: "landscape",
      pagesWide: Math.ceil(years.length / YEARS_ON_A_PAGE),
      footer: legend(shown).join(" "),
    };
  };
  const others = [...OTHER_BLOCKS, ...added.filter(([, geos]) => geos.length > 0)];
  return [
    ...MEASURES.map((measure) => table("eu", [["", [...EU_ROWS, ...ifCovered(EU27)]]], measure)),
    ...MEASURES.map((measure) => table("other", others, measure)),
  ];
}
