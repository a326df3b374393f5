// Our World in Data's energy file: a row for each country and year, with Ember's gross generation by fuel in TWh.

import type { GenerationMix } from "../../../schemas/statistics.ts";
import { FAMILIES, type Family, WORLD } from "../../../schemas/terms.ts";
import { sourceCheck } from "../../reference/shared-tables.ts";
import { MWH_PER_UNIT } from "../../reference/units.ts";
import { refuse, warning } from "../../support/errors.ts";
import { countFound, findHeader, nearestHeader } from "../../support/header.ts";
import { isBlank } from "../../support/numbers.ts";
import { mapRows, readTable, type SavedRow } from "../../support/table.ts";
import { AS_GZIP } from "../download/context.ts";
import { periodOf } from "../eurostat/table.ts";
import { type Input, placeIn, wholeText } from "../files/input.ts";
import { LIMITS, refuseAsTooLarge } from "../files/limits.ts";
import { yearNamed } from "../plain/names.ts";
import type { Provider, Reader } from "../provider.ts";
import { countryPlacer } from "./countries.ts";

type Figure = Family | "total" | "netImports";
type Columns = Readonly<Record<Figure, string>>;

const KEYS = ["country", "year", "iso_code"];

const TITLES: Readonly<Record<Figure, readonly [since2026: string, before2026: string]>> = {
  total: ["electricity_generation_twh", "electricity_generation"],
  netImports: ["electricity_net_imports_twh", "net_elec_imports"],
  coal: ["coal_electricity_twh", "coal_electricity"],
  gas: ["gas_electricity_twh", "gas_electricity"],
  other_fossil: ["oil_electricity_twh", "oil_electricity"],
  bioenergy: ["bioenergy_electricity_twh", "biofuel_electricity"],
  nuclear: ["nuclear_electricity_twh", "nuclear_electricity"],
  hydro: ["hydro_electricity_twh", "hydro_electricity"],
  wind: ["wind_electricity_twh", "wind_electricity"],
  solar: ["solar_electricity_twh", "solar_electricity"],
  other_renewables: ["other_renewables_excluding_bioenergy_electricity_twh", "other_renewable_exc_biofuel_electricity"],
};
const layout = (at: 0 | 1): Columns =>
  Object.fromEntries(Object.entries(TITLES).map(([figure, titles]) => [figure, titles[at]])) as Columns;
const LAYOUTS = [layout(0), layout(1)];

/** More than the keys, which OWID's other files have too. Far fewer than all, so that the user hears of a lacking column. */
const LEAST_KNOWN_COLUMNS = KEYS.length + 1;

/** The layout that the header is nearest to. */
function columnsOf({ head }: Input): Columns | undefined {
  if (!/electricity|net.?elec/i.test(head)) return undefined;
  const found = LAYOUTS.map((columns) =>
    countFound(nearestHeader(head, { required: [...KEYS, ...Object.values(columns)] })),
  );
  const most = Math.max(...found);
  return most < LEAST_KNOWN_COLUMNS ? undefined : LAYOUTS[found.indexOf(most)];
}

function mwhIn(row: SavedRow<string>, column: string): number | null {
  if (isBlank(row.cells[column] ?? "")) return null;
  // Adding zero turns -0 into 0.
  const mwh = row.number(column) * MWH_PER_UNIT.TWh + 0;
  if (Math.abs(mwh) <= LIMITS.amountMwh) return mwh;
  return row.read(column, (text) => refuseAsTooLarge(`the figure is ${text} TWh`));
}

const energyCsv: Reader<Columns> = {
  format: "owid-energy-csv",
  recognise: columnsOf,

  async read(input, sink, columns) {
    const numeric = Object.values(columns);
    // OWID writes a whole number as 0.0. A spreadsheet does not, and may leave the last line without its end.
    const shape = { required: [...KEYS, ...numeric], numeric, fullRows: true, endedRows: /,0\.0+,/.test(input.head) };
    const geoOf = countryPlacer(input, sink, "iso_code", "country");
    const firstYear = sourceCheck("first_open_year");
    const rows = readTable(await wholeText(input), input.name, shape).map((row) => row);
    const withTotal = rows.filter(({ cells }) => !isBlank(cells[columns.total] ?? ""));

    mapRows(input.name, withTotal, (row) => {
      // The country comes before a fault of the year: a row of sums or of units has neither.
      const period = periodOf(row.cells.year ?? "");
      const geo = typeof period === "number" && period < firstYear ? undefined : geoOf(row);
      if (geo === undefined) return;
      const year = yearNamed(row.cells.year ?? "");
      if (year > LIMITS.lastYear) refuse(`${year} is not a year up to ${LIMITS.lastYear}`, "Fix the year.");
      // Of the world only the total is used.
      const mwhOf = (figure: Figure): number | null =>
        geo === WORLD && figure !== "total" ? null : mwhIn(row, columns[figure]);
      const place = placeIn(input, row);
      const families = FAMILIES.map((family) => [family, mwhOf(family)]);
      const familyMwh = Object.fromEntries(families) as GenerationMix["familyMwh"];
      const totalMwh = mwhOf("total") ?? 0;
      sink.generation({ geo, year, totalMwh, familyMwh, netImportsMwh: mwhOf("netImports"), place });

      for (const figure of ["total", ...FAMILIES] as const) {
        if (((figure === "total" ? totalMwh : familyMwh[figure]) ?? 0) >= 0) continue;
        const column = columns[figure];
        const message = `${place}, column ${column}: generation is ${row.cells[column]} TWh, but it cannot be negative. The row is left out, so it gives no estimate.`;
        sink.finding(warning("negative_figure", message, { geo, year }));
      }
    });
    sink.passOver(`it is Our World in Data's energy file, but it has no country's generation from ${firstYear} on`);
  },
};

const BASE = "https://catalog.ourworldindata.org";
const [PATH, MANIFEST] = ["/energy/owid_energy/owid_energy.csv", "/energy/owid_energy/manifest.json"];

/** Files that are easily taken for the energy file, by their columns. */
const LOOKALIKES = {
  "a file from Ember's own site": ["Area", "Area type"],
  "the data of one chart of Our World in Data": ["Entity", "Year"],
};

/** Why such a file is passed over. */
export function owidLookalike(head: string): string | undefined {
  const [what] = Object.entries(LOOKALIKES).find(([, required]) => findHeader(head, { required })) ?? [];
  return (
    what &&
    `it is ${what}, which is not read. For generation by fuel, download ${BASE}${PATH}, or run \`factors fetch --source owid\``
  );
}

const WITHOUT = "estimates are skipped";

export const owid: Provider = {
  id: "owid",
  title: "Ember's electricity generation by fuel, from Our World in Data",
  readers: [energyCsv],
  inWorkbooks: true,
  forEstimates: { content: "generation", fileName: /owid[_-]energy/i },
  // Ember's own host asks programs to keep out.
  downloader: {
    title: "Our World in Data",
    base: BASE,
    // Not `published_at`, which changes whenever OWID writes the page again.
    edition: { path: MANIFEST, pattern: /"version"\s*:\s*"(\d{4}-\d\d-\d\d)"/ },
    get: { url: PATH, label: "owid_energy", column: "iso_code", headers: AS_GZIP, without: WITHOUT },
  },
  republish: true,
  credit: "Generation by fuel and net imports, for the estimates: Ember, by way of Our World in Data, CC BY 4.0.",
  licence: {
    name: "CC-BY-4.0",
    title: "Ember's and Our World in Data's figures: Creative Commons Attribution 4.0",
    path: "https://creativecommons.org/licenses/by/4.0/",
  },
};
