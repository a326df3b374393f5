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
  amount: ["quantity", "consumption"],
};
const PLACE_AND_YEAR = { required: ["country", "year"], aliases: ALIASES } as const;
/** Words that leave no doubt beside a unit: `Electricity (kWh)` is the amount, and `Solar (kWh)` may not be. */
const PLAIN_WORDS =
  /(\/|per )(a|yr|year)\b|\b(amount|quantity|consum(ption|ed)|use|usage|energy|electricity|annual|total|in)\b/gi;
/** If one of these were misspelt, it would pass through, and the total would look right without it. */
const DECIDING = SITE_COLUMNS.filter((name) => /carrier|factor/.test(name));

const plainUnit = (title: string) =>
  findEnergyUnit(title.replaceAll("_", " ").replace(PLAIN_WORDS, "").replace("/", "per"));
/** A price or a factor per kWh does not. */
const mayHoldEnergy = (title: string): boolean =>
  !/(\/|\bper\W)\s*[kmgt](wh|j)/i.test(title) &&
  title.split(/[\W_]/).some((word) => findEnergyUnit(word) || /^(quantity|consumption)$/i.test(word));

function chooseColumns(titles: readonly string[]) {
  const titleOf = (name: SiteColumn) => titles[findColumn(titles, name, ...(ALIASES[name] ?? []))];
  const plain = titleOf("amount") && titleOf("unit") ? [] : titles.filter(plainUnit);
  const [amount = titleOf("unit") && titleOf("amount"), second] = plain;
  const remedy = "Give the columns amount and unit, or one that is named for a unit, such as kWh.";
  if (second) refuse(`each of the columns ${listed(plain)} may hold the amount`, remedy);
  if (!amount && titleOf("country") && titleOf("year")) refuse("no column gives the energy with its unit", remedy);
  const names = indexBy(SITE_COLUMNS, (name) => foldName((name === "amount" ? amount : titleOf(name)) ?? name));
  const others = titles.filter((title) => !names.has(foldName(title)));
  for (const title of others) {
    const [, kind] = /^(own|market)(?:based)?(?:emissions?)?(?:factor|ef)/.exec(foldName(title)) ?? [];
    const meant = (closestName(title, DECIDING) ?? (kind && `${kind}_factor`)) as SiteColumn | undefined;
    if (meant && !titleOf(meant))
      refuse(`the column "${title}" is not known`, `Did you mean "${meant}"? If not, rename it.`);
  }
  const cautions = others.filter(mayHoldEnergy).map((title) => `The column "${title}" is not counted: "${amount}" is.`);
  return { nameIn: (title: string) => names.get(foldName(title)) ?? "", unit: plainUnit(plain[0] ?? ""), cautions };
}

function tableIn(source: string | Sheet, file: string, unread: readonly Sheet[] = []) {
  const { nameIn, unit, cautions } = chooseColumns(nearestHeader(source, PLACE_AND_YEAR)?.titles ?? []);
  const [required, numeric] = [
    ["country", "year", "amount"],
    ["amount", "own_factor", "market_factor"],
  ] as const;
  const shape = { required, optional: SITE_COLUMNS, numeric, nameIn, keepsMarkedRows: true };
  const amountAt = findHeader(source, shape)?.at.amount ?? 0;
  const table = readTable<SiteColumn>(typeof source === "string" ? source : unmerged(source, amountAt), file, shape);
  const { titles } = table.header;
  const length = table.rows.reduce((most, { all }) => Math.max(most, all.findLastIndex(textOf) + 1), titles.length);
  const columns = uniqueNames(
    Array.from({ length }, (_, at) => titles[at] || `column ${columnLetter(at)}`),
    RESULT_COLUMNS,
  );
  cautions.push(...unread.flatMap(({ name, rows }) => (rows.length > 0 ? `The sheet "${name}" is not read.` : [])));
  return { table, columns, unit, cautions, lineWord: typeof source === "string" ? "line" : "row" };
}
export type SiteTable = ReturnType<typeof tableIn>;

export async function openSites(input: FootprintInput, wanted: string | undefined): Promise<SiteTable> {
  if (typeof input !== "string") {
    const titles = [...new Set(input.flatMap(Object.keys))];
    const trimmed = (cell?: string | number | null) => (typeof cell === "string" ? cell.trim() : (cell ?? undefined));
    const all = [titles, ...input.map((row) => titles.map((title) => trimmed(row[title])))];
    return tableIn({ name: "rows", rows: all.map((cells, number) => ({ number, cells: () => cells })) }, "");
  }
  const bytes = readBytes(input, LIMITS.wholeFileBytes);
  if (!isWorkbook(bytes)) {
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
