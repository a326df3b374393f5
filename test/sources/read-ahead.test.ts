import { join } from "node:path";
import { expect, test } from "vitest";
import { readSources } from "../../pipeline/sources/read.ts";
import { readOnThread } from "../../pipeline/sources/read-ahead.ts";
import { readFile } from "../../pipeline/sources/read-file.ts";
import { GAS, simple } from "../helpers/countries.ts";
import { eurostatFiles } from "../helpers/eurostat-tsv.ts";
import { scratch } from "../helpers/scratch.ts";

const NAME = "estat_nrg_bal_c.tsv";
const balances = (geo: string, gwh: number) => eurostatFiles([simple(geo, GAS, gwh, 100)])[NAME];
/** Empty lines make a file large enough for the thread. */
const large = (text: string) => text + `${" ".repeat(1023)}\n`.repeat(4200);

test("the thread gives what the main thread gives", async () => {
  const path = join(scratch({ [NAME]: balances("DE", 200) }), NAME);
  const [own, sent] = [await readFile(path), await readOnThread({ path }).result];
  const kept = ({ digest, inputs }) => [
    digest,
    inputs.map(({ sink, ...rest }) => ({ ...rest, layers: sink.layers, content: sink.content })),
  ];
  expect(kept(sent)).toEqual(kept(own));
});

test("two large files are read as one source, and in their order", async () => {
  const folder = scratch({ "a.tsv": large(balances("DE", 200)), "b.tsv": large(balances("FR", 250)) });
  const lines: string[] = [];
  const read = await readSources([{ paths: [folder] }], { onProgress: (line) => lines.push(line.slice(-5)) });
  const inputs = read.balances.map((balance) => [balance.geo, balance.amount("TI_EHG_MAPE_E", GAS)]);
  expect(inputs).toEqual([
    ["DE", expect.closeTo(200_000, 3)],
    ["FR", expect.closeTo(250_000, 3)],
  ]);
  expect(lines).toEqual(["a.tsv", "b.tsv"]);
});

test.each(["a.tsv", "b.tsv"])("a fault in %s is told with its file and line", async (name) => {
  const files = { "a.tsv": balances("DE", 200), "b.tsv": balances("FR", 250) };
  files[name] = files[name].replace(/(?<=\n[^\t]*\t)[\d.]+/, "1x");
  const folder = scratch({ "a.tsv": large(files["a.tsv"]), "b.tsv": large(files["b.tsv"]) });
  await expect(readSources([{ paths: [folder] }])).rejects.toMatchObject({
    problems: [{ file: join(folder, name), place: expect.stringContaining("line 2") }],
  });
});
