import { describe, expect, it } from "vitest";
import { parseReference } from "../../pipeline/reference/table.ts";
import { lbnlCarbonSchema } from "../../schemas/reference.ts";

const parse = (rows: string) =>
  parseReference(`fuel,carbon_t_per_tj,source\r\n${rows}`, "carbon.csv", lbnlCarbonSchema, (row) => row.fuel);

describe("reference files", () => {
  it("give typed rows", () => {
    expect(parse("Peat,28.9,LBNL\r\n\r\n")).toEqual([{ fuel: "Peat", carbon_t_per_tj: 28.9, source: "LBNL" }]);
  });

  it.each([
    ["Peat,,LBNL", /line 2: carbon_t_per_tj: must be a number/],
    ["Peat,28,9,LBNL", /line 2: .*4 cells under 3 columns/],
    ["Peat,28.9,", /needs its source/],
    ["Peat,28.9,LBNL\nPeat,29,LBNL", /line 3: "Peat" .*line 2/],
  ])("refuse %j", (rows, message) => {
    expect(() => parse(rows)).toThrow(message);
  });
});
