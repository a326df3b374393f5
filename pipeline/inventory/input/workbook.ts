// Turns a workbook into the JSON form, and remembers the cell behind each value.

import { didYouMean } from "../../support/names.ts";
import { parseNumber } from "../../support/numbers.ts";
import { Log } from "../log.ts";
import type { Path } from "../model.ts";
import { type Fields, findField, LIST_SHEETS, SHEET, type SheetLayout, TOWN_COLUMNS, TOWN_FIELDS } from "./fields.ts";
import { readRows, readTownSheets, type SheetCell, type TableRow, type TownSheet } from "./sheets.ts";
import { BadValue, numberText, quoted } from "./values.ts";

/** A town, a year or a plant: something that rows belong to. */
interface Owner {
  readonly path: Path;
  readonly record: Fields;
}

/** By path, with its steps joined. What has no place of its own takes that of its row or list. */
type Places = Map<string, string>;

function valueFor(field: string, cell: SheetCell | undefined): unknown {
  const isFraction = cell?.isPercent && field.endsWith("_percent") && typeof cell.value === "number";
  return isFraction ? Number((Number(cell.value) * 100).toPrecision(15)) : cell?.value;
}

function yearIn(value: unknown): number | undefined {
  const text = numberText(String(value), "year");
  return [parseNumber(text, "."), parseNumber(text, ",")].find((year) => year !== undefined && year >= 1000);
}

function readTown(sheet: TownSheet, places: Places, log: Log): Owner {
  const record: Fields = Object.create(null);
  for (const row of readRows(sheet, TOWN_COLUMNS, log)) {
    const typed = row.cells.get("field")?.text ?? "";
    const field = findField(TOWN_FIELDS, typed);
    const name = field?.name ?? typed;
    if (name in record) log.problem(row.placeOf("field"), `${name} is given twice`, "Keep one.");
    else if (field?.isList) log.problem(row.placeOf("field"), `${name} has a sheet of its own`, "Give it there.");
    else if (field || row.cells.has("value")) {
      record[name] = valueFor(name, row.cells.get("value"));
      places.set(name, row.placeOf(field ? "value" : "field"));
    }
  }
  return { path: [], record };
}

function ownerYear(row: TableRow, years: readonly Owner[], log: Log): Owner | undefined {
  const cell = row.cells.get("year");
  const known = years.map(({ record }) => yearIn(record.year));
  const found = cell === undefined && years.length === 1 ? years[0] : years[known.indexOf(yearIn(cell?.value) ?? 0)];
  // A year that cannot be read has its own message, and its rows need none.
  if (found || known.includes(undefined)) return found;
  const cause = cell ? `${quoted(cell.text)} is not a year of this inventory` : "the row has no year";
  const remedy = `Its years are ${known.join(", ")}: the baseline on the sheet Town, and those on Monitoring.`;
  return log.problem(row.placeOf("year"), cell?.value instanceof BadValue ? cell.value.cause : cause, remedy);
}

function rowsOf({ path, record }: Owner, list: string): Owner[] {
  const rows = (record[list] ?? []) as Fields[];
  return rows.map((row, index) => ({ path: [...path, list, index], record: row }));
}

function ownerPlant(row: TableRow, year: Owner, log: Log): Owner | undefined {
  const typed = row.cells.get("plant")?.text ?? "";
  const plants = rowsOf(year, "plants");
  const names = plants.map(({ record }) => String(record.name ?? "").trim());
  const found = plants[names.findIndex((name) => name.toLowerCase() === typed.toLowerCase())];
  if (found) return found;
  const cause = `the sheet Plants has no plant ${quoted(typed)} in ${year.record.year}`;
  log.problem(row.placeOf("plant"), cause, `${didYouMean(typed, names)}Use the same name and year on both sheets.`);
  return undefined;
}

function readList(sheet: TownSheet, layout: SheetLayout, town: Owner, places: Places, log: Log): void {
  const { list, owner: kind, valueColumn } = layout;
  const years = [town, ...rowsOf(town, "monitoring")];
  for (const row of readRows(sheet, layout.columns, log)) {
    const year = kind === "town" ? town : ownerYear(row, years, log);
    const owner = year && kind === "plant" ? ownerPlant(row, year, log) : year;
    if (!owner) continue;
    const own = [...row.cells].filter(([name]) => list.columns?.some((column) => column.name === name));
    owner.record[list.name] ??= [];
    const items = owner.record[list.name] as unknown[];
    const path = [...owner.path, list.name, items.length].join();
    places.set(path, row.placeOf(valueColumn));
    for (const { name } of layout.columns) places.set(`${path},${name}`, row.placeOf(name));
    const record = Object.fromEntries(own.map(([name, cell]) => [name, valueFor(name, cell)]));
    items.push(valueColumn ? row.cells.get(valueColumn)?.value : record);
  }
}

export async function readWorkbook(bytes: Buffer, file: string): Promise<{ raw: unknown; log: Log }> {
  const places: Places = new Map(LIST_SHEETS.map(({ list, title }) => [list.name, title]));
  const placeOf = (at: Path): string =>
    places.get(at.join()) ?? (at.length > 1 ? placeOf(at.slice(0, -1)) : SHEET.town);
  const log = new Log(file, placeOf);
  const { townSheet, named } = await readTownSheets(bytes, file, log);
  const town = readTown(townSheet, places, log);
  for (const layout of LIST_SHEETS) {
    const sheet = named(layout.title);
    if (sheet) readList(sheet, layout, town, places, log);
  }
  return { raw: town.record, log };
}
