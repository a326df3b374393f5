// factors.xlsx, laid out like the JRC's: a sheet for each table, countries down and years across.

import { from } from "arquero";
import type { FactorsJson, PublishedFactor } from "../../../schemas/factors-json.ts";
import { TABLES } from "../../../schemas/tables.ts";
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
import { HEAT_NOTICE, isLargeFallback, LARGE_FALLBACK_SHARE, RESTS_ON_FALLBACK } from "../../dataset/words/caveats.ts";
import { isMeasured, TIER_MARKS } from "../../dataset/words/estimates.ts";
import { BASIS_WORDS, MEASURE_WORDS } from "../../dataset/words/labels.ts";
import { methodsWithParts } from "../../dataset/words/parts.ts";
import { unitText } from "../../dataset/words/units.ts";
import { distinct, groupBy, indexBy } from "../../support/collections.ts";
import { listed, percent, yearRanges } from "../../support/format.ts";
import {
  headerCell,
  type OutputCell,
  type OutputSheet,
  SHADE,
  sheetNames,
  workbookBytes,
} from "../../support/write-workbook.ts";
import { DOUBT_MARK, PART_NOTES, partsOn, partsReadMe, partValue, sheetUnit } from "./workbook-parts.ts";

type Method = FactorsJson["methods"][number];
type TitledSheet = OutputSheet & { readonly title: string };

const MOST_NAMED = 15;
const FALLBACK_NOTE = `over ${percent(LARGE_FALLBACK_SHARE)} of the value ${RESTS_ON_FALLBACK} (see the sheet Fallbacks)`;
const ESTIMATE_NOTE =
  "Italic: an estimate, c carried forward from the last balance, m from the generation mix (see the sheet Estimates)";
const [NOTE_COLUMNS, NOTE_WIDTH] = [14, 140];
const README_WIDTHS = [30, 115] as const;

const bold = (value: string): OutputCell => ({ value, fontWeight: "bold" });
const restsOnFallback = (factor: PublishedFactor): boolean => isLargeFallback(factor.fallback_share);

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
  // A word, since a formula would take an empty cell for zero.
  if (value === null)
    return { value: measuresIn(factor) ? "not known" : "withheld", align: "right", textColor: "#666666" };
  // The mark is part of the number's format, so the cell stays a number and a grey print still shows it.
  const marks = TIER_MARKS[factor.tier] + (isDoubtful ? DOUBT_MARK : "");
  return {
    value,
    format: numberFormat(value, measure) + (marks && `" ${marks}"`),
    ...(factor.tier !== "balance" && { fontStyle: "italic" }),
    ...(restsOnFallback(factor) && SHADE),
  };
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

function fuelSheet({ fuels }: FactorsJson): TitledSheet {
  const columns = TABLES.fuels.row.keyof().options;
  const isText = (column: (typeof columns)[number]): boolean => typeof fuels[0]?.[column] === "string";
  const widthOf = (column: (typeof columns)[number]): number =>
    2 + Math.max(column.length, ...fuels.map((fuel) => Math.min(45, String(fuel[column]).length)));
  return {
    name: "Fuels",
    title: "Factors for fuels, per MWh of net calorific value; each column names its unit",
    rows: [
      [
        "The rows Electricity and Heat are zero as inputs of other plants. Their own factors are on the national sheets.",
      ],
      columns.map((column) => headerCell(column, isText(column) ? "left" : "right")),
      ...fuels.map((fuel) =>
        columns.map((column) => ({ value: fuel[column], format: column.includes("_kg_") ? "0.00000" : "0.000" })),
      ),
    ],
    widths: columns.map(widthOf),
    frozenRows: 2,
  };
}

function flagSheet({ factors, flag_meanings }: FactorsJson): TitledSheet {
  const flagged = factors.flatMap(({ method, carrier, geo, basis, year, flags }) =>
    flags.map((flag) => ({ cells: [method, carrier, geo, basis, flag], flag, year })),
  );
  const rows = [...groupBy(flagged, ({ cells }) => cells.join()).values()].map((group) => {
    const [{ cells, flag }] = group;
    return [...cells, { value: yearRanges(group.map(({ year }) => year)), wrap: true }, flag_meanings[flag]];
  });
  const header = ["Method", "Carrier", "Code", "Basis", "Flag", "Years", "Meaning"].map((title) => headerCell(title));
  const title = "Which values carry a flag, and why some are withheld";
  return { name: "Flags", title, rows: [header, ...rows], widths: [21, 11, 7, 13, 27, 45, 100], frozenRows: 1 };
}

