import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { utils, write } from "@e965/xlsx";
import { COUNTRIES } from "../helpers/sites.ts";

const HEADER = "Site,Meter,Cost centre,Country,Year,Amount,Unit,market_factor,market_factor_unit,market_factor_source";

/** The same rows as CSV and as a workbook: 25 countries in eight years, a tenth of them with a contract. */
export function writeSites(folder: string, count: number) {
  const rows = Array.from({ length: count }, (_, at) => [
    ...[`Site ${at >> 3}`, `M-${at}`, 100 + (at % 37), COUNTRIES[(at >> 3) % COUNTRIES.length], 2019 + (at % 8)],
    ...[((at * 7919) % 100_003) + 0.5, "kWh", ...(at % 10 === 0 ? [at % 300, "g/kWh", "A contract"] : [])],
  ]);
  const [csv, xlsx] = [join(folder, "sites.csv"), join(folder, "sites.xlsx")];
  writeFileSync(csv, `${[HEADER, ...rows].join("\n")}\n`);
  const book = utils.book_new(utils.aoa_to_sheet([HEADER.split(","), ...rows], { dense: true }), "Sites");
  writeFileSync(xlsx, write(book, { type: "buffer", bookSST: true, compression: true }));
  return [csv, xlsx];
}
