// A few figures in each of Eurostat's text layouts, and ways to look at what was read.

import { join } from "node:path";
import { expect } from "vitest";
import { flows } from "../../pipeline/reference/shared-tables.ts";
import { Sink } from "../../pipeline/sources/cells/sink.ts";
import type { EurostatFormat, OpenTable } from "../../pipeline/sources/eurostat/table.ts";
import type { Input } from "../../pipeline/sources/files/input.ts";
import { readSources } from "../../pipeline/sources/read.ts";
import { InputError } from "../../pipeline/support/errors.ts";
import type { SourceInput, Statistics } from "../../schemas/statistics.ts";
import { scratch } from "../helpers/scratch.ts";

export interface Figure {
  flow: string;
  product: string;
  /** As the file writes it; ":" for none. */
  value: number | string;
  flags?: string;
  unit?: string;
  geo?: string;
  year?: number;
}

/** 1,000 MWh of gas and 2,500 of lignite make 1,500 of electricity, of which 1,250.5 are consumed. */
export const SMALL: Figure[] = [
  { flow: "TI_EHG_MAPE_E", product: "G3000", value: 3.6 },
  { flow: "TI_EHG_MAPE_E", product: "C0220", value: 9, flags: "p" },
  { flow: "TI_EHG_MAPE_E", product: "TOTAL", value: 12.6 },
  { flow: "GEP", product: "TOTAL", value: 5.4 },
  { flow: "GEP_MAPE", product: "TOTAL", value: 5.4 },
  { flow: "FC_E", product: "E7000", value: 4.5018 },
];

export const small = (change: Partial<Figure>): Figure[] => SMALL.map((figure) => ({ ...figure, ...change }));

const filled = (figures: Figure[]) =>
  figures.map((figure) => ({ flags: "", unit: "TJ", geo: "EL", year: 2019, ...figure }));

export function tsv(figures: Figure[], { old = false, dimensions = "nrg_bal,siec" } = {}) {
  const years = [...new Set(filled(figures).map(({ year }) => year))].sort((a, b) => (old ? b - a : a - b));
  const rows = new Map<string, string[]>();
  for (const { flow, product, unit, geo, year, value, flags } of filled(figures)) {
    const key = `${old ? "" : "A,"}${flow},${product},${unit},${geo}`;
    rows.set(key, (rows.get(key) ?? years.map(() => ": ")).with(years.indexOf(year), `${value} ${flags}`));
  }
  const corner = old ? `${dimensions},unit,geo\\time` : `freq,${dimensions},unit,geo\\TIME_PERIOD`;
  return [[corner, years.map((year) => `${year} `)], ...rows]
    .map((row) => `${row.flat().join("\t")}${old ? "\n" : "\r\n"}`)
    .join("");
}

/** Partner and GWh, for Greece in 2019. */
export const tradeTsv = (partners: Record<string, number | string>, more: Partial<Figure> = {}) =>
  tsv(
    Object.entries(partners).map(([product, value]) => ({ flow: "E7000", product, value, unit: "GWH", ...more })),
    { dimensions: "siec,partner" },
  );

const LABELS: Record<string, string> = {
  A: "Annual",
  TI_EHG_MAPE_E:
    "Transformation input - electricity and heat generation - main activity producer electricity only - energy use",
  GEP: "Gross electricity production",
  GEP_MAPE: "Gross electricity production - main activity producer electricity only",
  FC_E: "Final consumption - energy use",
  G3000: "Natural gas",
  C0220: "Lignite",
  RA500: "Tide, wave, ocean",
  TOTAL: "Total",
  E7000: "Electricity",
  TJ: "Terajoule",
  EL: "Greece",
  TR: "Türkiye",
  EU27_2020: "European Union - 27 countries (from 2020)",
};

const quoted = (cell: string) => (cell.includes(",") ? `"${cell}"` : cell);

