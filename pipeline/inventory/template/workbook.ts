// An inventory as a workbook to fill in.

import type { Inventory } from "../../../schemas/inventory.ts";
import { type OutputSheet, STYLES, type StyledCell, styled } from "../../render/workbook/sheet.ts";
import { workbookBytes } from "../../render/workbook/write.ts";
import { groupBy } from "../../support/collections.ts";
import { columnLetter } from "../../support/sheet.ts";
import {
  type Field,
  type Fields,
  LIST_SHEETS,
  SHEET,
  type SheetLayout,
  TOWN_COLUMNS,
  TOWN_FIELDS,
} from "../input/fields.ts";
import { choicesOf } from "../input/names.ts";

const GUIDE = [
  "This workbook holds an invented town. Replace its figures with yours, save it, and run: factors inventory THIS-FILE.xlsx --html report.html --xlsx result.xlsx",
  'Each example row has the note "example". Delete those rows, or overwrite them and clear the note.',
  "Only the sheets Town and Consumption are needed. Town holds the baseline year; each later year has a row on Monitoring. On the other sheets the column year says which of them a row is for.",
  "Columns with a dark heading must be filled in; the others may stay empty. Keep the names of sheets and columns. Their order, their letter case and empty rows do not matter.",
  "Numbers may have your language's decimal mark, and may be formulas. Percentages are 5 or 5%, not 0.05.",
  "Where you have no figure, write a notation key as the amount: NO (not occurring), NE (not estimated), IE (included elsewhere) or C (confidential). If a row of the baseline has ended in a later year, keep it there with 0 or NO.",
  "A sheet, column or row that starts with # is your own, and is not read.",
  'Energy is at net calorific value, unless its unit says gross. Gas is often billed at gross value (PCS, Hs, HHV): then write "kWh gross" or "MWh gross".',
];
const OWN_FIELDS = TOWN_FIELDS.filter((field) => !field.isList);

function shown(value: unknown): string | number | null {
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "string" || typeof value === "number" ? value : null;
}

const nameCell = ({ name, required }: Field): StyledCell => styled(name, required ? "required" : "header");
const namesOf = (field: Field): readonly string[] => choicesOf(field)?.names ?? [];

/** The range on the sheet Lists that has a field's choices, if it has any. */
type RangeOf = (field: Field) => string | undefined;

/** The names behind the drop-down lists, each set once. */
function listsSheet(): [OutputSheet, RangeOf] {
  const fields = [...OWN_FIELDS, ...LIST_SHEETS.flatMap(({ columns }) => columns)].filter((field) => namesOf(field)[0]);
  const sets = [...groupBy(fields, (field) => namesOf(field).join()).values()];
  const lists = sets.map(([field]) => namesOf(field));
  const header = sets.map(([field]) => (namesOf(field)[0] === "yes" ? "yes or no" : (field.names ?? field.name)));
  const length = Math.max(...lists.map((names) => names.length));
  const rows = Array.from({ length }, (_, at) => lists.map((names) => names[at]));
  const rangeOf: RangeOf = (field) => {
    const at = sets.findIndex((set) => set.includes(field));
    if (at < 0) return undefined;
    return `${SHEET.lists}!$${columnLetter(at)}$2:$${columnLetter(at)}$${namesOf(field).length + 1}`;
  };
  return [{ name: SHEET.lists, parts: [{ header, rows }], frozenColumns: 0 }, rangeOf];
}

function townSheet(town: Fields, rangeOf: RangeOf): OutputSheet {
  const header = TOWN_COLUMNS.map(({ name }) => ({ value: name, align: "left" }) as const);
  const rows = OWN_FIELDS.map((field) => [
    nameCell(field),
    { ...STYLES.entry, value: shown(town[field.name]) ?? "", choices: rangeOf(field) },
    { ...styled(field.description, "quiet"), indent: 1 },
  ]);
  const title = "The town and its baseline year";
  return { name: SHEET.town, title, parts: [{ header, rows }], widths: [38, 24, 90], frozenColumns: 0 };
}

/** The rows of a list, each with the year and the plant that it belongs to. */
function recordsOf(town: Inventory, { list, owner, valueColumn }: SheetLayout): Fields[] {
  const years = [town, ...(town.monitoring ?? [])];
  const plants = years.flatMap(({ year, plants = [] }) =>
    plants.map((plant) => ({ ...plant, year, plant: plant.name })),
  );
  const owners: Fields[] = { town: [town], year: years, plant: plants }[owner];
  return owners.flatMap(({ year, plant, [list.name]: rows = [] }) =>
    (rows as Fields[]).map((row) => ({ year, plant, ...(valueColumn ? { [valueColumn]: row } : row) })),
  );
}

function recordSheet(town: Inventory, layout: SheetLayout, rangeOf: RangeOf): OutputSheet {
  const { title: name, list, columns } = layout;
  const rows = recordsOf(town, layout).map((record) => columns.map((field) => shown(record[field.name])));
  // With room for what a town will type.
  const widths = columns.map((field, at) => {
    const least = field.name === "reason" ? 40 : field.isNumeric ? 12 : 16;
    return Math.max(least, field.name.length + 3, ...rows.map((row) => Math.min(`${row[at]}`.length, 40) + 3));
  });
  const place = (field: Field) =>
    ({ align: field.isNumeric && field.name !== "year" ? "right" : "left", indent: 1 }) as const;
  const small = { fontSize: 9, alignVertical: "bottom" } as const;
  const hints = columns.map((field) => ({ ...styled(field.description, "quiet"), ...small, ...place(field) }));
  const header = columns.map((field) => ({ ...nameCell(field), ...place(field), choices: rangeOf(field) }));
  return { name, title: list.description, parts: [{ rows: [hints] }, { header, rows }], widths, frozenColumns: 0 };
}

export function workbookTemplate(town: Inventory): Promise<Uint8Array> {
  const [lists, rangeOf] = listsSheet();
  const title = "A town's emission inventory, by the Covenant of Mayors rules";
  return workbookBytes([
    { name: SHEET.guide, title, parts: GUIDE, widths: [110] },
    townSheet(town, rangeOf),
    ...LIST_SHEETS.map((layout) => recordSheet(town, layout, rangeOf)),
    lists,
  ]);
}
