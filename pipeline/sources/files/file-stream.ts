// Reads a file once and hashes it in the same pass. A large one is read and hashed on a second core, ahead of its parser.

import { createHash } from "node:crypto";
import { on } from "node:events";
import type { FileHandle } from "node:fs/promises";
import { Worker } from "node:worker_threads";
import type { SourceFile } from "../../../schemas/datapackage.ts";

const CHUNK_BYTES = 2 ** 20;
/** Larger, since each one costs the thread a message. */
const THREAD_CHUNK_BYTES = 4 * 2 ** 20;
/** The parser is the slower one where rows are used, and the thread where they are skipped. A long lead evens that out. */
const CHUNKS_AHEAD = 16;
/** Below this a thread takes longer to start than it saves. */
const THREAD_FROM_BYTES = 64 * 2 ** 20;

/** `bytes` counts as the file is read, and `hash` is set at its end. */
export type Digest = Pick<SourceFile, "hash" | "bytes">;

async function* readHere(handle: FileHandle, chunkBytes: number, digest: Digest): AsyncGenerator<Buffer, void> {
  const hash = createHash("sha256");
  const buffer = Buffer.allocUnsafeSlow(chunkBytes);
  for (;;) {
    const { bytesRead } = await handle.read(buffer, 0, chunkBytes, null);
    if (bytesRead === 0) break;
    const chunk = buffer.subarray(0, bytesRead);
    hash.update(chunk);
    digest.bytes += bytesRead;
    yield chunk;
  }
  digest.hash = `sha256:${hash.digest("hex")}`;
}

// Fills the buffers in turn, each once the parser has given it back, and posts each size and then the hash.
// As text, so that the thread starts at once and needs no TypeScript loader.
const READING_THREAD = `
  const { parentPort, workerData: { descriptor, buffers, givenBack } } = require("node:worker_threads");
  const { readSync } = require("node:fs");
  const hash = require("node:crypto").createHash("sha256");
  for (let count = 0, position = 0; ; count++) {
    // A wake-up can be a late one, for an earlier buffer. Only the counter says that this buffer is free.
    while (Atomics.wait(givenBack, 0, count - buffers.length) !== "not-equal");
    const buffer = buffers[count % buffers.length];
    const bytes = readSync(descriptor, buffer, 0, buffer.length, position);
    if (bytes === 0) break;
    position += bytes;
    parentPort.postMessage(bytes);
    hash.update(buffer.subarray(0, bytes));
  }
  parentPort.postMessage(hash.digest("hex"));`;

async function* readOnThread(handle: FileHandle, digest: Digest): AsyncGenerator<Buffer, void> {
  const buffers = Array.from({ length: CHUNKS_AHEAD }, () => Buffer.from(new SharedArrayBuffer(THREAD_CHUNK_BYTES)));
  const givenBack = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { descriptor: handle.fd, buffers, givenBack };
  const worker = new Worker(READING_THREAD, { eval: true, execArgv: [], workerData });
  const messages = on(worker, "message");
  try {
    for (let count = 0; ; count++) {
      const [message] = (await messages.next()).value as [number | string];
      if (typeof message === "string") {
        digest.hash = `sha256:${message}`;
        return;
      }
      digest.bytes += message;
      yield (buffers[count % CHUNKS_AHEAD] as Buffer).subarray(0, message);
      Atomics.store(givenBack, 0, count + 1);
      Atomics.notify(givenBack, 0);
    }
  } finally {
    await worker.terminate();
  }
}

/** `size` is 0 where it is unknown, as for a pipe. */
export function fileChunks(handle: FileHandle, size: number, digest: Digest): AsyncGenerator<Buffer, void> {
  if (size >= THREAD_FROM_BYTES) return readOnThread(handle, digest);
  return readHere(handle, Math.min(CHUNK_BYTES, size || CHUNK_BYTES), digest);
}
