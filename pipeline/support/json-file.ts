import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import type { z } from "zod";
import { InputError, type Problem, refuse, WRONG_FILE, within } from "./errors.ts";
import { check } from "./schema-words.ts";
import { decodeText, readBytes } from "./text-file.ts";

/** Far above any recipe, settings file, descriptor or inventory. */
export const MAX_JSON_BYTES = 16 * 2 ** 20;
const MAX_DEPTH = 64;
const LONGEST_QUOTE = 40;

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

/** JSON as people type it: comments and trailing commas are allowed, a field given twice is not. */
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

/** `plants[0].name` */
export function jsonPath(path: readonly PropertyKey[]): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`));
  return steps.join("").replace(/^\./, "") || "top level";
}

/** The value as the schema's type, or an error that lists every problem. */
export function validate<T>(value: unknown, schema: z.ZodType<T>, where: Pick<Problem, "file" | "remedy">): T {
  const result = check(value, schema);
  if ("data" in result) return result.data;
  throw new InputError(result.issues.map(({ path, message }) => ({ ...where, place: jsonPath(path), cause: message })));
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
