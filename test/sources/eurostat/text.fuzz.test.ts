// Damaged files give a result with finite numbers, or an InputError. Nothing else.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { readSources } from "../../../pipeline/sources/read.ts";
import { InputError } from "../../../pipeline/support/errors.ts";
import { readTable } from "../../../pipeline/support/table.ts";
import { fuzzRuns } from "../../helpers/needs.ts";
import { scratch } from "../../helpers/scratch.ts";
import { figuresOf, SMALL, sdmx, small, tradeTsv, tsv } from "../eurostat-files.ts";

const numRuns = fuzzRuns(100);
const TRICKY = [
  ...'",;\t\r\n :.-\\\0',
  "",
  "1e999",
  "NaN",
  "Infinity",
  "9".repeat(400),
  "__proto__",
  "constructor",
  "@C",
  "\xff\xfe",
  "PK\x03\x04",
];
const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.constantFrom(0, 0, 1, 2, 5, 40, 9999),
    fc.oneof(fc.constantFrom(...TRICKY), fc.string({ unit: "binary-ascii", maxLength: 3 })),
  ),
  { minLength: 1, maxLength: 4 },
);

function damage(file: string | Uint8Array, changes: [number, number, string][]) {
  let text = Buffer.from(file).toString("latin1");
  for (const [at, cut, insert] of changes) {
    const start = at % (text.length + 1);
    text = text.slice(0, start) + insert + text.slice(start + cut);
  }
  return Buffer.from(text, "latin1");
}

async function endsWell(attempt: () => unknown) {
  try {
    expect(String(await attempt())).not.toMatch(/NaN|Infinity/);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.problems[0].file).toBeTruthy();
  }
}

const figures = [...SMALL, ...small({ year: 2020 })].sort((a, b) =>
  (a.flow + a.product).localeCompare(b.flow + b.product),
);

test.each([
  ["TSV", tsv(figures)],
  ["trade TSV", tradeTsv({ TOTAL: 3, BG: 1, NSP: 2 })],
  ["SDMX-CSV", sdmx(figures)],
  ["SDMX-CSV with labels", sdmx(figures, "both")],
  ["SDMX-CSV 2.0", sdmx(figures, "2.0")],
  ["UTF-16", Buffer.from(`\ufeff${tsv(figures)}`, "utf16le")],
  ["gzip", gzipSync(tsv(figures))],
  [
    "zip",
    zipSync({ a: Buffer.from(tsv(figures)), b: [gzipSync(sdmx(figures)), { level: 0 }] }, { mtime: "2020-01-01" }),
  ],
])("a damaged %s", async (kind, file) => {
  const isTrade = kind.startsWith("trade");
  const folder = scratch(isTrade ? { balances: tsv(SMALL) } : {});
  await fc.assert(
    fc.asyncProperty(edits, (changes) => {
      writeFileSync(join(folder, isTrade ? "nrg_ti_eh" : "file"), damage(file, changes));
      return endsWell(async () => Object.values(figuresOf(await readSources([{ paths: [folder] }]))));
    }),
    { numRuns },
  );
});

test("a damaged saved table", async () => {
  const shape = { required: ["name", "amount"], numeric: ["amount"] } as const;
  await fc.assert(
    fc.asyncProperty(edits, (changes) => {
      const text = damage('Title\nname;amount\n"a;b";1.234,5\nc;2\n', changes).toString();
      return endsWell(() => readTable(text, "t.csv", shape).map((row) => row.number("amount")));
    }),
    { numRuns },
  );
});
