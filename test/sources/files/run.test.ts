import { expect, test } from "vitest";
import { Run } from "../../../pipeline/sources/files/text/run.ts";

function goesOn(key: string, row: string) {
  const bytes = Buffer.from(`${key}1\n${row}2\n`);
  const run = new Run(bytes, bytes.length);
  run.keySize = key.length;
  return run.has(key.length + 2);
}

test("one other byte ends a run, wherever it stands in a key of any length", () => {
  for (let size = 1; size <= 100; size++) {
    const key = "a".repeat(size);
    expect(goesOn(key, key)).toBe(true);
    const unseen = [...key].map((_, at) => at).filter((at) => goesOn(key, `${key.slice(0, at)}b${key.slice(at + 1)}`));
    expect(unseen, `a key of ${size} bytes`).toEqual([]);
  }
});
