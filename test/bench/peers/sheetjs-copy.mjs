// SheetJS reads a workbook and writes it again, with no column added.

import { readFileSync, writeFileSync } from "node:fs";
import { read, write } from "@e965/xlsx";

const book = read(readFileSync(process.argv[2]), { dense: true });
writeFileSync("copy.xlsx", write(book, { type: "buffer", compression: true }));
