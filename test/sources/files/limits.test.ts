import { readdirSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { Sink } from "../../../pipeline/sources/cells/sink.ts";
import { UnpackedSize } from "../../../pipeline/sources/files/packed.ts";
import { readSources } from "../../../pipeline/sources/read.ts";
import { scratch } from "../../helpers/scratch.ts";
import { SMALL, tsv } from "../eurostat-files.ts";

const MB = 2 ** 20;

test("the unpacked size has a limit whatever the packed size", () => {
  const size = new UnpackedSize(() => 1024 * MB);
  size.add(16_384 * MB);
  expect(() => size.add(1)).toThrow(/limit of 16,384 MB/);
});

test("a file may name 300 countries", () => {
  const sink = new Sink("file");
  const open = (geo: number) => sink.balance({ geo: `${geo}`, flow: "GEP", product: "TOTAL", unit: "TJ" });
  for (let geo = 0; geo < 300; geo++) open(geo);
  expect(() => open(300)).toThrow(/more than 300 countries/);
});

test("a zip entry's name is never a path", async () => {
  const outer = scratch({
    "in/a.zip": zipSync({ "../out.tsv": Buffer.from(tsv(SMALL)), "/root.tsv": Buffer.from(tsv(SMALL)) }),
  });
  const { sources } = await readSources([{ paths: [join(outer, "in")] }]);
  expect(sources[0].files.map(({ name }) => name)).toEqual(["a.zip"]);
  expect(readdirSync(outer, { recursive: true }).sort()).toEqual(["in", join("in", "a.zip")]);
});
