import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readGates } from "../../pipeline/compare/datasets/gates.ts";
import { sourceEntries } from "../../pipeline/sources/configured.ts";
import { parseJson } from "../../pipeline/support/json-file.ts";
import { bundled } from "../../pipeline/support/paths.ts";
import { workIn } from "../sources/download/helpers.ts";

const READERS = { gates: () => readGates(), sources: sourceEntries };

it.each([
  ["gates", { method: undefined }, /gates\.json, method: .*missing/],
  ["gates", { revision: { t_per_mwh: 0.005, percent: "2%" } }, /revision\.percent: .*"2%".*a number/],
  ["gates", { revision: { t_per_mwh: -1, percent: 2 } }, /revision\.t_per_mwh: .*-1.*at least 0/],
  ["gates", { estimates: undefined, estimate: null }, /"estimate" is unknown.*"estimates"/],
  ["gates", { format_version: 2 }, /format_version: .*2.*must be 1/],
  ["sources", { sources: { fetcher: "eurostat" } }, /sources\.json, sources: .*must be a list/],
  ["sources", { sources: [{ fetcher: "owid", republsh: true }] }, /sources\[0\]: .*"republsh".*"republish"/],
  ["sources", { sources: [{ fetcher: " " }] }, /sources\[0\]\.fetcher: .*empty/],
] as const)("raw/%s.json with %j is refused in plain words", (name, changes, message) => {
  const file = `raw/${name}.json`;
  workIn({ [file]: JSON.stringify({ ...JSON.parse(readFileSync(bundled(file), "utf8")), ...changes }) });
  expect(READERS[name]).toThrow(message);
});

it.each([
  [" \n", /empty/],
  ['{"percent": NaN}', /column 13: .*NaN/],
  [String.raw`{"path": "raw\iea"}`, /raw\\iea.*backslash/s],
])("the text %j is refused with its cause", (text, message) => {
  expect(() => parseJson(text, "settings.json")).toThrow(message);
});
