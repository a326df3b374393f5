// Imports run one way along the stages, and the calculating stages stay pure.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { describe, expect, it } from "vitest";
import { bundled } from "../pipeline/support/paths.ts";

/** A folder may import only from itself and from earlier lines. */
const LAYERS = [
  ["schemas"],
  ["support"],
  ["reference"],
  ["sources"],
  ["method"],
  ["dataset"],
  ["factors"],
  ["render"],
  ["compare"],
  ["release"],
  ["inventory", "footprint", "site"],
  ["cli", "library"],
];
const PURE = ["method"];

const sources = ["pipeline", "schemas"].flatMap((top) =>
  readdirSync(bundled(top), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(top, name)),
);

function folderOf(file: string) {
  const [top = "", folder = "", ...rest] = file.split(sep);
  return top === "schemas" ? top : rest.length > 0 ? folder : "library";
}

const rank = (file: string) => LAYERS.findIndex((layer) => layer.includes(folderOf(file)));

function importsOf(file: string) {
  const names = [...readFileSync(bundled(file), "utf8").matchAll(/(?:from |import ?\(?)"([^"]+)"/g)].map(
    ([, name = ""]) => name,
  );
  return names.map((name) => (name.startsWith(".") ? relative(bundled(), bundled(dirname(file), name)) : name));
}

const ownImportsOf = (file: string) => importsOf(file).filter((name) => sources.includes(name));

function reachedFrom(files: string[]) {
  const reached = new Set(files);
  for (const file of reached) for (const name of ownImportsOf(file)) reached.add(name);
  return [...reached];
}

describe("the layout", () => {
  it("gives every source file a place among the stages", () => {
    expect(sources.filter((file) => rank(file) < 0)).toEqual([]);
  });

  it("has imports that run one way", () => {
    const edges = sources.flatMap((file) => ownImportsOf(file).map((name) => [file, name] as const));
    expect(edges.length).toBeGreaterThan(sources.length);
    expect(edges.filter(([file, name]) => folderOf(name) !== folderOf(file) && rank(name) >= rank(file))).toEqual([]);
  });

  it("has no circle of imports, not even of types", () => {
    const imports = new Map(sources.map((file) => [file, ownImportsOf(file)]));
    // Whatever imports nothing that is left is taken away, until only circles remain.
    for (let before = 0; before !== imports.size; ) {
      before = imports.size;
      for (const [file, names] of imports) if (!names.some((name) => imports.has(name))) imports.delete(file);
    }
    expect([...imports.keys()]).toEqual([]);
  });

  it("has one exported type for each name", () => {
    const names = sources.flatMap((file) =>
      [...readFileSync(bundled(file), "utf8").matchAll(/^export (?:interface|type|class) (\w+)/gm)].map(
        ([, name]) => name,
      ),
    );
    expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
  });

  it("is the one that the architecture page describes, in its order", () => {
    const foldersIn = (...path: string[]) =>
      readdirSync(bundled("pipeline", ...path), { withFileTypes: true }).flatMap((entry) =>
        entry.isDirectory() ? entry.name : [],
      );
    const page = readFileSync(bundled("docs/develop/architecture.md"), "utf8");
    const rows = [...page.matchAll(/^\| `(\w+)\/` \|[^|]*\|(.*)\|$/gm)];
    expect(rows.map(([, folder]) => folder)).toEqual(LAYERS.flat().filter((folder) => foldersIn().includes(folder)));
    expect(rows).toHaveLength(foldersIn().length);
    for (const [, folder, parts] of rows) {
      expect([...parts.matchAll(/`([\w-]+)\/`/g)].map(([, name]) => name).sort(), folder).toEqual(foldersIn(folder));
    }
  });

  it("keeps files and processes out of the calculating stages", () => {
    const reached = reachedFrom(sources.filter((file) => PURE.includes(folderOf(file))));
    expect(reached.filter((file) => importsOf(file).some((name) => name.startsWith("node:")))).toEqual([]);
  });
});
