// jrc-layout.xlsx: the default method's factors for electricity consumed, in the six tables that towns know.

import type { Caveat } from "../../../schemas/factor-record.ts";
import type { FactorsJson } from "../../../schemas/factors-json.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { DEFAULT_METHOD, factorColumn, MEASURES, WORLD } from "../../../schemas/terms.ts";
import {
  LAYOUT_LABELS,
  LAYOUT_VERSION,
  type LayoutFigure,
  type LayoutRemark,
  layoutChecksum,
  NO_DATA,
  ownMark,
  type ReleaseLayout,
  WITHHELD,
} from "../../compare/jrc-workbook/layout-format.ts";
import { type OutputSheet, workbookBytes } from "../../render/workbook.ts";
import { pluck } from "../../support/collections.ts";
import { oneLine } from "../../support/format.ts";
import { estimateListSheets, remarkSheet } from "./layout-lists.ts";
import { byName, FIRST_YEAR, layoutTables } from "./layout-tables.ts";
import { DOUBT_MARK, type TitledSheet } from "./workbook-cells.ts";
import {
  contentsLines,
  creditSections,
  estimateLines,
  MEASURE_LINES,
  type ReadMeLine,
  readMeSheet,
} from "./workbook-read-me.ts";

type Figure = LayoutFigure & { readonly flags: readonly string[] };

/** Estimates have a sheet of their own, and background is left to `factors get`. */
function remarksOf(caveats: readonly Caveat[], isWithheld: boolean): LayoutRemark[] {
  return caveats.flatMap(({ topic, weight, text }): LayoutRemark[] => {
    if (topic === "estimate" || weight === "light") return [];
    return [{ kind: weight === "medium" ? "Note" : isWithheld ? "Withheld" : "Caution", text: oneLine(text) }];
  });
}

function figuresOf(document: FactorsJson): Figure[] {
  const source = documentSource(document);
  return pluck(document.countries, "geo")
    .sort(byName)
    .flatMap((geo) => source.factors("electricity", geo).toSorted((a, b) => a.year - b.year))
    .filter((row) => row.method === document.default_method && row.basis === "consumption" && row.year >= FIRST_YEAR)
    .flatMap((row) =>
      MEASURES.map((measure) => {
        const { estimate = null, caveats } = assess(source, row, { measure, unit: "t/MWh" });
        const [{ geo, year, tier, flags }, tPerMwh] = [row, row[factorColumn(measure)]];
        return { geo, year, measure, tPerMwh, tier, estimate, flags, remarks: remarksOf(caveats, tPerMwh === null) };
      }),
    );
}

function readMe(document: FactorsJson, layout: ReleaseLayout, sheets: readonly TitledSheet[]): OutputSheet {
  const { version, method, gwp } = layout;
  const title = document.methods.find(({ id }) => id === method)?.title;
  const unusual = method === DEFAULT_METHOD ? "" : ` This release lacks the usual default, ${DEFAULT_METHOD}.`;
  const about: ReadMeLine[] = [
    [
      "Whose figures",
      "grid-factors computed these factors from energy statistics. They are not official. The EU's Joint Research Centre (JRC) has neither made nor checked them, and some differ much from its own. Cite them as grid-factors, never as the JRC.",
    ],
    [
      "What they are",
      `National factors for electricity, per MWh consumed, grid losses included, by the method ${method} (${title}).${unusual} The release's factors.xlsx has all its methods, heat and fuels.`,
    ],
    [
      "Layout",
      `The six tables have the sheet names of the JRC's workbook of 2024, and each of its countries and years has the same cell. Later years are added on the right, and further countries and sums below: widen a formula's range to reach them. The tables start in ${FIRST_YEAR}.`,
    ],
    [
      "Imports and exports",
      "The JRC adjusts Tables 1 to 3 for trade, and not Tables 4 to 6. The first row of each table says where ours differ. The UK is in both sets, as in the JRC's workbook, but here it has the same values in both.",
    ],
    [
      "In an inventory",
      "factors inventory reads this file if the town's setting factors names it. It refuses a copy whose figures, estimates or cautions were changed.",
    ],
  ];
  const marks: ReadMeLine[] = [
    ...estimateLines(document),
    [
      `0.123 ${DOUBT_MARK}`,
      "Shaded: the value has a caution, such as a large gap to the JRC's figure, fallback factors for imports, or a doubt about the statistics. The sheet Cautions has it. Gaps are checked only against the years that the JRC's report prints, so a value without a mark may also be far from that in the JRC's workbook.",
    ],
    [WITHHELD, "The value cannot be trusted, and the sheet Cautions says why. It is not zero."],
    [NO_DATA, "The release has no value for this country and year. It is not zero."],
    [
      "In formulas",
      "A marked cell is still a number, with six decimals. A formula takes the number without its mark, so look at the cell itself before you adopt a value.",
    ],
  ];
  return readMeSheet(
    `${ownMark(version)}: electricity factors in the JRC's layout`,
    {
      "This file": about,
      Units: MEASURE_LINES,
      Marks: marks,
      ...creditSections(document),
      Sheets: contentsLines(sheets),
    },
    [
      [LAYOUT_LABELS.version, version],
      [LAYOUT_LABELS.method, method],
      [LAYOUT_LABELS.gwp, gwp],
      [LAYOUT_LABELS.format, String(LAYOUT_VERSION)],
      [LAYOUT_LABELS.checksum, layoutChecksum(layout)],
    ],
  );
}

/** Only its recipe says whether a method adjusts for trade at all. */
export function layoutWorkbook(document: FactorsJson, recipes: readonly Recipe[]): Promise<Uint8Array> {
  const { version, default_method: method, methods } = document;
  const figures = figuresOf(document);
  const layout = { version, method, gwp: methods.find(({ id }) => id === method)?.gwp ?? "", figures };
  const hasTrade = recipes.some(({ id, trade }) => id === method && trade.rule !== "none");
  const traded = new Set<LayoutFigure>(
    figures.filter(({ geo, flags }) => hasTrade && geo !== WORLD && !flags.includes("trade_ignored")),
  );
  const tables = layoutTables(layout, (figure) => traded.has(figure));
  const sheets = [...tables, remarkSheet(layout), ...estimateListSheets(layout)];
  return workbookBytes([readMe(document, layout, sheets), ...sheets]);
}
