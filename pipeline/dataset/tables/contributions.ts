// contributions.csv: each factor as a sum of fuel, import and export terms. applied.csv: the factors of the fuels.

import type { Emissions, MethodResult } from "../../../schemas/accounts.ts";
import type { Row } from "../../../schemas/tables.ts";
import { factorCells } from "../../../schemas/terms.ts";
import { measuresOf } from "../../method/emissions.ts";
import { groupBy } from "../../support/collections.ts";
import { sortedRows } from "../columns.ts";

/** A withheld factor has no terms, since their sum would give it away as if it were sound. */
export function* contributionRows(results: readonly MethodResult[]): Iterable<Row<"contributions">> {
  for (const { recipe, accounts } of results) {
    for (const { carrier, geo, year, basis, energyMwh, terms, withheldFor } of accounts) {
      for (const { kind, item, mwh, perMwh } of withheldFor ? [] : terms) {
        const { co2, ghg, lca } = measuresOf(perMwh);
        yield {
          method: recipe.id,
          carrier,
          geo,
          year,
          basis,
          kind,
          item,
          mwh_per_mwh: mwh / energyMwh,
          co2_t_per_mwh: (co2 * mwh) / energyMwh,
          ghg_t_per_mwh: (ghg * mwh) / energyMwh,
          lca_t_per_mwh: (lca * mwh) / energyMwh,
        };
      }
    }
  }
}

/** A row lasts for as long as the country's plants give the fuel the same factor. */
export function appliedRows({ recipe: { id: method }, accounts }: MethodResult): Row<"applied">[] {
  const rows: Row<"applied">[] = [];
  const generated = accounts.filter((account) => account.basis === "generation").sort((a, b) => a.year - b.year);
  for (const [geo, years] of groupBy(generated, (account) => account.geo)) {
    const latest = new Map<string, { perMwh: Emissions; row: Row<"applied"> }>();
    for (const { year, terms } of years) {
      for (const { item, perMwh, source } of terms) {
        const known = latest.get(item);
        if (known?.perMwh === perMwh) known.row.last_year = year;
        // The members of a sum may give a fuel different factors. No row may span such a year.
        else if (source === undefined) latest.delete(item);
        else {
          const factors = factorCells(measuresOf(perMwh));
          const row = { method, geo, item, first_year: year, last_year: year, ...factors, source };
          latest.set(item, { perMwh, row });
          rows.push(row);
        }
      }
    }
  }
  return sortedRows("applied", rows);
}
