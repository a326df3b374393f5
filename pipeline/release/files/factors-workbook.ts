// factors.xlsx, with a sheet for each table: countries down and years across.

import { from } from "arquero";
import type { FactorsJson, PublishedFactor } from "../../../schemas/factors-json.ts";
import {
  BASES,
  type Basis,
  CARRIERS,
  type Carrier,
  type FactorMeasure,
  factorColumn,
  isGas,
  isPart,
  MEASURES,
  measuresIn,
} from "../../../schemas/terms.ts";
import { HEAT_NOTICE, LARGE_FALLBACK_SHARE, RESTS_ON_FALLBACK } from "../../dataset/words/caveats.ts";
import { BASIS_WORDS } from "../../dataset/words/labels.ts";
import { methodsWithParts } from "../../dataset/words/parts.ts";
import { unitText } from "../../dataset/words/units.ts";
import { distinct, indexBy } from "../../support/collections.ts";
import { listed, percent } from "../../support/format.ts";
import { headerCell, type OutputCell, type OutputSheet, SHADE, workbookBytes } from "../../support/write-workbook.ts";
import { bold, markedCell, restsOnFallback, type TitledSheet, wordCell } from "./workbook-cells.ts";
import { estimateSheets, fallbackSheet, flagSheet, fuelSheet } from "./workbook-lists.ts";
import { PART_NOTES, partsOn, partsReadMe, partValue, sheetUnit } from "./workbook-parts.ts";
import { contentsLines, creditSections, MEASURE_LINES, type ReadMeLine, readMeSheet } from "./workbook-read-me.ts";

type Method = FactorsJson["methods"][number];

const MOST_NAMED = 15;
const FALLBACK_NOTE = `over ${percent(LARGE_FALLBACK_SHARE)} of the value ${RESTS_ON_FALLBACK} (see the sheet Fallbacks)`;
const ESTIMATE_NOTE =
  "Italic: an estimate, c carried forward from the last balance, m from the generation mix (see the sheet Estimates)";
const [NOTE_COLUMNS, NOTE_WIDTH] = [14, 140];

/** More decimals for the parts, which are small, and an exponent for one that would still read as zero. */
function numberFormat(value: number, measure: FactorMeasure): string {
  const decimals = isGas(measure) ? 5 : isPart(measure) ? 4 : 3;
  return isPart(measure) && value !== 0 && Math.abs(value) < 10 ** -decimals ? "0.0E+00" : `0.${"0".repeat(decimals)}`;
}

function factorCell(document: FactorsJson, factor: PublishedFactor | undefined, measure: FactorMeasure): OutputCell {
  if (!factor) return null;
  const { value, isDoubtful } = isPart(measure)
    ? partValue(document, factor, measure)
    : { value: factor[factorColumn(measure)], isDoubtful: false };
  if (value === null) return wordCell(measuresIn(factor) ? "not known" : "withheld");
  const cell = markedCell(value, numberFormat(value, measure), factor.tier, isDoubtful);
  return restsOnFallback(factor) ? { ...cell, ...SHADE } : cell;
}

