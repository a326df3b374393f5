// Turns a workbook into the JSON form, and remembers the cell behind each value.

import { pluck } from "../../support/collections.ts";
import { refuse } from "../../support/errors.ts";
import { countFound, nearestHeader } from "../../support/header.ts";
import { closestName, didYouMean, foldName } from "../../support/names.ts";
import { parseNumber } from "../../support/numbers.ts";
import { Log } from "../log.ts";
import type { Path } from "../model.ts";
import {
  type Fields,
  FROM_TEMPLATE,
  findField,
  LIST_SHEETS,
  SHEET,
  type SheetLayout,
  TOWN_COLUMNS,
  TOWN_FIELDS,
} from "./fields.ts";
import { COMMENT, readRows, readTownSheets, type SheetCell, type TableRow, type TownSheet } from "./sheets.ts";
import { BadValue, numberText, quoted } from "./values.ts";

/** A town, a year or a plant: something that rows belong to. */
interface Owner {
  readonly path: Path;
  readonly record: Fields;
}

/** By the path of a row, the place of each of its fields. */
type Places = Map<string, TableRow["placeOf"]>;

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
  const cells = new Map<string, string>();
  const columns = TOWN_COLUMNS.map((name) => ({ name, required: name !== "meaning" }));
  for (const row of readRows(sheet, columns, log)) {
    const typed = row.cells.get("field")?.text ?? "";
    const field = findField(TOWN_FIELDS, typed);
    const name = field?.name ?? typed;
    if (cells.has(name)) log.problem(row.placeOf("field"), `${name} is given twice`, "Keep one.");
    else if (field?.isList) log.problem(row.placeOf("field"), `${name} has a sheet of its own`, "Give it there.");
    else if (field || row.cells.has("value")) {
      record[name] = valueFor(name, row.cells.get("value"));
      cells.set(name, row.placeOf(field ? "value" : "field"));
    }
  }
  const sheetOf = (list: string): string | undefined => LIST_SHEETS.find((each) => each.list.name === list)?.title;
  places.set("", (field = "") => cells.get(field) ?? sheetOf(field) ?? sheet.name);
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
  log.problem(row.placeOf("year"), cell?.value instanceof BadValue ? cell.value.cause : cause, remedy);
  return undefined;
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
    places.set([...owner.path, list.name, items.length].join(), (field) => row.placeOf(valueColumn ?? field));
    const record = Object.fromEntries(own.map(([name, cell]) => [name, valueFor(name, cell)]));
    items.push(valueColumn ? row.cells.get(valueColumn)?.value : record);
  }
}

/** A sheet that is passed over must not be a table under a wrong name. Gives the sheet that it takes the place of. */
function checkOtherSheet(sheet: TownSheet, absent: readonly string[], log: Log): string | undefined {
  const fit = (title: string, optional: readonly string[]) => {
    const header = nearestHeader(sheet, { required: [], optional });
    return { title, matches: header ? countFound(header) : 0 };
  };
  const fits = [
    fit(SHEET.town, TOWN_COLUMNS),
    ...LIST_SHEETS.map(({ title, columns }) => fit(title, pluck(columns, "name"))),
  ];
  const byName = fits.find(({ title }) => title === closestName(sheet.name, pluck(fits, "title")));
  const [byColumns] = fits
    .filter(({ title, matches }) => matches >= 3 && (title !== SHEET.town || absent.includes(title)))
    .sort((a, b) => b.matches - a.matches);
  const near = (byName && (byName.matches > 0 || absent.includes(byName.title)) ? byName : byColumns)?.title;
  const unknown = `sheet ${quoted(sheet.name)} is unknown`;
  const own = `Start the name of a sheet of your own with ${COMMENT}.`;
  if (near === undefined) log.warn(`The ${unknown}, and is not read. ${own}`);
  else if (absent.includes(near)) log.problem(sheet.name, `the ${unknown}`, `Did you mean "${near}"? ${own}`);
  else log.problem(sheet.name, `the ${unknown}`, `If its rows should count, move them to the sheet "${near}". ${own}`);
  return absent.find((title) => title === near);
}

export async function readWorkbook(bytes: Buffer, file: string): Promise<{ raw: unknown; log: Log }> {
  const places: Places = new Map();
  const placeOf = (at: Path): string => {
    const known = at.findLastIndex((_, last) => places.has(at.slice(0, last + 1).join())) + 1;
    const field = at[known];
    return places.get(at.slice(0, known).join())?.(field === undefined ? undefined : String(field)) ?? SHEET.town;
  };
  const log = new Log(file, placeOf);
  const sheets = await readTownSheets(bytes, file);
  const titles = [...Object.values(SHEET), ...pluck(LIST_SHEETS, "title")];
  const named = (title: string): TownSheet | undefined => sheets.find(({ name }) => foldName(name) === foldName(title));

  const [read, absent] = [titles.map(named), titles.filter((title) => !named(title))];
  const misnamed = sheets.filter((each) => !read.includes(each)).map((sheet) => checkOtherSheet(sheet, absent, log));
  // Rows that belong to those of a misnamed sheet would seem to have no year or plant.
  if (misnamed.some(Boolean)) log.stopOnProblems();

  const townSheet = named(SHEET.town);
  const cause = `the workbook has no sheet "${SHEET.town}", so it is no inventory`;
  if (!townSheet) refuse(cause, `Start from the template: ${FROM_TEMPLATE}`, { file });
  const town = readTown(townSheet, places, log);
  for (const layout of LIST_SHEETS) {
    const sheet = named(layout.title);
    if (sheet) readList(sheet, layout, town, places, log);
  }
  return { raw: town.record, log };
}