export function sdmx(figures: Figure[], style: "codes" | "labels" | "both" | "2.0" = "codes") {
  const show = (code: string) => {
    const label = LABELS[code] ?? code;
    return { codes: [code], labels: [label], both: [`${code}:${label}`], "2.0": [code, label] }[style].map(quoted);
  };
  const rows = filled(figures).map(({ flow, product, unit, geo, year, value, flags }) => {
    const key = ["A", flow, product, unit, geo].flatMap(show).join(",");
    const [amount, flag, status] = [
      value === ":" ? "" : value,
      flags.replace("@C", ""),
      flags.includes("@C") ? "C" : "",
    ];
    return style === "2.0"
      ? `dataflow,ESTAT:NRG_BAL_C(1.0),Complete energy balances,${key},${year},,${amount},,${flag},,${status},`
      : `ESTAT:NRG_BAL_C(1.0),06/06/21 23:00:00,${key},${year},${amount},${flag},${status}`;
  });
  const header =
    style === "2.0"
      ? "STRUCTURE,STRUCTURE_ID,STRUCTURE_NAME,freq,Time frequency,nrg_bal,Energy balance,siec,Standard international energy product classification (SIEC),unit,Unit of measure,geo,Geopolitical entity (reporting),TIME_PERIOD,Time,OBS_VALUE,Observation value,OBS_FLAG,Observation status (Flag) V2 structure,CONF_STATUS,Confidentiality status (flag)"
      : "DATAFLOW,LAST UPDATE,freq,nrg_bal,siec,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG,CONF_STATUS";
  return `${[header, ...rows].join("\r\n")}\r\n`;
}

export type Files = Record<string, string | Uint8Array>;

export const read = (files: Files, input: Partial<SourceInput> = {}) =>
  readSources([{ paths: [scratch(files)], ...input }]);

export const caseFile = (name: string) => join(import.meta.dirname, "cases", name);

/** The files as paths, in the order given. */
export function pathsOf(files: Files) {
  const folder = scratch(files);
  return Object.keys(files).map((name) => join(folder, name));
}

/** The message of the InputError that the reading must end in. */
export async function refusal(reading: Promise<unknown>) {
  const error = await reading.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message as string;
}

/** Every figure by name, in MWh to ten digits, with `p` if provisional. */
export function figuresOf({ balances, trade }: Statistics) {
  const all: Record<string, string> = {};
  const shown = (amount: number | string) =>
    typeof amount === "number" ? `${Number(amount.toPrecision(10))}` : amount;
  for (const balance of balances) {
    for (const { flow } of flows()) {
      for (const [product, amount] of [...balance.products(flow), ["TOTAL", balance.amount(flow, "TOTAL")] as const]) {
        const mark = balance.isProvisional(flow, product) ? " p" : "";
        if (amount !== "missing") all[`${balance.geo} ${balance.year} ${flow} ${product}`] = shown(amount) + mark;
      }
    }
  }
  for (const { geo, year, direction, partners } of trade) {
    for (const [partner, mwh] of partners) all[`${geo} ${year} ${direction} ${partner}`] = shown(mwh);
  }
  return all;
}

/** A text as a reader gets it, in chunks of these sizes, over and over, that share one buffer. */
export function inputOf(content: string | Buffer, sizes = [2 ** 20]): Input {
  const bytes = Buffer.from(content);
  async function* chunks() {
    const shared = Buffer.alloc(Math.min(bytes.length, Math.max(...sizes)));
    for (let [at, turn] = [0, 0]; at < bytes.length; turn++) {
      const size = bytes.copy(shared, 0, at, at + sizes[turn % sizes.length]);
      yield shared.subarray(0, size);
      at += size;
    }
  }
  return { name: "test.csv", head: bytes.toString("utf8", 0, 2 ** 18), chunks: chunks() };
}

/** Hands the tables of a file in this format to `open`, and gives the editions that it names. */
export async function parseAs(format: EurostatFormat, input: Input, open: OpenTable, sink = new Sink(input.name)) {
  await format.parse(input, sink, format.recognise(input), open);
  return [...sink.editions];
}
