import { createHash } from "node:crypto";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { fileChunks } from "../../../pipeline/sources/files/file-stream.ts";
import { scratch } from "../../helpers/scratch.ts";

const MEGABYTE = 2 ** 20;

test("a late wake-up does not let the reading thread overwrite a chunk that is still being parsed", async () => {
  const megabytes = Array.from({ length: 129 }, (_, number) => number);
  const bytes = Buffer.concat(megabytes.map((number) => Buffer.alloc(MEGABYTE, number)));
  const handle = await open(join(scratch({ large: bytes }), "large"));
  const digest = { hash: "", bytes: 0 };
  const stream = fileChunks(handle, bytes.length, digest);
  const notify = vi.spyOn(Atomics, "notify");
  onTestFinished(async () => {
    notify.mockRestore();
    await stream.return();
    await handle.close();
  });

  const seen: number[] = [];
  let chunks = 0;
  for await (const chunk of stream) {
    if (++chunks === 5) {
      // The thread is asleep once all its buffers are full. Wake it, as a delayed notice of an earlier chunk would.
      const [givenBack] = notify.mock.calls[0];
      while (Atomics.notify(givenBack, 0) === 0) await setTimeout(5);
      await setTimeout(100);
    }
    for (let at = 0; at < chunk.length; at += MEGABYTE) seen.push(chunk[at]);
  }
  expect(seen).toEqual(megabytes);
  expect(digest.hash).toBe(`sha256:${createHash("sha256").update(bytes).digest("hex")}`);
});
