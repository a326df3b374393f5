import { eurostatBrowserXlsx } from "./formats/eurostat-browser-xlsx.ts";
import { eurostatJsonStat } from "./formats/eurostat-json-stat.ts";
import { eurostatSdmxCsv } from "./formats/eurostat-sdmx-csv.ts";
import { eurostatTsv } from "./formats/eurostat-tsv.ts";
import { eurostatWorkbook } from "./formats/eurostat-workbook.ts";
import { ieaOecdCsv, ieaSdmxCsv, ieaText } from "./formats/iea-long.ts";
import { ieaWide } from "./formats/iea-wide.ts";
import { plainBalances, plainTrade } from "./formats/plain.ts";
import { unsd } from "./formats/unsd.ts";
import type { Reader } from "./reader.ts";
import { inWorkbook } from "./workbook/as-text.ts";

/** Tried in this order: the first that recognises a file reads it. */
export const READERS: readonly Reader[] = [
  eurostatTsv,
  eurostatSdmxCsv,
  eurostatJsonStat,
  eurostatWorkbook,
  eurostatBrowserXlsx,
  unsd,
  ieaSdmxCsv,
  ieaOecdCsv,
  ieaWide,
  ieaText,
  plainTrade,
  plainBalances,
  inWorkbook("plain-workbook", [plainTrade, plainBalances]),
  inWorkbook("unsd-workbook", [unsd]),
  inWorkbook("iea-workbook", [ieaSdmxCsv, ieaOecdCsv, ieaWide]),
];
