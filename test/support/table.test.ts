import { describe, expect, test } from "vitest";
import type { Cell } from "../../pipeline/support/sheet.ts";
import { readTable } from "../../pipeline/support/table.ts";

const shape = {
  required: ["name", "amount"],
  optional: ["note"],
  aliases: { amount: ["Quantity"] },
  numeric: ["amount"],
} as const;
const parse = (text: string) => readTable(text, "t.csv", shape);
const values = (text: string) => parse(text).map((row) => [row.cells.name, row.number("amount"), row.cells.note]);

test.each([
  "name,amount\ngas,1234.5\noil,2000\n",
  "My fuels\r\n\r\n AMOUNT ;Name;;\r\n1.234,5;gas;;\r\n;;;\r\n2.000;oil;;\r\nSource: own meters;;;",
  'name\tquantity\r# a comment\r"gas"\t"1,234.5"\rname\tquantity\roil\t2 000',
])("reads %j", (text) => {
  expect(values(text)).toEqual([
    ["gas", 1234.5, ""],
    ["oil", 2000, ""],
  ]);
});

test("places count every line, and other columns are named", () => {
  const table = parse('title\nname,amount,Colour\n"two\nlines",1,red\n\nlast,2,blue');
  expect(table.map(({ place }) => place)).toEqual(["line 3", "line 6"]);
});

test("a last row with a name but no amount is no footnote", () => {
  expect(() => values("name,amount\ngas,1\nheating oil,\n")).toThrow(/line 3, column amount: a number is needed/);
});

test.each([
  ["", /t.csv: the file is empty/],
  ["name,amout\n", /no header row has the column amount\n.*Did you mean "amount"/],
  ["name,amount,quantity\n", /line 1: the column "amount" is there twice/],
  ["name,amount\ngas,1,5\n", /line 2: 1,5 may be one number or two cells/],
  ["name,amount\ngas,1,x\n", /line 2: the row has 3 cells under 2 columns/],
  ['name,amount\n"gas,1\n', /line 2: a double quote/],
  ["name;amount\ngas;1.234\n", /line 2, column amount: "1.234" is ambiguous/],
])("refuses %j", (text, message) => {
  expect(() => values(text)).toThrow(message);
});

test("all bad rows are named in one run, and each cause once", () => {
  expect(() => values("name,amount\na,x\nb,1,y\nc,2\nd,x\n")).toThrow(
    /line 2, column amount, line 5, column amount: "x".*line 3: the row has 3 cells/s,
  );
});

describe("a sheet", () => {
  const read = (...rows: Cell[][]) =>
    readTable(
      { name: "Fuels", rows: rows.map((cells, at) => ({ number: at + 1, cells: () => cells })) },
      "t.xlsx",
      shape,
    );

  test("gives its rows below a title, with the cells of other columns, and its notes apart", () => {
    const table = read(
      ["My fuels"],
      [],
      ["Site", "NAME", "Quantity"],
      [7, "gas", 1.234],
      ["# a"],
      [8, "oil", "0,5"],
      ["Source: meters"],
    );
    expect(table.map((row) => [row.place, row.all[0], row.number("amount")])).toEqual([
      ["Fuels, row 4", 7, 1.234],
      ["Fuels, row 6", 8, 0.5],
    ]);
  });

  test("names the cell of a fault, and takes no lone name for a footnote", () => {
    const table = read(["name", "amount"], ["gas", 1.5], ["coal", "1.500"], ["heating oil"]);
    expect(() => table.map((row) => row.number("amount"))).toThrow(/t.xlsx, Fuels!B3: "1.500" is ambiguous.*Fuels!B4/s);
  });
});
