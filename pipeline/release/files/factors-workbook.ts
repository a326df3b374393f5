// factors.xlsx: a sheet for each method and measure, with countries down and years across, and four lists.

import type { FactorUnit } from "../../../schemas/answers.ts";
import type { FactorStore, StoredFactor } from "../../../schemas/factor-record.ts";
import type { FactorsJson } from "../../../schemas/factors-json.ts";
import type { GeoYear } from "../../../schemas/statistics.ts";
import { TABLES } from "../../../schemas/tables.ts";
import {
  BASES,
  type Basis,
  CARRIERS,
  type Carrier,
  FACTOR_MEASURES,
  type FactorMeasure,
  factorColumn,
  isGas,
  isPart,
  MEASURES,
  measuresIn,
  needsGrid,
  PARTS,
  TIER_TERMS,
} from "../../../schemas/terms.ts";
import { WITHHELD } from "../../compare/jrc-workbook/layout.ts";
import { documentStore } from "../../factors/factors-json.ts";
import { isMarked, recordOf } from "../../factors/record.ts";
import { isLargeFallback, isMeasured, LARGE_FALLBACK_SHARE } from "../../factors/stored.ts";
import { HEAT_NOTICE, RESTS_ON_FALLBACK } from "../../factors/words/caveats.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { inUnit, unitText } from "../../factors/words/units.ts";
import {
  type AboutLine,
  ERRORS_NOTE,
  type ListedSheet,
  markLines,
  measureLines,
  measureText,
  readMeSheet,
  scopeLines,
} from "../../render/workbook/about.ts";
import { factorCell, legend, type ShownFactor, yearGrid } from "../../render/workbook/factors.ts";
import { workbookBytes } from "../../render/workbook/write.ts";
import { distinct, groupBy, indexBy, pluck } from "../../support/collections.ts";
import { listed, percent, yearRanges } from "../../support/format.ts";

const MOST_NAMED = 15;
const CAUTIONS_AT = "with factors get or in the explorer";
const NOT_KNOWN = "not known";

const unitOf = (measure: FactorMeasure): FactorUnit => (isGas(measure) ? "kg/MWh" : "t/MWh");

/** More decimals for the parts, which are small, and an exponent for one that would still read as zero. */
function numberFormat(measure: FactorMeasure, value: number): string {
  const decimals = isGas(measure) ? 5 : isPart(measure) ? 4 : 3;
  return isPart(measure) && value !== 0 && Math.abs(value) < 10 ** -decimals ? "0.0E+00" : (0).toFixed(decimals);
}

function shownFactor(store: FactorStore, row: StoredFactor, measure: FactorMeasure): ShownFactor & GeoYear {
  const { tPerMwh, tier, caveats } = recordOf(store, row, measure);
  const value = tPerMwh === null ? (measuresIn(row) ? NOT_KNOWN : WITHHELD) : inUnit(tPerMwh, unitOf(measure), measure);
  return { geo: row.geo, year: row.year, value, tier, hasCaution: caveats.some(isMarked) };
}

