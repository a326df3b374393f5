// The tables with a row for each factor: electricity.csv, heat.csv, emissions.csv and breakdown.csv; and sectors.csv.
// In breakdown.csv, ghg = co2 + ch4_co2e + n2o_co2e + other_co2e.

import type { Account, MethodResult, SubsectorEmissions } from "../../../schemas/accounts.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { Row } from "../../../schemas/tables.ts";
import { type Carrier, eachMeasure, SECTOR_SOURCES } from "../../../schemas/terms.ts";
import { factorOf } from "../../method/account.ts";
import { measuresOfTerms } from "../../method/emissions.ts";
import { scopesOf } from "../../method/scopes.ts";
import { KG_PER_T } from "../../reference/units.ts";
import { distinct, flatMapped } from "../../support/collections.ts";

const WITHHELD = eachMeasure(() => null);

function factorRow(method: string, account: Account): Row<Carrier> {
  const { geo, year, basis, withheldFor, flags, tier } = account;
  const { co2, ghg, lca } = withheldFor ? WITHHELD : factorOf(account);
  return {
    method,
    geo,
    year,
    basis,
    co2_t_per_mwh: co2,
    ghg_t_per_mwh: ghg,
    lca_t_per_mwh: lca,
    flags: listCell(flags),
    tier,
  };
}

export function factorRows(results: readonly MethodResult[], carrier: Carrier): Row<Carrier>[] {
  return flatMapped(results, ({ recipe, accounts }) =>
    accounts.filter((account) => account.carrier === carrier).map((account) => factorRow(recipe.id, account)),
  );
}

export function* emissionRows(results: readonly MethodResult[]): Iterable<Row<"emissions">> {
  for (const { recipe, accounts } of results) {
    for (const { carrier, geo, year, basis, terms, withheldFor } of accounts) {
      // Term by term, as in contributions.csv. Adding the gases first can change the last decimal of a released value.
      const { co2: co2_t, ghg: ghg_t, lca: lca_t } = withheldFor ? WITHHELD : measuresOfTerms(terms);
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

function breakdownRow({ id: method, scopes: rule }: Recipe, account: Account): Row<"breakdown"> {
  const { carrier, geo, year, basis, tonnes, energyMwh, withheldFor } = account;
  const perMwh = (amount: number): number | null => (withheldFor ? null : amount / energyMwh);
  const scopes = withheldFor ? undefined : scopesOf(account, rule);
  return {
    method,
    carrier,
    geo,
    year,
    basis,
    ch4_kg_per_mwh: perMwh(tonnes.ch4 * KG_PER_T),
    n2o_kg_per_mwh: perMwh(tonnes.n2o * KG_PER_T),
    ch4_co2e_t_per_mwh: perMwh(tonnes.ch4Co2e),
    n2o_co2e_t_per_mwh: perMwh(tonnes.n2oCo2e),
    other_co2e_t_per_mwh: perMwh(tonnes.otherCo2e),
    scope2_t_per_mwh: scopes?.scope2 ?? null,
    losses_t_per_mwh: scopes?.losses ?? null,
    upstream_t_per_mwh: scopes?.upstream ?? null,
    biogenic_co2_t_per_mwh: scopes?.biogenic ?? null,
    loss_share: scopes?.lossShare ?? null,
  };
}

/** Rounded fuel factors have no parts, so a method that rounds them has no rows. */
export function* breakdownRows(results: readonly MethodResult[]): Iterable<Row<"breakdown">> {
  for (const { recipe, accounts } of results) {
    if (recipe.fuel_factor_decimals === null) for (const account of accounts) yield breakdownRow(recipe, account);
  }
}
