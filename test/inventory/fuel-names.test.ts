// `factors fuel` and an inventory know the same fuels, and neither passes one off as another.

import { expect, test } from "vitest";
import { shortName } from "../../pipeline/factors/words/labels.ts";
import { getFuel, InputError, openDataset } from "../../pipeline/index.ts";
import { TODAY } from "../../pipeline/inventory/reference.ts";
import { near } from "../helpers/calculated.ts";
import { problemsOf, RELEASE_2, saying, use, work, workCase } from "./towns.ts";

test("1,000 t of charcoal are 192 t", async () => {
  // The IPCC's 29.5 TJ per Gg, and 200 kg CH4 and 4 kg N2O per TJ.
  expect((await workCase("town-charcoal.json")).total_t).toBeCloseTo(29.5 * (0.2 * 27 + 0.004 * 273), 1);
  const { warnings } = await work({ ...RELEASE_2, measure: "lca", consumption: [use("charcoal", 1)] });
  expect(warnings).toEqual(saying(/charcoal.*supply chain is left out/));
});

test.each(["1.0.0", "2.0.0"])(
  "every name of factors fuel has the same factor in an inventory on %s",
  async (release) => {
    const dataset = openDataset(release);
    const names = new Set([
      ...dataset.rows("fuels").flatMap((row) => [row.item, row.name, shortName(row), row.ipcc_fuel]),
      ...TODAY.fuels().flatMap(({ fuel, aliases }) => [fuel, ...aliases]),
      ...TODAY.carriers().flatMap(({ carrier, aliases }) => [carrier, ...aliases]),
    ]);
    const known = [...names].flatMap((fuel) => {
      try {
        return { ...getFuel(dataset, { fuel }), fuel };
      } catch (error) {
        // Groups and networks.
        if (error instanceof InputError) return [];
        throw error;
      }
    });
    // What burns nothing drives a plant.
    const [burnt, sources] = [known.filter(({ value }) => value > 0), known.filter(({ value }) => value === 0)];
    expect(burnt.length).toBeGreaterThan(150);
    const { lines, plants } = await work({
      ...RELEASE_2,
      release,
      measure: "ghg",
      consumption: burnt.map(({ fuel }) => use(fuel, 1)),
      plants: sources.map(({ fuel }, at) => ({ name: `${at}`, source: fuel, capacity_mw: 1, electricity_mwh: 1000 })),
    });
    const got = lines.map((line, at) => [burnt[at].fuel, line.emissions_t]);
    expect(got).toEqual(burnt.map(({ fuel, value }) => [fuel, near(value, 6)]));
    expect(plants).toHaveLength(sources.length);
  },
);

const release = openDataset("2.0.0", { lazy: true });
/** Of `factors fuel`, and of an inventory. */
async function remedies(fuel: string) {
  const asked = Promise.resolve().then(() => getFuel(release, { fuel }));
  return [...(await problemsOf(asked)), ...(await problemsOf(work({ consumption: [use(fuel, 1)] })))];
}

test.each(
  `methane, methanol, biomethanol, biomethane, LNG, bioLPG, biocoal, biochar, biokerosene, e-diesel, gasohol, coal gas,
  shale oil, shale gas, palm oil, heating gas, gas, paraffin, petroleum, lignin, syngas, wood gas, C0111`.split(/,\s+/),
)("%s is refused, and not taken for a misspelling of another fuel", async (fuel) => {
  for (const remedy of await remedies(fuel)) expect(remedy).not.toContain("Did you mean");
});

test.each([
  ["natrual gas", "natural gas"],
  ["deisel", "diesel"],
  ["kerosine", "kerosene"],
  ["charcol", "charcoal"],
  ["bioggas", "biogas"],
])("%s is refused, with %s on offer", async (fuel, meant) => {
  const offer = new RegExp(`Did you mean "${meant}".*only if`, "i");
  expect(await remedies(fuel)).toEqual(saying(offer, offer));
});
