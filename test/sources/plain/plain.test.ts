import { describe, expect, test } from "vitest";
import { readSources } from "../../../pipeline/sources/read.ts";
import { calculated, near } from "../../helpers/calculated.ts";
import { repoRoot } from "../../helpers/cli.ts";
import { figuresOf, read, refusal } from "../eurostat-files.ts";
import { outcome, WITHHELD } from "../factors.ts";
import { workbook } from "../invented-country.ts";

const CLEAN = `geo,year,flow,product,unit,value
TR,2019,TI_EHG_MAPE_E,G3000,TJ,1234.5
TR,2019,GEP,TOTAL,GWh,150
TR,2019,GEP_MAPE,TOTAL,GWh,150
TR,2019,FC_E,E7000,GWh,140
`;
const withRow = (row: string) => ({ "mine.csv": `${CLEAN}${row}\n` });

test("the templates build as they are", async () => {
  const paths = ["balances.csv", "trade.csv"].map((name) => `${repoRoot}docs/templates/${name}`);
  const { factor, findings } = calculated(await readSources([{ paths }]));
  const tonnes = 36_000 * 94.6 + 0.4 * 18_000 * 56.1;
  const partner = (36_000 * 56.1) / 5e6;
  expect(factor("XA", { year: 2020 })?.co2_t_per_mwh).toEqual(near((tonnes + 1e6 * partner - tonnes / 15) / 7e6));
  expect(findings).toEqual([]);
});

describe("a row that would be lost or misread", () => {
  const withNotes = (...rows: string[]) => ({
    "mine.csv": `${CLEAN.replace("value", "value,note")}${rows.join("\n")}\n`,
  });

  test.each(["36,000", "36,5,"])("is refused if its number %s spills into the notes", async (value) => {
    const files = withNotes(`TR,2019,TI_EHG_MAPE_E,C0129,TJ,${value}`);
    expect(await refusal(read(files))).toMatch(/line 6: 36,\d+ may be one number or two cells/);
  });

  test("is refused if its fuel stands only under the sum of all plants", async () => {
    expect(await refusal(read(withRow("TR,2019,TI_EHG_E,C0220,TJ,200")))).toMatch(/line 6: C0220.*only under TI_EHG_E/);
    expect((await read(withRow("TR,2019,TI_EHG_E,G3000,TJ,1234.5"))).findings).toEqual([]);
  });

  test("is reported if it repeats a figure under another note", async () => {
    const { findings } = await read(withNotes("TR,2019,TI_EHG_MAPE_E,G3000,TJ,1234.5,Second plant"));
    expect(findings).toMatchObject([{ check: "repeated_row", geo: "TR" }]);
  });

  test("shows as a balance that does not close, if consumption is far too low", async () => {
    const statistics = await read({ "mine.csv": CLEAN.replace("GWh,140", "TJ,140") });
    expect(calculated(statistics).found("balance_does_not_close")).toHaveLength(1);
  });
});

describe("as people save it", () => {
  const typed = `Energy statistics;;;;;;

Value;Note;Country;Year;Unit;Product;Flow
1.234,5;a;Türkiye;2019;Terajoule;natural gas;Input of main-activity electricity plants
150;;TUR;2019;gwh;Electricity;Gross electricity production
;;;;;;
150;;turkey;2019;GWH;Total;gep_mape
140;;TR;2019;GWh;electricity;FC_E
9;;TR;2019;GWh;Natural gas;PPRD
Source: the ministry;;;;;;
`;
  const cells = CLEAN.trim()
    .split("\n")
    .map((line) => line.split(",").map((cell) => Number(cell) || cell));

  test.each([
    ["Windows-1252", Buffer.from(typed, "latin1")],
    ["UTF-16", Buffer.from(`\ufeff${typed}`, "utf16le")],
    ["xlsx with a title", workbook({ Data: [["Energy statistics"], [], ...cells] })],
    ["xlsb", workbook({ Data: cells }, "xlsb")],
    ["titles that the IEA uses too", CLEAN.replace("geo,year", "country,time")],
  ])("%s", async (_, file) => {
    expect(figuresOf(await read({ file }))).toEqual(figuresOf(await read({ file: CLEAN })));
  });

  test("--input-unit stands in for the column", async () => {
    const file = CLEAN.replace(/,(unit|TJ|GWh)/g, "");
    expect(await refusal(read({ file }))).toMatch(/column unit/);
    expect((await outcome({ file }, { inputUnit: "TJ" })).tj("GEP", "TOTAL")).toBe(150);
  });

  test("in a workbook, true numbers do not settle what the text 1.500 is", async () => {
    const withText = (...texts: string[]) =>
      workbook({ Data: [...cells, ...texts.map((text, at) => ["TR", 2019, ["DL", "IMP"][at], "E7000", "TJ", text])] });
    expect(await refusal(read({ file: withText("1.500") }))).toMatch(/"1.500" is ambiguous/);
    const { tj } = await outcome({ file: withText("1.500", "0,5") });
    expect([tj("DL", "E7000"), tj("TI_EHG_MAPE_E", "G3000")]).toEqual([1500, 1234.5]);
  });

  test("a fault in a workbook names its sheet and row", async () => {
    const file = workbook({ Data: [["Title"], [], ...cells, ["TR", 2019, "DL", "E7000", "GWh", "ten"]] });
    expect(await refusal(read({ file }))).toMatch(/sheet "Data", line 8.*"ten"/);
  });
});

