import { join } from "node:path";
import { utils, write } from "@e965/xlsx";
import { scratch } from "./scratch.ts";

const lead = "CoM emission factors for national electricity";
export const JRC_TITLES = {
  euCo2: `Table 1: ${lead} for EU member states, Iceland and Norway: Activity-based (IPCC) approach, CO2 emissions`,
  otherGhg: `Table 5: ${lead} for other countries: Activity-based (IPCC) approach, GHG emissions`,
  otherLca: `Table 6: ${lead} for other countries: Life-cycle (LC) approach, GHG emissions`,
};

/** A workbook with these sheets, each given as rows of cells. */
export function workbookFile(...sheets: unknown[][][]) {
  const book = utils.book_new();
  for (const rows of sheets) utils.book_append_sheet(book, utils.aoa_to_sheet(rows));
  return join(scratch({ "jrc.xlsx": write(book, { type: "buffer", bookType: "xlsx" }) }), "jrc.xlsx");
}
