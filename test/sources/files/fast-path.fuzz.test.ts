// The byte-level scanner against a plain parser: papaparse on every row, and the sink's one-by-one `put`.

import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { finalPages } from "../../../pipeline/sources/cells/combine.ts";
import { balancesOf } from "../../../pipeline/sources/cells/models.ts";
import { Sink } from "../../../pipeline/sources/cells/sink.ts";
import { eurostatMapper } from "../../../pipeline/sources/eurostat/mapper.ts";
import { eurostatSdmxCsv } from "../../../pipeline/sources/eurostat/sdmx-csv.ts";
import { absentAmount, flagLetters, parseCell, periodOf } from "../../../pipeline/sources/eurostat/table.ts";
import { eurostatTsv } from "../../../pipeline/sources/eurostat/tsv.ts";
import { scanRows } from "../../../pipeline/sources/files/text/rows.ts";
import { InputError } from "../../../pipeline/support/errors.ts";
import { NumberReader } from "../../../pipeline/support/numbers.ts";
import { fuzzRuns } from "../../helpers/needs.ts";
import { inputOf, parseAs } from "../eurostat-files.ts";

const numRuns = fuzzRuns(300);
const chunkSizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 3000 })), {
  minLength: 1,
  maxLength: 4,
});
const lineEnds = fc.array(fc.constantFrom("\n", "\r\n", "\r", "\r\n\r\n"), { minLength: 1, maxLength: 3 });
/** Every how many cells one is quoted without need. */
const quoting = fc.constantFrom(1, 7, 50, Number.POSITIVE_INFINITY);

function write(rows: string[][], delimiter: string, ends: string[], quoteEvery: number) {
  let count = 0;
  const cell = (text: string) =>
    ++count % quoteEvery === 0 || /["\r\n]/.test(text) || text.includes(delimiter)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  return rows.map((row, at) => row.map(cell).join(delimiter) + ends[at % ends.length]).join("");
}

const lf = (text: string) => text.replace(/\r\n?/g, "\n");

/** Each row that is not empty, with the line that it starts on. */
function plainRows(text: string, delimiter: string) {
  let line = 1;
  const rows = Papa.parse<string[]>(lf(text), { delimiter, newline: "\n" }).data.map((cells) => {
    const start = line;
    line += cells.join("").split("\n").length;
    return { line: start, cells: cells.map((cell) => cell.trim()) };
  });
  return rows.slice(1).filter(({ cells }) => cells.some(Boolean));
}

test("rows, cells and line numbers are those of papaparse", async () => {
  const cell = fc.oneof(
    fc.constantFrom("a", "skip", "a long cell that recurs", ""),
    fc.string({ unit: fc.constantFrom(...'ab1 ,;\t"\n\ré€'), maxLength: 6 }),
  );
  const run = fc.tuple(fc.tuple(cell, cell), fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 5 }));
  const tables = fc
    .array(run, { maxLength: 8 })
    .map((runs) => runs.flatMap(([key, tails]) => tails.map((tail) => [...key, ...tail])));
  await fc.assert(
    fc.asyncProperty(
      tables,
      fc.constantFrom(",", ";", "\t"),
      lineEnds,
      quoting,
      chunkSizes,
      fc.nat(3),
      async (rows, delimiter, ends, quoteEvery, sizes, keyCells) => {
        const header = ["W", "X", "Y", "Z"];
        const text = write([header, ...rows], delimiter, ends, quoteEvery);
        const seen: unknown[] = [];
        await scanRows(
          inputOf(text, sizes),
          { delimiter, titles: header, line: 1 },
          {
            keyCells,
            select: (row) => (row.text(0) === "skip" ? undefined : true),
            use: (row) => void seen.push({ line: row.line, cells: row.cells().map(lf) }),
          },
        );
        expect(seen).toEqual(plainRows(text, delimiter).filter(({ cells }) => cells[0] !== "skip"));
      },
    ),
    { numRuns },
  );
});

const [FLOWS, PRODUCTS] = [
  ["TI_EHG_MAPE_E", "GEP", "AFC"],
  ["G3000", "TOTAL", "RA000", "Tide, wave, ocean"],
];
const DIMENSIONS = ["freq", "nrg_bal", "siec", "unit", "geo"];
const mostly = <T>(usual: fc.Arbitrary<T>, weight: number, ...odd: T[]) =>
  fc.oneof({ arbitrary: usual, weight }, fc.constantFrom(...odd));
const keys = fc.tuple(
  fc.constantFrom(...FLOWS),
  mostly(fc.constantFrom(...PRODUCTS), 40, "X1"),
  fc.constantFrom("TJ", "GWH"),
  fc.constantFrom("EL", "BG", "NA", "EU28"),
);
const decimals = fc
  .tuple(fc.nat(99_999_999), fc.nat(9))
  .map(([digits, places]) => (digits / 10 ** places).toFixed(places));
