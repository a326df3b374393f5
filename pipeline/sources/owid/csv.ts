// Our World in Data's energy file: a row for each country and year, with Ember's gross generation by fuel in TWh.

import type { GenerationMix } from "../../../schemas/statistics.ts";
import { FAMILIES, type Family, WORLD } from "../../../schemas/terms.ts";
import { sourceCheck } from "../../reference/shared-tables.ts";
import { MWH_PER_UNIT } from "../../reference/units.ts";
import { InputError } from "../../support/errors.ts";
import { findColumn, findHeaderRow } from "../../support/header.ts";
import { periodOf } from "../eurostat/table.ts";
import { LIMITS, overLimit } from "../files/limits.ts";
import { type CsvRow, parseSavedTable } from "../files/saved-table.ts";
import { isBlank } from "../files/text/layout.ts";
import { countryPlacer, placeIn } from "../open-data.ts";
import { yearNamed } from "../plain/names.ts";
import { eachRow } from "../plain/table.ts";
import type { Input, Reader } from "../reader.ts";

type Figure = Family | "total" | "netImports";
type Columns = Readonly<Record<Figure, string>>;

const KEYS = ["country", "year", "iso_code"];

const SINCE_2026: Columns = {
  total: "electricity_generation_twh",
  netImports: "electricity_net_imports_twh",
  coal: "coal_electricity_twh",
  gas: "gas_electricity_twh",
  other_fossil: "oil_electricity_twh",
  bioenergy: "bioenergy_electricity_twh",
  nuclear: "nuclear_electricity_twh",
  hydro: "hydro_electricity_twh",
  wind: "wind_electricity_twh",
  solar: "solar_electricity_twh",
  other_renewables: "other_renewables_excluding_bioenergy_electricity_twh",
};

const BEFORE_2026: Columns = {
  total: "electricity_generation",
  netImports: "net_elec_imports",
  coal: "coal_electricity",
  gas: "gas_electricity",
  other_fossil: "oil_electricity",
  bioenergy: "biofuel_electricity",
  nuclear: "nuclear_electricity",
  hydro: "hydro_electricity",
  wind: "wind_electricity",
  solar: "solar_electricity",
  other_renewables: "other_renewable_exc_biofuel_electricity",
};

/** More than the keys, which OWID's other files have too. Far fewer than all, so that the user hears of a lacking column. */
const LEAST_KNOWN_COLUMNS = KEYS.length + 1;

/** The layout that the header is nearest to. */
function columnsOf({ head }: Input): Columns | undefined {
  const known = (titles: readonly string[], columns: Columns): number =>
    [...KEYS, ...Object.values(columns)].filter((name) => findColumn(titles, name) >= 0).length;
  const nearest = (titles: readonly string[]): Columns =>
    known(titles, SINCE_2026) >= known(titles, BEFORE_2026) ? SINCE_2026 : BEFORE_2026;
  if (!/electricity|net.?elec/i.test(head)) return undefined;
  const layout = findHeaderRow(head, (titles) => known(titles, nearest(titles)) >= LEAST_KNOWN_COLUMNS);
  return layout && nearest(layout.titles);
}

function mwhIn(row: CsvRow<string>, column: string): number | null {
  if (isBlank(row.cells[column] ?? "")) return null;
  // Adding zero turns -0 into 0.
  const mwh = row.number(column) * MWH_PER_UNIT.TWh + 0;
  if (Math.abs(mwh) <= LIMITS.amountMwh) return mwh;
  const cause = `${row.cells[column]} TWh is far more than the world uses`;
  throw new InputError({ place: `${row.place}, column ${column}`, cause, remedy: "Check the number and its unit." });
}

export const owidCsv: Reader = {
  format: "owid-energy-csv",
  recognises: (input) => columnsOf(input) !== undefined,

  async read(input, sink) {
    const columns = columnsOf(input) ?? SINCE_2026;
    const numeric = Object.values(columns);
    const { rows } = parseSavedTable(await input.text(), input.name, {
      required: [...KEYS, ...numeric],
      numeric,
      fullRows: true,
    });
    const geoOf = countryPlacer(input, sink, ["iso_code", "country"]);
    const firstYear = sourceCheck("first_open_year");
    const withTotal = rows.filter(({ cells }) => !isBlank(cells[columns.total] ?? ""));

    eachRow(input.name, withTotal, (row) => {
      // The country comes before a fault of the year: a row of sums or of units has neither.
      const period = periodOf(row.cells.year ?? "");
      const geo = typeof period === "number" && period < firstYear ? undefined : geoOf(row);
      if (geo === undefined) return;
      const year = yearNamed(row.cells.year ?? "");
      if (year > LIMITS.lastYear) throw overLimit(`${year} is not a year up to ${LIMITS.lastYear}`, "Fix the year.");
      // Of the world only the total is used.
      const mwhOf = (figure: Figure): number | null =>
        geo === WORLD && figure !== "total" ? null : mwhIn(row, columns[figure]);
      const place = placeIn(input, row);
      const familyMwh = Object.fromEntries(
        FAMILIES.map((family) => [family, mwhOf(family)]),
      ) as GenerationMix["familyMwh"];
      const totalMwh = mwhOf("total") ?? 0;
      sink.generation({ geo, year, totalMwh, familyMwh, netImportsMwh: mwhOf("netImports"), place });

      for (const figure of ["total", ...FAMILIES] as const) {
        if (((figure === "total" ? totalMwh : familyMwh[figure]) ?? 0) >= 0) continue;
        const column = columns[figure];
        const message = `${place}, column ${column}: generation is ${row.cells[column]} TWh, but it cannot be negative. The row is left out, so it gives no estimate.`;
        sink.finding({ severity: "warning", geo, year, check: "negative_figure", message });
      }
    });
    sink.passOver(`it is Our World in Data's energy file, but it has no country's generation from ${firstYear} on`);
  },
};
