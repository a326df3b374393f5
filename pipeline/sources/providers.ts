import { eurostatBrowserXlsx } from "./eurostat/browser-xlsx.ts";
import { eurostatJsonStat } from "./eurostat/json-stat.ts";
import { eurostatSdmxCsv } from "./eurostat/sdmx-csv.ts";
import { eurostatTsv } from "./eurostat/tsv.ts";
import { eurostatWorkbook } from "./eurostat/workbook.ts";
import { inWorkbook } from "./files/workbook/as-text.ts";
import { ieaOecdCsv, ieaSdmxCsv, ieaText } from "./iea/long.ts";
import { ieaWide } from "./iea/wide.ts";
import { plainBalances, plainTrade } from "./plain/readers.ts";
import type { Reader } from "./reader.ts";
import { unsd } from "./unsd/csv.ts";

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
