// The table as a workbook for reading: the values, then a sheet of sources and caveats for an auditor.

import type { NoValueCause } from "../../../schemas/answers.ts";
import type { Descriptor } from "../../../schemas/datapackage.ts";
import { LONG_COLUMNS, type TableResultRow } from "../../../schemas/factor-table.ts";
import { flagTerms, isPart } from "../../../schemas/terms.ts";
import { citationOf, datasetHash } from "../../dataset/descriptor.ts";
import { accuracyOf, rowAt } from "../../factors/stored.ts";
import type { AnsweredTable } from "../../factors/table/query.ts";
import { type Remark, remarksOn } from "../../factors/table/remarks.ts";
import { accuracyLabel, accuracyText } from "../../factors/words/estimates.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { decimalsFor, unitText } from "../../factors/words/units.ts";
import { distinct } from "../../support/collections.ts";
import { listed } from "../../support/format.ts";
import { citationLines } from "../citation.ts";
import { type AboutLine, aboutSheet, measureText } from "../workbook/about.ts";
import { factorCell, legend, type ShownFactor, yearGrid } from "../workbook/factors.ts";
import { type OutputSheet, STYLES, type StyledCell, styled } from "../workbook/sheet.ts";
import { workbookBytes } from "../workbook/write.ts";
import { TABLE_SHEETS } from "./output.ts";
import { tableTitle } from "./text.ts";
import { flagsByYear, isLatest, wordsByYear, type YearsAcross, yearsAcross } from "./wide.ts";

const [VALUES_SHEET, SOURCES_SHEET] = TABLE_SHEETS;

const CAUSE_MEANINGS: Readonly<Record<NoValueCause, string>> = {
  no_data: "The dataset has nothing for this country and year, under this method, carrier and basis.",
  withheld: "The value cannot be trusted, and the flags beside it say why.",
  tier_refused: "The dataset has only an estimate, of a tier that was refused for this table.",
  losses_unknown: "The statistics do not give the grid losses, which this measure needs.",
  not_on_generation_basis: "This measure exists only for energy consumed.",
  not_in_release: "The dataset was made before this measure was added.",
  method_has_no_parts: "The method rounds its fuel factors, so they have no gases or scopes.",
};

function valuesSheet(answered: AnsweredTable, remarks: readonly Remark[], wide: boolean): OutputSheet {
  const { rows, notes } = answered.table;
  const doubted = new Set(remarks.flatMap((remark) => remark.doubted));
  const shown = (row: TableResultRow): ShownFactor => ({
    value: row.value ?? (wide ? `${row.cause}` : ""),
    tier: row.tier,
    hasCaution: doubted.has(row),
  });
  const cell = (row: TableResultRow, column: (typeof LONG_COLUMNS)[number]): StyledCell => {
    const { unit, measure, flags } = row;
    if (column === "value") return factorCell(shown(row), (value) => (0).toFixed(decimalsFor(value, unit, measure)));
    return { value: column === "flags" ? flags.join("; ") : column === "unit" ? unitText(unit, measure) : row[column] };
  };
  const keys = ["geo", "country", "measure", "unit", ...(isLatest(answered) ? (["year"] as const) : [])] as const;
  const across = (line: YearsAcross): StyledCell[] => [
    ...keys.map((key) => cell(line[0], key)),
    ...line.map((row) => cell(row, "value")),
    { value: wordsByYear(line, ({ tier }) => (tier ? [tier] : [])) },
    { value: flagsByYear(line) },
  ];
  const lines = wide ? yearsAcross(answered) : rows.map((row) => [row] as const);
  const body = lines.map((line, at) => {
    const cells = wide ? across(line) : LONG_COLUMNS.map((column) => cell(line[0], column));
    const startsCountry = lines.length > answered.geos.length && line[0].geo !== lines[at - 1]?.[0].geo;
    return startsCountry ? cells.map((each) => ({ ...each, ...STYLES.newGroup })) : cells;
  });
  const absent = `An absent value is not zero: its cause stands in ${wide ? "its place" : "flags"}.`;
  const key = [
    ...legend(rows.map(shown), "on the next sheet"),
    ...(rows.some(({ cause }) => cause) ? [absent] : []),
    `See the sheet "${SOURCES_SHEET}".`,
  ];
  const table = wide ? yearGrid(keys, answered.years, body, ["tier", "flags"]) : { header: LONG_COLUMNS, rows: body };
  const parts = [...notes.map((note) => styled(note, "bold")), key.join(" "), table];
  return { name: VALUES_SHEET, title: tableTitle(answered), parts, frozenColumns: wide ? 4 : 3 };
}

