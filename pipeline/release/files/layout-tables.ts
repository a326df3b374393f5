// The six tables of jrc-layout.xlsx. Each of the JRC's cells keeps its address, so that a town's formulas carry over.

import { EU27, isAggregate, MEASURE_TERMS, MEASURES, type Measure, WORLD } from "../../../schemas/terms.ts";
import { type LayoutFigure, NO_DATA, ownMark, WITHHELD } from "../../compare/jrc-workbook/layout.ts";
import { unitText } from "../../factors/words/units.ts";
import { countryName } from "../../reference/countries.ts";
import type { ListedSheet } from "../../render/workbook/about.ts";
import { factorCell, legend, type ShownFactor, yearGrid } from "../../render/workbook/factors.ts";
import { type OutputCell, styled } from "../../render/workbook/sheet.ts";
import { compareText, distinct, groupBy, indexBy, pluck } from "../../support/collections.ts";
import { listed, yearRanges } from "../../support/format.ts";

export type TableFigure = LayoutFigure & { readonly isTraded: boolean };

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
const APPROACHES = ["activity-based (IPCC)", "activity-based (IPCC)", "life-cycle"];

const MOST_NAMED = 12;
const [CODE_WIDTH, NAME_WIDTH, YEAR_WIDTH, NOTE_COLUMNS] = [8, 32, 9.5, 14];
export const CAUTIONS_AT = "on the sheet Cautions";

export const layoutName = (geo: string): string => JRC_NAMES[geo] ?? countryName(geo);
export const byName = (a: string, b: string): number => {
  const plain = (geo: string): string => layoutName(geo).normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return compareText(plain(a), plain(b));
};

const shownFactor = (figure: LayoutFigure | undefined): ShownFactor => ({
  value: figure ? (figure.tPerMwh ?? WITHHELD) : NO_DATA,
  tier: figure?.tier ?? null,
  hasCaution: figure?.remarks.some(({ kind }) => kind === "Caution") ?? false,
});

/** The JRC adjusts its first three tables for trade, and not the others. This says where ours differ. */
function tradeNote(isFirstSet: boolean, figures: readonly TableFigure[]): string {
  if (figures.length === 0) return "This release has no value for these countries.";
  const [usual, unusual] = isFirstSet ? ["Adjusted", "not adjusted"] : ["Not adjusted", "adjusted"];
  const differing = figures.filter(({ isTraded }) => isTraded !== isFirstSet);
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

export function layoutTables(version: string, method: string, figures: readonly TableFigure[]): ListedSheet[] {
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

  const table = (set: keyof typeof SHEET_NAMES, blocks: readonly Block[], measure: Measure): ListedSheet => {
    const at = MEASURES.indexOf(measure);
    const [number, unit] = [at + (set === "eu" ? 1 : 4), unitText("t/MWh", measure)];
    const geos = new Set(blocks.flatMap(([, members]) => members));
    const shown = figures.filter((figure) => figure.measure === measure && geos.has(figure.geo));
    const where = set === "eu" ? "the EU, Iceland, Norway and the UK" : "other countries";
    // Worded unlike the JRC's titles, so that no earlier grid-factors takes the table for the JRC's.
    const summary = `Electricity consumed in ${where}, in ${unit}: ${MEASURE_TERMS[measure].meaning}, by the ${APPROACHES[at]} approach.`;
    const heading = `Table ${number}: ${ownMark(version)}. ${measure.toUpperCase()} factors for electricity, in ${unit}`;
    const footer = [
      ...legend(shown.map(shownFactor), CAUTIONS_AT),
      ...(shown.some(({ tPerMwh }) => tPerMwh === null) ? ["Withheld: the sheet Cautions says why."] : []),
    ].join(" ");
    const note = `${summary} Method ${method}. ${tradeNote(set === "eu", shown)} ${footer}`;
    const top: OutputCell[] = [
      { ...styled(heading, "bold"), columnSpan: 2 },
      null,
      { value: note, align: "left", indent: 1, columnSpan: NOTE_COLUMNS },
    ];
    const row = (geo: string): OutputCell[] => [
      geo,
      layoutName(geo),
      ...years.map((year) => factorCell(shownFactor(cells.get(`${measure} ${geo} ${year}`)), () => "0.000")),
    ];
    const grids = blocks.flatMap(([name, members], block) => [
      ...(block > 0 ? [""] : []),
      ...(name ? [styled(`${number}.${block + 1} ${name}`, "bold")] : []),
      yearGrid(["Country", ""], years, members.map(row)),
    ]);
    const widths = [CODE_WIDTH, NAME_WIDTH, ...years.map(() => YEAR_WIDTH)];
    const parts = [{ rows: [top] }, ...grids];
    return { name: SHEET_NAMES[set][at] as string, summary, parts, widths, frozenColumns: 2, footer };
  };
  const others = [...OTHER_BLOCKS, ...added.filter(([, geos]) => geos.length > 0)];
  return [
    ...MEASURES.map((measure) => table("eu", [["", [...EU_ROWS, ...ifCovered(EU27)]]], measure)),
    ...MEASURES.map((measure) => table("other", others, measure)),
  ];
}
