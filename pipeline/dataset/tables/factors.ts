// electricity.csv, heat.csv and emissions.csv. Results come sorted by method, and their accounts by the other keys.

import type { MethodResult } from "../../../schemas/accounts.ts";
import type { Row } from "../../../schemas/tables.ts";
import type { Carrier } from "../../../schemas/terms.ts";
import { factorOf } from "../../method/measures.ts";
import { compareText } from "../../support/collections.ts";

export function factorRows(results: readonly MethodResult[], carrier: Carrier): Row<Carrier>[] {
  return results.flatMap(({ recipe, accounts }) =>
    accounts
      .filter((account) => account.carrier === carrier)
      .map((account) => {
        const factor = account.withheld ? undefined : factorOf(account);
        return {
          method: recipe.id,
          geo: account.geo,
          year: account.year,
          basis: account.basis,
          co2_t_per_mwh: factor?.co2 ?? null,
          ghg_t_per_mwh: factor?.ghg ?? null,
          lca_t_per_mwh: factor?.lca ?? null,
          flags: [...new Set(account.flags)].sort(compareText).join(";"),
        };
      }),
  );
}

export function* emissionRows(results: readonly MethodResult[]): Iterable<Row<"emissions">> {
  for (const { recipe, accounts } of results) {
    for (const { carrier, geo, year, basis, tonnes, withheld } of accounts) {
      const [co2_t, ghg_t, lca_t] = withheld ? [null, null, null] : [tonnes.co2, tonnes.ghg, tonnes.lca];
      yield { method: recipe.id, carrier, geo, year, basis, co2_t, ghg_t, lca_t };
    }
  }
}
