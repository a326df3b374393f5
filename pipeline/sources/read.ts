// Reads every source into one balance model and one trade model.

import { basename } from "node:path";
import type { Content } from "../../schemas/datapackage.ts";
import { countryYear, type ReadResult, type SourceInput, UNSD } from "../../schemas/statistics.ts";
import { WORLD } from "../../schemas/terms.ts";
import { ENERGY_UNITS, findEnergyUnit } from "../reference/units.ts";
import { compareText, entryOf, groupBy, pluck } from "../support/collections.ts";
import { InputError, refuse, warning } from "../support/errors.ts";
import { listed } from "../support/format.ts";
import { didYouMean } from "../support/names.ts";
import { whatToSelect } from "./completeness.ts";
import { checkAgainstManifest, listFiles } from "./files/list.ts";
import { findingsInUse } from "./findings.ts";
import { checkDirections } from "./plausibility.ts";
import type { Provider } from "./provider.ts";
import { PROVIDERS, providerNamed } from "./providers.ts";
import { type FileToRead, withReader } from "./read-ahead.ts";
import { contentOf, isForEstimates, type PassedOver, type ReadFile, type ReadInput } from "./read-file.ts";
import { checkSharedScale } from "./shared-scale.ts";
import { type FinishedSource, Source } from "./source.ts";
import { type OddFigure, unknownImports, withUnknownCells } from "./withhold.ts";

interface ReadOptions {
  /** False passes over the files that only the estimates use. */
  readonly estimates?: boolean;
  readonly onProgress?: (line: string) => void;
}

/** A file with data for estimates. Whether it counts is known only when all files are read. */
interface Waiting {
  readonly read: ReadFile;
  add(inputs: readonly ReadInput[]): void;
}

const ESTIMATES_OFF = "only estimates use it, and they are turned off (--no-estimates)";
const NO_GENERATION =
  "only estimates use it, and they need Our World in Data's generation by fuel, which was not found";

const LOSSES_UNUSED = "the build has UNSD's balances, and takes the grid losses from those";

const NO_BALANCE = warning("no_balance", "No energy balance was found, so all factors are generation-mix estimates.");

/** A country-year's balance, each trade report, and each row for estimates, comes whole from the first source that has it. */
export async function readSources(inputs: readonly SourceInput[], options: ReadOptions = {}): Promise<ReadResult> {
  checkEditionNames(inputs);
  const passedOver: PassedOver[] = [];
  const waiting: Waiting[] = [];
  const byInput: [SourceInput, Map<Provider, Source>][] = [];
  const listings = inputs.map(listingOf);
  await withReader(pluck(listings, "files").flat(), async (read) => {
    const reported: typeof read = (file) => {
      options.onProgress?.(`Reading ${file.path}`);
      return read(file);
    };
    for (const listing of listings)
      byInput.push([listing.input, await readProviders(listing, reported, passedOver, waiting)]);
  });
  const hasUnsd = byInput.some(([, byProvider]) => [...byProvider.keys()].some(({ id }) => id === UNSD));
  passedOver.push(...settle(waiting, hasUnsd, options));

  const sources: FinishedSource[] = [];
  const rank = (source: Source): number => PROVIDERS.indexOf(source.provider);
  for (const [input, byProvider] of byInput) {
    // In the order of the paths, and within a folder in that of PROVIDERS.
    const found = [...byProvider.values()].sort((a, b) => a.position - b.position || rank(a) - rank(b));
    for (const source of found) {
      const name =
        input.id && found.length > 1 ? `${input.id}-${source.provider.id}` : (input.id ?? source.provider.id);
      let id = name;
      for (let count = 2; sources.some(({ record }) => record.id === id); count++) id = `${name}-${count}`;
      sources.push(source.finish(id));
    }
  }
  const balances = firstOfEach(pluck(sources, "balances"), countryYear);
  const mixes = firstOfEach(pluck(sources, "mixes"), countryYear);
  if (balances.length === 0 && mixes.every(({ geo }) => geo === WORLD)) throw noBalances(inputs, sources, passedOver);
  const used = new Set(balances);
  const ofUnsd = sources.filter(({ record }) => record.provider === UNSD);
  const findings = [...sources.map((source) => findingsInUse(source, used)), balances.length === 0 ? [NO_BALANCE] : []];
  checkDirections(pluck(sources, "tradeTables").flat(), balances);
  checkSharedScale(sources, balances);
  const trade = firstOfEach(pluck(sources, "trade"), (report) => `${report.direction} ${countryYear(report)}`);
  const unknown = oddTradeInUse(sources).flatMap((figure) => unknownImports(figure, trade));
  return {
    balances: withUnknownCells(balances, unknown),
    overruled: firstOfEach(pluck(ofUnsd, "balances"), countryYear).filter((balance) => !used.has(balance)),
    trade,
    forEstimates: {
      mixes,
      losses: firstOfEach(pluck(sources, "losses"), countryYear),
      tradeTotals: firstOfEach(pluck(sources, "tradeTotals"), countryYear),
    },
    sources: sources.map((source) => source.record),
    passedOver: passedOver.map(({ file, reason }) => ({ file, reason })),
    findings: firstOfEach(findings, (finding) => JSON.stringify(finding)),
  };
}

