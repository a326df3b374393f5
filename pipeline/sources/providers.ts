import { refuse, type Where } from "../support/errors.ts";
import { didYouMean } from "../support/names.ts";
import { eurostat } from "./eurostat/provider.ts";
import { inWorkbook } from "./files/workbook/as-text.ts";
import { iea } from "./iea/provider.ts";
import { owid } from "./open-data/owid.ts";
import { worldBank } from "./open-data/world-bank.ts";
import { plain } from "./plain/provider.ts";
import type { Provider, Reader } from "./provider.ts";
import { unsd } from "./unsd/provider.ts";

/** In this order a file is offered to their readers, and their files win over each other within one folder. */
export const PROVIDERS: readonly Provider[] = [eurostat, iea, unsd, plain, owid, worldBank];

/** Undefined for a provider that only a later version knows. */
export const providerNamed = (id: string): Provider | undefined => PROVIDERS.find((provider) => provider.id === id);

export const isOnlyForEstimates = (id: string | undefined): boolean =>
  providerNamed(id ?? "")?.forEstimates !== undefined;

/** No estimate can be made without such a provider. */
export const givesGeneration = (id: string): boolean => providerNamed(id)?.forEstimates?.content === "generation";

/** What follows for a build that lacks this source, as a clause. Undefined if it must not be left out. */
export function withoutSource(id: string | undefined): string | undefined {
  const get = providerNamed(id ?? "")?.downloader?.get;
  return typeof get === "object" ? get.without : undefined;
}

/** The first that recognises a file reads it. A workbook is most often a maintainer's own table, so there the order is reversed. */
export const READERS: ReadonlyMap<Reader, Provider> = new Map([
  ...PROVIDERS.flatMap((provider) => provider.readers.map((reader) => [reader, provider] as const)),
  ...PROVIDERS.toReversed().flatMap((provider) =>
    provider.inWorkbooks ? [[inWorkbook(provider), provider] as const] : [],
  ),
]);

export function findFetcher(name: string, where?: Where): Required<Pick<Provider, "id" | "downloader">> {
  const { id = "", downloader } = providerNamed(name.toLowerCase()) ?? {};
  if (downloader) return { id, downloader };
  const ids = PROVIDERS.flatMap((provider) => (provider.downloader ? provider.id : []));
  const remedy = `${didYouMean(name, ids)}Choose from ${ids.join(", ")}; give other data by its path.`;
  return refuse(`"${name}" is not a source that can be fetched`, remedy, where);
}
