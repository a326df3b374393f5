// What a format's reader is given and what it gives. A reader knows nothing of folders, gzip, zip or encodings.

import type { Amount, GenerationMix, GridLoss, TradeReport } from "../../schemas/statistics.ts";
import type { Finding } from "../../schemas/tables.ts";
import type { EnergyUnit } from "../reference/units.ts";

/** One file, or one entry of a zip, unpacked. Its content can be taken once as `chunks`, or often as `bytes` or `text`. */
export interface Input {
  /** For messages: the path as the user gave it, then `/entry` inside a zip. */
  readonly name: string;
  /** A workbook is xlsx or xlsb. */
  readonly kind: "text" | "workbook";
  /** The first whole lines of a text, about 256 KB; empty for a workbook. */
  readonly head: string;
  /** What `--input-unit` says, for files that name no unit. */
  readonly unit?: EnergyUnit;
  /** For `scanRows`. A chunk may be overwritten once the next is asked for. */
  chunks(): AsyncIterable<Buffer>;
  /** All of it, up to the limit for files that are held in memory. */
  bytes(): Promise<Buffer>;
  /** `ifTooLarge` is the remedy for a file past that limit. */
  text(ifTooLarge?: string): Promise<string>;
}

export type Direction = TradeReport["direction"];

interface SeriesKey {
  /** A country's code as `findCountry` gives it. Readers drop aggregates. */
  readonly geo: string;
  readonly unit: EnergyUnit;
  /**
   * Where several of a source's codes make one cell, each names a part. Parts are added up, also across files.
   * Each name costs memory, so use few ("2", "3", or a plant type).
   */
  readonly part?: string;
}

export interface BalanceKey extends SeriesKey {
  readonly flow: string;
  readonly product: string;
}

export interface TradeKey extends SeriesKey {
  readonly direction: Direction;
  /** A country's code, `TOTAL`, `NSP`, or a residual group such as `EUR_OTH`. */
  readonly partner: string;
}

/** Years and their amounts, side by side. */
export interface Figures {
  readonly years: Int32Array;
  readonly amounts: Float64Array;
}

/** One cell through the years. */
export interface CellSeries {
  /** `amount` is in the series' unit, net calorific. Inputs, exports, own use and losses are positive. */
  put(year: number, amount: Amount, provisional?: boolean): void;
  /** A quick `put` for unflagged numbers. It never throws, but stops at NaN or a fault, and returns that index. */
  putMany?(figures: Figures, from: number, to: number): number;
}

export type PlacedLoss = GridLoss & Pick<GenerationMix, "place">;

/**
 * Takes one file's observations, in Eurostat's codes. It chooses among units, and refuses two values for one cell and
 * a plant input of an unknown product. Its errors name no place: see `locate`. A negative plant input, negative trade
 * and trade with an unknown partner withhold their country-year.
 */
export interface Sink {
  /** Undefined if no build uses the cell (raw/reference/flows.csv and products.csv). */
  balance(key: BalanceKey): CellSeries | undefined;
  /** Electricity only. */
  trade(key: TradeKey): CellSeries | undefined;
  /** For estimates: all electricity imports or exports of a country. */
  tradeTotal(key: Omit<TradeKey, "partner">): CellSeries;
  /** For estimates. A row with a negative figure, or with a total of zero, is compared with its repeats and then dropped. */
  generation(row: GenerationMix): void;
  /** For estimates. */
  losses(row: PlacedLoss): void;
  /** The file's own date or edition. */
  edition(text: string): void;
  /** An assumption that the reader had to make. Equal findings are kept once. */
  finding(finding: Finding): void;
  /** Why the file is of no use, such as being another dataset. Shown if it gives no observation. */
  passOver(reason: string): void;
  /** For what only the whole file shows. `reason` is asked at the end; if it gives one, the observations are dropped. */
  passOverIf(reason: () => string | undefined): void;
}

export interface Reader {
  /** As datapackage.json names it, such as `eurostat-tsv`. */
  readonly format: string;
  /** The names of the notes that come in one zip with its file. They are not listed as passed over. */
  readonly companions?: RegExp;

  /** By content. The first reader that says yes reads the file. */
  recognises(input: Input): boolean | Promise<boolean>;
  read(input: Input, sink: Sink): Promise<void>;
}
