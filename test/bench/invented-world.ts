// Invented statistics of the shape of Eurostat's, for any number of countries.

import { closeSync, mkdirSync, openSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { countries } from "../../pipeline/reference/countries.ts";
import { flows, products } from "../../pipeline/reference/shared-tables.ts";
import { type CountryYear, cellsOf } from "../helpers/countries.ts";
import { eurostatFiles } from "../helpers/eurostat-tsv.ts";
import { LINEAR_START } from "../helpers/linear-csv.ts";

const YEARS = Array.from({ length: 30 }, (_, at) => 1990 + at);
const GWH_IN = { GWH: 1, KTOE: 1 / 11.63, TJ: 3.6 };
/** About as many as nrg_bal_c has beyond those that a build reads. */
const UNUSED_FLOWS = Array.from({ length: 10 }, (_, at) => `UNUSED_${at}`);
const FUELS = products().flatMap(({ product, ipcc_fuel }) => (ipcc_fuel ? [product] : []));

function countryYear(geos: string[], at: number, year: number): CountryYear {
  const size = 1000 + at * 13.7 + (year - 1990) * 21.3;
  const burn = (first: number, count: number, gwh: number) =>
    Object.fromEntries(Array.from({ length: count }, (_, n) => [FUELS[(at + first + n) % FUELS.length], gwh / count]));
  const partners = (...steps: number[]) =>
    Object.fromEntries(steps.map((step) => [geos.at((at + step) % geos.length), 40 + 10 * Math.abs(step)]));
  const uses = flows()
    .filter(({ role }) => role === "subsector")
    .flatMap(({ flow }, n) => Object.entries(burn(n, 4, size / 7)).map(([fuel, gwh]) => [`${flow} ${fuel}`, gwh]));
  return {
    geo: geos[at],
    year,
    plants: {
      MAPE: { fuel: burn(0, 8, size * 5), electricity: size * 2 },
      MAPCHP: { fuel: burn(6, 8, size * 2), electricity: size * 0.6, heat: size },
      MAPH: { fuel: burn(12, 4, size), heat: size * 0.8 },
    },
    imports: partners(1, 2, 3),
    exports: partners(-1, -2, -3),
    cells: Object.fromEntries(uses),
  };
}

/** Writes the balances as a linear CSV, beside both trade tables. `whole` adds the other units and unused flows. */
export function writeInventedWorld(folder: string, count: number, { whole = false } = {}) {
  const geos = countries()
    .map(({ geo }) => geo)
    .filter((geo) => geo.length === 2 && !["SU", "YU"].includes(geo))
    .slice(0, count);
  const world = geos.map((_, at) => YEARS.map((year) => countryYear(geos, at, year)));
  const cells = world.map((years) => years.map(cellsOf));
  mkdirSync(folder, { recursive: true });
  const trade = eurostatFiles(world.flat().map((country) => ({ ...country, cells: {} })));
  for (const name of ["estat_nrg_ti_eh.tsv", "estat_nrg_te_eh.tsv"] as const)
    writeFileSync(join(folder, name), trade[name]);

  const csv = join(folder, "nrg_bal_c_linear.csv");
  const file = openSync(csv, "w");
  writeSync(file, "DATAFLOW,LAST UPDATE,freq,nrg_bal,siec,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\r\n");
  for (const flow of [...flows().map((row) => row.flow), ...(whole ? UNUSED_FLOWS : [])]) {
    for (const { product } of products()) {
      const key = `${flow} ${product}`;
      for (const [unit, perGwh] of Object.entries(GWH_IN).filter(([name]) => whole || name === "TJ")) {
        const rows = geos.flatMap((geo, at) => {
          const figures = cells[at].map((year) => year[key] as number | undefined);
          if (figures[0] === undefined && (!whole || product === "TOTAL")) return [];
          const start = `${LINEAR_START},A,${flow},${product},${unit},${geo}`;
          return YEARS.map((year, n) => `${start},${year},${((figures[n] ?? 0) * perGwh).toFixed(3)},\r\n`);
        });
        writeSync(file, rows.join(""));
      }
    }
  }
  closeSync(file);
  return csv;
}
