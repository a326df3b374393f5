// Reads every source into one balance model and one trade model.

import { MANIFEST_FILE } from "../../schemas/snapshot.ts";
import type { ReadResult, SourceInput } from "../../schemas/statistics.ts";
import { ENERGY_UNITS, type EnergyUnit, findEnergyUnit } from "../reference/units.ts";
import { compareText, groupBy, pluck } from "../support/collections.ts";
import { InputError } from "../support/errors.ts";
import { listed } from "../support/format.ts";
import { sha256 } from "../support/hash.ts";
import { readBytes } from "../support/text-file.ts";
import { whatToSelect } from "./completeness.ts";
import { eurostat } from "./eurostat/provider.ts";
import { type ListedFile, listFiles, SNAPSHOT_REMEDY } from "./files/list.ts";
import type { Provider } from "./provider.ts";
import { PROVIDERS } from "./providers.ts";
import { type ReadFile, readFile } from "./read-file.ts";
import { type FinishedSource, Source } from "./source.ts";

type ReadOptions = { readonly onProgress?: (line: string) => void };

type PassedOver = ReadResult["passedOver"][number];

/** A country-year's balance, and each trade report, comes whole from the first source that has it. */
export async function readSources(inputs: readonly SourceInput[], options: ReadOptions = {}): Promise<ReadResult> {
  const sources: FinishedSource[] = [];
  const passedOver: PassedOver[] = [];
  for (const input of inputs) {
    const found = await readProviders(input, passedOver, options);
    for (const source of found) {
      const name =
        input.id && found.length > 1 ? `${input.id}-${source.provider.id}` : (input.id ?? source.provider.id);
      let id = name;
      for (let count = 2; sources.some(({ record }) => record.id === id); count++) id = `${name}-${count}`;
      sources.push(source.finish(id));
    }
  }
  const balances = firstOfEach(pluck(sources, "balances"), ({ geo, year }) => `${geo} ${year}`);
  if (balances.length === 0) throw noBalances(inputs, sources.length > 0, passedOver);
  return {
    balances,
    trade: firstOfEach(pluck(sources, "trade"), ({ direction, geo, year }) => `${direction} ${geo} ${year}`),
    sources: sources.map((source) => source.record),
    passedOver,
    findings: firstOfEach(pluck(sources, "findings"), (finding) => JSON.stringify(finding)),
  };
}

/** Sorted by key. */
function firstOfEach<T>(lists: ReadonlyArray<readonly T[]>, keyOf: (item: T) => string): T[] {
  return [...groupBy(lists.flat(), keyOf)].sort(([a], [b]) => compareText(a, b)).map(([, [first]]) => first);
}

/** One source for each provider among the files, in the order of the paths, and within a folder in that of PROVIDERS. */
async function readProviders(
  input: SourceInput,
  passedOver: PassedOver[],
  { onProgress }: ReadOptions,
): Promise<Source[]> {
  const unit = inputUnit(input);
  const listing = listFiles(input.paths);
  passedOver.push(...listing.passedOver);
  const sources = new Map<Provider, Source>();
  for (const file of listing.files) {
    onProgress?.(`Reading ${file.path}`);
    const read = await readFile(file.path, unit).catch((error: unknown) => {
      checkAgainstManifest(file, undefined);
      throw error;
    });
    checkAgainstManifest(file, read.digest);
    passedOver.push(...read.passedOver);
    for (const [provider, inputs] of groupBy(read.inputs, (found) => found.provider)) {
      const source = sources.get(provider) ?? new Source(provider, input);
      sources.set(provider, source);
      if (read.digest) source.add(file, read.digest, inputs);
    }
  }
  const rank = (source: Source): number => PROVIDERS.indexOf(source.provider);
  return [...sources.values()].sort((a, b) => a.position - b.position || rank(a) - rank(b));
}

function inputUnit({ inputUnit: symbol }: SourceInput): EnergyUnit | undefined {
  const unit = symbol === undefined ? undefined : findEnergyUnit(symbol);
  if (unit || symbol === undefined) return unit;
  const cause = `the input unit "${symbol}" is unknown`;
  throw new InputError({ cause, remedy: `Use one of ${ENERGY_UNITS.join(", ")}.` });
}

/** A file that could not be read has no digest yet; if it was changed, that is the cause to name. */
function checkAgainstManifest({ path, snapshot }: ListedFile, digest: ReadFile["digest"]): void {
  if (!snapshot || (digest?.hash ?? sha256(readBytes(path))) === snapshot.expected) return;
  throw new InputError({ file: path, cause: `its hash is not the one in ${MANIFEST_FILE}`, remedy: SNAPSHOT_REMEDY });
}

function noBalances(inputs: readonly SourceInput[], hasTrade: boolean, passedOver: readonly PassedOver[]): InputError {
  const reasons = passedOver.slice(0, 20).map(({ file, reason }) => `\n  Passed over ${file}: ${reason}.`);
  const cause = `no energy balance was found${hasTrade ? ", only trade tables" : ""}${reasons.join("")}`;
  const remedy = `${whatToSelect(eurostat)} docs/maintain/sources.md lists the layouts that can be read.`;
  return new InputError({ file: listed(pluck(inputs, "paths").flat(), 3), cause, remedy });
}
