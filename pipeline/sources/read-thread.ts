// The thread of read-ahead.ts.

import { parentPort, workerData } from "node:worker_threads";
import { pagesOf } from "./cells/grid.ts";
import type { SentFile } from "./read-ahead.ts";
import { readFile } from "./read-file.ts";

const { digest, inputs, faults, passedOver } = await readFile(workerData.path, workerData.unit);
if (faults.length + passedOver.length === 0) {
  const sent: SentFile = {
    digest,
    inputs: inputs.map(({ sink, format, provider }) => {
      return { sink: { ...sink, reasonToDrop: undefined }, format, provider: provider.id };
    }),
  };
  const pages = inputs.flatMap(({ sink }) => [...sink.layers.values()].flatMap(pagesOf));
  const moved = pages.flatMap(({ blocks, states, mwh }) => [blocks.buffer, states.buffer, mwh.buffer] as ArrayBuffer[]);
  parentPort?.postMessage(sent, moved);
}