function factorSheets(
  store: FactorStore,
  { method, carrier, basis }: { method: string; carrier: Carrier; basis: Basis },
  measures: readonly FactorMeasure[],
): ListedSheet[] {
  const stored = distinct(pluck(store.countries(), "geo"))
    .flatMap((geo) => store.factors(carrier, geo))
    .filter((row) => row.method === method && row.basis === basis);
  if (stored.length === 0) return [];
  const years = distinct(pluck(stored, "year"));
  const untraded = distinct(stored.flatMap(({ geo, flags }) => (flags.includes("trade_ignored") ? geo : [])));
  const sheetOf = (measure: FactorMeasure): ListedSheet => {
    const [label, unit] = [measure.toUpperCase(), unitOf(measure)];
    const factors = stored.map((row) => shownFactor(store, row, measure));
    const rows = [...groupBy(factors, ({ geo }) => geo)].map(([geo, own]) => {
      const byYear = indexBy(own, ({ year }) => year);
      const cells = years.map((year) => byYear.get(year));
      const format = (value: number): string => numberFormat(measure, value);
      return [geo, store.findCountry(geo)?.name, ...cells.map((factor) => factor && factorCell(factor, format))];
    });
    const title = `${label} per MWh of ${energyWords({ carrier, basis })}, in ${unitText(unit, measure)}, by the method ${method}`;
    const notes = [
      measureText(measure, unit),
      !isPart(measure) && basis === "consumption" && "Reported grid losses are included.",
      carrier === "heat" && HEAT_NOTICE,
      ...legend(factors, CAUTIONS_AT),
      untraded.length > 0 && `Not adjusted for trade: ${listed(untraded, MOST_NAMED)}.`,
      "Empty: no data. See also the sheets Read me and Flags.",
    ];
    return {
      // Excel allows 31 characters.
      name: `${carrier === "heat" ? "Heat" : "El"} ${basis === "generation" ? "gen " : ""}${label} ${method}`,
      title,
      summary: title,
      parts: [notes.filter(Boolean).join(" "), yearGrid(["Code", "Country"], years, rows)],
      widths: [7, 30, ...years.map(() => (isPart(measure) ? 11 : 9.5))],
      frozenColumns: 2,
    };
  };
  return measures.filter((measure) => basis === "consumption" || !needsGrid(measure)).map(sheetOf);
}

function fuelSheet({ fuels }: FactorsJson): ListedSheet {
  const header = TABLES.fuels.row.keyof().options;
  const rows = fuels.map((fuel) =>
    header.map((column) => ({ value: fuel[column], format: column.includes("_kg_") ? "0.00000" : "0.000" })),
  );
  const note =
    "The rows Electricity and Heat are zero as inputs of other plants. Their own factors are on the national sheets.";
  const summary = "Factors for fuels, per MWh of net calorific value; each column names its unit";
  return { name: "Fuels", summary, parts: [note, { header, rows }], frozenColumns: 0 };
}

function flagSheet({ factors, flag_meanings }: FactorsJson): ListedSheet {
  const flagged = factors.flatMap(({ method, carrier, geo, basis, year, flags }) =>
    flags.map((flag) => ({ cells: [method, carrier, geo, basis, flag], flag, year })),
  );
  const rows = [...groupBy(flagged, ({ cells }) => cells.join()).values()].map((same) => [
    ...same[0].cells,
    yearRanges(pluck(same, "year")),
    flag_meanings[same[0].flag],
  ]);
  const header = ["Method", "Carrier", "Code", "Basis", "Flag", "Years", "Meaning"];
  const summary = "Which values carry a flag, and why some are withheld";
  return { name: "Flags", summary, parts: [{ header, rows }], widths: [21, 13, 9, 14, 27, 45, 130], frozenColumns: 0 };
}

function fallbackSheet({ factors, jrc: figures }: FactorsJson): ListedSheet {
  // The UK is in both sets of tables; the first is the one with trade.
  const inOrder = figures.toSorted((a, b) => a.table - b.table);
  const published = groupBy(inOrder, ({ geo, year, measure }) => `${geo} ${year} ${measure}`);
  const rows = factors
    .filter(({ fallback_share }) => isLargeFallback(fallback_share))
    .map((factor) => {
      const { method, carrier, geo, year, basis, fallback_share } = factor;
      const jrc = MEASURES.map((measure) => published.get(`${geo} ${year} ${measure}`)?.[0]);
      const pairs = MEASURES.flatMap((measure, at) => [factor[factorColumn(measure)], jrc[at]?.t_per_mwh]);
      return [method, carrier, geo, basis, year, fallback_share, ...pairs, jrc.find((row) => row?.warning)?.warning];
    });
  const labels = MEASURES.flatMap((measure) => [measure.toUpperCase(), `JRC ${measure.toUpperCase()}`]);
  const figureTitles = [{ value: "Fallback", format: "0%" }, ...labels.map((value) => ({ value, format: "0.000" }))];
  const header = ["Method", "Carrier", "Code", "Basis", "Year", ...figureTitles, "Note on the JRC's"];
  const summary = `The values in t/MWh of which over ${percent(LARGE_FALLBACK_SHARE)} ${RESTS_ON_FALLBACK}, with that share and the JRC's figure`;
  return { name: "Fallbacks", summary, parts: [{ header, rows }], frozenColumns: 0 };
}

