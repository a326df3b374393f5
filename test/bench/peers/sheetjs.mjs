// Reads each workbook of a folder on one thread, and does nothing with the cells.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { read } from "@e965/xlsx";

const folder = process.argv[2];
for (const name of readdirSync(folder).filter((each) => /\.xls[bx]$/.test(each))) {
  read(readFileSync(join(folder, name)), { dense: true });
}
