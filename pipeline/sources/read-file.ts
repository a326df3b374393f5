// Reads one file on disk with the reader that recognises it.

import { basename } from "node:path";
import type { Content } from "../../schemas/datapackage.ts";
import type { ReadResult } from "../../schemas/statistics.ts";
import type { EnergyUnit } from "../reference/units.ts";
import { InputError, locate } from "../support/errors.ts";
import { pagesOf } from "./cells/grid.ts";
import { Sink } from "./cells/sink.ts";
import type { Digest } from "./files/file-stream.ts";
import type { Input } from "./files/input.ts";
import { openFile } from "./files/open.ts";
import { owidLookalike } from "./open-data/owid.ts";
import { findReader, type Provider } from "./provider.ts";
import { PROVIDERS, READERS } from "./providers.ts";

/** A file, or an entry of a zip, that gave figures. */
export interface ReadInput {
  readonly sink: Sink;
  readonly format: string;
  readonly provider: Provider;
}

/** With the provider whose layout the file has, if any. */
export type PassedOver = ReadResult["passedOver"][number] & { readonly provider?: Provider };

export interface ReadFile {
  /** Undefined if no reader knew anything in the file. */
  readonly digest: Digest | undefined;
  readonly inputs: ReadInput[];
  /** Faults in what only the estimates use. They stop no build that makes none. */
  readonly faults: Array<{ file: string; content: Content; error: InputError }>;
  readonly passedOver: PassedOver[];
}

function whyUnknown({ sheets, head }: Input): string {
  if (sheets) return "it is a workbook in no known layout";
  if (head.trim() === "") return "it is empty";
  if (/^\s*</.test(head)) return "it is a web page, or XML in no known layout";
  return head.includes("\0") ? "it is neither text, gzip, zip, xlsx nor xlsb" : "its header is that of no known layout";
}

export const contentOf = (inputs: readonly ReadInput[]): Content[] => inputs.flatMap(({ sink }) => sink.content);
export const isForEstimates = (content: Content): boolean => ["generation", "losses", "trade-totals"].includes(content);

/** For a file that is too damaged to show what it holds. */
export function contentByName(path: string): Content | undefined {
  const name = basename(path);
  if (/nrg_cb_e(?![a-z])/i.test(name)) return "trade-totals";
  return PROVIDERS.find(({ forEstimates }) => forEstimates?.fileName.test(name))?.forEstimates?.content;
}

export async function readFile(path: string, unit?: EnergyUnit): Promise<ReadFile> {
  const { inputs, faults, passedOver }: Omit<ReadFile, "digest"> = { inputs: [], faults: [], passedOver: [] };
  const companions: RegExp[] = [];

  function hold(error: unknown, file: string, content: Content | undefined): undefined {
    const located = locate(error, { file });
    if (!content || !(located instanceof InputError)) throw located;
    faults.push({ file, content, error: located });
  }

  async function visit(input: Input): Promise<boolean> {
    const { name } = input;
    const reading = findReader(READERS.keys(), { ...input, unit });
    const provider = reading && READERS.get(reading.reader);
    if (!provider) {
      passedOver.push({ file: name, reason: owidLookalike(input.head) ?? whyUnknown(input) });
      return false;
    }
    const sink = new Sink(name);
    try {
      await reading.read(sink);
    } catch (error) {
      const begun = sink.content.every(isForEstimates) ? (sink.content[0] ?? contentByName(name)) : undefined;
      hold(error, name, provider.forEstimates?.content ?? begun);
      return false;
    }
    for (const [id, layer] of sink.layers) if (pagesOf(layer).length === 0) sink.layers.delete(id);
    const ifEmpty = sink.reasonToPassOver ?? "it has no figure that a build uses";
    const reason = sink.reasonToDrop?.() ?? (sink.content.length === 0 && ifEmpty);
    if (reason) passedOver.push({ file: name, reason, provider });
    else inputs.push({ sink, format: reading.reader.format, provider });
    if (reading.reader.companions) companions.push(reading.reader.companions);
    return true;
  }

  const digest = await openFile(path, visit).catch((error: unknown) =>
    hold(error, path, contentOf(inputs).every(isForEstimates) ? contentByName(path) : undefined),
  );
  if (inputs.length + faults.length + passedOver.length === 0)
    passedOver.push({ file: path, reason: "the zip holds no file" });
  const isCompanion = (file: string): boolean => companions.some((names) => names.test(basename(file)));
  return { digest, inputs, faults, passedOver: passedOver.filter(({ file }) => file === path || !isCompanion(file)) };
}