function factorSheets(
  document: FactorsJson,
  method: Method,
  carrier: Carrier,
  basis: Basis,
  measures: readonly FactorMeasure[],
): TitledSheet[] {
  const factors = document.factors.filter((f) => f.method === method.id && f.carrier === carrier && f.basis === basis);
  if (factors.length === 0) return [];
  const years = distinct(factors.map(({ year }) => year));
  const names = indexBy(document.countries, ({ geo }) => geo);
  const wide = from(factors.map((factor) => ({ geo: factor.geo, year: factor.year, factor })))
    .groupby("geo")
    .pivot("year", "factor");
  const series = wide.objects() as Array<{ readonly geo: string } & Partial<Record<number, PublishedFactor>>>;
  const untraded = new Set(factors.filter(({ flags }) => flags.includes("trade_ignored")).map(({ geo }) => geo));
  const notes = [
    ...(carrier === "heat" ? [HEAT_NOTICE] : []),
    ...(factors.some(({ tier }) => tier !== "balance") ? [`${ESTIMATE_NOTE}.`] : []),
    ...(untraded.size > 0 ? [`Not adjusted for trade: ${listed([...untraded], MOST_NAMED)}.`] : []),
    ...(factors.some(restsOnFallback) ? [`Shaded: ${FALLBACK_NOTE}.`] : []),
    "Empty: no data. See also the sheet Flags.",
  ];
  return measures.map((measure) => {
    const [label, unit] = [measure.toUpperCase(), unitText(sheetUnit(measure), measure)];
    const meaning = isPart(measure)
      ? PART_NOTES[measure].filter(Boolean)
      : basis === "consumption"
        ? ["Grid losses are included."]
        : [];
    const text = [...meaning, ...notes].join(" ");
    const title = `${label} per MWh of ${carrier} ${BASIS_WORDS[basis]}, in ${unit}, by the method ${method.id}`;
    return {
      // Excel allows 31 characters.
      name: `${carrier === "heat" ? "Heat" : "El"} ${basis === "generation" ? "gen " : ""}${label} ${method.id}`,
      title,
      rows: [
        [bold(title)],
        // Over the first screen's columns, since one long line would run out of sight.
        [
          {
            value: text,
            columnSpan: NOTE_COLUMNS,
            wrap: true,
            alignVertical: "top",
            height: 15 * Math.ceil(text.length / NOTE_WIDTH),
          },
        ],
        [headerCell("Code"), headerCell("Country"), ...years.map((year) => headerCell(year, "right"))],
        ...series.map((row) => [
          row.geo,
          names.get(row.geo)?.name,
          ...years.map((year) => factorCell(document, row[year], measure)),
        ]),
      ],
      widths: [7, 26, ...years.map(() => (isPart(measure) ? 11 : 9))],
      frozenRows: 3,
      frozenColumns: 2,
    };
  });
}

function readMe(document: FactorsJson, sheets: readonly TitledSheet[]): OutputSheet {
  const methodLine = ({ id, title, gwp }: Method): ReadMeLine => [
    id,
    `${title} (GWP set ${gwp})${id === document.default_method ? ". The default." : ""}`,
  ];
  const units: ReadMeLine[] = [
    ...MEASURE_LINES,
    [
      "Basis",
      'Per MWh consumed, grid losses included, which is what an inventory needs. Sheets with "gen" in their name are per MWh generated.',
    ],
    [
      "Cells",
      `They hold six decimals, and nine for the mass of a gas. Empty: no data. Withheld: see the sheet Flags. Shaded: ${FALLBACK_NOTE}.`,
    ],
  ];
  return readMeSheet(
    `grid-factors ${document.version}: greenhouse-gas factors for electricity, heat and fuels`,
    {
      Units: units,
      "By gas and by scope": partsReadMe(document),
      ...creditSections(document),
      Methods: document.methods.map(methodLine),
      Sheets: contentsLines(sheets),
    },
    [["Format version", String(document.format_version)]],
  );
}

export function factorsWorkbook(document: FactorsJson): Promise<Uint8Array> {
  const sheetsOf = (
    methods: readonly Method[],
    measuresOn: (basis: Basis) => readonly FactorMeasure[],
  ): TitledSheet[] =>
    methods.flatMap((method) =>
      BASES.toReversed().flatMap((basis) =>
        CARRIERS.flatMap((carrier) => factorSheets(document, method, carrier, basis, measuresOn(basis))),
      ),
    );
  const withParts = methodsWithParts(document.factors);
  const hasParts = ({ id }: Method): boolean => withParts.has(id);
  const main = document.methods.filter(({ id }) => id === document.default_method);
  const others = document.methods.filter((method) => !main.includes(method));
  const sheets = [
    ...sheetsOf(main, () => MEASURES),
    fuelSheet(document),
    flagSheet(document),
    fallbackSheet(document),
    ...estimateSheets(document),
    ...sheetsOf(main.filter(hasParts), partsOn),
    ...sheetsOf(others, () => MEASURES),
    ...sheetsOf(others.filter(hasParts), partsOn),
  ];
  return workbookBytes([readMe(document, sheets), ...sheets]);
}
