// A table of factors as plain data, and a fuel's factor from it. The rules see nothing else of a release or a
// publication.

import type { WordedCaveat } from "../../../schemas/answers.ts";
import type { FactorEstimate } from "../../../schemas/factor-record.ts";
import type { Fuel } from "../../../schemas/inventory-reference.ts";
import type { InventoryResult } from "../../../schemas/inventory-result.ts";
import type { GwpSet } from "../../../schemas/reference.ts";
import type { Row } from "../../../schemas/tables.ts";
import { factorColumn, type Measure, type Tier } from "../../../schemas/terms.ts";
import type { CovenantData } from "../reference.ts";

/** What burning one MWh of a fuel involves, apart from fossil CO2. */
type Combustion = Pick<
  Row<"fuels">,
  "ch4_kg_per_mwh" | "n2o_kg_per_mwh" | "biogenic_co2_t_per_mwh" | "ncv_mwh_per_t" | "source"
>;

/** A table need not have every measure, but all have CO2. */
type PrintedFactors = Partial<Record<`${Measure}_t_per_mwh`, number | null>> & { readonly co2_t_per_mwh: number };

export const printedIn = (row: PrintedFactors, measure: Measure): number | null => row[factorColumn(measure)] ?? null;

export interface TableFuel extends PrintedFactors {
  /** A name in raw/reference/inventory-fuels.csv. */
  readonly fuel: string;
  /** Null where the table makes no distinction. */
  readonly sustainable: boolean | null;
  /** Its `lca` has no supply chain. */
  readonly lacksUpstream?: boolean;
  readonly source: string;
}

export interface NationalFactor {
  /** Null in a table that has one figure for all years. */
  readonly year: number | null;
  /** Null if withheld. */
  readonly tPerMwh: number | null;
  readonly source: string;
  /** Only a release's factors have one. */
  readonly tier?: Tier;
  readonly estimate?: FactorEstimate | null;
  readonly flags?: readonly string[];
  /** They go wherever the value goes. `advice` is how to take the JRC's figure instead. */
  readonly caveats?: ReadonlyArray<Pick<WordedCaveat, "weight" | "text"> & { readonly advice?: string }>;
}

export interface NationalTable {
  /** As it stands in a sentence: "release 1.0.0". */
  readonly title: string;
  national(geo: string, measure: Measure): NationalFactor[];
}

export interface FactorTable extends NationalTable {
  /** The GWP set behind its `ghg` figures. */
  readonly gwp: string;
  /** The guidebooks have their own rule for liquid biofuels, and life-cycle figures that are not split by gas. */
  readonly isGuidebook?: boolean;
  readonly fuels: readonly TableFuel[];
  /** Whether some of its figures for fuels are not the IPCC's. */
  readonly hasChangedFigures?: boolean;
  /** For a release's jrc-layout.xlsx: whose national factors it holds. */
  readonly workbookRelease?: { readonly version: string; readonly method: string };
  /** By IPCC fuel. */
  readonly combustion: ReadonlyMap<string, Combustion>;
}

/** All the factor data that one inventory draws on, and the town's choices among it. */
export interface FactorData {
  readonly table: FactorTable;
  /** Present if the town chose the national heat factor. */
  readonly heat?: NationalTable;
  readonly covenant: CovenantData;
  readonly measure: Measure;
  readonly gwp: GwpSet;
  /** The set behind the table's own figures. */
  readonly tableGwp: GwpSet;
  /** Whose national factors apply. */
  readonly geo: string;
  readonly weakestTier: Tier;
  readonly origin: Pick<
    InventoryResult,
    "factors" | "release" | "release_hash" | "method" | "workbook_release" | "dataset"
  >;
}

export interface CitedFactor {
  readonly tPerMwh: number;
  readonly source: string;
}

/** CH4 and N2O as CO2 equivalent. */
function otherGasesTPerMwh(fuel: Fuel, table: FactorTable, gwp: GwpSet): number {
  const { ch4_kg_per_mwh: ch4 = 0, n2o_kg_per_mwh: n2o = 0 } = table.combustion.get(fuel.ipcc_fuel) ?? {};
  return (ch4 * (fuel.kind === "biomass" ? gwp.ch4_non_fossil : gwp.ch4_fossil) + n2o * gwp.n2o) / 1000;
}

function measured(row: TableFuel, fuel: Fuel, { table, measure, gwp, tableGwp }: FactorData): CitedFactor | undefined {
  const [{ source, co2_t_per_mwh: co2 }, given] = [row, printedIn(row, measure)];
  const gases = otherGasesTPerMwh(fuel, table, gwp);
  if (measure === "ghg" && (given === null || gwp.set !== table.gwp)) {
    const whose = table.hasChangedFigures ? "its" : "the IPCC's";
    return { tPerMwh: co2 + gases, source: `${source}: its CO2, with ${whose} CH4 and N2O under ${gwp.set}` };
  }
  if (given === null) return undefined;
  if (measure !== "lca" || gwp.set === table.gwp || table.isGuidebook) return { tPerMwh: given, source };
  const shift = gases - otherGasesTPerMwh(fuel, table, tableGwp);
  return { tPerMwh: given + shift, source: `${source}, with the CH4 and N2O of burning under ${gwp.set}` };
}

/** Nothing if the table has no such figure. `sustainable` is undefined where the town does not say. */
export function tableFactor(fuel: Fuel, sustainable: boolean | undefined, data: FactorData): CitedFactor | undefined {
  const { table, measure } = data;
  if (fuel.ipcc_fuel === "" && measure !== "lca") return { tPerMwh: 0, source: "Nothing is burnt" };
  const rows = table.fuels.filter((row) => row.fuel === fuel.fuel);
  const exact = rows.find((row) => row.sustainable === (sustainable ?? true));
  if (exact) return measured(exact, fuel, data);

  const [only] = rows;
  const factor = only && measured(only, fuel, data);
  if (!factor || fuel.kind !== "biomass" || sustainable === undefined) return factor;
  // The table has one row for this biomass, which counts its CO2 or does not; the town asks for one or the other.
  const countsCo2 = only.co2_t_per_mwh > 0;
  if (measure === "lca") return sustainable ? factor : undefined;
  if (countsCo2 !== sustainable) return factor;
  if (sustainable) return { tPerMwh: factor.tPerMwh - only.co2_t_per_mwh, source: `${factor.source}, less its CO2` };
  const biogenic = table.combustion.get(fuel.ipcc_fuel)?.biogenic_co2_t_per_mwh ?? 0;
  return { tPerMwh: factor.tPerMwh + biogenic, source: `${factor.source}, plus its biogenic CO2` };
}