function fallbackSheet({ factors, jrc: figures }: FactorsJson): TitledSheet {
  const published = groupBy(figures, ({ geo, year, measure }) => `${geo} ${year} ${measure}`);
  const rows = factors.filter(restsOnFallback).map((factor): OutputCell[] => {
    const { method, carrier, geo, year, basis, fallback_share } = factor;
    // The UK is in both sets of tables; the first is the one with trade.
    const jrc = MEASURES.map(
      (measure) => published.get(`${geo} ${year} ${measure}`)?.toSorted((a, b) => a.table - b.table)[0],
    );
    const pairs = MEASURES.flatMap((measure, at) => [factor[factorColumn(measure)], jrc[at]?.t_per_mwh]);
    const values = pairs.map((value) => ({ value, format: "0.000" }));
    const warning = jrc.find((row) => row?.warning)?.warning;
    return [method, carrier, geo, basis, year, { value: fallback_share, format: "0%" }, ...values, warning];
  });
  const labels = MEASURES.flatMap((measure) => [measure.toUpperCase(), `JRC ${measure.toUpperCase()}`]);
  const header = [
    ...["Method", "Carrier", "Code", "Basis"].map((title) => headerCell(title)),
    ...["Year", "Fallback", ...labels].map((title) => headerCell(title, "right")),
    headerCell("Note on the JRC's"),
  ];
  const title = "The shaded values in t/MWh, with the share that rests on a fallback and the JRC's figure";
  const widths = [21, 11, 7, 13, 7, 10, ...labels.map(() => 10), 40];
  return { name: "Fallbacks", title, rows: [header, ...rows], widths, frozenRows: 1 };
}

/** None for a release without estimates. */
function estimateSheets({ accuracy = [], factors }: FactorsJson): TitledSheet[] {
  if (factors.every(({ tier }) => tier === "balance")) return [];
  const header = [
    ...["Tier", "Compared with"].map((title) => headerCell(title)),
    ...["Years ahead", "Cases", "Median error", "9 in 10 within"].map((title) => headerCell(title, "right")),
  ];
  const rows = accuracy.map(({ tier, against, years_ahead, cases, median_error, p90_error }): OutputCell[] => [
    tier,
    against,
    years_ahead,
    cases,
    ...[median_error, p90_error].map((value) => (isMeasured(cases) ? { value, format: "0.0%" } : "not known")),
  ]);
  const title = "How far off the estimates have been, for CO2 factors that are not near zero";
  return [{ name: "Estimates", title, rows: [[bold(title)], header, ...rows], widths: [18, 24, 13, 8, 14, 15] }];
}

function readMeSheet(document: FactorsJson, sheets: readonly TitledSheet[]): OutputSheet {
  const line = (label: string | undefined, text: string): OutputCell[] => {
    // Spreadsheets do not all fit a row to its wrapped text on opening.
    const height = 15 * Math.ceil(text.length / README_WIDTHS[1]);
    return [
      { value: label, alignVertical: "top" },
      { value: text, wrap: true, alignVertical: "top", height },
    ];
  };
  const section = (title: string, rows: OutputCell[][]): OutputCell[][] => [
    [],
    [headerCell(title), headerCell("")],
    ...rows,
  ];
  const names = sheetNames(sheets.map(({ name }) => name));
  const methodLine = ({ id, title, gwp }: Method): OutputCell[] =>
    line(id, `${title} (GWP set ${gwp})${id === document.default_method ? ". The default." : ""}`);
  const heading = `grid-factors ${document.version}: greenhouse-gas factors for electricity, heat and fuels`;
  const credits = document.notices.map((notice) => line(undefined, notice));
  const contents = sheets.map(({ title }, at) => line(names[at], title));
  const parts = partsReadMe(document).map(([label, text]) => line(label, text));
  const rows = [
    [{ value: heading, fontWeight: "bold", fontSize: 14 } as const],
    ...section("Units", [
      ...MEASURES.map((measure) =>
        line(measure.toUpperCase(), `${unitText("t/MWh", measure)}: ${MEASURE_WORDS[measure].meaning}.`),
      ),
      line(
        "Approach",
        "CO2 and GHG count combustion (the activity-based or IPCC approach). LCA is the life-cycle approach.",
      ),
      line(
        "Basis",
        'Per MWh consumed, grid losses included, which is what an inventory needs. Sheets with "gen" in their name are per MWh generated.',
      ),
      line(
        "Cells",
        `They hold six decimals, and nine for the mass of a gas. Empty: no data. Withheld: see the sheet Flags. Shaded: ${FALLBACK_NOTE}.`,
      ),
    ]),
    ...(parts.length > 0 ? section("By gas and by scope", parts) : []),
    ...section("Credits and limits", credits),
    ...section("Methods", document.methods.map(methodLine)),
    ...section("Sheets", contents),
    [],
    line("Format version", String(document.format_version)),
  ];
  return { name: "Read me", rows, widths: README_WIDTHS };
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
  return workbookBytes([readMeSheet(document, sheets), ...sheets]);
}
