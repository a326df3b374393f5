// The tables of 2010, 2014 and 2024, and the JRC's annual workbook.

import {
  electricity2010Schema,
  electricity2014Schema,
  guidebookFuelSchema,
} from "../../../schemas/inventory-reference.ts";
import { jrcLocalEnergySchema } from "../../../schemas/reference.ts";
import type { WorkbookFigure } from "../../compare/jrc-workbook/cross-check.ts";
import { combustionOf } from "../../dataset/tables/fuels.ts";
import type { CovenantData } from "../reference.ts";
import { type FactorTable, type NationalFactor, printedIn, type TableFuel } from "./table.ts";

/** The set that the JRC's 2024 report converts with. */
const JRC_GWP = "AR6";

/** No publication splits its factors by gas or gives a calorific value; all rest on the IPCC's. */
const ipccCombustion = ({ ipccFuels }: CovenantData): FactorTable["combustion"] =>
  new Map([...ipccFuels()].map(([fuel, row]) => [fuel, { ...combustionOf(row), source: row.source }]));

function guidebook(name: string, year: number, covenant: CovenantData, national: FactorTable["national"]): FactorTable {
  const rows = covenant.read(`${name}-fuels.csv`, guidebookFuelSchema, (row) => row.printed_name);
  const fuels = rows.flatMap((row) =>
    row.fuels.map((fuel) => ({ ...row, fuel, source: `${row.source}, ${row.printed_name}` })),
  );
  const [title, { gwp }] = [`the ${year} guidebook's table`, covenant.rulesNamed(name)];
  return { title, gwp, isGuidebook: true, combustion: ipccCombustion(covenant), fuels, national };
}

function table2010(covenant: CovenantData): FactorTable {
  const rows = covenant.read("com-2010-electricity.csv", electricity2010Schema, (row) => row.geo);
  const text = "The 2010 guidebook gives no CH4 or N2O for it, so it is CO2 alone.";
  return guidebook("com-2010", 2010, covenant, (geo, measure) => {
    const row = rows.find((each) => each.geo === geo);
    const caveats = measure === "ghg" ? [{ weight: "medium", text } as const] : [];
    return row ? [{ ...row, year: null, tPerMwh: printedIn(row, measure === "ghg" ? "co2" : measure), caveats }] : [];
  });
}

function table2014(covenant: CovenantData): FactorTable {
  const rows = covenant.read("com-east-2014-electricity.csv", electricity2014Schema, (row) => `${row.geo} ${row.year}`);
  return guidebook("com-east-2014", 2014, covenant, (geo, measure) =>
    rows.flatMap(({ ghg_addition_t_per_mwh: addition, ...row }) => {
      const tPerMwh = measure === "ghg" ? row.co2_t_per_mwh + addition : printedIn(row, measure);
      const added = measure === "ghg" && addition > 0 ? `, plus ${addition} for CH4 and N2O` : "";
      return row.geo === geo ? { year: row.year, tPerMwh, source: row.source + added } : [];
    }),
  );
}

function jrcFuels({ fuels, secapCategoryOf, read }: CovenantData): TableFuel[] {
  const published = read("jrc-2024-local-energy.csv", jrcLocalEnergySchema);
  return fuels().flatMap((known): TableFuel[] => {
    const { fuel, ipcc_fuel } = known;
    const row = published.find((each) => each.ipcc_fuel === ipcc_fuel && each.category === secapCategoryOf(known));
    if (!row) return [];
    const { source, co2_unsustainable_t_per_mwh: co2, ghg_unsustainable_t_per_mwh: ghg } = row;
    if (co2 === null) return [{ ...row, fuel, sustainable: null }];
    const unsustainable = { fuel, sustainable: false, co2_t_per_mwh: co2, ghg_t_per_mwh: ghg, source };
    return [{ ...row, fuel, sustainable: true }, unsustainable];
  });
}

function jrcCaveats({ warning, edition, measure, t_per_mwh }: WorkbookFigure): NationalFactor["caveats"] {
  const own = warning ? [{ weight: "heavy", text: warning } as const] : [];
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
