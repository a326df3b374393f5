import type { Reader } from "../reader.ts";
import { inWorkbook } from "../workbook/as-text.ts";
import { eurostatBrowserXlsx } from "./eurostat-browser-xlsx.ts";
import { eurostatJsonStat } from "./eurostat-json-stat.ts";
import { eurostatWorkbook } from "./eurostat-workbook.ts";
import { ieaOecdCsv, ieaSdmxCsv, ieaText } from "./iea-long.ts";
import { ieaWide } from "./iea-wide.ts";
import { plainBalances, plainTrade } from "./plain.ts";
import { unsd } from "./unsd.ts";

/** Tried in this order, after Eurostat's TSV and SDMX-CSV. */
export const OTHER_READERS: readonly Reader[] = [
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
