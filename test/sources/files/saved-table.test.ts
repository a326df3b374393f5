import { expect, test } from "vitest";
import { parseSavedTable } from "../../../pipeline/sources/files/saved-table.ts";

const shape = {
  required: ["name", "amount"],
  optional: ["note"],
  aliases: { amount: ["Quantity"] },
  numeric: ["amount"],
} as const;
const parse = (text: string) => parseSavedTable(text, "t.csv", shape);
const values = (text: string) => parse(text).rows.map((row) => [row.cells.name, row.number("amount"), row.cells.note]);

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
  expect(table.rows.map(({ place }) => place)).toEqual(["line 3", "line 6"]);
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
