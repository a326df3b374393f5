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
  type Measure,
  measuresIn,
} from "../../../schemas/terms.ts";
import { WITHHELD } from "../../compare/jrc-workbook/layout-format.ts";
import { hasKey, LARGE_FALLBACK_SHARE } from "../../factors/stored.ts";
import { HEAT_NOTICE, RESTS_ON_FALLBACK } from "../../factors/words/caveats.ts";
import { BASIS_WORDS } from "../../factors/words/labels.ts";
import { unitText } from "../../factors/words/units.ts";
import { headerCell, type OutputCell, type OutputSheet, SHADE, workbookBytes } from "../../render/workbook.ts";
import { distinct, indexBy } from "../../support/collections.ts";
import { listed, percent } from "../../support/format.ts";
import {
  bold,
  DOUBT_MARK,
  markedCell,
  noteCell,
  restsOnFallback,
  type TitledSheet,
  wordCell,
} from "./workbook-cells.ts";
import { estimateSheets, fallbackSheet, flagSheet, fuelSheet } from "./workbook-lists.ts";
import { PART_NOTES, partsOn, partsReadMe, partValue, sheetUnit } from "./workbook-parts.ts";
import {
  contentsLines,
  creditSections,
  estimateLines,
  MEASURE_LINES,
  type ReadMeLine,
  readMeSheet,
} from "./workbook-read-me.ts";

type Method = FactorsJson["methods"][number];

const MOST_NAMED = 15;
const FALLBACK_NOTE = `over ${percent(LARGE_FALLBACK_SHARE)} of the value ${RESTS_ON_FALLBACK} (see the sheet Fallbacks)`;
const ESTIMATE_NOTE =
  "Italic: an estimate, c carried forward from the last balance, m from the generation mix (see the sheet Estimates)";
const CAUTION_NOTE = `"${DOUBT_MARK}": the value has a caution, such as a large gap to the JRC's figure or a doubt about the statistics. Read it with factors get, or in the explorer.`;
const NO_CAUTIONS_NOTE =
  "Cautions are marked only under the default method. Read this method's with factors get, or in the explorer.";
const NOTE_COLUMNS = 14;

/** More decimals for the parts, which are small, and an exponent for one that would still read as zero. */
function numberFormat(value: number, measure: FactorMeasure): string {
  const decimals = isGas(measure) ? 5 : isPart(measure) ? 4 : 3;
  return isPart(measure) && value !== 0 && Math.abs(value) < 10 ** -decimals ? "0.0E+00" : `0.${"0".repeat(decimals)}`;
}

/** Only under the default method, since judging all would double the time of a release. Each sheet says which it is. */
function hasCaution(document: FactorsJson, source: FactorSource, factor: PublishedFactor, measure: Measure): boolean {
  if (factor.method !== document.default_method) return false;
  const row = source.factors(factor.carrier, factor.geo).find(hasKey(factor));
  const caveats = row ? assess(source, row, { measure, unit: "t/MWh" }).caveats : [];
  return caveats.some(({ topic, weight }) => weight === "heavy" && topic !== "estimate" && topic !== "heat");
}

function factorCell(
  document: FactorsJson,
  source: FactorSource,
  factor: PublishedFactor | undefined,
  measure: FactorMeasure,
): OutputCell {
  if (!factor) return null;
  const { value, isDoubtful } = isPart(measure)
    ? partValue(document, factor, measure)
    : { value: factor[factorColumn(measure)], isDoubtful: hasCaution(document, source, factor, measure) };
  if (value === null) return wordCell(measuresIn(factor) ? "not known" : WITHHELD);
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
  const source = documentSource(document);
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
    const marks = isPart(measure) ? [] : [method.id === document.default_method ? CAUTION_NOTE : NO_CAUTIONS_NOTE];
    const text = [...meaning, ...marks, ...notes].join(" ");
    const widths = [7, 26, ...years.map(() => (isPart(measure) ? 11 : 9.5))];
    const title = `${label} per MWh of ${carrier} ${BASIS_WORDS[basis]}, in ${unit}, by the method ${method.id}`;
    return {
      // Excel allows 31 characters.
      name: `${carrier === "heat" ? "Heat" : "El"} ${basis === "generation" ? "gen " : ""}${label} ${method.id}`,
      title,
      rows: [
        [bold(title)],
        [noteCell(text, widths.slice(0, NOTE_COLUMNS))],
        [headerCell("Code"), headerCell("Country"), ...years.map((year) => headerCell(year, "right"))],
        ...series.map((row) => [
          row.geo,
          names.get(row.geo)?.name,
          ...years.map((year) => factorCell(document, source, row[year], measure)),
        ]),
      ],
      widths,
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
      Marks: [
        ...estimateLines(document),
        [`0.123 ${DOUBT_MARK}`, "A doubtful value. The second row of each sheet says what is marked there."],
      ],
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
