// A table of factors as plain data. The rules see nothing else of a release or a publication.

import type { WordedCaveat } from "../../../schemas/answers.ts";
import type { GwpSet } from "../../../schemas/reference.ts";
import type { Row } from "../../../schemas/tables.ts";
import type { Measure, Tier } from "../../../schemas/terms.ts";
import type { CovenantData } from "../reference.ts";

/** What burning one MWh of a fuel involves, apart from fossil CO2. */
export type Combustion = Pick<
  Row<"fuels">,
  "ch4_kg_per_mwh" | "n2o_kg_per_mwh" | "biogenic_co2_t_per_mwh" | "ncv_mwh_per_t"
> & { readonly source: string };

export interface TableFuel {
  /** A name in raw/reference/inventory-fuels.csv. */
  readonly fuel: string;
  /** Null where the table makes no distinction. */
  readonly sustainable: boolean | null;
  readonly tPerMwh: { readonly co2: number; readonly ghg: number | null; readonly lca: number | null };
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
  /** They go wherever the value goes. */
  readonly caveats: ReadonlyArray<Pick<WordedCaveat, "weight" | "text">>;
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
  readonly isGuidebook: boolean;
  readonly fuels: readonly TableFuel[];
  /** Whether some of its figures for fuels are not the IPCC's. */
  readonly hasChangedFigures?: boolean;
  /** For a release's jrc-layout.xlsx: whose national factors it holds. */
  readonly workbookRelease?: { readonly version: string; readonly method: string };
  /** By IPCC fuel. */
  readonly combustion: ReadonlyMap<string, Combustion>;
}

/** All the factor data that one inventory draws on. */
export interface FactorData {
  /** The value of the field `factors`. */
  readonly name: string;
  readonly table: FactorTable;
  /** Present if the town chose the national heat factor. */
  readonly heat?: NationalTable;
  readonly covenant: CovenantData;
  readonly gwp: GwpSet;
  /** The set behind the table's own figures. */
  readonly tableGwp: GwpSet;
  readonly release: string | null;
  readonly releaseHash: string | null;
  readonly method: string | null;
  readonly weakestTier: Tier;
}
