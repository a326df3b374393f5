// contributions.csv: each factor as a sum of fuel, import and export terms.

import type { MethodResult } from "../../../schemas/accounts.ts";
import type { Row } from "../../../schemas/tables.ts";
import { measuresOf } from "../../method/emissions.ts";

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
