import { read } from "@e965/xlsx";
import { afterEach, expect, test, vi } from "vitest";
import { sheetNames, workbookBytes } from "../../pipeline/render/workbook.ts";

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

test("the bytes depend on neither the clock nor the time zone", async () => {
  const sheets = [{ name: "One", rows: [["a", 1.5]] }];
  vi.stubEnv("TZ", "Pacific/Kiritimati");
  const first = await workbookBytes(sheets);
  vi.stubEnv("TZ", "America/Los_Angeles");
  vi.useFakeTimers({ toFake: ["Date"], now: new Date("2031-07-01") });
  expect(await workbookBytes(sheets)).toEqual(first);
});

test("text stays text", async () => {
  const texts = ["=1+1", "+A1", "@SUM(A1)", "</t><f>1</f> & co", "007"];
  const book = read(await workbookBytes([{ name: 'R&D <"1">', rows: [texts] }]));
  const cells = [..."ABCDE"].map((column) => book.Sheets['R&D <"1">']?.[`${column}1`]);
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
