// Set well above real inputs. docs/maintain/limits.md gives the reasons.

import { refuse } from "../../support/errors.ts";
import { grouped } from "../../support/format.ts";

const MB = 2 ** 20;

export const LIMITS = {
  lineBytes: MB,
  /** Of one gzip or zip file, all entries together. */
  unpackedBytes: 16_384 * MB,
  /** Beyond `packingGraceBytes`, unpacked size over packed size. */
  packingRatio: 200,
  packingGraceBytes: 64 * MB,
  packingDepth: 3,
  zipEntries: 2000,
  /** JSON, workbooks and anything else that is held in memory whole. */
  wholeFileBytes: 128 * MB,

  /** Of a company's sheet, which is held in memory with its result. */
  siteRows: 200_000,
  siteColumns: 200,

  files: 10_000,
  countries: 300,
  /** Of sixteen years of one country in one unit and part. The IEA's world takes a few thousand. */
  pages: 20_000,
  firstYear: 1900,
  lastYear: 2100,
  /** More than a thousand years of the world's energy use. */
  amountMwh: 1e15,
} as const;

export const megabytes = (bytes: number): string => `${grouped(bytes / MB)} MB`;

/** Stops counting at the limit, so that a long file is refused at once. */
export function checkRowCount(rows: Iterable<unknown>, most: number): void {
  let count = 0;
  for (const _ of rows)
    if (++count > most)
      refuse(
        `it has more than the limit of ${grouped(most)} rows`,
        "Add up the rows of each site and year, or split the file.",
      );
}

export function refuseAsTooLarge(figure: string): never {
  return refuse(`${figure}, far more than the world uses`, "Check the number and its unit.");
}
