// Text is UTF-16, else UTF-8, else Windows-1252. chardet 2.2.3 takes a short text such as "Türkiye" for Japanese.

import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { explainFileFault, refuse, WRONG_FILE } from "./errors.ts";

/** `mostBytes` keeps a wrong file out of memory. */
export function readBytes(file: string, mostBytes = Number.POSITIVE_INFINITY): Buffer {
  try {
    if (statSync(file).size <= mostBytes) return readFileSync(file);
  } catch (error) {
    throw explainFileFault(error, file);
  }
  const cause = `the file is larger than the limit of ${mostBytes / 2 ** 20} MB`;
  return refuse(cause, WRONG_FILE, { file });
}

/** UTF-16 if the first bytes say so, with a byte-order mark or without. */
export function utf16Encoding(head: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [a, b, c, d] = head;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

/** Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = utf16Encoding(bytes) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
  // Some Node 20 releases decode Windows-1252 as Latin-1 unless asked to stream.
  return new TextDecoder(encoding).decode(bytes, { stream: encoding === "windows-1252" });
}

/** For small files only. */
export const readText = (file: string): string => decodeText(readBytes(file));
