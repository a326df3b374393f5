import { basename } from "node:path";
import { expect, it } from "vitest";
import { configuredSources } from "../../pipeline/sources/configured.ts";
import { bundled } from "../../pipeline/support/paths.ts";
import { sourcesJson, workIn } from "./download/helpers.ts";

function snapshot(name: string, source: string, day: number, others: string[] = []) {
  const fetched_at = `2026-01-0${day}T00:00:00Z`;
  const file = { name: "a.csv", url: "", fetched_at, bytes: 0, hash: `sha256:${"0".repeat(64)}` };
  const files = [file, ...others.map((source) => ({ ...file, source }))];
  return { [`raw/snapshots/${name}/manifest.json`]: JSON.stringify({ format_version: 1, source, fetched_at, files }) };
}

const paths = () => configuredSources().inputs.flatMap((input) => input.paths);

it("gives the sample, and says so, until something is fetched", () => {
  workIn(snapshot(".unfinished.tmp-1", "eurostat", 1));
  expect(paths()).toEqual([bundled("raw", "sample")]);
  expect(configuredSources().description).toContain("sample");
});

it("takes the newest snapshot by its time, not its name, and names a source that it leaves out", () => {
  const snapshots = { ...snapshot("a", "eurostat", 2), ...snapshot("b", "eurostat", 1), ...snapshot("c", "unsd", 3) };
  workIn({ ...snapshots, ...sourcesJson({ fetcher: "eurostat" }) });
  expect(paths()).toEqual(["raw/snapshots/a"]);
  expect(configuredSources().description).toContain("the unsd snapshot raw/snapshots/c is left out");
});

it("prefers a snapshot of a source that is not listed to the sample", () => {
  workIn({ ...snapshot("c", "unsd", 3), ...sourcesJson({ fetcher: "eurostat" }) });
  expect(paths()).toEqual(["raw/snapshots/c"]);
});

it.each([
  ["owid unsd eurostat", "eurostat unsd owid", ""],
  ["eurostat owid world-bank", "eurostat owid world-bank", "unsd"],
  ["eurostat", "eurostat", "unsd owid"],
  ["eurostat owid", "eurostat owid", "unsd world-bank"],
  ["owid world-bank unsd", "unsd owid world-bank", "eurostat"],
  ["owid", "owid", "eurostat unsd world-bank"],
  ["world-bank", "sample", ""],
])("with the default list and snapshots of %j, reads %j and warns of %j", (stored, read, lacking) => {
  workIn(Object.assign({}, ...stored.split(" ").map((source) => snapshot(source, source, 1))));
  expect(paths().map((path) => basename(path))).toEqual(read.split(" "));
  expect(configuredSources().lacking.join(" ")).toBe(lacking);
});

it("takes each source from the newest snapshot that holds it", () => {
  workIn({ ...snapshot("all", "eurostat", 1, ["owid", "world-bank"]), ...snapshot("later", "eurostat", 2) });
  expect(configuredSources().inputs).toEqual([
    { paths: ["raw/snapshots/later"], republish: true },
    { paths: ["raw/snapshots/all"], fetcher: "owid" },
    { paths: ["raw/snapshots/all"], fetcher: "world-bank" },
  ]);
});

it("keeps the order and the settings of the list", () => {
  const editions = { "trade.csv": "2026" };
  const own = { path: "raw/own", id: "office", republish: false, input_unit: "TJ", edition: "2025", editions };
  workIn({
    ...sourcesJson(own, { fetcher: "UNSD", republish: false }),
    "raw/own/a.csv": "",
    ...snapshot("c", "unsd", 1),
  });
  expect(configuredSources().inputs).toEqual([
    { paths: ["raw/own"], id: "office", republish: false, inputUnit: "TJ", edition: "2025", editions },
    { paths: ["raw/snapshots/c"], republish: false },
  ]);
});

it("does not fall back on an older snapshot when a manifest is broken", () => {
  workIn({ ...snapshot("a", "eurostat", 1), "raw/snapshots/b/manifest.json": "{" });
  expect(paths).toThrow(/raw\/snapshots\/b\/manifest.json/);
});

it.each<[object[], string]>([
  [[{ fetcher: "eurostat" }, { path: "raw" }], "holds no snapshot of that source"],
  [[{ path: "raw/iea" }], 'sources[0].path: there is no file or folder "raw/iea"'],
  [[{ fetcher: "eurostat", path: "raw" }], 'give either "fetcher" or "path"'],
  [[{ fetcher: "unsd" }, { fetcher: "unsd" }], 'sources[1]: "unsd" is listed twice'],
  [[{ fetcher: "iea" }], "sources[0].fetcher"],
  [[{ path: "raw", republsh: false }], "republsh"],
  [[{ path: "raw", republish: "no" }], "sources[0].republish"],
  [[{ fetcher: "unsd", edition: "2025" }], 'this goes with "path"'],
  [[], "sources:"],
])("refuses %j", (sources, message) => {
  workIn(sourcesJson(...sources));
  expect(paths).toThrow(message);
});
