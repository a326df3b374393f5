// Checks an inventory against its schema, field by field, so that one bad row hides no other problem.

import { pluck } from "../../support/collections.ts";
import { refuse } from "../../support/errors.ts";
import { parseJson } from "../../support/json-file.ts";
import { decodeText } from "../../support/text-file.ts";
import { Log } from "../log.ts";
import { type KeyedAmount, type Path, repeated, type Town, yearsOf } from "../model.ts";
import { type CovenantData, TODAY } from "../reference.ts";
import { type Field, type Fields, FROM_TEMPLATE, findField, guessField, TOWN_FIELDS } from "./fields.ts";
import { ROW_CHECKS } from "./row-checks.ts";
import { BadValue, isEmpty, isRecord, notationKey, quoted, valueDecoder, warnOnJsonNumbers } from "./values.ts";

/** Leaving out a bad row of these cannot cause a problem elsewhere, so the search for problems may go on. */
const INDEPENDENT_LISTS = ["consumption", "non_energy", "targets"];
/** Beyond any town, and keeps the work on a wrong file short. */
const MAX_ROWS = 5000;

/** Not yet checked. The log points into the file. */
export function readJsonTown(bytes: Buffer, file: string): { raw: unknown; log: Log } {
  const text = decodeText(bytes);
  const cause = text.trim() === "" ? "the file is empty" : "this is neither a workbook nor an inventory in JSON";
  if (!/^\s*[{[/]/.test(text))
    refuse(cause, `Start from the template, and keep its file type: ${FROM_TEMPLATE}`, { file });
  const [raw, log] = [parseJson(text, file), new Log(file)];
  warnOnJsonNumbers(text, log);
  return { raw, log };
}

/** The town without its bad rows, and where its faults are. */
function decodeFields(raw: unknown, covenant: CovenantData, log: Log): [Town, Path[]] {
  const [keyed, faults, decode] = [[] as KeyedAmount[], [] as Path[], valueDecoder(raw, covenant, log)];

  function fail(at: Path, cause: string, remedy: string): undefined {
    faults.push(at);
    log.problem(at, cause, remedy);
  }

  function single(value: unknown, field: Field, at: Path): unknown {
    const decoded = decode(value, field);
    return decoded instanceof BadValue ? fail(at, decoded.cause, decoded.remedy) : decoded;
  }

  function item(value: unknown, field: Field, at: Path): unknown {
    if (!field.columns) return single(value, field, at);
    const before = faults.length;
    const row = record(value, field.columns, at, field.name);
    if (field.name === "monitoring") return row;
    if (field.name !== "plants" && keyed.some((each) => each.row === row)) return undefined;
    const check = ROW_CHECKS[field.name as keyof typeof ROW_CHECKS];
    if (row && check && faults.length === before && !covenant.isOutOfScope(row.sector))
      for (const [name, ...fault] of check(row as never)) fail([...at, name], ...fault);
    return faults.length === before ? row : undefined;
  }

  function list(value: unknown, field: Field, at: Path): unknown[] | undefined {
    if (!Array.isArray(value)) return fail(at, `${field.name} must be a list`, "Put its items between [ and ].");
    if (value.length > MAX_ROWS) return fail(at, `${field.name} has over ${MAX_ROWS} rows`, "Add up like rows.");
    return value.map((each, index) => item(each, field, [...at, index])).filter((row) => row !== undefined);
  }

  /** `rowOf` names the list that the record is a row of. */
  function record(value: unknown, fields: readonly Field[], at: Path, rowOf?: string): Fields | undefined {
    if (!isRecord(value)) return fail(at, "a set of fields is needed here", 'Write it as { "field": value }.');
    const given = new Map<Field, unknown>();
    const misspelt: string[] = [];
    for (const [key, content] of Object.entries(value)) {
      const field = findField(fields, key);
      if (field && given.has(field)) fail([...at, key], `${field.name} is given twice`, "Keep one.");
      else if (field) given.set(field, content);
      else if (key !== "$schema") {
        const { likely, remedy } = guessField(key, pluck(fields, "name"));
        misspelt.push(...likely);
        fail([...at, key], `the field ${quoted(key)} is unknown`, remedy);
      }
    }
    const isYear = rowOf === undefined || rowOf === "monitoring";
    // A row with a key in the place of its amount needs no unit, and may stand for its whole sector.
    const isKeyed = !isYear && rowOf !== "plants" && [...given].some(([field, content]) => notationKey(content, field));
    const [row, firstKey]: [Fields, number] = [{ at }, keyed.length];
    for (const field of fields) {
      const [{ name }, content] = [field, given.get(field)];
      const [here, key, isOutside] = [[...at, name], notationKey(content, field), covenant.isOutOfScope(row.sector)];
      // Such a row is left out, so its fuel need not be one that the Covenant knows.
      if (isOutside && !isKeyed) break;
      if (isKeyed && (name === "unit" || (name === "carrier" && isOutside))) continue;
      if (key) {
        row[name] = 0;
        keyed.push({ key, field: name, ...(isYear ? { row: {} } : { list: rowOf, row }) });
      } else if (!isEmpty(content)) {
        if (isKeyed && field.takesKey) fail(here, "the row has both a figure and a notation key", "Keep one.");
        row[name] = (field.isList ? list : single)(content, field, here);
      } else if (field.required && !misspelt.includes(name) && (!isKeyed || name === "sector"))
        fail(here, `${name} is missing`, `Give it: ${field.description}.`);
    }
    // A later year takes its keys out of the list, which leaves the baseline's.
    if (isYear) row.keyed = keyed.splice(firstKey);
    if (rowOf === "plants") row.keyed = keyed.slice(firstKey);
    return row;
  }

  return [record(raw, TOWN_FIELDS, []) as unknown as Town, faults];
}

function checkYears(town: Town, hasAllRows: boolean, log: Log): void {
  const [years, baseline] = [yearsOf(town), `the baseline, ${town.year}`];
  for (const { at, year, consumption = [], road_transport = [], non_energy = [], plants = [], keyed } of years) {
    const fault = (cause: string, remedy: string): void => log.problem([...at, "year"], `${year} ${cause}`, remedy);
    if (years.find((each) => each.year === year)?.at !== at) fault("is given twice", "Give each year once.");
    if (year < town.year) fault(`is before ${baseline}`, "Check both.");
    const hasKeys = keyed?.some((each) => each.row.sector);
    if (hasAllRows && !hasKeys && consumption.length + road_transport.length + non_energy.length === 0)
      fault("has no consumption", "Add its rows, or take the year out.");
    for (const plant of repeated(plants, ({ name }) => name.toLowerCase()))
      log.problem([...plant.at, "name"], `${year} has two plants called ${quoted(plant.name)}`, "Rename one.");
  }
  for (const { at, year } of (town.targets ?? []).filter((target) => target.year <= town.year))
    log.problem([...at, "year"], `the target's year, ${year}, is not after ${baseline}`, "Check both.");
}

/** Throws, unless the calculation can go on to find more problems; any so far are in the log. */
export function decodeTown(raw: unknown, log: Log, covenant = TODAY): Town {
  const lostRows = log.problems.length > 0;
  const [town, faults] = decodeFields(raw, covenant, log);
  const isWhole = faults.every((at) => at.some((step) => INDEPENDENT_LISTS.includes(String(step))));
  if (isWhole) checkYears(town, log.problems.length === 0, log);
  if (lostRows || !isWhole) log.stopOnProblems();
  return town;
}
