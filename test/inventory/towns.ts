// Small towns and releases for the inventory's tests.

import { join } from "node:path";
import { read, utils, type WorkBook, write } from "@e965/xlsx";
import { expect } from "vitest";
import { calculateInventory, calculateInventoryFile, type Inventory } from "../../pipeline/inventory/index.ts";
import { exampleTown } from "../../pipeline/inventory/template/example.ts";
import { workbookTemplate } from "../../pipeline/inventory/template/workbook.ts";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { InputError } from "../../pipeline/support/errors.ts";
import type { CountryYear } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { scratch } from "../helpers/scratch.ts";

export const use = (carrier: string, amount: number, more: object = {}) => ({
  sector: "residential",
  carrier,
  amount,
  unit: "MWh",
  ...more,
});

/** In Poland, whose national factor in the 2010 table is 1.191; gas there is 0.202. */
export const town = (fields: Partial<Inventory> = {}): Inventory => ({
  name: "Testville",
  country: "PL",
  year: 2010,
  measure: "co2",
  factors: "com-2010",
  consumption: [use("electricity", 1000)],
  ...fields,
});

export const RELEASE_2 = { factors: "release", release: "2.0.0", method: "com-2024" } as const;

export const work = (fields: Partial<Inventory> = {}) => calculateInventory(town(fields));

/** Tonnes from 1,000 MWh of one carrier, so its factor in kg/MWh. */
export const kgPerMwh = async (carrier: string, row: object, fields: Partial<Inventory> = {}) =>
  (await work({ consumption: [use(carrier, 1000, row)], ...fields })).total_t;

export const GAS_CHP = {
  name: "CHP",
  capacity_mw: 15,
  ets: false,
  electricity_mwh: 30000,
  heat_mwh: 54000,
  fuels: [{ carrier: "natural gas", amount: 100000, unit: "MWh" }],
};

export const WORKED_EXAMPLE: Inventory = {
  name: "Example town",
  country: "PL",
  year: 2019,
  population: 50000,
  measure: "co2",
  rules: "com-2010",
  national_electricity_factor: 0.8,
  green_electricity_mwh: 5000,
  consumption: [use("electricity", 100000), use("heat", 50000), use("natural gas", 720, { unit: "TJ" })],
  plants: [{ name: "Roofs", source: "photovoltaic", capacity_mw: 2, electricity_mwh: 2000 }, GAS_CHP],
};

/** The template's town, on a published table so that it needs no release. */
export const FULL_TOWN: Inventory = { ...exampleTown(undefined, "com-2024"), factors: "jrc-2024" };

/** Each problem as `place: cause remedy`. */
export async function problemsOf(attempt: Promise<unknown>) {
  const error = await attempt.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return (error as InputError).problems.map(({ place, cause, remedy }) => `${place}: ${cause}. ${remedy}`);
}

export const saying = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

export async function release(countries: CountryYear[], releases = scratch()) {
  const { folder } = await buildFrom(countries);
  await releaseDataset({ from: folder, releases, accept: "a test" });
  return releases;
}

export const workCase = (name: string) => calculateInventoryFile(join(import.meta.dirname, "cases", name));

export const workFile = (name: string, content: string | Uint8Array) =>
  calculateInventoryFile(join(scratch({ [name]: content }), name));

/** The town's workbook, changed and saved by another program. */
export async function edited(
  inventory: Inventory,
  change: (book: WorkBook) => void,
  bookType: "xlsx" | "ods" = "xlsx",
) {
  const book = read(await workbookTemplate(inventory));
  change(book);
  return write(book, { type: "buffer", bookType }) as Buffer;
}

export const rowsOf = (book: WorkBook, name: string) =>
  utils.sheet_to_json<unknown[]>(book.Sheets[name], { header: 1, defval: null });
