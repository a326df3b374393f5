// Literal figures as Eurostat's bulk files.

import type { Amount } from "../../schemas/statistics.ts";
import { type CountryYear, cellsOf } from "./countries.ts";

function tsv(dimensions: string, countries: CountryYear[], cellsFor: (country: CountryYear) => Record<string, Amount>) {
  const years = [...new Set(countries.map((country) => country.year ?? 2019))].sort();
  const lines = new Map<string, string[]>();
  for (const country of countries) {
    for (const [key, amount] of Object.entries(cellsFor(country))) {
      const head = `A,${key.replace(" ", ",")},GWH,${country.geo}`;
      const cells = lines.get(head) ?? years.map(() => ": ");
      const flag = country.provisional?.includes(key) ? "p" : "";
      cells[years.indexOf(country.year ?? 2019)] =
        { missing: ": ", confidential: ": @C" }[amount] ?? `${amount} ${flag}`;
      lines.set(head, cells);
    }
  }
  const header = [`freq,${dimensions},unit,geo\\TIME_PERIOD`, ...years.map((year) => `${year} `)];
  return [header, ...[...lines].map((line) => line.flat())].map((cells) => `${cells.join("\t")}\r\n`).join("");
}

/** Eurostat's three bulk files, by name. */
export function eurostatFiles(countries: CountryYear[]) {
  const trade = (direction: "imports" | "exports") =>
    tsv("siec,partner", countries, (country) => {
      const partners = Object.entries(country[direction] ?? {});
      const total = partners.reduce((sum, [, gwh]) => sum + gwh, 0);
      return Object.fromEntries([...partners, ["TOTAL", total]].map(([partner, gwh]) => [`E7000 ${partner}`, gwh]));
    });
  return {
    "estat_nrg_bal_c.tsv": tsv("nrg_bal,siec", countries, cellsOf),
    "estat_nrg_ti_eh.tsv": trade("imports"),
    "estat_nrg_te_eh.tsv": trade("exports"),
  };
}
