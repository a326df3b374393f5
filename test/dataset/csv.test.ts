import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { columnsOf } from "../../pipeline/dataset/columns.ts";
import { csvReader } from "../../pipeline/dataset/csv-reader.ts";
import { csvChunks } from "../../pipeline/dataset/csv-writer.ts";
import type { Row, TableName } from "../../schemas/tables.ts";

function written<T extends TableName>(table: T, rows: Row<T>[]) {
  const chunks: Buffer[] = [];
  for (const chunk of csvChunks(table, rows)) chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks);
}

const factor = (value: number | null, geo = "NA") =>
  ({
    method: "m",
    geo,
    year: 2019,
    basis: "generation",
    co2_t_per_mwh: value,
    ghg_t_per_mwh: 0,
    lca_t_per_mwh: null,
    flags: "",
    tier: "balance",
  }) as const;
const cell = (value: number) =>
  written("heat", [factor(value)])
    .toString()
    .split("\n")[1]
    ?.split(",")[4];
const finding = (message: string) => ({ severity: "info", geo: "", year: null, check: "c", message }) as const;

describe("CSV tables", () => {
  it("have six decimals, no negative zero, and an empty cell for a withheld value", () => {
    expect(written("electricity", [factor(-1e-9)]).toString()).toBe(
      "method,geo,year,basis,co2_t_per_mwh,ghg_t_per_mwh,lca_t_per_mwh,flags,tier\nm,NA,2019,generation,0.000000,0.000000,,,balance\n",
    );
    expect([0.9999996, -12.3456784, 1e12].map(cell)).toEqual(["1.000000", "-12.345678", "1000000000000.000000"]);
  });

  it("print numbers as toFixed does", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: -2e9, max: 2e9 }),
        (units) => cell((units + 0.3) / 1e6) === (units / 1e6).toFixed(6),
      ),
      { numRuns: 300 },
    );
  });

  it("never hold NaN or Infinity", () => {
    for (const value of [Number.NaN, Number.POSITIVE_INFINITY]) expect(() => cell(value)).toThrow(`holds ${value}`);
  });

  it("keep text as text, on one line", () => {
    const messages = ["=1+1", " @SUM(A1)", 'a "b", c\nd', "é".repeat(600_000)];
    const read = csvReader(
      "findings",
      columnsOf("findings"),
      written("findings", messages.map(finding)),
      "findings.csv",
    )();
    expect(read).toEqual(["'=1+1", "' @SUM(A1)", 'a "b", c d', messages[3] ?? ""].map(finding));
  });

  it("read back across chunks, whole or for one country", () => {
    const rows = Array.from({ length: 30_000 }, (_, index) => factor(index / 8, index % 3 ? "DE" : "NA"));
    const bytes = written("heat", rows);
    expect(csvReader("heat", columnsOf("heat"), bytes, "heat.csv")()).toEqual(rows);
    expect(csvReader("heat", columnsOf("heat"), bytes, "heat.csv")("NA")).toHaveLength(10_000);
    const origins = ["DE", "DE", "FR"].map((geo, year) => ({ geo, year, source: "s" }));
    expect(csvReader("origins", columnsOf("origins"), written("origins", origins), "origins.csv")("DE")).toEqual(
      origins.slice(0, 2),
    );
  });
});

it("gives each country's rows alike before and after it has indexed the table, also beside quoted cells", () => {
  const geos = ["AT", "DE", "EU27", "NA", "US", "WORLD", "ZA"];
  const rows = ['a "b", DE,', "Ã©", "é"].flatMap((method) =>
    geos.flatMap((geo, at) => [2018, 2019].map((year) => ({ ...factor(at / 8 - 0.25, geo), method, year }))),
  );
  const read = csvReader("heat", columnsOf("heat"), written("heat", rows), "heat.csv");
  for (const geo of [...geos, ...geos, "FR", "E"]) expect(read(geo)).toEqual(rows.filter((row) => row.geo === geo));
  expect(
    csvReader(
      "heat",
      columnsOf("heat"),
      written(
        "heat",
        rows.filter(({ geo }) => geo === "AT"),
      ),
      "",
    )(),
  ).toHaveLength(6);
  expect(read()).toEqual(rows);
});
