// An invented WORLDBIG.TXT: every country, product, year and flow in two units, nearly all of them zero, as in the IEA's.

import { closeSync, openSync, writeSync } from "node:fs";
import { countries } from "../../pipeline/reference/countries.ts";
import { ieaFlows, ieaProducts } from "../../pipeline/sources/iea/codes.ts";

const YEARS = Array.from({ length: 30 }, (_, at) => 1990 + at);
const TJ_IN = { KTOE: 41.868, TJ: 1 };
const UNUSED_FLOWS = Array.from({ length: 35 }, (_, at) => `UNUSED${at}`);
/** 100,000 TJ of gas make 36,000 TJ, or 10,000 GWh, of which nine tenths are consumed. */
const TJ: Record<string, number> = {
  "NATGAS MAINELEC": -100_000,
  "ELECTR MAINELEC": 36_000,
  "TOTAL MAINELEC": -64_000,
  "ELECTR DISTLOSS": -3600,
  "ELECTR TFC": 32_400,
  "ELECTR RESIDENT": 32_400,
  "NATGAS RESIDENT": 5000,
};
const GWH: Record<string, number> = { "TOTAL ELOUTPUT": 10_000 };

const line = (...cells: (string | number)[]) => `${cells.map((cell) => `${cell} `.padEnd(15)).join("")}\r\n`;

/** About 36 MB a country. */
export function writeIeaWorld(path: string, count: number) {
  const geos = countries().filter(({ geo }) => geo.length === 2 && !["SU", "YU"].includes(geo));
  const flows = [...ieaFlows().map(({ code }) => code), ...UNUSED_FLOWS];
  const products = ieaProducts().filter(({ kind }) => kind !== "group");
  const rows = products.flatMap(({ code: product }) =>
    YEARS.flatMap((year) =>
      flows.flatMap((flow) =>
        Object.entries(TJ_IN).map(([unit, tj]) => {
          const value = GWH[`${product} ${flow}`] ?? (TJ[`${product} ${flow}`] ?? 0) / tj;
          return line(product, year, flow, unit, value.toFixed(4));
        }),
      ),
    ),
  );
  const file = openSync(path, "w");
  for (const { geo } of geos.slice(0, count)) writeSync(file, ["", ...rows].join(geo.padEnd(15)));
  closeSync(file);
  return path;
}
