import { join } from "node:path";
import { expect, test } from "vitest";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { sha256 } from "../../pipeline/support/hash.ts";
import { contentsOf } from "../helpers/folder-contents.ts";
import { writeLinearCsv } from "../helpers/linear-csv.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";

async function tablesFrom(balances: string) {
  const out = join(scratch(), "build");
  const trade = ["estat_nrg_ti_eh.tsv", "estat_nrg_te_eh.tsv"].map((name) => realData("eurostat", name));
  await buildDataset({ raw: [balances, ...trade], out });
  const tables = Object.entries(contentsOf(out)).filter(([name]) => name.endsWith(".csv"));
  return Object.fromEntries(tables.map(([name, text]) => [name, sha256(text)]));
}

describeWithRealData("the linear CSV of the real balances", () => {
  test("gives the TSV's tables, byte for byte", async () => {
    const [tsv, csv] = [realData("eurostat", "nrg_bal_c.tsv.gz"), join(scratch(), "linear.csv")];
    await writeLinearCsv(tsv, csv);
    const expected = await tablesFrom(tsv);
    expect(Object.keys(expected)).toEqual(expect.arrayContaining(["electricity.csv", "heat.csv", "sectors.csv"]));
    expect(await tablesFrom(csv)).toEqual(expected);
  });
});
