// Reads a downloaded body through once: a source need not send its length, so only its end shows that it is whole.

import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";

const HEAD_BYTES = 2 ** 14;
const CHUNK_BYTES = 2 ** 18;
const LINE_FEED = 0x0a;
const [ZIP_START, ZIP_END] = ["PK\x03\x04", "PK\x05\x06"];
/** A zip's last record, with the longest comment. */
const ZIP_END_BYTES = 22 + 2 ** 16;

export interface Body {
  readonly gzip: boolean;
  readonly zip: boolean;
  /** The start of the text. */
  readonly head: string;
  /** `whole`: gzip whose checksum holds, a zip with its last record, or text that ends with its last line. */
  readonly end: "whole" | "mid-line" | "broken-gzip" | "too-large";
}

async function isGzip(file: string): Promise<boolean> {
  const handle = await open(file);
  try {
    const { buffer } = await handle.read(Buffer.alloc(2), 0, 2, 0);
    return buffer[0] === 0x1f && buffer[1] === 0x8b;
  } finally {
    await handle.close();
  }
}

export async function inspectBody(file: string, mostBytes: number): Promise<Body> {
  const gzip = await isGzip(file);
  const served = createReadStream(file, { highWaterMark: CHUNK_BYTES });
  // An error of either stream reaches the loop below.
  const chunks: AsyncIterable<Buffer> = gzip
    ? pipeline(served, createGunzip({ chunkSize: CHUNK_BYTES }), () => {})
    : served;
  const start: Buffer[] = [];
  let zip = false;
  let tail = Buffer.alloc(0);
  const body = (end: Body["end"]): Body => ({
    gzip,
    zip,
    head: Buffer.concat(start).toString("utf8", 0, HEAD_BYTES),
    end,
  });
  let bytes = 0;
  let lastByte: number | undefined;
  try {
    for await (const chunk of chunks) {
      if (bytes === 0) zip = chunk.toString("latin1", 0, 4) === ZIP_START;
      if (zip) tail = Buffer.concat([tail, chunk]).subarray(-ZIP_END_BYTES);
      if (bytes < HEAD_BYTES) start.push(chunk);
      bytes += chunk.length;
      lastByte = chunk.at(-1);
      if (bytes > mostBytes) return body("too-large");
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code?.startsWith("Z_")) return body("broken-gzip");
    throw error;
  }
  return body(gzip || (zip ? tail.includes(ZIP_END) : lastByte === LINE_FEED) ? "whole" : "mid-line");
}
