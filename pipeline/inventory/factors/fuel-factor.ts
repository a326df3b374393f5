// A fuel's factor from a table: under the inventory's measure and GWP set, sustainable or not.

import type { Fuel } from "../../../schemas/inventory-reference.ts";
import type { GwpSet } from "../../../schemas/reference.ts";
import type { Measure } from "../../../schemas/terms.ts";
import type { FactorTable, TableFuel } from "./table.ts";

export interface CitedFactor {
  readonly tPerMwh: number;
  readonly source: string;
}

export interface Yardstick {
  readonly table: FactorTable;
  readonly measure: Measure;
  readonly gwp: GwpSet;
  readonly tableGwp: GwpSet;
}

/** CH4 and N2O as CO2 equivalent. */
function otherGasesTPerMwh(fuel: Fuel, table: FactorTable, gwp: GwpSet): number {
  const { ch4_kg_per_mwh: ch4 = 0, n2o_kg_per_mwh: n2o = 0 } = table.combustion.get(fuel.ipcc_fuel) ?? {};
  return (ch4 * (fuel.kind === "biomass" ? gwp.ch4_non_fossil : gwp.ch4_fossil) + n2o * gwp.n2o) / 1000;
}

function measured(row: TableFuel, fuel: Fuel, { table, measure, gwp, tableGwp }: Yardstick): CitedFactor | undefined {
  const { source, tPerMwh } = row;
  const given = tPerMwh[measure];
  const gases = otherGasesTPerMwh(fuel, table, gwp);
  if (measure === "ghg" && (given === null || gwp.set !== table.gwp)) {
    const whose = table.hasChangedFigures ? "its" : "the IPCC's";
    return { tPerMwh: tPerMwh.co2 + gases, source: `${source}: its CO2, with ${whose} CH4 and N2O under ${gwp.set}` };
  }
  if (given === null) return undefined;
  if (measure !== "lca" || gwp.set === table.gwp || table.isGuidebook) return { tPerMwh: given, source };
  const shift = gases - otherGasesTPerMwh(fuel, table, tableGwp);
  return { tPerMwh: given + shift, source: `${source}, with the CH4 and N2O of burning under ${gwp.set}` };
}

/** Nothing if the table has no such figure. `sustainable` is undefined where the town does not say. */
export function tableFactor(
  fuel: Fuel,
  sustainable: boolean | undefined,
  yardstick: Yardstick,
): CitedFactor | undefined {
  const { table, measure } = yardstick;
  if (fuel.ipcc_fuel === "" && measure !== "lca") return { tPerMwh: 0, source: "Nothing is burnt" };
  const rows = table.fuels.filter((row) => row.fuel === fuel.fuel);
  const exact = rows.find((row) => row.sustainable === (sustainable ?? true));
  if (exact) return measured(exact, fuel, yardstick);

  const [only] = rows;
  const factor = only && measured(only, fuel, yardstick);
  if (!factor || fuel.kind !== "biomass" || sustainable === undefined) return factor;
  // The table has one row for this biomass, which counts its CO2 or does not; the town asks for one or the other.
  const countsCo2 = only.tPerMwh.co2 > 0;
  if (measure === "lca") return sustainable ? factor : undefined;
  if (countsCo2 !== sustainable) return factor;
  if (sustainable) return { tPerMwh: factor.tPerMwh - only.tPerMwh.co2, source: `${factor.source}, less its CO2` };
  const biogenic = table.combustion.get(fuel.ipcc_fuel)?.biogenic_co2_t_per_mwh ?? 0;
  return { tPerMwh: factor.tPerMwh + biogenic, source: `${factor.source}, plus its biogenic CO2` };
}
