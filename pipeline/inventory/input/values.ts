// Values as a person typed them, turned into what their fields need.

import { z } from "zod";
import { INVENTORY_FORMAT_VERSION, NOTATION_KEYS, type NotationKey } from "../../../schemas/inventory.ts";
import { pluck } from "../../support/collections.ts";
import { InputError } from "../../support/errors.ts";
import { foldName } from "../../support/names.ts";
import { type DecimalMark, NumberReader, parseNumber } from "../../support/numbers.ts";
import type { Log } from "../log.ts";
import type { Path } from "../model.ts";
import type { CovenantData } from "../reference.ts";
import { type Field, type Fields, findField, TOWN_FIELDS } from "./fields.ts";
import { type Choices, choicesUnder } from "./names.ts";

/** Stands in the place of a value that cannot be used. */
export class BadValue {
  constructor(
    readonly cause: string,
    readonly remedy: string,
    /** What a field of free text takes instead. */
    readonly asText?: string,
  ) {}
}

export const isRecord = (value: unknown): value is Fields =>
  typeof value === "object" && !!value && !Array.isArray(value);

export const isEmpty = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "string" && value.trim() === "");

export const quoted = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);

/** The digits of a number that is stored as text. */
export function numberText(text: string, field: string): string {
  const plain = text.normalize("NFC").replace(/[\uff0c-\uff19]/g, (wide) => wide.normalize("NFKC"));
  return field.endsWith("_percent") ? plain.trim().replace(/%$/, "") : plain;
}

export function notationKey(value: unknown, field: Field): NotationKey | undefined {
  if (!field.takesKey || typeof value !== "string") return undefined;
  return NOTATION_KEYS.find((key) => foldName(key) === foldName(value));
}

function toNumber(value: string | number | boolean, field: Field, numbers: NumberReader): number | BadValue {
  if (typeof value === "number") return value;
  try {
    return numbers.read(numberText(String(value), field.name));
  } catch (error) {
    const problem = error instanceof InputError ? error.problems[0] : undefined;
    if (!problem) throw error;
    const isWord = field.takesKey && !/\d/.test(String(value));
    const keys = isWord ? ` If there is no figure, write a notation key: ${NOTATION_KEYS.join(", ")}.` : "";
    return new BadValue(problem.cause, problem.remedy + keys);
  }
}

function toName(text: string, field: Field, choices?: Choices): string | boolean | BadValue {
  if (!choices) return text;
  const name = choices.find(text);
  if (name === undefined) return new BadValue(`${quoted(text)} is not known as ${field.name}`, choices.remedy(text));
  return field.schema instanceof z.ZodBoolean ? name === "yes" : name;
}

function outOfRange(value: unknown, field: Field, issue: z.core.$ZodIssue): BadValue {
  if (field.name === "format_version") {
    const cause = `the file has format version ${value}, and this program reads version ${INVENTORY_FORMAT_VERSION}`;
    return new BadValue(cause, "Use a newer grid-factors.");
  }
  if (typeof value === "string") return new BadValue(`${field.name} is too long`, "Shorten it.");
  let fault = issue.code === "custom" ? issue.message : "is not a finite number";
  if (issue.code === "invalid_type" && issue.expected === "int") fault = "is not a whole number";
  if (issue.code === "too_big") fault = `is above ${issue.maximum}`;
  if (issue.code === "too_small") {
    fault = issue.minimum > 0 && issue.minimum < 1 ? "is not above zero" : `is below ${issue.minimum}`;
  }
  return new BadValue(`${value} ${fault}`, `Check ${field.name}: ${field.description}.`);
}

/** A number that is stored as text. */
type NumberText = { readonly at: Path; readonly field: string; readonly text: string };

function* numberTexts(record: unknown, fields: readonly Field[], above: Path = []): Generator<NumberText> {
  for (const [key, value] of isRecord(record) ? Object.entries(record) : []) {
    const field = findField(fields, key);
    if (!field) continue;
    for (const [index, item] of [value].flat().entries()) {
      const at = [...above, field.name, ...(field.isList ? [index] : [])];
      if (field.columns) yield* numberTexts(item, field.columns, at);
      else if (field.isNumeric && typeof item === "string")
        yield { at, field: field.name, text: numberText(item, field.name) };
    }
  }
}

/** The fields in which both readings are possible. A factor of 1.191 is never 1,191. */
const MAY_BE_THOUSANDS = /^(amount|tonnes|population|kwh_per_unit|(.*_)?mileage_km|.*_(mwh|t|degree_days))$/;

function doubtNumber(place: string, shown: string, read: number, other: number, mark: DecimalMark, log: Log): void {
  // A fourth decimal leaves no doubt.
  const plain = (value: number): string => (Number.isInteger(value) ? `${value}` : value.toFixed(4).replace(".", mark));
  const remedy = `Write ${plain(read)} or ${plain(other)}, whichever is right.`;
  log.doubt(null, `${place}: ${shown} is read as ${read}, but may mean ${other}. ${remedy}`);
}

/** "14.000" is fourteen or fourteen thousand. The file's other numbers decide, but a person may not have kept to them. */
function warnOnSeparators(all: readonly NumberText[], mark: DecimalMark, log: Log): void {
  const texts = all.filter(({ field }) => MAY_BE_THOUSANDS.test(field));
  const otherReading = (text: string): number | undefined => parseNumber(text, mark === "." ? "," : ".");
  const hasThreeDecimals = texts.some(({ text }) => otherReading(text) === undefined && /[.,]\d{3}\s*$/.test(text));
  // Some languages set off no thousands in four digits.
  const hasUngrouped = texts.some(({ text }) => /^\D*\d{5}/.test(text));
  for (const { at, text } of texts) {
    const [read, other] = [parseNumber(text, mark), otherReading(text)];
    if (read === undefined || other === undefined || read === other) continue;
    const fitsTheFile = Math.abs(read) < Math.abs(other) ? hasThreeDecimals : !hasUngrouped;
    if (!fitsTheFile) doubtNumber(log.placeOf(at), quoted(text), read, other, mark, log);
  }
}

/** Decodes the values of one town, whose numbers share a decimal mark. What does not fit becomes a BadValue. */
export function valueDecoder(raw: unknown, covenant: CovenantData, log: Log) {
  const texts = [...numberTexts(raw, TOWN_FIELDS)];
  const [numbers, choicesOf] = [new NumberReader(pluck(texts, "text")), choicesUnder(covenant)];
  if (numbers.mark) warnOnSeparators(texts, numbers.mark, log);
  return (value: unknown, field: Field): unknown => {
    const choices = choicesOf(field);
    if (value instanceof BadValue) return (!field.isNumeric && !choices && value.asText) || value;
    if (typeof value !== "string" && typeof value !== "number" && typeof value !== "boolean") {
      return new BadValue(`${field.name} needs a single value here`, `${field.description}.`);
    }
    const typed = field.isNumeric ? toNumber(value, field, numbers) : toName(String(value).trim(), field, choices);
    if (typed instanceof BadValue) return typed;
    const issue = field.schema.safeParse(typed).error?.issues[0];
    return issue ? outOfRange(typed, field, issue) : typed;
  };
}

/** Programs write no zero at the end of a JSON number, so 14.000 without quotes was typed. */
export function warnOnJsonNumbers(json: string, log: Log): void {
  for (const [, field = "", text = ""] of json.matchAll(/"(\w+)"\s*:\s*([1-9]\d{0,2}\.\d\d0)\s*[,}]/g)) {
    if (MAY_BE_THOUSANDS.test(field)) doubtNumber(field, text, Number(text), Number(text.replace(".", "")), ".", log);
  }
}
