// fuels.csv: one block for each pair of fuel-factor set and GWP set that the build's recipes use.

import type { Parameters } from "../../../schemas/parameters.ts";
import type { IpccFuel } from "../../../schemas/reference.ts";
import type { Row } from "../../../schemas/tables.ts";
import type { Measures } from "../../../schemas/terms.ts";
import { factorCells } from "../../../schemas/terms.ts";
import { measuresOf } from "../../method/emissions.ts";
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

function fuelRow(
  choice: FactorSets,
  names: Names,
  fuel: IpccFuel | undefined,
  europe: Measures,
  global?: Measures,
): Row<"fuels"> {
  return {
    fuel_set: choice.fuel_factors,
    gwp: choice.gwp,
    ...names,
    ipcc_fuel: fuel?.fuel ?? "",
    ...factorCells(europe),
    lca_global_t_per_mwh: global?.lca ?? null,
    biogenic_co2_t_per_mwh: fuel?.biogenic ? tPerMwh(fuel.co2_kg_per_tj) : 0,
    ch4_kg_per_mwh: (fuel?.ch4_kg_per_tj ?? 0) / MWH_PER_TJ,
    n2o_kg_per_mwh: (fuel?.n2o_kg_per_tj ?? 0) / MWH_PER_TJ,
    ncv_mwh_per_t: fuel?.ncv_tj_per_gg ? (fuel.ncv_tj_per_gg * MWH_PER_TJ) / 1000 : null,
  };
}

function productRows(choice: FactorSets, parameters: Parameters): Row<"fuels">[] {
  return [...parameters.products.values()].map((product) =>
    fuelRow(
      choice,
      { kind: "product", item: product.product, name: product.name },
      burntFuel(product, choice, parameters),
      measuresOf(productFactor(product, "europe", choice, parameters).perMwh),
      measuresOf(productFactor(product, "global", choice, parameters).perMwh),
    ),
  );
}

function secapRows(choice: FactorSets, parameters: Parameters): Row<"fuels">[] {
  return parameters.jrcLocalEnergy.map(({ category, ipcc_fuel, ghg_t_per_mwh, lca_t_per_mwh }) => {
    const lbnl_fuel =
      [...parameters.products.values()].find((product) => product.ipcc_fuel === ipcc_fuel)?.lbnl_fuel ?? "";
    const fuel = burntFuel({ ipcc_fuel, lbnl_fuel }, choice, parameters);
    const measures = measuresOf(fuelEmissions(fuel, lca_t_per_mwh - ghg_t_per_mwh, gwpSet(choice.gwp, parameters)));
    return fuelRow(choice, { kind: "secap", item: category, name: ipcc_fuel || category }, fuel, measures);
  });
}

export function fuelRows(choices: readonly FactorSets[], parameters: Parameters): Row<"fuels">[] {
  const distinct = [...indexBy(choices, (choice) => `${choice.fuel_factors} ${choice.gwp}`).values()];
  return sortedRows(
    "fuels",
    distinct.flatMap((choice) => [...productRows(choice, parameters), ...secapRows(choice, parameters)]),
  );
}