function datasetLines({ table, choices }: AnsweredTable, descriptor: Descriptor): AboutLine[] {
  const { recipes, code_version } = descriptor.grid_factors;
  const recipe = recipes.find(({ id }) => id === choices.method);
  const citation = citationOf(descriptor);
  return [
    ["Dataset", `grid-factors ${table.dataset}, made by version ${code_version} of the code`],
    ...(citation ? citationLines(descriptor.version ?? "", citation) : []),
    ["Hash of its datapackage.json", datasetHash(descriptor)],
    ["Method", `${choices.method}: ${recipe?.title}. Source: ${recipe?.source}.`],
    ["GWP set", table.gwp],
    ["Factors are for", energyWords(choices)],
    ["Weakest tier accepted", choices.tier],
    ["Format version", `${table.format_version}`],
  ];
}

/** Only those of the estimates in the table. */
function errorLines({ table, store, choices }: AnsweredTable): AboutLine[] {
  const { method, carrier, basis } = choices;
  const fitting = table.rows.flatMap(({ geo, year, estimate }) => {
    const row = estimate && rowAt(store, { method, carrier, basis, geo, year: year ?? 0 });
    return row ? accuracyOf(row, store.accuracy()) : [];
  });
  const used = store.accuracy().filter((row) => fitting.includes(row));
  return used.map((row) => [accuracyLabel(row), accuracyText(row)]);
}

export function sourcesSheet(answered: AnsweredTable, remarks: readonly Remark[], descriptor: Descriptor): OutputSheet {
  const { table, measures, choices } = answered;
  const causes = distinct(table.rows.flatMap(({ cause }) => cause ?? []));
  const flags = distinct(table.rows.flatMap((row) => row.flags.filter((flag) => flag !== row.cause)));
  const caveats = remarks.flatMap(({ text, extents }) =>
    extents.map((extent, at) => [
      listed(extent.geos),
      extent.years || "latest",
      extent.measures.length < measures.length ? listed(extent.measures) : "all",
      at === 0 ? text : "The same.",
    ]),
  );
  const sections = {
    "This table": datasetLines(answered, descriptor),
    Measures: measures.map((measure) => {
      const losses = isPart(measure) || choices.basis === "generation" ? "" : " It includes any reported grid losses.";
      return [measure, measureText(measure, choices.unit) + losses];
    }),
    "Credits and limits on reuse": table.notices.map((notice) => [notice]),
    "Source files": descriptor.sources.flatMap(({ title, files }) =>
      files.map(({ name, edition, hash }) => [name, `${title}. Edition: ${edition ?? "not recorded"}. ${hash}`]),
    ),
    Flags: [
      ...causes.map((cause) => [cause, `No value. ${CAUSE_MEANINGS[cause]}`]),
      ...flags.map((flag) => [flag, flagTerms(flag).meaning]),
    ],
    "Errors of the estimates, for co2": errorLines(answered),
    "Caveats: countries\tYears\tMeasures\tCaveat": [
      ...table.notes.map((note) => ["all", "all", "all", note]),
      ...caveats,
    ],
  };
  return aboutSheet(SOURCES_SHEET, SOURCES_SHEET, sections, [40, 16, 18, 95]);
}

export function workbookOf(answered: AnsweredTable, descriptor: Descriptor, wide: boolean): Promise<Uint8Array> {
  const remarks = remarksOn(answered, "full");
  return workbookBytes([valuesSheet(answered, remarks, wide), sourcesSheet(answered, remarks, descriptor)]);
}
