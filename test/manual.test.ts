import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { repoRoot } from "./helpers/cli.ts";
import { PAGES } from "./helpers/manual.ts";

const linksOf = (page: string) =>
  [...(PAGES.get(page) ?? "").matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
    target: path ? join(dirname(page), path) : page,
    anchor,
  }));

const anchorsOf = (page: string) =>
  [...readFileSync(join(repoRoot, page), "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("the README links to every page", () => {
  const linked = linksOf("README.md").map(({ target }) => target);
  expect([...PAGES.keys()].filter((page) => !linked.includes(page))).toEqual(["README.md"]);
});

test("every link of the manual leads somewhere", () => {
  const broken = [...PAGES.keys()]
    .flatMap(linksOf)
    .filter(
      ({ target, anchor }) => !existsSync(join(repoRoot, target)) || (anchor && !anchorsOf(target).includes(anchor)),
    );
  expect(broken).toEqual([]);
});

test("every source file that the manual names is there", () => {
  const text = [...PAGES.values()].join("\n");
  const named = [...text.matchAll(/`((?:pipeline|schemas|scripts|test|raw\/reference|raw\/frozen)\/[\w./-]*)`/g)].map(
    ([, path]) => path,
  );
  expect(named.length).toBeGreaterThan(20);
  expect(named.filter((path) => !existsSync(join(repoRoot, path)))).toEqual([]);
});
