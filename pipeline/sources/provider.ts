import type { Descriptor } from "../../schemas/datapackage.ts";
import type { PlantType } from "../../schemas/plants.ts";
import type { Balance } from "../../schemas/statistics.ts";
import type { Sink } from "./cells/sink.ts";
import type { Downloader } from "./download/context.ts";
import type { Input } from "./files/input.ts";

/** Reads one format. */
export interface Reader<Layout = unknown> {
  /** As datapackage.json names it, such as `eurostat-tsv`. */
  readonly format: string;
  /** The names of the notes that come in one zip with its file. They are not listed as passed over. */
  readonly companions?: RegExp;
  /** What shows that the file's content is in this format, such as its header. `read` gets it back. */
  recognise(input: Input): Layout | undefined | false;
  read(input: Input, sink: Sink, layout: Layout): void | Promise<void>;
}

export interface RecognisedInput {
  readonly reader: Reader;
  read(sink: Sink): void | Promise<void>;
}

/** By the first reader that recognises the input. */
export function findReader(readers: Iterable<Reader>, input: Input): RecognisedInput | undefined {
  for (const reader of readers) {
    const layout = reader.recognise(input);
    if (layout) return { reader, read: (sink) => reader.read(input, sink, layout) };
  }
  return undefined;
}

/** A country-year in which some fuel of these plants is not known. */
export interface Gap {
  readonly balance: Balance;
  readonly plants: readonly PlantType[];
  /** A clause about the source, such as "it lacks GHP". */
  readonly cause: string;
}

/** All that the rest of the pipeline knows about one provider of statistics. */
export interface Provider {
  /** As datapackage.json, raw/sources.json and `--source` name it. */
  readonly id: string;
  readonly title: string;
  readonly readers: readonly Reader[];
  /** Whether the readers also take their table as a sheet of a workbook. */
  readonly inWorkbooks?: boolean;
  /** Set if only the estimates use its data. */
  readonly forEstimates?: {
    readonly content: "generation" | "losses";
    /** The name that it gives its files. */
    readonly fileName: RegExp;
  };
  readonly downloader?: Downloader;

  /** Whether its files may be attached to a release, unless the maintainer says otherwise. */
  readonly republish: boolean;
  readonly credit: string;
  /** It needs a `path`, or a `name` that is an Open Definition id. */
  readonly licence: Descriptor["licenses"][number];
  /** The limits on reuse, given the countries whose balance it gave. */
  reuseLimits?(geos: ReadonlySet<string>): string[];
  /** What a release of its data must say. `source` is the source's id. */
  releaseWarning?(source: string): string;

  /** Its own codes for one of Eurostat's flows. By default the same code. */
  flowCodes?(flow: string): string[];
  /** What to download. `flows` lists those that a build needs. Only for a provider of balances. */
  advice?(flows: string): string;
  /** For plant inputs with the wrong sign, if its signs are not those of the balance model. */
  readonly signAdvice?: string;
  /** Whether its reader withholds the years in which it cannot place the fuel. Those then do not count against a download. */
  readonly withholdsUnplacedFuel?: boolean;
  /** Gaps that only this provider's files can show. */
  downloadGaps?(balances: readonly Balance[], absentFlows: ReadonlySet<string>): Gap[];
}
