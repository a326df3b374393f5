// breakdown.csv: each factor by gas and by scope.
//   ghg = co2 + ch4_co2e + n2o_co2e + other_co2e
//   lca = scope2 + losses + upstream

import type { Account, MethodResult } from "../../../schemas/accounts.ts";
import type { Row } from "../../../schemas/tables.ts";
import { measuresOf } from "../../method/emissions.ts";
import { KG_PER_T } from "../../reference/units.ts";

function breakdownRow(method: string, account: Account): Row<"breakdown"> {
  const { carrier, geo, year, basis, tonnes, energyMwh, lossesMwh, withheldFor } = account;
  const perMwh = (amount: number): number | null => (withheldFor ? null : amount / energyMwh);
  const lossShare = withheldFor || lossesMwh === undefined ? null : lossesMwh / (energyMwh + lossesMwh);
  const ghgT = measuresOf(tonnes).ghg;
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
    scope2_t_per_mwh: lossShare === null ? null : perMwh(ghgT * (1 - lossShare)),
    losses_t_per_mwh: lossShare === null ? null : perMwh(ghgT * lossShare),
    upstream_t_per_mwh: perMwh(tonnes.upstreamCo2e),
    loss_share: lossShare,
  };
}

/** Rounded fuel factors have no parts, so a method that rounds them has no rows. */
export function* breakdownRows(results: readonly MethodResult[]): Iterable<Row<"breakdown">> {
  for (const { recipe, accounts } of results) {
    if (recipe.fuel_factor_decimals === null) for (const account of accounts) yield breakdownRow(recipe.id, account);
  }
}