const values = mostly(
  mostly(decimals, 4, "0", "", ":", "-0", "5.", ".5", "1e3", " 7 ", "0.12345678901234567", "0.0000000001"),
  60,
  "-1.5",
  "1.2.3",
  "x",
  "-",
  "99999999999999",
);

const mapperOf = (sink: Sink) => eurostatMapper({ name: "test.csv" }, sink);

/** Every stored cell to the bit, or the fault's line and cause. */
async function outcome(read: (sink: Sink) => unknown) {
  const sink = new Sink("test.csv");
  try {
    await read(sink);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [error.problems[0].place?.split(",")[0], error.problems[0].cause];
  }
  const cells = FLOWS.flatMap((flow) => ["G3000", "TOTAL", "RA500"].map((product) => [flow, product] as const));
  return balancesOf(finalPages(sink.layers, "balances"), "")
    .map((one) =>
      JSON.stringify([one.geo, one.year, cells.map((cell) => [one.amount(...cell), one.isProvisional(...cell)])]),
    )
    .sort();
}

function readPlainly(
  text: string,
  delimiter: string,
  sink: Sink,
  split: (cells: string[]) => [key: string[], figures: string[][]],
) {
  const select = mapperOf(sink)({ dimensions: DIMENSIONS });
  const numbers = new NumberReader(["0.5"]);
  for (const { line, cells } of plainRows(text, delimiter)) {
    try {
      const [key, figures] = split(cells);
      const series = select?.(key);
      for (const [year, value, flag = ""] of series ? figures : []) {
        const { amount, flags } = parseCell(value, numbers);
        const all = flagLetters(flag) + flags;
        series?.observe(periodOf(year), typeof amount === "number" ? amount : absentAmount(all), all);
      }
    } catch (error) {
      throw error instanceof InputError ? new InputError({ ...error.problems[0], place: `line ${line}` }) : error;
    }
  }
}

test("SDMX-CSV gives the plain parser's cells, and its faults on the rows that are used", async () => {
  const figure = fc.tuple(
    mostly(fc.constant(""), 150, "2010", "1850", "19x9", "20190"),
    values,
    mostly(fc.constant(""), 6, "p", "c", "bu"),
  );
  const runs = fc.array(fc.tuple(keys, fc.array(figure, { minLength: 1, maxLength: 8 })), { maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(runs, lineEnds, quoting, chunkSizes, async (series, ends, quoteEvery, sizes) => {
      const rows = series.flatMap(([key, figures]) =>
        figures.map(([year, ...rest], at) => ["A", ...key, year || `${2009 + at}`, ...rest]),
      );
      const showsMark = ["A", "AFC", "TOTAL", "TJ", "EL", "2019", "0.5", ""];
      const text = write(
        [[...DIMENSIONS, "TIME_PERIOD", "OBS_VALUE", "OBS_FLAG"], showsMark, ...rows],
        ",",
        ends,
        quoteEvery,
      );
      expect(await outcome((sink) => parseAs(eurostatSdmxCsv, inputOf(text, sizes), mapperOf(sink), sink))).toEqual(
        await outcome((sink) => readPlainly(text, ",", sink, (cells) => [cells.slice(0, 5), [cells.slice(5)]])),
      );
    }),
    { numRuns },
  );
});

test("so does the TSV", async () => {
  const years = ["2010", "2011", "2012", "2013"];
  const cell = fc.tuple(values, mostly(fc.constant(" "), 4, "", " p", " @C", " bu")).map((parts) => parts.join(""));
  const rows = fc.array(
    fc.tuple(
      keys.filter((key) => !key[1].includes(",")),
      fc.array(cell, { minLength: 4, maxLength: 4 }),
    ),
    { maxLength: 8 },
  );
  await fc.assert(
    fc.asyncProperty(rows, lineEnds, quoting, chunkSizes, async (series, ends, quoteEvery, sizes) => {
      const top = [
        [`${DIMENSIONS}\\TIME_PERIOD`, ...years],
        ["A,AFC,TOTAL,TJ,EL", ...years.map(() => "0.5 ")],
      ];
      const text = write([...top, ...series.map(([key, cells]) => [`A,${key}`, ...cells])], "\t", ends, quoteEvery);
      expect(await outcome((sink) => parseAs(eurostatTsv, inputOf(text, sizes), mapperOf(sink), sink))).toEqual(
        await outcome((sink) =>
          readPlainly(text, "\t", sink, ([key, ...cells]) => [
            key.split(","),
            cells.map((value, at) => [years[at], value]),
          ]),
        ),
      );
    }),
    { numRuns },
  );
});
