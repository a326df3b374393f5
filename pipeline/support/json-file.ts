// JSON as people type it, checked against a schema. What is wrong with it is told in plain words.

import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import type { z } from "zod";
import { InputError, type Problem, refuse, WRONG_FILE, within } from "./errors.ts";
import { closestName, didYouMean } from "./names.ts";
import { decodeText, readBytes } from "./text-file.ts";

/** Far above any recipe, settings file, descriptor or inventory. */
export const MAX_JSON_BYTES = 16 * 2 ** 20;
const MAX_DEPTH = 64;
const LONGEST_QUOTE = 60;

/** Refuses JSON that nests too deeply for a recursive parser. */
export function checkJsonDepth(text: string, file: string): void {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (inString && char === "\\") at++;
    else if (char === '"' || char === "\n") inString = char === '"' && !inString;
    else if (inString) continue;
    else if (char === "]" || char === "}") depth = Math.max(0, depth - 1);
    else if ((char === "[" || char === "{") && ++depth > MAX_DEPTH)
      refuse(`the JSON nests more than ${MAX_DEPTH} levels deep`, WRONG_FILE, { file, place: placeOf(text, at) });
  }
}

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split("\n");
  return `line ${lines.length}, column ${(lines.at(-1) ?? "").length + 1}`;
}

function toValue(node: Node, text: string): unknown {
  if (node.type === "array") return (node.children ?? []).map((child) => toValue(child, text));
  if (node.type !== "object") return node.value;
  const entries = new Map<string, unknown>();
  for (const [key, value] of (node.children ?? []).map((property) => property.children ?? [])) {
    if (!key || !value) continue;
    if (entries.has(key.value))
      refuse(`the field "${key.value}" is given twice`, "Keep one.", { place: placeOf(text, key.offset) });
    entries.set(key.value, toValue(value, text));
  }
  return Object.fromEntries(entries);
}

function syntaxError(text: string, file: string, error?: ParseError): InputError {
  if (!error || text.trim() === "")
    return new InputError({ file, cause: "this is not valid JSON (it is empty)", remedy: "Check that it was saved." });
  const fault = printParseErrorCode(error.error);
  const found = text.slice(error.offset, error.offset + Math.min(error.length, LONGEST_QUOTE)).trim();
  const cause = `this is not valid JSON (${fault.replace(/\B[A-Z]/g, " $&").toLowerCase()}${found && ` at ${found}`})`;
  const remedy = /Escape|Unicode/.test(fault)
    ? "In a path, write / in place of each backslash."
    : "Check the commas, brackets and straight double quotes there. A number has a decimal point, not a comma.";
  return new InputError({ file, place: placeOf(text, error.offset), cause, remedy });
}

/** Comments and trailing commas are allowed, a field given twice is not. */
export function parseJson(text: string, file: string): unknown {
  checkJsonDepth(text, file);
  try {
    // Text exactly as we write it has no field twice, and the built-in parser is many times faster.
    const value: unknown = JSON.parse(text);
    if (jsonText(value) === text) return value;
  } catch {}
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (first || !tree) throw syntaxError(text, file, first);
  return within({ file }, () => toValue(tree, text));
}

type Issue = z.core.$ZodIssue;
type RawIssue = z.core.$ZodRawIssue;

const KINDS: Readonly<Record<string, string>> = {
  string: "text in double quotes",
  number: "a number without quotes",
  int: "a whole number",
  boolean: "true or false, without quotes",
  array: "a list in [ ]",
  object: "a set of fields in { }",
  record: "a set of fields in { }",
};

function shown(value: unknown): string {
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "a list" : "a set of fields";
  const text = typeof value === "string" ? JSON.stringify(value) : String(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
}

const anyOf = (values: readonly unknown[]): string => values.map(shown).join(" or ");

/** Completes "it must be ...". */
function wanted(issue: Issue | RawIssue): string {
  switch (issue.code) {
    case "invalid_type":
      return KINDS[issue.expected] ?? issue.expected;
    case "invalid_value":
      return anyOf(issue.values) + (typeof issue.values[0] === "number" ? ", without quotes" : "");
    case "invalid_union":
      if ("options" in issue && Array.isArray(issue.options)) return anyOf(issue.options);
      return [...new Set(issue.errors.flatMap(([first]) => (first ? wanted(first) : [])))].join(" or ");
    case "too_small":
      return `${issue.inclusive ? "at least" : "more than"} ${issue.minimum}${unitOf(issue.origin)}`;
    case "too_big":
      return `${issue.inclusive ? "at most" : "less than"} ${issue.maximum}${unitOf(issue.origin)}`;
    default:
      return "written in another form";
  }
}

function unitOf(origin: string): string {
  return { string: " characters long", array: " entries long" }[origin] ?? "";
}

/** A message that the schema itself gives is kept. */
function plainWords(issue: RawIssue): string {
  if (issue.code === "unrecognized_keys") {
    const known = Object.keys((issue.inst as z.ZodObject | undefined)?.shape ?? {});
    const told = issue.keys.map((key) => `the field ${shown(key)} is unknown. ${didYouMean(key, known)}`.trim());
    return told.join(" Also, ").replace(/\.$/, "");
  }
  if (issue.code === "too_small" && Number(issue.minimum) === 1 && unitOf(issue.origin))
    return "this must not be empty";
  // The issue of a choice between sets of fields holds the whole set, not the field that chooses.
  const chooser = issue.code === "invalid_union" ? issue.discriminator : undefined;
  const given = chooser === undefined ? issue.input : (issue.input as Record<string, unknown>)[chooser];
  if (given === undefined) return `this field is missing; it must be ${wanted(issue)}`;
  return `this is ${shown(given)}, but it must be ${wanted(issue)}`;
}

/** A misspelt field is reported once, as unknown, and not also as missing. */
function isMisspelt({ path, input }: Issue, issues: readonly Issue[]): boolean {
  if (input !== undefined) return false;
  const unknown = issues.filter((other) => other.code === "unrecognized_keys");
  const beside = unknown.filter((other) => other.path.join() === path.slice(0, -1).join());
  return beside.some(({ keys }) => keys.some((key) => closestName(key, [String(path.at(-1))])));
}

/** `plants[0].name` */
export function jsonPath(path: readonly PropertyKey[]): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`));
  return steps.join("").replace(/^\./, "") || "top level";
}

/** The value as the schema's type, or an error that lists every problem. */
export function validate<T>(value: unknown, schema: z.ZodType<T>, where: Pick<Problem, "file" | "remedy">): T {
  const result = schema.safeParse(value, { jitless: true, error: plainWords, reportInput: true });
  if (result.success) return result.data;
  const issues = result.error.issues.filter((issue, _, all) => !isMisspelt(issue, all));
  throw new InputError(issues.map(({ path, message }) => ({ ...where, place: jsonPath(path), cause: message })));
}

export function readJson(file: string): unknown {
  return parseJson(decodeText(readBytes(file, MAX_JSON_BYTES)), file);
}

export function readJsonFile<T>(file: string, schema: z.ZodType<T>, remedy: string): T {
  return validate(readJson(file), schema, { file, remedy });
}

/** As every JSON file of ours is written. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
