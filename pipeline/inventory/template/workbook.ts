// An inventory as a workbook to fill in.

import type { Inventory } from "../../../schemas/inventory.ts";
import { headerCell, type OutputCell, rowHeight } from "../../render/workbook.ts";
import { type Field, isNumeric, TOWN_FIELDS } from "../input/fields.ts";
import {
  GUIDE_SHEET,
  LISTS_SHEET,
  SHEETS,
  type SheetLayout,
  singleValues,
  TEMPERATURE_COLUMN,
  TOWN_COLUMNS,
  TOWN_SHEET,
} from "../input/layout.ts";
import { choicesOf } from "../input/names.ts";
import { columnLetter, type DropDown, type PrintedSheet, printedWorkbook, titleRow, wrapped } from "../output/sheet.ts";

type Fields = Readonly<Record<string, unknown>>;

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
const HINT = { textColor: "#555555", fontSize: 9, wrap: true, alignVertical: "top" } as const;
const ENTRY = {
  align: "left",
  backgroundColor: "#FFFBE6",
  borderStyle: "thin",
  borderColor: "#CCCCCC",
} as const;
/** The rows above the data: a title, the hints and the names. */
const HEAD_ROWS = 3;
const DROP_DOWN_ROWS = 1000;

function shown(value: unknown): string | number | null {
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "string" || typeof value === "number" ? value : null;
}

function nameCell({ name, required }: Field, align: "left" | "right" = "left"): OutputCell {
  return required
    ? { value: name, align, fontWeight: "bold", textColor: "#FFFFFF", backgroundColor: "#2F5580" }
    : headerCell(name, align);
}

/** The names behind the drop-down lists, each set once. */
class Lists {
  readonly #columns = new Map<string, string[]>();

  dropDown(field: Field, cells: string): DropDown[] {
    const names = choicesOf(field)?.names ?? [];
    if (names.length === 0) return [];
    const key = names.join();
    if (!this.#columns.has(key))
      this.#columns.set(key, [names[0] === "yes" ? "yes or no" : (field.names ?? field.name), ...names]);
    const letter = columnLetter([...this.#columns.keys()].indexOf(key));
    return [{ cells, source: `${LISTS_SHEET}!$${letter}$2:$${letter}$${names.length + 1}` }];
  }

  get sheet(): PrintedSheet {
    const columns = [...this.#columns.values()];
    const rows = Array.from({ length: Math.max(...columns.map((column) => column.length)) }, (_, at) =>
      columns.map((column) => (at === 0 ? headerCell(column[0] ?? "") : column[at])),
    );
    const widths = columns.map((column) => Math.max(...column.map((name) => name.length)) + 2);
    return { name: LISTS_SHEET, rows, widths, frozenRows: 1 };
  }
}

function townSheet(town: Fields, lists: Lists): PrintedSheet {
  const fields = singleValues(TOWN_FIELDS);
  return {
    name: TOWN_SHEET,
    rows: [
      titleRow("The town and its baseline year"),
      TOWN_COLUMNS.map((name) => headerCell(name)),
      ...fields.map((field) => [
        nameCell(field),
        { ...ENTRY, value: shown(town[field.name]), height: 18 },
        { value: field.description, textColor: HINT.textColor, align: "left", indent: 1 } as const,
      ]),
    ],
    widths: [38, 24, 90],
    frozenRows: 2,
    dropDowns: fields.flatMap((field, at) => lists.dropDown(field, `B${at + 3}`)),
  };
}

function recordsOf(town: Inventory, { list, owner }: SheetLayout): Fields[] {
  const under = (record: Fields, keys: Fields): Fields[] =>
    ((record[list.name] ?? []) as unknown[]).map((row) => ({
      ...keys,
      ...(list.columns ? (row as Fields) : { [TEMPERATURE_COLUMN]: row }),
    }));
  if (owner === "town") return under(town, {});
  return [town, ...(town.monitoring ?? [])].flatMap((each) =>
    owner === "year"
      ? under(each, { year: each.year })
      : (each.plants ?? []).flatMap((plant) => under(plant, { year: each.year, plant: plant.name })),
  );
}

function listSheet(town: Inventory, layout: SheetLayout, lists: Lists): PrintedSheet {
  const { title, list, columns } = layout;
  const records = recordsOf(town, layout);
  const widths = columns.map((field) => {
    const texts = records.map((record) => String(record[field.name] ?? ""));
    const least = field.name === "reason" ? 40 : isNumeric(field) ? 12 : 16;
    return Math.max(least, field.name.length + 3, ...texts.map((text) => Math.min(text.length, 40) + 3));
  });
  const height = Math.max(...columns.map((field, at) => rowHeight(field.description, widths[at] ?? 0, HINT.fontSize)));
  const align = (field: Field): "left" | "right" => (isNumeric(field) && field.name !== "year" ? "right" : "left");
  const cell = (field: Field, value: unknown): OutputCell => ({ value: shown(value), align: align(field), indent: 1 });
  return {
    name: title,
    rows: [
      titleRow(list.description),
      columns.map((field) => ({
        ...HINT,
        value: field.description,
        height,
        align: align(field),
        indent: 1,
        alignVertical: "bottom",
      })),
      columns.map((field) => ({ ...(nameCell(field, align(field)) as object), value: field.name, indent: 1 })),
      ...records.map((record) => columns.map((field) => cell(field, record[field.name]))),
    ],
    widths,
    frozenRows: HEAD_ROWS,
    dropDowns: columns.flatMap((field, at) =>
      lists.dropDown(field, `${columnLetter(at)}${HEAD_ROWS + 1}:${columnLetter(at)}${DROP_DOWN_ROWS}`),
    ),
  };
}

export function workbookTemplate(town: Inventory): Promise<Uint8Array> {
  const lists = new Lists();
  const width = 110;
  const guide = {
    name: GUIDE_SHEET,
    rows: [
      titleRow("A town's emission inventory, by the Covenant of Mayors rules"),
      ...GUIDE.map((text) => [wrapped(text, width)]),
    ],
    widths: [width],
  };
  const sheets = [guide, townSheet(town, lists), ...SHEETS.map((layout) => listSheet(town, layout, lists))];
  return printedWorkbook([...sheets, lists.sheet]);
}
