// Whatever the file holds, the outcome is a result that can be shown, or an error about the input.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { read, utils, write } from "@e965/xlsx";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import {
  calculateInventory,
  calculateInventoryFile,
  type Inventory,
  type InventoryResult,
  inventoryReport,
  inventorySummary,
} from "../../pipeline/inventory/index.ts";
import { type Field, TOWN_FIELDS } from "../../pipeline/inventory/input/fields.ts";
import { choicesOf } from "../../pipeline/inventory/input/names.ts";
import { jsonTemplate } from "../../pipeline/inventory/template/json.ts";
import { workbookTemplate } from "../../pipeline/inventory/template/workbook.ts";
import { InputError } from "../../pipeline/support/errors.ts";
import { inventoryResultSchema } from "../../schemas/inventory-result.ts";
import { fuzzRuns } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { FULL_TOWN } from "./towns.ts";

const numRuns = fuzzRuns(400);
const slowRuns = { numRuns: Math.ceil(numRuns / 16) };
const folder = scratch();
const options = { releases: folder };

async function survives(attempt: Promise<InventoryResult>) {
  const result = await attempt.catch((error) => {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/undefined|\[object/);
  });
  if (!result) return;
  inventoryResultSchema.parse(result);
  expect(inventorySummary(result) + inventoryReport(result)).not.toMatch(/NaN|Infinity|undefined/);
  const sum = result.by_sector_and_carrier.reduce((total, cell) => total + cell.emissions_t, 0);
  const scale = Math.max(1, ...result.lines.map((line) => Math.abs(line.emissions_t)));
  expect(Math.abs(sum - result.total_t) / scale).toBeLessThan(1e-9);
}

function survivesFile(content: string | Uint8Array) {
  writeFileSync(join(folder, "town"), content);
  return survives(calculateInventoryFile(join(folder, "town"), options));
}

const numbers = fc.constantFrom(0, 1e-9, 5e-324, 0.5, 1, 20, 100, 2010, 2019, 2030, 1e6, 1e15, 1e308, -1);
const scalars = fc.oneof(
  numbers,
  fc.boolean(),
  fc.string(),
  fc.constantFrom("", "1,5", "1.234", "5%", "__proto__", "constructor"),
);

/** Mostly what the field accepts, so that runs reach the rules. */
function plausible(field: Field): fc.Arbitrary<unknown> {
  const names = choicesOf(field)?.names ?? [];
  let item: fc.Arbitrary<unknown> =
    names.length > 0 ? fc.constantFrom(...names) : field.isNumeric ? numbers : fc.constant("PL");
  if (field.columns) {
    const sometimes = (column: Field) => fc.oneof({ weight: 5, arbitrary: fc.constant(null) }, plausible(column));
    item = fc.record(
      Object.fromEntries(
        field.columns.map((column) => [column.name, column.required ? plausible(column) : sometimes(column)]),
      ),
    );
  }
  return field.isList ? fc.array(item, { maxLength: 2 }) : item;
}

type Fields = Record<string, unknown>;
function* slots(record: Fields, fields: readonly Field[]): Generator<[Fields, Field]> {
  for (const field of fields) {
    yield [record, field];
    for (const row of field.columns ? ((record[field.name] ?? []) as Fields[]) : [])
      yield* slots(row, field.columns ?? []);
  }
}

it("survives any value in any field", async () => {
  const all = [...slots(FULL_TOWN, TOWN_FIELDS)];
  const edit = ([, field]: (typeof all)[number], at: number) =>
    fc.tuple(
      fc.constant(at),
      fc.oneof({ weight: 8, arbitrary: plausible(field) }, fc.constant(null), scalars, fc.jsonValue({ maxDepth: 2 })),
    );
  const edits = all.map(edit);
  const ofTown = edits.filter((_, at) => all[at][0] === FULL_TOWN);
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(fc.oneof(...ofTown), fc.oneof(...edits)), { minLength: 1, maxLength: 3 }),
      (changes) => {
        const town = structuredClone(FULL_TOWN);
        const places = [...slots(town, TOWN_FIELDS)];
        for (const [at, value] of changes) places[at][0][places[at][1].name] = value;
        return survives(calculateInventory(town as Inventory, options));
      },
    ),
    { numRuns },
  );
});

const splices = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.string({ maxLength: 4 })), { minLength: 1, maxLength: 3 });
const spliced = (text: string, changes: [number, number, string][]) =>
  changes.reduce(
    (each, [at, cut, added]) => each.slice(0, at % each.length) + added + each.slice((at % each.length) + cut),
    text,
  );

it("survives damaged JSON", async () => {
  const text = jsonTemplate(FULL_TOWN);
  await fc.assert(
    fc.asyncProperty(splices, (changes) => survivesFile(spliced(text, changes))),
    { numRuns: Math.ceil(numRuns / 4) },
  );
});

it("survives any value in any cell", async () => {
  const bytes = await workbookTemplate(FULL_TOWN);
  const cells = fc.array(fc.tuple(fc.integer({ min: 1, max: 13 }), fc.nat(8), fc.nat(10), scalars), {
    minLength: 1,
    maxLength: 5,
  });
  await fc.assert(
    fc.asyncProperty(cells, (changes) => {
      const book = read(bytes);
      for (const [sheet, r, c, value] of changes)
        utils.sheet_add_aoa(book.Sheets[book.SheetNames[sheet]], [[value]], { origin: { r, c } });
      return survivesFile(write(book, { type: "buffer" }));
    }),
    slowRuns,
  );
});

it("survives a workbook with damaged parts or bytes", async () => {
  const bytes = await workbookTemplate(FULL_TOWN);
  const parts = unzipSync(bytes);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...Object.keys(parts)), splices, async (name, changes) => {
      await survivesFile(
        zipSync({ ...parts, [name]: strToU8(spliced(strFromU8(parts[name]), changes)) }, { level: 0 }),
      );
      await survivesFile(Buffer.from(spliced(Buffer.from(bytes).toString("latin1"), changes), "latin1"));
    }),
    slowRuns,
  );
});
