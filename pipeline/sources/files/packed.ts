// Gzip and zip, unpacked as streams and within limits. Nothing is ever written to disk.

import { pipeline, Readable } from "node:stream";
import zlib from "node:zlib";
import type { Entry, ZipFile } from "yauzl";
import { explainFileFault, InputError, refuse, WRONG_FILE } from "../../support/errors.ts";
import { grouped } from "../../support/format.ts";
import type { Chunks } from "./input.ts";
import { LIMITS, megabytes } from "./limits.ts";

const STREAM_OPTIONS = { chunkSize: 2 ** 19, highWaterMark: 2 ** 20 };

export const ZIP_END = "PK\x05\x06";

/** By the first four bytes, whatever the file is called. */
export function packingOf(head: Buffer): "gzip" | "zip" | undefined {
  const magic = head.toString("latin1", 0, 4);
  if (magic.startsWith("\x1f\x8b")) return "gzip";
  return magic === "PK\x03\x04" || magic === ZIP_END ? "zip" : undefined;
}

/** Counts what one file on disk unpacks to, through every layer and entry. */
export class UnpackedSize {
  private bytes = 0;

  constructor(private readonly packedBytes: () => number) {}

  add(bytes: number): void {
    this.bytes += bytes;
    const refuseOver = (limit: string): never =>
      refuse(`it unpacks to more than the limit of ${limit}`, `${WRONG_FILE} If it is, unpack it first.`);
    if (this.bytes > LIMITS.unpackedBytes) refuseOver(megabytes(LIMITS.unpackedBytes));
    if (this.bytes > Math.max(LIMITS.packingGraceBytes, LIMITS.packingRatio * this.packedBytes()))
      refuseOver(`${LIMITS.packingRatio} times its size`);
  }
}

function damaged(kind: "gzip" | "zip", error: unknown): unknown {
  const explained = explainFileFault(error);
  if (explained instanceof InputError || !(error instanceof Error)) return explained;
  const cause = `the ${kind} file is cut off or damaged (${error.message})`;
  return new InputError({ cause, remedy: "Download or copy it again." });
}

export async function* gunzip(source: Chunks, size?: UnpackedSize): Chunks {
  async function* copies(): Chunks {
    for await (const chunk of source) yield Buffer.from(chunk);
  }
  try {
    const packed = Readable.from(copies(), { highWaterMark: 1 });
    for await (const chunk of pipeline(packed, zlib.createGunzip(STREAM_OPTIONS), () => {})) {
      size?.add(chunk.length);
      yield chunk;
    }
  } catch (error) {
    throw damaged("gzip", error);
  }
}

interface ZipEntry {
  /** Only ever shown, never used as a path. */
  readonly name: string;
  readonly unpackedBytes: number;
  chunks(size: UnpackedSize): Chunks;
}

async function* entryChunks(zip: ZipFile, entry: Entry, size: UnpackedSize): Chunks {
  const remedy = "Unpack the zip, and give its files.";
  if (entry.isEncrypted()) refuse("the zip entry has a password", remedy);
  if (![0, 8].includes(entry.compressionMethod)) refuse("the zip entry is packed by an unusual method", remedy);
  try {
    const deflated = entry.compressionMethod === 8;
    // Inflated here, in far larger chunks than the library's.
    const raw = await zip.openReadStreamPromise(entry, { decodeFileData: false });
    let [bytes, crc] = [0, 0];
    for await (const chunk of deflated ? pipeline(raw, zlib.createInflateRaw(STREAM_OPTIONS), () => {}) : raw) {
      size.add(chunk.length);
      bytes += chunk.length;
      if (bytes > entry.uncompressedSize) break;
      // Node has crc32 from 20.15.
      crc = zlib.crc32?.(chunk, crc) ?? entry.crc32;
      yield chunk;
    }
    if (bytes !== entry.uncompressedSize || crc !== entry.crc32) throw new Error("its size or checksum is wrong");
  } catch (error) {
    throw damaged("zip", error);
  }
}

/** The files in a zip, given as its bytes or as an open file descriptor, which stays the caller's to close. */
export async function zipEntries(source: Buffer | number): Promise<ZipEntry[]> {
  const { default: yauzl } = await import("yauzl");
  const options = { autoClose: false, decodeStrings: false };
  try {
    const zip = await (typeof source === "number"
      ? yauzl.fromFdPromise(source, options)
      : yauzl.fromBufferPromise(source, options));
    if (zip.entryCount > LIMITS.zipEntries)
      refuse(`the zip has ${grouped(zip.entryCount)} entries; the limit is ${grouped(LIMITS.zipEntries)}`, WRONG_FILE);
    const entries: ZipEntry[] = [];
    for await (const entry of zip.eachEntry()) {
      const name = String(entry.fileName).replaceAll("\\", "/");
      const chunks = (size: UnpackedSize): Chunks => entryChunks(zip, entry, size);
      if (!name.endsWith("/")) entries.push({ name, unpackedBytes: entry.uncompressedSize, chunks });
    }
    return entries;
  } catch (error) {
    throw damaged("zip", error);
  }
}
