// Inputs that pass the limits on size. They take gigabytes of reading, or much memory.

import { execFile } from "node:child_process";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { Sink } from "../../pipeline/sources/cells/sink.ts";
import { repoRoot } from "../helpers/cli.ts";
import { scratch } from "../helpers/scratch.ts";
import { SMALL, sdmx, small } from "../sources/eurostat-files.ts";

const MB = 2 ** 20;
const repeated = (bytes: Uint8Array, times: number) => Buffer.concat(Array(times).fill(bytes));

/** A zip whose directory claims another unpacked size for its first entry. */
function claiming(zip: Uint8Array, bytes: number) {
  const changed = Buffer.from(zip);
  changed.writeUInt32LE(bytes, changed.indexOf("PK\x01\x02") + 24);
  return changed;
}

describe("past a limit the refusal is clear, in a process with 96 MB of heap and two minutes", () => {
  const start = sdmx(SMALL);
  const unused = `${sdmx([{ flow: "AFC", product: "G3000", value: 1 }]).split("\n")[1]}\n`;
  const jsonStart = '{"version":"2.0","class":"dataset","id":["geo"],"size":[1],"dimension":{},"value":';
  const cases: Record<string, [content: () => string | Uint8Array, message: RegExp]> = {
    "a line of 4 GB": [() => start, /line 8: a row is longer than the limit of 1 MB/],
    "an open quote": [() => `${start}"${unused.repeat(30_000)}`, /line 8: a row is longer than the limit/],
    "a gzip of 20 GB": [
      () => Buffer.concat([gzipSync(start), repeated(gzipSync(unused.repeat(15_000)), 20_000)]),
      /unpacks to more than the limit of 200 times/,
    ],
    "a gzip in gzips": [() => gzipSync(gzipSync(gzipSync(gzipSync(start)))), /more than 3 layers/],
    "many zip entries": [
      () => zipSync(Object.fromEntries(Array.from({ length: 2001 }, (_, at) => [`${at}`, new Uint8Array()]))),
      /2,001 entries; the limit is 2,000/,
    ],
    "a zip entry larger than it says": [
      () => claiming(zipSync({ a: Buffer.from(start + unused.repeat(50_000)) }), 1000),
      /size or checksum is wrong/,
    ],
    "a workbook of 2 GB": [
      () => claiming(zipSync({ "xl/workbook.xml": Buffer.from("<workbook/>") }), 2 ** 31),
      /unpack to more than the limit of 128 MB/,
    ],
    "JSON of 4 GB": [() => jsonStart, /larger than the limit of 128 MB/],
    "deep JSON": [() => `${jsonStart}${"[".repeat(MB)}`, /nests more than 64 levels/],
    "a far year": [() => sdmx(small({ year: 9999 })), /9999 is not a year from 1900 to 2100/],
    "a huge amount": [() => sdmx(small({ value: "1e308" })), /far more than the world uses/],
  };
  let report: { messages: Record<string, string>; peakMb: number };

  beforeAll(async () => {
    const folder = scratch(Object.fromEntries(Object.entries(cases).map(([name, [content]]) => [name, content()])));
    // Holes take no room on disk.
    for (const name of ["a line of 4 GB", "JSON of 4 GB"]) truncateSync(join(folder, name), 4096 * MB);
    const script = join(repoRoot, "test/full/refusals.ts");
    const options = { cwd: repoRoot, timeout: 120_000 };
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ["--max-old-space-size=96", "--import=tsx", script, folder],
      options,
    );
    report = JSON.parse(stdout);
  });

  test.each(Object.keys(cases))("%s", (name) => {
    expect(report.messages[name]).toMatch(cases[name][1]);
  });

  test("buffers stay small too", () => {
    expect(report.peakMb).toBeLessThan(450);
  });
});

test("a small file cannot claim memory without end", () => {
  const letters = [..."ABCDEFGHIJLMNOPQRSTUVWXYZ"];
  const sink = new Sink("file");
  const spread = () => {
    for (let part = 0; part < 1000; part++) {
      for (const letter of letters)
        sink.balance({ geo: `X${letter}`, flow: "GEP", product: "TOTAL", unit: "TJ", part: `${part}` })?.put(2019, 1);
    }
  };
  expect(spread).toThrow(/too many countries, years and units/);
});