/** None for a release without estimates. */
function accuracySheets({ accuracy = [], factors }: FactorsJson): ListedSheet[] {
  if (!factors.some(({ tier }) => TIER_TERMS[tier].mark)) return [];
  const header = ["Tier", "Compared with", "Years ahead", "Cases", "Median error", "9 in 10 within"];
  header.push("Carrier", "Balances of", "Cases near zero", "Their median error (t/MWh)", "9 in 10 within (t/MWh)");
  const rows = accuracy.map(({ tier, against, years_ahead, cases, median_error, p90_error, ...more }) => {
    const errors = [median_error, p90_error].map((value) =>
      isMeasured(cases) ? { value, format: "0.0%" } : NOT_KNOWN,
    );
    const low = [more.low_median_error_t_per_mwh, more.low_p90_error_t_per_mwh].map((value) =>
      isMeasured(more.low_cases) ? { value, format: "0.0000" } : NOT_KNOWN,
    );
    return [tier, against, years_ahead, cases, ...errors, more.carrier, more.provider, more.low_cases, ...low];
  });
  const title = "How far off the estimates have been";
  return [{ name: "Estimates", title, summary: title, parts: [{ header, rows }, "", ERRORS_NOTE] }];
}

function unitLines(store: FactorStore): AboutLine[] {
  const whole = pluck(store.methods, "id").filter((id) => !store.methodsWithParts.includes(id));
  const hasParts = whole.length < store.methods.length;
  const lines = {
    Limits:
      hasParts &&
      `${listed(PARTS.filter(needsGrid)).toUpperCase()}: these exist only per MWh consumed. There are no market-based factors. The errors of estimates are measured for CO2 only.`,
    "No gases or scopes": whole.length > 0 && `A method that rounds its fuel factors has none: ${listed(whole)}.`,
    Basis:
      'Per MWh consumed, with any reported grid losses, which is what an inventory needs. Sheets with "gen" in their name are per MWh generated.',
    Cells:
      "They hold six decimals, and nine for the mass of a gas. Empty: no data. Withheld: see the sheet Flags. Not known: the statistics give no grid losses.",
  };
  return [
    ...measureLines(hasParts ? FACTOR_MEASURES : MEASURES, unitOf),
    ...scopeLines(store.methods.filter(({ id }) => !whole.includes(id))),
    ...Object.entries(lines).flatMap(([label, text]) => (text ? [[label, text]] : [])),
  ];
}

export function factorsWorkbook(document: FactorsJson): Promise<Uint8Array> {
  const store = documentStore(document);
  const sheetsOf = (methods: readonly string[], measures: readonly FactorMeasure[]): ListedSheet[] =>
    methods.flatMap((method) =>
      BASES.toReversed().flatMap((basis) =>
        CARRIERS.flatMap((carrier) => factorSheets(store, { method, carrier, basis }, measures)),
      ),
    );
  const main = document.default_method;
  const others = pluck(store.methods, "id").filter((id) => id !== main);
  const hasParts = (id: string): boolean => store.methodsWithParts.includes(id);
  const sheets = [
    ...sheetsOf([main], MEASURES),
    fuelSheet(document),
    flagSheet(document),
    fallbackSheet(document),
    ...accuracySheets(document),
    ...sheetsOf([main].filter(hasParts), PARTS),
    ...sheetsOf(others, MEASURES),
    ...sheetsOf(others.filter(hasParts), PARTS),
  ];
  const title = `grid-factors ${document.version}: greenhouse-gas factors for electricity, heat and fuels`;
  const sections = {
    Units: unitLines(store),
    Marks: markLines(document, CAUTIONS_AT),
    Methods: document.methods.map(({ id, title, gwp }) => [
      id,
      `${title} (GWP set ${gwp})${id === main ? ". The default." : ""}`,
    ]),
  };
  const readMe = readMeSheet(document, title, sections, sheets, [["Format version", `${document.format_version}`]]);
  return workbookBytes([readMe, ...sheets], { isCompact: true });
}
