import { expect, it } from "vitest";
import { closestName, didYouMean } from "../../pipeline/support/names.ts";

const FUELS = ["Hard coal", "Natural gas", "natural-gas", "LPG", "Peat", "Methanol", "Diesel", "Biodiesel", "Lignite"];

it.each([
  ["Natral gas", "Natural gas"],
  ["deisel", "Diesel"],
  ["Diesal", "Diesel"],
  ["Liggnitte", "Lignite"],
  ["LGP", "LPG"],
])("%s is a slip for %s", (typed, meant) => {
  expect([closestName(typed, FUELS), didYouMean(typed, FUELS)]).toEqual([meant, `Did you mean "${meant}"? `]);
});

it.each(["charcoal", "LNG", "heat", "ethanol", "biogas", ""])('"%s" is no slip for another fuel', (typed) => {
  expect([closestName(typed, FUELS), didYouMean(typed, FUELS)]).toEqual([undefined, ""]);
});

it("lists two near names, and chooses neither", () => {
  expect(closestName("ch4_t", ["ch4_g", "ch4_kt"])).toBeUndefined();
  expect(didYouMean("ch4_t", ["ch4_g", "ch4_kt"])).toMatch(/^Similar.*"ch4_g", "ch4_kt"/);
});
