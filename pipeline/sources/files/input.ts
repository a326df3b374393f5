// What a reader is given: a stream of bytes or the sheets of a workbook. It knows nothing of folders, gzip or zip.

import { basename } from "node:path";
import type { EnergyUnit } from "../../reference/units.ts";
import { refuse, WRONG_FILE } from "../../support/errors.ts";
import type { Sheet } from "../../support/sheet.ts";
import { decodeText } from "../../support/text-file.ts";
import { LIMITS, megabytes } from "./limits.ts";

/** A chunk may be overwritten once the next is asked for, so whatever keeps one copies it. */
export type Chunks = AsyncIterable<Buffer>;

/** One file, or one entry of a zip, unpacked. */
export interface Input {
  /** For messages: the path as the user gave it, then `/entry` inside a zip. */
  readonly name: string;
  /** The first whole lines of a text, about 256 KB; empty for a workbook. */
  readonly head: string;
  /** All of a text. It can be taken once, by `scanRows` or `wholeText`. */
  readonly chunks: Chunks;
  /** Only of an xlsx or xlsb workbook. */
  readonly sheets?: readonly Sheet[];
  /** What `--input-unit` says, for files that name no unit. */
  readonly unit?: EnergyUnit;
}

/** A row's place for a finding, which must be the same wherever the file is. */
export const placeIn = ({ name }: Input, row: { readonly place: string }): string => `${basename(name)}, ${row.place}`;

/** `head` has at least the bytes asked for, unless there are fewer. `chunks` has everything, the head too. */
export async function peek(source: Chunks, bytes: number): Promise<{ head: Buffer; chunks: Chunks }> {
  const iterator = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < bytes) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* chunks(): Chunks {
    yield head;
    // Not closed on an early exit: the owner of the source still has to hash or check the rest.
    for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
  }
  return { head, chunks: chunks() };
}

/** `remedy` is for a file that is too large to hold. */
export async function collect(source: Chunks, remedy = "Unpack it, or if it is a workbook, save its tables as CSV.") {
  const taken: Buffer[] = [];
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size > LIMITS.wholeFileBytes)
      refuse(
        `the file is larger than the limit of ${megabytes(LIMITS.wholeFileBytes)} for a file that is held whole`,
        remedy,
      );
    taken.push(Buffer.from(chunk));
  }
  return Buffer.concat(taken);
}

export async function wholeText({ chunks }: Input, ifTooLarge = WRONG_FILE): Promise<string> {
  return decodeText(await collect(chunks, ifTooLarge));
}
