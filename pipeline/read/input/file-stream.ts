// Reads a file once, ahead of its parser, and hashes it in the same pass: a large file on a second core.

import { createHash } from "node:crypto";
import { on } from "node:events";
import type { FileHandle } from "node:fs/promises";
import { Worker } from "node:worker_threads";

const CHUNK_BYTES = 2 ** 20;
const CHUNKS_AHEAD = 16;
/** Below this a thread takes longer to start than the hash takes. */
const THREAD_FROM_BYTES = 64 * 2 ** 20;

interface Hasher {
  /** The chunk must stay as it is until this resolves. */
  update(chunk: Buffer): Promise<unknown>;
  digest(): Promise<string>;
  close(): Promise<unknown>;
}

function localHasher(): Hasher {
  const hash = createHash("sha256");
  return { update: async (chunk) => hash.update(chunk), digest: async () => hash.digest("hex"), close: async () => {} };
}

// As text, so that the thread starts at once and needs no TypeScript loader.
const HASH_THREAD = `
  const { parentPort } = require("node:worker_threads");
  const hash = require("node:crypto").createHash("sha256");
  parentPort.on("message", (chunk) => parentPort.postMessage(chunk ? void hash.update(chunk) : hash.digest("hex")));`;

function threadHasher(): Hasher {
  const worker = new Worker(HASH_THREAD, { eval: true, execArgv: [] });
  const replies = on(worker, "message");
  const ask = async (chunk: Buffer | null): Promise<string> => {
    worker.postMessage(chunk);
    return (await replies.next()).value[0];
  };
  return { update: ask, digest: () => ask(null), close: () => worker.terminate() };
}

export class FileStream implements AsyncIterable<Buffer> {
  bytes = 0;
  private readonly handle: FileHandle;
  private readonly hasher: Hasher;
  private readonly chunkBytes: number;
  private readonly ahead: number;
  private readonly iterator = this.read();
  private lastRead: Promise<unknown> = Promise.resolve();

  /** `size` is 0 where it is unknown, as for a pipe. */
  constructor(handle: FileHandle, size: number) {
    const large = size >= THREAD_FROM_BYTES;
    this.handle = handle;
    this.hasher = large ? threadHasher() : localHasher();
    this.chunkBytes = large ? 2 * CHUNK_BYTES : Math.min(CHUNK_BYTES, size || CHUNK_BYTES);
    this.ahead = large ? CHUNKS_AHEAD / 2 : 2;
  }

  [Symbol.asyncIterator](): AsyncIterator<Buffer> {
    return { next: () => this.iterator.next() };
  }

  /** Reads what the parser left, and gives the hash of the whole. */
  async hash(): Promise<string> {
    for await (const _ of this);
    return `sha256:${await this.hasher.digest()}`;
  }

  async close(): Promise<void> {
    await this.lastRead.catch(() => {});
    await this.hasher.close();
  }

  /** Reads follow one another, so that chunks reach the hash in order. */
  private fill(
    buffer: Buffer,
    free: Promise<unknown>,
  ): Promise<{ buffer: Buffer; chunk: Buffer; hashed: Promise<unknown> }> {
    const filled = Promise.all([this.lastRead, free]).then(async () => {
      const { bytesRead } = await this.handle.read(buffer, 0, buffer.length, null);
      const chunk = buffer.subarray(0, bytesRead);
      this.bytes += bytesRead;
      return { buffer, chunk, hashed: bytesRead > 0 ? this.hasher.update(chunk) : Promise.resolve() };
    });
    // A failure surfaces when the chunk's turn comes.
    filled.catch(() => {});
    this.lastRead = filled;
    return filled;
  }

  private async *read(): AsyncGenerator<Buffer> {
    const queue = Array.from({ length: this.ahead }, () =>
      this.fill(Buffer.from(new SharedArrayBuffer(this.chunkBytes)), Promise.resolve()),
    );
    for (let next = await queue.shift(); next?.chunk.length; next = await queue.shift()) {
      yield next.chunk;
      queue.push(this.fill(next.buffer, next.hashed));
      // Lets finished reads start the next ones before the parser takes the thread again.
      await new Promise(setImmediate);
    }
  }
}
