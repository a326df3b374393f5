// Finds the table of sites in a company's own file, and which of its columns mean what.

import { type FootprintInput, RESULT_COLUMNS, SITE_COLUMNS, type SiteColumn } from "../../schemas/footprint.ts";
import { findEnergyUnit } from "../reference/units.ts";
import { checkRowCount, LIMITS } from "../sources/files/limits.ts";
import { isWorkbook, readSheets } from "../sources/files/workbook/open.ts";
import { indexBy, pluck } from "../support/collections.ts";
import { refuse } from "../support/errors.ts";
import { listed } from "../support/format.ts";
import { findColumn, findHeader, nearestHeader } from "../support/header.ts";
import { chooseName, closestName, foldName, uniqueNames } from "../support/names.ts";
import { columnLetter, type Sheet, textOf, unmerged } from "../support/sheet.ts";
import { readTable } from "../support/table.ts";
import { decodeText, readBytes } from "../support/text-file.ts";

/** The first that the sheet has is read. */
const ALIASES: Partial<Record<SiteColumn, string[]>> = {
  site: ["site name", "facility"],
  country: ["country name", "country code", "geo"],
  year: ["calendar year", "reporting year"],
  amount: ["quantity", "consumption", "usage"],
};
const PLACE_AND_YEAR = { required: ["country", "year"], aliases: ALIASES } as const;
/** Words that leave no doubt beside a unit: `Electricity (kWh)` is the amount, and `Solar (kWh)` may not be. */
const PLAIN_WORDS =
  /(\/|per )(a|yr|year)\b|\b(amount|quantity|consum(ption|ed)|use|usage|energy|electricity|purchased|bought|annual|total|in)\b/gi;
/** If one of these were misspelt, it would pass through, and the total would look right without it. */
const DECIDING = SITE_COLUMNS.filter((name) => /carrier|factor/.test(name));

const plainUnit = (title: string) =>
  findEnergyUnit(title.replaceAll("_", " ").replace(PLAIN_WORDS, "").replace("/", "per"));
/** A price per kWh does not. */
export const namesEnergyUnit = (text: string): boolean =>
  !/(\/|\bper\W)\s*[kmgt](wh|j)/i.test(text) && text.split(/[\W_]/).some(findEnergyUnit);

export const CALENDAR_YEAR = "Give four digits. For a fiscal year, give the calendar year that holds most of it.";

function chooseColumns(titles: readonly string[]) {
  const titled = (name: SiteColumn): string[] =>
    [name, ...(ALIASES[name] ?? [])].flatMap((each) => titles[findColumn(titles, each)] ?? []);
  const has = (name: SiteColumn): boolean => titled(name).length > 0;
  const withUnit = has("unit") ? titled("amount") : [];
  const amounts = withUnit.length > 0 ? withUnit : titles.filter(plainUnit);
  const remedy = "Give one column amount beside unit, or one that is named for a unit, such as kWh.";
  if (amounts.length > 1) refuse(`each of the columns ${listed(amounts)} may hold the energy`, remedy);
  const [amount = ""] = amounts;
  if (!amount && has("country") && has("year")) refuse("no column gives the energy with its unit", remedy);
  if (amount && has("country") && !has("year")) refuse("there is no column year", CALENDAR_YEAR);
  const names = indexBy(SITE_COLUMNS, (name) => foldName((name === "amount" ? amount : titled(name)[0]) || name));
  const others = titles.filter((title) => !names.has(foldName(title)));
  for (const title of others) {
    const [, kind] = /^(own|market)(?:based)?(?:emissions?)?(?:factor|ef)/.exec(foldName(title)) ?? [];
    const meant = (closestName(title, DECIDING) ?? (kind && `${kind}_factor`)) as SiteColumn | undefined;
    if (meant && !has(meant))
      refuse(`the column "${title}" is not known`, `Did you mean "${meant}"? If not, rename it.`);
  }
  const unused = others.filter((title) => namesEnergyUnit(title) || /factor\b/i.test(title));
  const cautions = unused.map((title) => `The column "${title}" is not used in the calculation.`);
  return { nameIn: (title: string) => names.get(foldName(title)) ?? "", unit: plainUnit(amount), cautions };
}

function tableIn(source: string | Sheet, file: string, unread: readonly Sheet[] = []) {
  const sheet = typeof source === "string" ? undefined : source;
  const { nameIn, unit, cautions } = chooseColumns(nearestHeader(source, PLACE_AND_YEAR)?.titles ?? []);
  const required = ["country", "year", "amount"] as const;
  const numeric = ["amount", "own_factor", "market_factor"] as const;
  const shape = { required, optional: SITE_COLUMNS, numeric, nameIn, keepsMarkedRows: true };
  const amountAt = findHeader(source, shape)?.at.amount ?? 0;
  const table = readTable<SiteColumn>(sheet ? unmerged(sheet, amountAt) : source, file, shape);
  const { titles } = table.header;
  const length = table.rows.reduce((most, { all }) => Math.max(most, all.findLastIndex(textOf) + 1), titles.length);
  if (length > LIMITS.siteColumns)
    refuse(`column ${columnLetter(length - 1)} is past the limit of ${LIMITS.siteColumns} columns`, "Delete it.");
  const wanted = Array.from({ length }, (_, at) => titles[at] || `column ${columnLetter(at)}`);
  const sumsColumn = new RegExp(`^(SUM\\(|SUBTOTAL\\(\\d+,)\\$?${columnLetter(amountAt)}\\$?\\d+:`);
  const summed = sheet?.rows.filter(({ formatted }) => sumsColumn.test(formatted?.[amountAt]?.f ?? "")) ?? [];
  cautions.push(...unread.flatMap(({ name, rows }) => (rows.length > 0 ? `The sheet "${name}" is not read.` : [])));
  const [columns, summedRows] = [uniqueNames(wanted, RESULT_COLUMNS), new Set(pluck(summed, "number"))];
  return { table, columns, unit, summedRows, cautions, lineWord: sheet ? "row" : "line" };
}
export type SiteTable = ReturnType<typeof tableIn>;

export async function openSites(input: FootprintInput, wanted: string | undefined): Promise<SiteTable> {
  if (typeof input !== "string") {
    const titles = [...new Set(input.flatMap(Object.keys))];
    const cellOf = (value: unknown) => (Number.isFinite(value) ? Number(value) : String(value ?? "").trim());
    const all = [titles, ...input.map((row) => titles.map((title) => cellOf(row[title])))];
    return tableIn({ name: "rows", rows: all.map((cells, number) => ({ number, cells: () => cells })) }, "");
  }
  const bytes = readBytes(input, LIMITS.wholeFileBytes);
  if (!isWorkbook(bytes)) {
    if (wanted) refuse("this is no workbook, so it has no sheets", "Leave out --sheet.");
    const text = decodeText(bytes);
    checkRowCount(text.matchAll(/\w.*/g), LIMITS.siteRows);
    return tableIn(text, input);
  }
  const sheets = await readSheets(bytes, { withFormats: true, mostRows: LIMITS.siteRows });
  const name = wanted && chooseName(wanted, pluck(sheets, "name"), "a sheet of the workbook");
  const fitting = sheets.filter((sheet) => (name ? sheet.name === name : findHeader(sheet, PLACE_AND_YEAR)));
  const [sheet = sheets[0], second] = fitting;
  const remedy = "Put the rows on one sheet, or choose one with --sheet.";
  if (second) refuse(`the sheets ${listed(pluck(fitting, "name"))} each have a country and a year`, remedy);
  const unread = sheets.filter((each) => each !== sheet);
  return tableIn(sheet ?? "", input, unread);
}
