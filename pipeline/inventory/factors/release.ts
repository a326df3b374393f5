// A release's tables, as an inventory uses them.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { Row } from "../../../schemas/tables.ts";
import { type Carrier, eachMeasure, factorColumn, type Tier } from "../../../schemas/terms.ts";
import { storeOf } from "../../dataset/store.ts";
import { recordOf } from "../../factors/record.ts";
import { wordedCaveats } from "../../factors/words/caveats.ts";
import { fuelsUnder, setNames } from "../../reference/own-figures.ts";
import { groupBy } from "../../support/collections.ts";
import type { CovenantData } from "../reference.ts";
import type { FactorTable, NationalTable, TableFuel } from "./table.ts";

export const citedRow = (dataset: string, file: string, method: string, tier: Tier): string =>
  `grid-factors ${dataset}, ${file}, method ${method}${tier === "balance" ? "" : `, an estimate (${tier})`}`;

export function nationalTable(
  dataset: Dataset,
  method: string,
  carrier: Carrier,
  { jrcElectricity }: CovenantData,
): NationalTable {
  const jrc = groupBy(jrcElectricity(), (row) => row.geo);
  const store = { ...storeOf(dataset), jrc: (geo: string) => jrc.get(geo) ?? [] };
  return {
    title: `${dataset.name} (method ${method})`,
    national: (geo, measure) =>
      store
        .factors(carrier, geo)
        .filter((row) => row.method === method && row.basis === "consumption")
        .map((row) => recordOf(store, row, measure))
        .map((record) => ({
          year: record.year,
          tPerMwh: record.tPerMwh,
          source: citedRow(dataset.name, `${carrier}.csv`, method, record.tier),
          tier: record.tier,
          // An inventory adds no loss factor, so it needs no warning against one.
          caveats: wordedCaveats(record).filter(({ code }) => code !== "includes_losses"),
        })),
  };
}

export function releaseTable(dataset: Dataset, recipe: Recipe, covenant: CovenantData): FactorTable {
  const { fuels, carriers } = covenant;
  const rows = fuelsUnder(recipe, dataset.rows("fuels"));
  const cited = (row: Row<"fuels">): string =>
    `grid-factors ${dataset.name}, fuels.csv${recipe.parameters ? ` (${row.source})` : ""}`;
  const factors = fuels().flatMap(({ fuel, carrier, kind, ipcc_fuel }): TableFuel[] => {
    const category = carriers().find((each) => each.carrier === carrier)?.secap_category;
    // Residual fuel oil is in no SECAP category, but is one of Eurostat's products.
    const row =
      rows.find((each) => each.kind === "secap" && each.item === category && each.ipcc_fuel === ipcc_fuel) ??
      rows.find((each) => ipcc_fuel !== "" && each.kind === "product" && each.ipcc_fuel === ipcc_fuel);
    if (!row) return [];
    const tPerMwh = eachMeasure((measure) => row[factorColumn(measure)]);
    return [{ fuel, sustainable: kind === "biomass" ? true : null, tPerMwh, source: cited(row) }];
  });

  return {
    ...nationalTable(dataset, recipe.id, "electricity", covenant),
    gwp: setNames(recipe).gwp,
    hasChangedFigures: recipe.parameters !== undefined,
    isGuidebook: false,
    fuels: factors,
    combustion: new Map(rows.map((row) => [row.ipcc_fuel, { ...row, source: cited(row) }])),
  };
}