test.each([
  ["TR,2019,TI_EHG_MAPE,C0220,TJ,1", /line 6.*flow "TI_EHG_MAPE".*"TI_EHG_MAPE_E"/s],
  ["TR,2019,FC_OTH_HH_E,Natral gas,TJ,1", /Did you mean "Natural gas"/],
  ["TR,2019,DL,E7000,GWhh,1", /Did you mean "GWh"/],
  ["Swizerland,2019,DL,E7000,GWh,1", /Did you mean "Switzerland"/],
  [",2019,DL,E7000,GWh,1", /country is empty/],
  ["EU27,2019,DL,E7000,GWh,1", /group of countries/],
  ["TR,19,DL,E7000,GWh,1", /"19" is not a year/],
  ["TR,2019,Unspecified,G3000,TJ,1", /may be FC_IND_NSP_E, FC_TRA_NSP_E/],
  ["TR,2019,EXP,E7000,GWh,-5", /negative.*positive numbers/s],
  ["TR,2019,TI_EHG_MAPE_E,Solid fossil fuels,TJ,5", /group of fuels/],
  ["TR,2019,TI_EHG_MAPE_E,C0220,TJ,", /C0220 in TR 2019 has no figure.*Write 0/s],
  ["TR,2019,GHP,G3000,TJ,5", /without its total/],
  ["TR,2019,FC_E,E7000,TJ,140", /140 TJ here and 140 GWh on line 5/],
])("the row %s is an error", async (row, message) => {
  expect(await refusal(read(withRow(row)))).toMatch(message);
});

test("several faults are told together", async () => {
  const message = await refusal(read(withRow("TR,2019,DLL,E7000,GWh,1\nTR,2019,DL,Heet,GWh,1")));
  expect(message).toMatch(/line 6.*DLL.*line 7.*Heet/s);
});

test("a misspelt title and a later format are errors", async () => {
  expect(await refusal(read({ file: CLEAN.replace("product", "prodcut") }))).toMatch(/Did you mean "product"/);
  expect(await refusal(read({ file: `# grid-factors plain table: format 2\n${CLEAN}` }))).toMatch(/format 2/);
});

test("confidential and provisional figures", async () => {
  expect((await outcome(withRow("TR,2019,TI_EHG_MAPE_E,C0220,TJ,c"))).electricity).toMatchObject(WITHHELD);
  const file = CLEAN.replace("value", "value,flag").replace("1234.5", "1234.5,p");
  expect((await outcome({ file })).electricity?.flags).toBe("provisional");
});

describe("trade", () => {
  const trade = (row: string) => ({ balances: CLEAN, trade: `geo,year,flow,partner,unit,value\n${row}\n` });

  test("takes names and codes", async () => {
    const rows = "TR,2019,Imports,Greece,GWh,2\nTR,2019,IMP,Not specified,MWh,5\nTR,2019,exports,NA,GWh,1";
    expect(figuresOf(await read(trade(rows)))).toMatchObject({
      "TR 2019 imports EL": "2000",
      "TR 2019 imports NSP": "5",
      "TR 2019 exports NA": "1000",
    });
  });

  test.each([
    ["TR,2019,imprts,EL,GWh,2", /Did you mean "imports"/],
    ["TR,2019,imports,Grece,GWh,2", /partner "Grece".*Did you mean "Greece"/s],
    ["TR,2019,imports,TR,GWh,2", /its own partner/],
  ])("the row %s is an error", async (row, message) => {
    expect(await refusal(read(trade(row)))).toMatch(message);
  });
});
