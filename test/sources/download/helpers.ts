import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { onTestFinished } from "vitest";
import { flows } from "../../../pipeline/reference/shared-tables.ts";
import { scratch } from "../../helpers/scratch.ts";
import { startEurostat } from "../../mock-servers/eurostat.ts";

/** Waits of a few milliseconds. */
export const QUICK = { firstWaitMs: 1, longestWaitMs: 4 };

/**
 * Made-up statistics in Eurostat's TSV files, under real country codes so that they can be released. In 2018 and 2019
 * each country burns the given TJ of gas for 3,600 TJ (1,000 GWh) of electricity, and does not trade.
 */
export function eurostatFolder(gasTj: Record<string, number> = { AT: 9000, BE: 7200 }) {
  const line = (key: string, value: number) => `${key}\t${value} \t${value} \r\n`;
  const header = (dimensions: string) => `freq,${dimensions},unit,geo\\TIME_PERIOD\t2018 \t2019 \r\n`;
  let balances = header("nrg_bal,siec");
  let trade = header("siec,partner");
  for (const [geo, gas] of Object.entries(gasTj)) {
    const cells: Record<string, Record<string, number>> = {
      TI_EHG_MAPE_E: { G3000: gas, TOTAL: gas },
      GEP: { G3000: 3600, TOTAL: 3600 },
      GEP_MAPE: { G3000: 3600, TOTAL: 3600 },
      FC_E: { E7000: 3600, TOTAL: 3600 },
      FC_OTH_HH_E: { E7000: 3600, TOTAL: 3600 },
    };
    for (const { flow } of flows())
      for (const product of ["E7000", "G3000", "H8000", "TOTAL"])
        balances += line(`A,${flow},${product},TJ,${geo}`, cells[flow]?.[product] ?? 0);
    trade += line(`A,E7000,TOTAL,GWH,${geo}`, 0);
  }
  return scratch({ "nrg_bal_c.tsv": balances, "nrg_ti_eh.tsv": trade, "nrg_te_eh.tsv": trade });
}

/** UNSD's rows for one area, by default Chile, in 2019: 10,000 TJ of gas, gross, for 1,000 GWh. */
export function unsdFile(area = "152") {
  const rows = [
    "3000,08811,2019,10000,0,TJ,A,1",
    "3000,088,2019,10000,0,TJ,A,1",
    ...["01", "015C", "015CE", "12"].map((transaction) => `7000,${transaction},2019,1000,0,GWHR,A,3.6`),
    ...["03", "04", "0927", "101"].map((transaction) => `7000,${transaction},2019,0,0,GWHR,A,3.6`),
  ];
  const header =
    "DATAFLOW,FREQ,REF_AREA,COMMODITY,TRANSACTION,TIME_PERIOD,OBS_VALUE,UNIT_MULT,UNIT_MEASURE,OBS_STATUS,CONVERSION_FACTOR";
  const text = [header, ...rows.map((row) => `UNSD:DF_UNDATA_ENERGY(1.2),A,${area},${row}`), ""].join("\r\n");
  return join(scratch({ "unsd.csv": text }), "unsd.csv");
}

export async function closedAfterTest<T extends { close(): Promise<void> }>(starting: Promise<T>) {
  const server = await starting;
  onTestFinished(server.close);
  return server;
}

export const serveEurostat = (folder: string | string[] = eurostatFolder()) => closedAfterTest(startEurostat(folder));

/** Makes a new folder the working directory until the test ends. */
export function workIn(files: Parameters<typeof scratch>[0] = {}) {
  const before = process.cwd();
  const folder = scratch(files);
  process.chdir(folder);
  onTestFinished(() => process.chdir(before));
  return folder;
}

export const sourcesJson = (...sources: object[]) => ({
  "raw/sources.json": JSON.stringify({ format_version: 1, sources }),
});

export const entries = (folder: string) => (existsSync(folder) ? readdirSync(folder).sort() : []);

/** The files of a folder whose names match, byte for byte. */
export const contents = (folder: string, names = /./) =>
  Object.fromEntries(
    entries(folder)
      .filter((name) => names.test(name))
      .map((name) => [name, readFileSync(join(folder, name), "latin1")]),
  );

/** Every table of a build but the findings, which may name files. */
export const FACTOR_TABLES = /^(?!findings).*\.csv$/;

/** A release's or a build's tables, unpacked. */
export const tablesOf = (folder: string) =>
  Object.fromEntries(
    Object.entries(contents(folder, /\.csv(\.gz)?$/)).map(([name, text]) =>
      name.endsWith(".gz")
        ? [name.slice(0, -3), gunzipSync(Buffer.from(text, "latin1")).toString("latin1")]
        : [name, text],
    ),
  );
