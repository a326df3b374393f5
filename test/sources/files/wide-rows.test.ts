import fc from "fast-check";
import { expect, test } from "vitest";
import { scanRows } from "../../../pipeline/sources/files/text/rows.ts";
import { NumberReader } from "../../../pipeline/support/numbers.ts";

const CELLS = [
  "0",
  "0 ",
  "0.000 ",
  "0.001 ",
  "10.000 ",
  "10.001 ",
  "12345.678 ",
  "1",
  "11",
  "1.",
  ".5",
  "-3 ",
  ": ",
  "",
  "7 p",
  '"2"',
];

test("cells that are read while their row is split have the same text and number, also where they repeat", async () => {
  const run = fc.tuple(fc.constantFrom(...CELLS), fc.integer({ min: 1, max: 60 }));
  await fc.assert(
    fc.asyncProperty(fc.array(run, { minLength: 1, maxLength: 8 }), async (runs) => {
      const cells = ["A,B", ...runs.flatMap(([cell, count]) => Array(count).fill(cell))];
      const titles = cells.map((_, at) => `t${at}`);
      const text = `${titles.join("\t")}\n${cells.join("\t")}\r\n`;
      const input = {
        name: "",
        head: text,
        chunks: (async function* () {
          yield Buffer.from(text);
        })(),
      };
      const numbers = new NumberReader(["0.5"]);
      const seen = [];
      await scanRows(input, { titles, line: 1, delimiter: "\t" } as never, {
        keyCells: 0,
        numbers,
        select: (row) => row.codes(0),
        use: (row, codes) =>
          seen.push(
            codes,
            row.cells().map((cell, at) => [cell, row.plainNumber(at, numbers)]),
          ),
      });
      const texts = cells.map((cell) => cell.replaceAll('"', "").trim());
      expect(seen).toEqual([
        ["A", "B"],
        texts.map((cell) => [cell, /^-?[\d.]*\d$/.test(cell) ? Number(cell) : Number.NaN]),
      ]);
    }),
    { numRuns: 300, seed: 1 },
  );
});
