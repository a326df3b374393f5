// What a build records today, worked out for the datasets that were written without it, such as release 1.0.0.

import type { Dataset } from "../../schemas/datapackage.ts";
import { countryGroupSchema, jrcCarrierSchema } from "../../schemas/reference.ts";
import type { Row } from "../../schemas/tables.ts";
import { EU27, eachMeasure, factorCells, factorColumn } from "../../schemas/terms.ts";
import { NO_UPSTREAM, NOTHING_BURNT } from "../method/fuels/factors.ts";
import { covers } from "../reference/groups.ts";
import { fuelsUnder } from "../reference/own-figures.ts";
import { jrcLocalEnergy } from "../reference/shared-tables.ts";
import { readReference } from "../reference/table.ts";
import { storedColumns } from "./descriptor.ts";
import { frozenWith } from "./frozen.ts";

/** applied.csv for one country. Earlier builds gave every country the factors of fuels.csv, in its life-cycle scope. */
export function appliedFactors(dataset: Dataset, geo: string): readonly Row<"applied">[] {
  if (storedColumns(dataset.descriptor, "applied")) return dataset.rows("applied", { geo });
  const isEuropean =
    geo === EU27 || covers(["LCA_EUROPE"], frozenWith(dataset)("country-groups.csv", countryGroupSchema))(geo);
  const products = dataset.rows("fuels").filter(({ kind }) => kind === "product");
  const always = { geo, first_year: 0, last_year: 9999, source: "fuels.csv" };
  return dataset.descriptor.grid_factors.recipes.flatMap((recipe) =>
    fuelsUnder(recipe, products).map((fuel) => {
      const row = { ...fuel, lca_t_per_mwh: (isEuropean ? null : fuel.lca_global_t_per_mwh) ?? fuel.lca_t_per_mwh };
      const factors = eachMeasure((measure) =>
        Number(row[factorColumn(measure)].toFixed(recipe.fuel_factor_decimals ?? 6)),
      );
      return { method: recipe.id, item: fuel.item, ...always, ...factorCells(factors) };
    }),
  );
}

/** Earlier builds recorded no source, and had only the published figures. */
export function fuelSource({ source, fuel_set, ipcc_fuel, kind, item }: Row<"fuels">): string {
  if (source !== "") return source;
  const burnt = `IPCC 2006 Vol. 2 Tables 2.2 and 1.2${fuel_set === "lbnl-2015" ? ", with the CO2 of LBNL 2015 Appendix A where that has the fuel" : ""}`;
  const published =
    kind === "secap"
      ? jrcLocalEnergy().find(({ category }) => category === item)
      : readReference("jrc-2024-carriers.csv", jrcCarrierSchema).find(({ product }) => product === item);
  return `${ipcc_fuel === "" ? NOTHING_BURNT : burnt}; ${published ? `upstream: ${published.source}` : NO_UPSTREAM}`;
}
