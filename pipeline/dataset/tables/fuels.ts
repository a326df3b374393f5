// fuels.csv: one block for each pair of fuel-factor set and GWP set that the build's recipes use.

import type { Parameters } from "../../../schemas/parameters.ts";
import type { IpccFuel } from "../../../schemas/reference.ts";
import type { Row } from "../../../schemas/tables.ts";
import { factorCells, type Measures } from "../../../schemas/terms.ts";
import { measuresOf } from "../../method/emissions.ts";
import type { Scope } from "../../method/fuels/factors.ts";
import {
  burntFuel,
  type FactorSets,
  fuelEmissions,
  gwpSet,
  productFactor,
  tPerMwh,
} from "../../method/fuels/factors.ts";
import { sortedRows } from "../../method/order.ts";
import { MWH_PER_TJ } from "../../reference/units.ts";
import { indexBy } from "../../support/collections.ts";

type Names = Pick<Row<"fuels">, "kind" | "item" | "name">;

/** The columns that follow from the IPCC's row alone. */
export function combustionOf(fuel: IpccFuel | undefined) {
  return {
    biogenic_co2_t_per_mwh: fuel?.biogenic ? tPerMwh(fuel.co2_kg_per_tj) : 0,
    ch4_kg_per_mwh: (fuel?.ch4_kg_per_tj ?? 0) / MWH_PER_TJ,
    n2o_kg_per_mwh: (fuel?.n2o_kg_per_tj ?? 0) / MWH_PER_TJ,
    ncv_mwh_per_t: fuel?.ncv_tj_per_gg ? (fuel.ncv_tj_per_gg * MWH_PER_TJ) / 1000 : null,
  };
}

function fuelRow(sets: FactorSets, names: Names, europe: Measures, fuel?: IpccFuel, global?: Measures): Row<"fuels"> {
  return {
    fuel_set: sets.fuel_factors,
    gwp: sets.gwp,
    ...names,
    ipcc_fuel: fuel?.fuel ?? "",
    ...factorCells(europe),
    lca_global_t_per_mwh: global?.lca ?? null,
    ...combustionOf(fuel),
    source: fuel?.source ?? "",
  };
}

function productRows(choice: FactorSets, parameters: Parameters): Row<"fuels">[] {
  return [...parameters.products.values()].map((product) => {
    const inScope = (scope: Scope): Measures => measuresOf(productFactor(product, scope, choice, parameters).perMwh);
    const names = { kind: "product", item: product.product, name: product.name } as const;
    return fuelRow(choice, names, inScope("europe"), burntFuel(product, choice, parameters), inScope("global"));
  });
}

function secapRows(choice: FactorSets, parameters: Parameters): Row<"fuels">[] {
  return parameters.jrcLocalEnergy.map(({ category, ipcc_fuel, ghg_t_per_mwh, lca_t_per_mwh }) => {
    const lbnl_fuel =
      [...parameters.products.values()].find((product) => product.ipcc_fuel === ipcc_fuel)?.lbnl_fuel ?? "";
    const fuel = burntFuel({ ipcc_fuel, lbnl_fuel }, choice, parameters);
    const measures = measuresOf(fuelEmissions(fuel, lca_t_per_mwh - ghg_t_per_mwh, gwpSet(choice.gwp, parameters)));
    return fuelRow(choice, { kind: "secap", item: category, name: ipcc_fuel || category }, measures, fuel);
  });
}

export function fuelRows(choices: readonly FactorSets[], parameters: Parameters): Row<"fuels">[] {
  const sets = [...indexBy(choices, (choice) => `${choice.fuel_factors} ${choice.gwp}`).values()];
  const rows = sets.flatMap((choice) => [...productRows(choice, parameters), ...secapRows(choice, parameters)]);
  return sortedRows("fuels", rows);
}
