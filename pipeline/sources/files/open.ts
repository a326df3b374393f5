// Opens a file on disk as the inputs that it holds: itself, or what is inside its gzip and zip layers.

import { open } from "node:fs/promises";
import { compareText, once } from "../../support/collections.ts";
import { explainFileFault, locate, refuse } from "../../support/errors.ts";
import { decodeText, utf16Encoding } from "../../support/text-file.ts";
import { type Digest, fileChunks } from "./file-stream.ts";
import { type Chunks, collect, type Input, peek } from "./input.ts";
import { LIMITS } from "./limits.ts";
import { gunzip, packingOf, UnpackedSize, zipEntries } from "./packed.ts";
import { readSheets } from "./workbook/open.ts";

const HEAD_BYTES = 2 ** 18;
const UTF8_MARK = Buffer.of(0xef, 0xbb, 0xbf);

interface Context {
  /** Reads the input, or returns false to pass it over. */
  visit(input: Omit<Input, "unit">): Promise<boolean>;
  readonly size: UnpackedSize;
}

/** Hidden files, and what macOS and Excel leave beside a file. */
export const isClutter = (path: string): boolean => /(^|\/)(\.[^./]|__MACOSX\/|~\$)/.test(path);

/** Undefined if nothing in the file was read. */
export async function openFile(path: string, visit: Context["visit"]): Promise<Digest | undefined> {
  try {
    const handle = await open(path);
    const stats = await handle.stat();
    const digest = { hash: "", bytes: 0 };
    const stream = fileChunks(handle, stats.size, digest);
    try {
      const size = new UnpackedSize(() => stats.size || digest.bytes);
      // A large zip is read in place.
      const descriptor = stats.size > 16 * 2 ** 20 ? handle.fd : undefined;
      if (!(await unwrap(path, stream, { visit, size }, 0, descriptor))) return undefined;
      // What the parser left is still to be hashed.
      for await (const _ of stream);
      return digest;
    } finally {
      await stream.return();
      await handle.close();
    }
  } catch (error) {
    throw explainFileFault(error, path);
  }
}

/** `fd` is the open file, where a zip can be read in place. */
async function unwrap(name: string, source: Chunks, context: Context, depth: number, fd?: number): Promise<boolean> {
  try {
    if (depth > LIMITS.packingDepth)
      refuse(`it is packed more than ${LIMITS.packingDepth} layers deep`, "Unpack it first.");
    const { head, chunks } = await peek(source, 4);
    const packing = packingOf(head);
    if (packing === "gzip") return await unwrap(name, gunzip(chunks, context.size), context, depth + 1);
    if (packing === "zip") return await unwrapZip(name, chunks, context, depth, fd);
    const text = await peek(asBytewiseText(head, chunks), HEAD_BYTES);
    const used = await context.visit({ name, head: firstLines(text.head), chunks: text.chunks });
    // The checksum comes last.
    if (used && depth > 0) for await (const _ of source);
    return used;
  } catch (error) {
    throw locate(error, { file: name });
  }
}

async function unwrapZip(name: string, chunks: Chunks, context: Context, depth: number, fd?: number): Promise<boolean> {
  const bytes = once(() => collect(chunks));
  const entries = await zipEntries(fd ?? (await bytes()));
  if (entries.some((entry) => /^xl\/workbook\.(xml|bin)$/i.test(entry.name)))
    return context.visit({ name, head: "", chunks, sheets: await readSheets(await bytes()) });
  let used = false;
  for (const entry of entries.filter((entry) => !isClutter(entry.name)).sort((a, b) => compareText(a.name, b.name))) {
    if (await unwrap(`${name}/${entry.name}`, entry.chunks(context.size), context, depth + 1)) used = true;
  }
  return used;
}

/** UTF-16 as UTF-8, and no byte-order mark. Windows-1252 stays as it is: cells are decoded one by one. */
async function* asBytewiseText(head: Buffer, chunks: Chunks): Chunks {
  const wide = utf16Encoding(head);
  const decoder = wide && new TextDecoder(wide);
  let skip = UTF8_MARK.equals(head.subarray(0, 3)) ? 3 : 0;
  for await (const chunk of chunks) {
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk.subarray(skip);
    skip = 0;
  }
}

function firstLines(start: Buffer): string {
  if (start.length < HEAD_BYTES) return decodeText(start);
  const first = start.subarray(0, HEAD_BYTES);
  // A JSON text may be one line. It is cut after an ASCII byte, so as not to split a character.
  const lineEnd = Math.max(first.lastIndexOf(0x0a), first.lastIndexOf(0x0d)) + 1;
  const cut = lineEnd > HEAD_BYTES / 2 ? lineEnd : first.findLastIndex((byte) => byte < 0x80) + 1;
  return decodeText(first.subarray(0, cut));
}
