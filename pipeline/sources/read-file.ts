// Reads one file on disk with the reader that recognises it.

import { basename } from "node:path";
import type { Content } from "../../schemas/datapackage.ts";
import type { ReadResult } from "../../schemas/statistics.ts";
import type { EnergyUnit } from "../reference/units.ts";
import { InputError, locate } from "../support/errors.ts";
import { type Collected, Collector } from "./cells/collector.ts";
import { openFile } from "./files/open.ts";
import type { Provider } from "./provider.ts";
import { PROVIDERS, READERS } from "./providers.ts";
import type { Input, Reader } from "./reader.ts";

const NO_FIGURE = "it has no figure that a build uses";

export interface ReadInput extends Collected {
  readonly name: string;
  readonly format: string;
  readonly provider: Provider;
}

/** A fault in what only the estimates use. It stops no build that makes none. */
export interface HeldFault {
  readonly file: string;
  readonly content: Content;
  readonly error: InputError;
}

export interface ReadFile {
  /** Undefined if no reader knew anything in the file. */
  readonly digest: { readonly hash: string; readonly bytes: number } | undefined;
  /** More than one for a zip. */
  readonly inputs: ReadInput[];
  readonly faults: HeldFault[];
  readonly passedOver: readonly PassedOver[];
}

/** With the provider whose layout the file has, if any. */
export type PassedOver = ReadResult["passedOver"][number] & { readonly provider?: Provider };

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

export function contentOf({ layers, mixes, losses }: Collected): Content[] {
  const content: Content[] = [...layers.values()].map((layer) => layer.table);
  if (mixes.size > 0) content.push("generation");
  if (losses.size > 0) content.push("losses");
  return content;
}

export const isForEstimates = (content: Content): boolean => ["generation", "losses", "trade-totals"].includes(content);

/** For a file that is too damaged to show what it holds. */
export function contentByName(path: string): Content | undefined {
  const name = basename(path);
  if (/nrg_cb_e(?![a-z])/i.test(name)) return "trade-totals";
  return PROVIDERS.find(({ forEstimates }) => forEstimates?.fileName.test(name))?.forEstimates?.content;
}

export async function readFile(path: string, unit: EnergyUnit | undefined): Promise<ReadFile> {
  const inputs: ReadInput[] = [];
  const faults: HeldFault[] = [];
  const passedOver: PassedOver[] = [];
  const companions: RegExp[] = [];

  function hold(error: unknown, file: string, content: Content | undefined): undefined {
    const located = locate(error, { file });
    if (!content || !(located instanceof InputError)) throw located;
    faults.push({ file, content, error: located });
  }

  async function visit(input: Input): Promise<boolean> {
    const { name } = input;
    const [provider, reader] = (await findReader(input)) ?? [];
    if (!provider || !reader) {
      passedOver.push({ file: name, reason: whyUnknown(input) });
      return false;
    }
    const sink = new Collector(name);
    const { collected } = sink;
    try {
      await reader.read(input, sink);
    } catch (error) {
      const begun = contentOf(collected);
      hold(
        error,
        name,
        provider.forEstimates?.content ?? (begun.every(isForEstimates) ? (begun[0] ?? contentByName(name)) : undefined),
      );
      return false;
    }
    for (const [id, layer] of collected.layers) if (layer.pages.size === 0) collected.layers.delete(id);
    const isEmpty = contentOf(collected).length === 0;
    const reason = collected.reasonToDrop?.() ?? (isEmpty ? (collected.reasonToPassOver ?? NO_FIGURE) : undefined);
    if (reason) passedOver.push({ file: name, reason, provider });
    else inputs.push({ ...collected, name, format: reader.format, provider });
    if (reader.companions) companions.push(reader.companions);
    return true;
  }

  const digest = await openFile(path, unit, visit).catch((error: unknown) => {
    const holdsMore = inputs.some((input) => !contentOf(input).every(isForEstimates));
    return hold(error, path, holdsMore ? undefined : contentByName(path));
  });
  if (inputs.length + faults.length + passedOver.length === 0)
    passedOver.push({ file: path, reason: "the zip holds no file" });
  const isCompanion = (file: string): boolean => companions.some((names) => names.test(basename(file)));
  return { digest, inputs, faults, passedOver: passedOver.filter(({ file }) => file === path || !isCompanion(file)) };
}
