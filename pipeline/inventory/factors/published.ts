// The tables of 2010, 2014 and 2024, and the JRC's annual workbook.

import {
  electricity2010Schema,
  electricity2014Schema,
  guidebookFuelSchema,
} from "../../../schemas/inventory-reference.ts";
import { ipccFuelSchema, jrcLocalEnergySchema } from "../../../schemas/reference.ts";
import type { WorkbookFigure } from "../../compare/jrc-workbook/read.ts";
import { combustionOf } from "../../dataset/tables/fuels.ts";
import type { CovenantData } from "../reference.ts";
import type { Combustion, FactorTable, NationalFactor, TableFuel } from "./table.ts";

/** The set that the JRC's 2024 report converts with. */
const JRC_GWP = "AR6";

/** No publication splits its factors by gas or gives a calorific value; all rest on the IPCC's. */
function ipccCombustion({ read }: CovenantData): Map<string, Combustion> {
  const rows = read("ipcc-2006-stationary.csv", ipccFuelSchema);
  return new Map(rows.map((row) => [row.fuel, { ...combustionOf(row), source: row.source }]));
}

function guidebook(
  name: "com-2010" | "com-east-2014",
  covenant: CovenantData,
): Omit<FactorTable, "title" | "national"> {
  const rows = covenant.read(`${name}-fuels.csv`, guidebookFuelSchema, (row) => row.printed_name);
  return {
    gwp: covenant.rulesNamed(name).gwp,
    isGuidebook: true,
    combustion: ipccCombustion(covenant),
    fuels: rows.flatMap((row) =>
      row.fuels.map((fuel) => ({
        fuel,
        sustainable: row.sustainable,
        tPerMwh: { co2: row.co2_t_per_mwh, ghg: row.ghg_t_per_mwh, lca: row.lca_t_per_mwh },
        source: `${row.source}, ${row.printed_name}`,
      })),
    ),
  };
}

function table2010(covenant: CovenantData): FactorTable {
  const rows = covenant.read("com-2010-electricity.csv", electricity2010Schema, (row) => row.geo);
  return {
    ...guidebook("com-2010", covenant),
    title: "the 2010 guidebook's table",
    national: (geo, measure) =>
      rows
        .filter((row) => row.geo === geo)
        .map((row) => ({
          year: null,
          tPerMwh: measure === "lca" ? row.lca_t_per_mwh : row.co2_t_per_mwh,
          source: row.source,
          caveats:
            measure === "ghg"
              ? [{ weight: "medium", text: "The 2010 guidebook gives no CH4 or N2O for it, so it is CO2 alone." }]
              : [],
        })),
  };
}

function table2014(covenant: CovenantData): FactorTable {
  const rows = covenant.read("com-east-2014-electricity.csv", electricity2014Schema, (row) => `${row.geo} ${row.year}`);
  return {
    ...guidebook("com-east-2014", covenant),
    title: "the 2014 guidebook's table",
    national: (geo, measure) =>
      rows
        .filter((row) => row.geo === geo)
        .map(({ year, source, co2_t_per_mwh: co2, ghg_addition_t_per_mwh: addition, lca_t_per_mwh: lca }) => ({
          year,
          tPerMwh: { co2, ghg: co2 + addition, lca }[measure],
          source: measure === "ghg" && addition > 0 ? `${source}, plus ${addition} for CH4 and N2O` : source,
          caveats: [],
        })),
  };
}

function jrcFuels({ fuels, carriers, read }: CovenantData): TableFuel[] {
  const published = read("jrc-2024-local-energy.csv", jrcLocalEnergySchema);
  return fuels().flatMap(({ fuel, carrier, ipcc_fuel }): TableFuel[] => {
    const category = carriers().find((each) => each.carrier === carrier)?.secap_category;
    const row = published.find((each) => each.category === category && each.ipcc_fuel === ipcc_fuel);
    if (!row) return [];
    const { source, co2_unsustainable_t_per_mwh: co2, ghg_unsustainable_t_per_mwh: ghg } = row;
    const tPerMwh = { co2: row.co2_t_per_mwh, ghg: row.ghg_t_per_mwh, lca: row.lca_t_per_mwh };
    if (co2 === null) return [{ fuel, sustainable: null, tPerMwh, source }];
    return [
      { fuel, sustainable: true, tPerMwh, source },
      { fuel, sustainable: false, tPerMwh: { co2, ghg, lca: null }, source },
    ];
  });
}

function jrcCaveats({ warning, edition, measure, t_per_mwh }: WorkbookFigure): NationalFactor["caveats"] {
  const own: NationalFactor["caveats"] = warning ? [{ weight: "heavy", text: warning }] : [];
  if (edition === undefined || t_per_mwh === null) return own;
  const gwp = measure === "co2" ? "" : " It weighs CH4 and N2O by the GWPs of AR4.";
  const text = `The JRC's edition of 2022 leaves out imports and exports.${gwp} It has no fuel factors, so those are from the report of 2024.`;
  return [...own, { weight: "light", text }];
}

/** The report's fuel factors, with the national factors of the report or of the workbook. */
export function jrcTable(title: string, rows: readonly WorkbookFigure[], covenant: CovenantData): FactorTable {
  return {
    title,
    gwp: JRC_GWP,
    isGuidebook: false,
    combustion: ipccCombustion(covenant),
    fuels: jrcFuels(covenant),
    national: (geo, measure) => {
      const series = rows.filter((row) => row.geo === geo && row.measure === measure);
      // The UK (2024) and Malta (2022) are in two tables; the first rests on Eurostat's data.
      const first = Math.min(...series.map((row) => row.table));
      return series
        .filter((row) => row.table === first)
        .map((row) => ({ year: row.year, tPerMwh: row.t_per_mwh, source: row.source, caveats: jrcCaveats(row) }));
    },
  };
}

export const PUBLISHED_TABLES: ReadonlyMap<string, (covenant: CovenantData) => FactorTable> = new Map([
  ["com-2010", table2010],
  ["com-east-2014", table2014],
  ["jrc-2024", (covenant) => jrcTable("the JRC's 2024 report", covenant.jrcElectricity(), covenant)],
]);
