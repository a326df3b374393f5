// JSON-stat 2.0: a cube whose cells are numbered in one run, the last dimension changing fastest.

import { z } from "zod";
import { InputError, locate, refuse } from "../../support/errors.ts";
import { checkJsonDepth, validate } from "../../support/json-file.ts";
import type { Sink } from "../cells/sink.ts";
import { type Input, wholeText } from "../files/input.ts";
import { absentAmount, type EurostatFormat, type ObservationSeries, type OpenTable, periodOf } from "./table.ts";

/** By flat position, dense or sparse. There may be millions, so the reader checks each as it takes it. */
const cells = z.custom<Readonly<Record<string, unknown>>>(
  (value) => typeof value === "object" && value !== null,
  "must be a list, or an object with positions as keys",
);

const categorySchema = z.object({
  index: z.union([z.array(z.string()), z.record(z.string(), z.int().nonnegative())]).optional(),
  label: z.record(z.string(), z.string()).optional(),
});

const jsonStatSchema = z.object({
  updated: z.string().optional(),
  id: z.array(z.string()),
  size: z.array(z.int().nonnegative()),
  dimension: z.record(z.string(), z.object({ category: categorySchema })),
  value: cells,
  /** One text stands for every cell. */
  status: z.union([z.string(), cells]).optional(),
  extension: z.object({ id: z.string().optional(), datasetId: z.string().optional() }).optional(),
});

const REMEDY = "Download it again, and keep it as it comes.";

const fault = (place: string, cause: string): InputError => new InputError({ place, cause, remedy: REMEDY });

async function parseCube(input: Input): Promise<z.infer<typeof jsonStatSchema>> {
  const text = await wholeText(input, "Download it as TSV or SDMX-CSV, which may be of any size.");
  checkJsonDepth(text, input.name);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    refuse(`the JSON is cut off or not valid (${(error as Error).message})`, REMEDY);
  }
  return validate(value, jsonStatSchema, { file: input.name, remedy: REMEDY });
}

/** A dimension's codes by position. A dimension with one category need not have an index. */
function codesOf(
  name: string,
  category: z.infer<typeof categorySchema> | undefined,
  size: number | undefined,
): string[] {
  const { index = size === 1 ? Object.keys(category?.label ?? {}) : [] } = category ?? {};
  const entries = Array.isArray(index) ? index.map((code, at) => [code, at] as const) : Object.entries(index);
  entries.sort((a, b) => a[1] - b[1]);
  if (entries.length === size && entries.every(([, position], at) => position === at)) {
    return entries.map(([code]) => code);
  }
  throw fault(`dimension.${name}`, `its categories do not fill the ${size ?? 0} positions that "size" gives`);
}

async function parse(input: Input, sink: Sink, _: boolean, open: OpenTable): Promise<void> {
  const cube = await parseCube(input);
  const { id, size, value, status = "" } = cube;
  if (id.length !== size.length) throw fault("size", `it has ${size.length} entries for ${id.length} dimensions`);
  const codes = id.map((name, at) => codesOf(name, cube.dimension[name]?.category, size[at]));
  const time = id.findIndex((name) => /^time(_period)?$/i.test(name));
  const strides = size.map((_, at) => size.slice(at + 1).reduce((product, count) => product * count, 1));
  const cellCount = size.reduce((product, count) => product * count, 1);
  if (Array.isArray(value) && value.length !== cellCount) {
    throw fault("value", `it has ${value.length} cells where the dimensions make ${cellCount}`);
  }
  const others = [...id.keys()].filter((at) => at !== time);
  const dataset = cube.extension?.id ?? cube.extension?.datasetId;
  const select = open({ dataset, dimensions: others.map((at) => id[at] ?? "") });
  if (!select) return;
  if (time < 0) throw fault("id", "no dimension is time");
  // As in the SDMX-CSV: Brussels time, without its offset.
  sink.edition(cube.updated?.slice(0, 19) ?? "");

  const indexOf = (position: number, at: number): number =>
    Math.floor(position / (strides[at] as number)) % (size[at] as number);
  const periods = (codes[time] ?? []).map(periodOf);
  const known = new Map<number, ObservationSeries | undefined>();

  function observe(key: string): void {
    const position = /^\d+$/.test(key) ? Number(key) : -1;
    const cell = value[key] ?? null;
    if (position < 0 || position >= cellCount) throw fault(`value[${key}]`, "the position is outside the cube");
    if (cell !== null && typeof cell !== "number") throw fault(`value[${key}]`, "it is neither a number nor null");
    const period = indexOf(position, time);
    const start = position - period * (strides[time] as number);
    try {
      if (!known.has(start)) known.set(start, select?.(others.map((at) => codes[at]?.[indexOf(position, at)] ?? "")));
      const mark = typeof status === "string" ? status : status[status.length === 1 ? 0 : key];
      const flags = typeof mark === "string" ? mark : "";
      known.get(start)?.observe(periods[period] ?? "", cell ?? absentAmount(flags), flags);
    } catch (error) {
      throw locate(error, { place: `value[${key}]` });
    }
  }

  for (const key in value) observe(key);
  // A confidential cell has a status and no value.
  if (typeof status !== "string" && status.length !== 1) for (const key in status) if (!(key in value)) observe(key);
}

export const eurostatJsonStat: EurostatFormat<boolean> = {
  format: "eurostat-json-stat",
  recognise: ({ head }) =>
    head.trimStart().startsWith("{") && /"class"\s*:\s*"dataset"|"value"\s*:\s*\{\s*"\d+"\s*:/.test(head),
  parse,
};
