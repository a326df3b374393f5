// The small tables for estimates, which have one row for each country and year.

import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../support/errors.ts";

export class YearRows<T extends { readonly geo: string; readonly year: number; readonly place: string }> {
  private readonly rows = new Map<string, T>();

  get size(): number {
    return this.rows.size;
  }

  all(): T[] {
    return [...this.rows.values()];
  }

  /** A row may be given again if its figures are the same. */
  add(row: T): void {
    const key = `${row.geo} ${row.year}`;
    const held = this.rows.get(key) ?? row;
    if (held !== row && !isDeepStrictEqual({ ...held, place: row.place }, row)) {
      throw new InputError({
        cause: `${key} has two different rows: ${held.place}, and ${row.place}`,
        remedy:
          "Keep the right one. Two editions can be separate sources in raw/sources.json, the preferred one first.",
      });
    }
    // The order of the files must not decide which place a finding names.
    if (row.place <= held.place) this.rows.set(key, row);
  }
}
