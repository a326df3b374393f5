// electricity.csv, heat.csv, emissions.csv and sectors.csv. Their rows come in the order of the tables.

import type { MethodResult, SubsectorEmissions } from "../../../schemas/accounts.ts";
import type { Row } from "../../../schemas/tables.ts";
import { type Carrier, SECTOR_SOURCES } from "../../../schemas/terms.ts";
import { factorOf } from "../../method/account.ts";
import { measuresOfTerms } from "../../method/emissions.ts";
import { distinct } from "../../support/collections.ts";

export function factorRows(results: readonly MethodResult[], carrier: Carrier): Row<Carrier>[] {
  return results.flatMap(({ recipe, accounts }) =>
    accounts
      .filter((account) => account.carrier === carrier)
      .map((account) => {
        const { geo, year, basis, withheldFor, flags, tier } = account;
        const { co2 = null, ghg = null, lca = null } = withheldFor ? {} : factorOf(account);
        return {
          method: recipe.id,
          geo,
          year,
          basis,
          co2_t_per_mwh: co2,
          ghg_t_per_mwh: ghg,
          lca_t_per_mwh: lca,
          flags: listCell(flags),
          tier,
        };
      }),
  );
}

export function* emissionRows(results: readonly MethodResult[]): Iterable<Row<"emissions">> {
  for (const { recipe, accounts } of results) {
    for (const { carrier, geo, year, basis, terms, withheldFor } of accounts) {
      // Term by term, as in contributions.csv. Adding the gases first can change the last decimal of a released value.
      const { co2: co2_t = null, ghg: ghg_t = null, lca: lca_t = null } = withheldFor ? {} : measuresOfTerms(terms);
      yield { method: recipe.id, carrier, geo, year, basis, co2_t, ghg_t, lca_t };
    }
  }
}

export function* sectorRows(subsectors: readonly SubsectorEmissions[]): Iterable<Row<"sectors">> {
  for (const { geo, year, sector, subsector, co2T: tonnes } of subsectors) {
    for (const source of SECTOR_SOURCES) {
      yield { geo, year, sector, subsector, source, co2_t: Number.isNaN(tonnes[source]) ? null : tonnes[source] };
    }
  }
}

export function listCell(items: readonly string[] = []): string {
  return items.length < 2 ? (items[0] ?? "") : distinct(items).join(";");
}
