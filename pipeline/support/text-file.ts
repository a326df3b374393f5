import { readFileSync, statSync } from "node:fs";
import { explainFileFault, InputError } from "./errors.ts";

/** `mostBytes` keeps a wrong file out of memory. */
export function readBytes(file: string, mostBytes = Number.POSITIVE_INFINITY): Buffer {
  try {
    if (statSync(file).size <= mostBytes) return readFileSync(file);
  } catch (error) {
    throw explainFileFault(error, file);
  }
  const cause = `the file is larger than the limit of ${mostBytes / 2 ** 20} MB`;
  throw new InputError({ file, cause, remedy: "Check that this is the right file." });
}

/** UTF-16 if the first bytes say so, with a byte-order mark or without. */
export function utf16Encoding(head: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [a, b, c, d] = head;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

// Some Node 20 releases decode Windows-1252 as Latin-1 unless asked to stream.
function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}

/** Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Encoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeWindows1252(bytes);
  }
}

/** For small files only. */
export function readText(file: string): string {
  return decodeText(readBytes(file));
}
