// Reads one file on disk with the reader that recognises it.

import type { ReadResult } from "../../schemas/statistics.ts";
import type { EnergyUnit } from "../reference/units.ts";
import { type Collected, Collector } from "./cells/collector.ts";
import { openFile } from "./files/open.ts";
import type { Provider } from "./provider.ts";
import { READERS } from "./providers.ts";
import type { Input, Reader } from "./reader.ts";

export interface ReadInput extends Collected {
  readonly format: string;
  readonly provider: Provider;
}

export interface ReadFile {
  /** Undefined if no reader knew anything in the file. */
  readonly digest: { readonly hash: string; readonly bytes: number } | undefined;
  /** More than one for a zip. */
  readonly inputs: ReadInput[];
  readonly passedOver: ReadResult["passedOver"];
}

async function findReader(input: Input): Promise<readonly [Provider, Reader] | undefined> {
  for (const entry of READERS) if (await entry[1].recognises(input)) return entry;
  return undefined;
}

function whyUnknown({ kind, head }: Input): string {
  if (kind === "workbook") return "it is a workbook in no known layout";
  if (head.trim() === "") return "it is empty";
  if (/^\s*</.test(head)) return "it is a web page or XML, not a table of statistics";
  return head.includes("\0") ? "it is neither text, gzip, zip, xlsx nor xlsb" : "its header is that of no known layout";
}

export async function readFile(path: string, unit: EnergyUnit | undefined): Promise<ReadFile> {
  const inputs: ReadInput[] = [];
  const passedOver: { file: string; reason: string }[] = [];
  const digest = await openFile(path, unit, async (input) => {
    const [provider, reader] = (await findReader(input)) ?? [];
    if (!provider || !reader) {
      passedOver.push({ file: input.name, reason: whyUnknown(input) });
      return false;
    }
    const sink = new Collector(input.name);
    await reader.read(input, sink);
    const { layers, reasonToPassOver = "it has no figure that a build uses" } = sink.collected;
    for (const [id, layer] of layers) if (layer.pages.size === 0) layers.delete(id);
    if (layers.size > 0) inputs.push({ ...sink.collected, format: reader.format, provider });
    else passedOver.push({ file: input.name, reason: reasonToPassOver });
    return true;
  });
  if (inputs.length + passedOver.length === 0) passedOver.push({ file: path, reason: "the zip holds no file" });
  return { digest, inputs, passedOver };
}
