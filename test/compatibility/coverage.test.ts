// The scenario leaves out nothing that f4b8f7b offered. compatibility.test.ts holds it to the steps that were recorded.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fingerprint } from "./read-files.ts";
import { CHAPTERS } from "./scenario.ts";
import { here, RECORDED, readJson, STORED, wordsOf } from "./workplace.ts";

const offered = readJson(RECORDED, "offered.json");
const recorded = readJson(RECORDED, "results.json");

test("the stored files are as f4b8f7b left them", () => {
  expect(fingerprint(STORED)).toBe(offered.stored);
});

test("every chapter is recorded", () => {
  expect(Object.keys(recorded)).toEqual(Object.keys(CHAPTERS));
});

test("every command is run with every option", () => {
  // A run that ends in a usage error shows nothing about its options.
  const runs = Object.values(recorded)
    .flatMap(Object.entries)
    .filter(([step, result]) => step.startsWith("factors ") && result.exit !== 2)
    .map(([step]) => wordsOf(step).slice(1));
  const commandOf = (words) => [2, 1, 0].map((n) => words.slice(0, n).join(" ")).find((is) => is in offered.commands);
  const leftOut = Object.entries(offered.commands).flatMap(([command, options]) => {
    const words = runs.filter((run) => commandOf(run) === command).flat();
    const unused = options.filter((option) => !option.split(", ").some((spelling) => words.includes(spelling)));
    return words.length === 0 ? [command] : unused.map((option) => `${command} ${option}`);
  });
  expect(leftOut).toEqual([]);
});

test.each([
  ["grid-factors", "lib"],
  ["grid-factors/browser", "browser"],
])("every function of %s is called", (route, alias) => {
  const program = readFileSync(here("program/calls.ts"), "utf8");
  const functions = offered.exports[route].values.filter((name) => /^[a-z]/.test(name));
  expect(functions.filter((name) => program.includes(`${alias}.${name}(`))).toEqual(functions);
});

test("every option of a function is passed", () => {
  const passed = recorded["a typed program"]["options passed"];
  for (const [type, options] of Object.entries(offered.options))
    expect(passed[type].toSorted(), type).toEqual(options.toSorted());
});
