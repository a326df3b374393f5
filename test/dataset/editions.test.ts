import { join } from "node:path";
import { expect, test } from "vitest";
import { openFolder } from "../../pipeline/dataset/open.ts";
import { factors } from "../helpers/cli.ts";
import { at } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { eurostatFiles } from "../helpers/eurostat-tsv.ts";
import { scratch } from "../helpers/scratch.ts";

const COUNTRIES = [at("DE", 0.5, 100, { imports: { FR: 50 } }), at("FR", 0.1, 100, { exports: { DE: 50 } })];

async function buildWith(...editions: string[]) {
  const cwd = scratch(eurostatFiles(COUNTRIES));
  const result = await factors(["build", "--raw", ".", ...editions.flatMap((text) => ["--edition", text])], { cwd });
  return { ...result, folder: join(cwd, "outputs/build") };
}

test("--edition FILE=TEXT describes one file, and a plain text all others", async () => {
  const { folder } = await buildWith("./estat_nrg_bal_c.tsv=June 2021", "v1.0 = old", "estat_nrg_te_eh.tsv = a=b");
  expect(openFolder(folder).descriptor.sources[0].files.map(({ name, edition }) => [name, edition])).toEqual([
    ["estat_nrg_bal_c.tsv", "June 2021"],
    ["estat_nrg_te_eh.tsv", "a=b"],
    ["estat_nrg_ti_eh.tsv", "v1.0 = old"],
  ]);
});

test.each([
  [["estat_nrg_bal_c.tsv=2021", "estat_nrg_bal_c.tsv=2022"], /estat_nrg_bal_c\.tsv is given two editions/],
  [["estat_nrg_bal_c=2021"], /"estat_nrg_bal_c".*estat_nrg_bal_c\.tsv/s],
])("refuses %j", async (editions, message) => {
  expect(await buildWith(...editions)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test("an edition for a file that is not there is refused, with the nearest name", async () => {
  await expect(buildFrom(COUNTRIES, { editions: { "estat_nrg_bal.tsv": "2021" } })).rejects.toThrow(
    /"estat_nrg_bal\.tsv".*"estat_nrg_bal_c\.tsv"/s,
  );
});