/** A misspelt name would leave its file with another file's edition, or with none. */
function checkEditionNames(inputs: readonly SourceInput[]): void {
  const named = inputs.flatMap(({ editions }) => Object.keys(editions ?? {}));
  if (named.length === 0) return;
  const names = inputs.flatMap((input) => listFiles(input).files.map(({ path }) => basename(path)));
  const unknown = named.find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const remedy = `${didYouMean(unknown, names)}The files are ${listed(names, 10)}.`;
  refuse(`an edition is given for "${unknown}", but no file to read has that name`, remedy);
}

/** Not those whose report an earlier source replaces. */
function oddTradeInUse(sources: readonly FinishedSource[]): OddFigure[] {
  return sources.flatMap(({ oddTrade }, rank) => {
    const earlier = pluck(sources.slice(0, rank), "trade").flat();
    return oddTrade.filter(
      ({ table, geo, year }) => !earlier.some((one) => one.direction === table && one.geo === geo && one.year === year),
    );
  });
}

/** Sorted by key. */
function firstOfEach<T>(lists: ReadonlyArray<readonly T[]>, keyOf: (item: T) => string): T[] {
  return [...groupBy(lists.flat(), keyOf)].sort(([a], [b]) => compareText(a, b)).map(([, [first]]) => first);
}

const heldContent = ({ inputs, faults }: ReadFile): Content[] => [...contentOf(inputs), ...pluck(faults, "content")];

function listingOf(input: SourceInput) {
  const { inputUnit: symbol } = input;
  const unit = findEnergyUnit(symbol ?? "");
  if (!unit && symbol !== undefined)
    refuse(`the input unit "${symbol}" is unknown`, `Use one of ${listed(ENERGY_UNITS)}.`);
  const { files, passedOver } = listFiles(input);
  return { input, files: files.map((file) => ({ ...file, unit })), unread: passedOver };
}

/** One source for each provider among the files. */
async function readProviders(
  { input, files, unread }: ReturnType<typeof listingOf>,
  readFile: (file: FileToRead) => Promise<ReadFile>,
  passedOver: PassedOver[],
  waiting: Waiting[],
): Promise<Map<Provider, Source>> {
  passedOver.push(...unread);
  const sources = new Map<Provider, Source>();
  for (const file of files) {
    const read = await readFile(file).catch((error: unknown) => {
      checkAgainstManifest(file);
      throw error;
    });
    checkAgainstManifest(file, read.digest);
    passedOver.push(...read.passedOver);
    const add: Waiting["add"] = (inputs) => {
      for (const [provider, own] of groupBy(inputs, (found) => found.provider)) {
        if (read.digest) entryOf(sources, provider, () => new Source(provider, input)).add(file, read.digest, own);
      }
    };
    if (heldContent(read).some(isForEstimates)) waiting.push({ read, add });
    else add(read.inputs);
  }
  return sources;
}

/** Adds the waiting files to their sources if estimates can be made. If not, the build is as it would be without them. */
function settle(waiting: readonly Waiting[], hasUnsd: boolean, { estimates = true }: ReadOptions): PassedOver[] {
  const hasGeneration = waiting.some(({ read }) => heldContent(read).includes("generation"));
  return waiting.flatMap(({ read, add }) => {
    const { inputs, faults } = read;
    const isNeedless = hasUnsd && heldContent(read).every((content) => content === "losses");
    if (estimates && hasGeneration && !isNeedless) {
      if (faults[0]) throw faults[0].error;
      add(inputs);
      return [];
    }
    const unused = inputs.filter(({ sink }) => sink.content.every(isForEstimates));
    const used = inputs.filter((input) => !unused.includes(input));
    // Eurostat's datasets may have been joined into one file.
    for (const { layers, findings } of pluck(used, "sink")) {
      for (const [id, { table }] of layers) if (isForEstimates(table)) layers.delete(id);
      for (const [id, { check }] of findings) if (check === "negative_figure") findings.delete(id);
    }
    add(used);
    const files = new Set(pluck([...pluck(unused, "sink"), ...faults], "file"));
    const reason = !estimates ? ESTIMATES_OFF : isNeedless ? LOSSES_UNUSED : NO_GENERATION;
    return [...files].map((file) => ({ file, reason }));
  });
}

function noBalances(
  inputs: readonly SourceInput[],
  sources: readonly FinishedSource[],
  passedOver: readonly PassedOver[],
): InputError {
  const withTrade = sources.filter(({ trade }) => trade.length > 0);
  const reasons = passedOver.slice(0, 20).map(({ file, reason }) => `\n  Passed over ${file}: ${reason}.`);
  const cause = `no energy balance was found${withTrade.length > 0 ? ", only trade tables" : ""}${reasons.join("")}`;
  const met = [...withTrade.map(({ record }) => providerNamed(record.provider)), ...pluck(passedOver, "provider")];
  const advice = PROVIDERS.filter((provider) => provider.advice && met.includes(provider)).map(whatToSelect);
  const remedy = [...advice, "docs/maintain/sources.md lists the sources and layouts that can be read."].join(" ");
  return new InputError({ file: listed(pluck(inputs, "paths").flat(), 3), cause, remedy });
}
