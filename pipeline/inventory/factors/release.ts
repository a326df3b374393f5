// A release's tables, as an inventory uses them.

import type { Dataset } from "../../../schemas/dataset.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { Row } from "../../../schemas/tables.ts";
import {
  type Carrier,
  FLAG_MEANINGS,
  factorColumn,
  LARGE_FALLBACK_SHARE,
  type Measure,
  splitFlags,
} from "../../../schemas/terms.ts";
import { percent } from "../../support/format.ts";
import { carriers, fuels } from "../reference.ts";
import { PUBLISHED_TABLES } from "./published.ts";
import type { Combustion, FactorTable, FuelFactors, NationalTable } from "./table.ts";

function fallbackCaution(share: number, row: Row<"electricity">, measure: Measure): string[] {
  if (share <= LARGE_FALLBACK_SHARE) return [];
  const printed = PUBLISHED_TABLES["jrc-2024"]().national(row.geo, measure);
  const jrc = printed.find(({ year }) => year === row.year)?.tPerMwh;
  const beside = typeof jrc === "number" ? ` The JRC publishes ${jrc.toFixed(3)}.` : "";
  return [`${percent(share)} of it rests on stand-in factors for trade partners or on an estimate.${beside}`];
}

export function nationalTable(dataset: Dataset, method: string, carrier: Carrier): NationalTable {
  const isOurs = (row: { method: string; basis: string }): boolean =>
    row.method === method && row.basis === "consumption";
  return {
    title: `${dataset.name} (method ${method})`,
    national: (geo, measure) => {
      const workings = dataset.rows("workings", { geo }).filter((row) => isOurs(row) && row.carrier === carrier);
      return dataset
        .rows(carrier, { geo })
        .filter(isOurs)
        .map((row) => ({
          year: row.year,
          tPerMwh: row[factorColumn(measure)],
          source: `grid-factors ${dataset.name}, ${carrier}.csv, method ${method}`,
          cautions: [
            ...splitFlags(row.flags).map((flag) => `Flag ${flag}: ${FLAG_MEANINGS[flag] ?? "see the release."}`),
            ...fallbackCaution(workings.find(({ year }) => year === row.year)?.fallback_share ?? 0, row, measure),
          ],
        }));
    },
  };
}

export function releaseTable(dataset: Dataset, recipe: Recipe): FactorTable {
  const source = `grid-factors ${dataset.name}, fuels.csv`;
  const rows = dataset.rows("fuels").filter((row) => row.fuel_set === recipe.fuel_factors && row.gwp === recipe.gwp);
  const factors = fuels().flatMap(({ fuel, carrier, kind, ipcc_fuel }): FuelFactors[] => {
    const category = carriers().find((each) => each.carrier === carrier)?.secap_category;
    // Residual fuel oil is in no SECAP category, but is one of Eurostat's products.
    const row =
      rows.find((each) => each.kind === "secap" && each.item === category && each.ipcc_fuel === ipcc_fuel) ??
      rows.find((each) => ipcc_fuel !== "" && each.kind === "product" && each.ipcc_fuel === ipcc_fuel);
    if (!row) return [];
    const tPerMwh = { co2: row.co2_t_per_mwh, ghg: row.ghg_t_per_mwh, lca: row.lca_t_per_mwh };
    return [{ fuel, sustainable: kind === "biomass" ? true : null, tPerMwh, source }];
  });
  const combustion = rows.map((row): [string, Combustion] => [
    row.ipcc_fuel,
    {
      ch4KgPerMwh: row.ch4_kg_per_mwh,
      n2oKgPerMwh: row.n2o_kg_per_mwh,
      biogenicCo2TPerMwh: row.biogenic_co2_t_per_mwh,
      ncvMwhPerT: row.ncv_mwh_per_t,
      source,
    },
  ]);
  return {
    ...nationalTable(dataset, recipe.id, "electricity"),
    gwp: recipe.gwp,
    isGuidebook: false,
    fuels: factors,
    combustion: new Map(combustion),
  };
}
