import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { flows } from "../../pipeline/reference/shared-tables.ts";
import { realData } from "../helpers/needs.ts";

export const REVISED = ["AT", "DE", "IE", "PT"];

/** The header and those rows of the real balances that a build reads, in TJ. 2019 is the last column. */
export function realBalances() {
  const read = new Set(flows().map(({ flow }) => flow));
  const text = gunzipSync(readFileSync(realData("eurostat/nrg_bal_c.tsv.gz"))).toString("latin1");
  const rows = [...text.matchAll(/^A,(\w+),[^,]+,TJ,.*/gm)].filter(([, flow = ""]) => read.has(flow));
  return [text.slice(0, text.indexOf("\n")), ...rows.map(([line]) => line)];
}

/** With November 2021's values for 2019. */
export function withRevision(lines: string[]) {
  const revised = new Map<string, string | undefined>();
  for (const geo of REVISED) {
    for (const line of readFileSync(realData(`revised-2019/${geo}_2019.csv`), "utf8").split(/\r?\n/)) {
      const [flow, product, value] = line.split(",");
      revised.set(`A,${flow},${product},TJ,${geo}`, value);
    }
  }
  return lines.map((line) => {
    const value = revised.get(line.slice(0, line.indexOf("\t")));
    return value ? `${line.slice(0, line.lastIndexOf("\t"))}\t${value} ` : line;
  });
}

/** Fills `folder` with these balances and the real trade tables. */
export function writeEdition(folder: string, lines: string[]) {
  writeFileSync(join(folder, "nrg_bal_c.tsv"), `${lines.join("\n")}\n`);
  for (const name of ["estat_nrg_ti_eh.tsv", "estat_nrg_te_eh.tsv"])
    copyFileSync(realData("eurostat", name), join(folder, name));
  return folder;
}
