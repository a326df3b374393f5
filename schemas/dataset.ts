import type { Descriptor } from "./datapackage.ts";
import type { Row, TableName } from "./tables.ts";

/** An opened build or release, with its hashes and format version checked. */
export interface Dataset {
  /** How answers name it: "release 1.0.0", or "build outputs/build". */
  readonly name: string;
  readonly folder: string;
  readonly descriptor: Descriptor;
  /** A table's rows. With `geo`, only that country's, which is much quicker on the long tables. */
  rows<T extends TableName>(table: T, only?: { readonly geo: string }): readonly Row<T>[];
}
