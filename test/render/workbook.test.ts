import { read } from "@e965/xlsx";
import { strFromU8, unzipSync } from "fflate";
import { afterEach, expect, test, vi } from "vitest";
import { sheetNames, workbookBytes } from "../../pipeline/render/workbook/write.ts";

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

test("the bytes depend on neither the clock nor the time zone", async () => {
  const sheets = [{ name: "One", parts: [{ rows: [["a", 1.5]] }] }];
  vi.stubEnv("TZ", "Pacific/Kiritimati");
  const first = await workbookBytes(sheets);
  vi.stubEnv("TZ", "America/Los_Angeles");
  vi.useFakeTimers({ toFake: ["Date"], now: new Date("2031-07-01") });
  expect(await workbookBytes(sheets)).toEqual(first);
});

test("text stays text", async () => {
  const texts = ["=1+1", "+A1", "@SUM(A1)", "</t><f>1</f> & co", "007", "constructor", "__proto__"];
  const book = read(await workbookBytes([{ name: 'R&D <"1">', parts: [{ rows: [texts] }] }]));
  const cells = [..."ABCDEFG"].map((column) => book.Sheets['R&D <"1">']?.[`${column}1`]);
  expect(cells.map(({ t, v, f }) => [t, v, f])).toEqual(texts.map((text) => ["s", text, undefined]));
});

test("sheets get names that Excel allows", () => {
  const long = "x".repeat(40);
  expect(sheetNames(["a/b", "A B", "", long, long])).toEqual([
    "a b",
    "A B~2",
    "Sheet",
    "x".repeat(31),
    `${"x".repeat(29)}~2`,
  ]);
});

test("a formula has its result, and knows its row", async () => {
  const total = { value: 3.5, formula: (row: number) => `SUM(B${row - 2}:B${row - 1})` };
  const rows = [
    ["gas", 1.5],
    ["coal", 2],
    ["total", total],
  ];
  const parts = ["A note.", { header: ["Fuel", { value: "t", format: "0.00" }], rows }];
  const { Sheets } = read(await workbookBytes([{ name: "One", title: "Fuels", parts }]));
  expect(Sheets.One.B6).toMatchObject({ f: "SUM(B4:B5)", v: 3.5, w: "3.50" });
  expect([Sheets.One.A1.v, Sheets.One.B4.f]).toEqual(["Fuels", undefined]);
});

test("a drop-down list is for its cell, or for the cells under its header", async () => {
  const header = ["Name", { value: "Unit", choices: "Lists!$A$2:$A$3" }];
  const parts = [{ header, rows: [[{ value: "", choices: "Lists!$B$2:$B$9" }]] }];
  const bytes = await workbookBytes([{ name: "One", title: "Use", parts, frozenColumns: 0 }]);
  const xml = strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"]);
  const lists = [...xml.matchAll(/sqref="([\w:]+)"><formula1>(.*?)</g)].map(([, cells, range]) => [cells, range]);
  expect(lists).toEqual([
    ["B3:B1000", "Lists!$A$2:$A$3"],
    ["A3", "Lists!$B$2:$B$9"],
  ]);
  expect(xml).toMatch(/<pane[^>]* ySplit="2"/);
});

test("a long text wraps, and its row is high enough", async () => {
  const parts = [{ rows: [["short"], ["word ".repeat(30)]] }];
  const { Sheets } = read(await workbookBytes([{ name: "One", parts, widths: [53] }]), { cellStyles: true });
  // 150 letters in three lines of 50, each 1.35 times the font's 11 points, and 5 points of margin.
  expect(Sheets.One["!rows"].map((row) => row?.hpt)).toEqual([undefined, expect.closeTo(49.55)]);
});
