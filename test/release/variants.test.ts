// A method against its variant, in the diff and in a release.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { diffDatasets } from "../../pipeline/release/diff/diff.ts";
import { diffAsText } from "../../pipeline/release/diff/report.ts";
import { readGates } from "../../pipeline/release/gates.ts";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { GAS, simple } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { schemaErrors } from "../helpers/json-schema.ts";
import { scratch } from "../helpers/scratch.ts";
import { dataset, factor, fuel, RECIPE, term } from "./literal-dataset.ts";

const [PLAIN, AR4, AR5] = ["com-2024", "com-2024+gwp=AR4", "com-2024+gwp=AR5"];
const VALUES = { [PLAIN]: 0.4, [AR4]: 0.42, [AR5]: 0.41, "no-trade": 0.5, "no-trade+gwp=AR5": 0.6 };

/** Germany's factor under each of these methods, all of it from lignite. */
function under(...ids: (keyof typeof VALUES)[]) {
  const recipes = ids.map((id) => ({ ...RECIPE, id, gwp: id.split("=")[1] ?? "AR6" }));
  const rows = ids.map((method) => factor(VALUES[method], { method }));
  const sets = [...new Set(recipes.map(({ gwp }) => gwp))];
  return dataset(
    {
      electricity: rows,
      contributions: ids.map((method) => ({ ...term("fuel", "C0220", VALUES[method]), method })),
      breakdown: rows.map((row) => ({ ...row, scope2_t_per_mwh: row.ghg_t_per_mwh })),
      uncertainty: rows.map((row) => ({ ...row, measure: "co2", low_t_per_mwh: 0.3 })),
      fuels: sets.map((gwp) => ({ ...fuel("C0220", "Lignite", gwp === "AR6" ? 0.364 : 0.365), gwp })),
    },
    { recipes },
  );
}

test.each([
  [PLAIN, AR5, 0.01, "gwp from AR6 to AR5"],
  [AR5, PLAIN, -0.01, "gwp from AR5 to AR6"],
  [AR4, AR5, -0.01, "gwp from AR4 to AR5"],
])("%s is paired with %s in every table", (old, next, change_t_per_mwh, difference) => {
  const diff = diffDatasets(under(old), under(next));
  expect(diff).toMatchObject({
    level: "major",
    paired: [{ old, new: next, differences: [difference] }],
    counts: { revised: 1, added: 0, lost: 0 },
    method: next,
    moves: [{ change_t_per_mwh, causes: [{ label: "lignite", change_t_per_mwh }] }],
    tables: [{ table: "breakdown", rows: { added: 0, removed: 0, revised: 1 }, gained: [], lost: [] }],
  });
  expect(diff.fuels.filter(({ change }) => change !== "revised")).toEqual([]);
  expect(diffAsText(diff)).toContain(`${old} with ${next}: ${difference}`);
  expect(schemaErrors("diff", diff)).toEqual([]);
});

test.each([
  ["the old id stays", [PLAIN], [PLAIN, AR5], { added: 1, lost: 0 }],
  ["there are two to choose from", [PLAIN], [AR4, AR5], { added: 2, lost: 1 }],
  ["they are of two families", [PLAIN], ["no-trade+gwp=AR5"], { added: 1, lost: 1 }],
])("nothing is paired if %s", (_, old, next, counts) => {
  expect(diffDatasets(under(...old), under(...next))).toMatchObject({ paired: [], counts });
});

test("fuels follow their method, also if another method keeps the old ones", () => {
  const diff = diffDatasets(under(PLAIN, "no-trade"), under(AR5, "no-trade"));
  expect(diff.fuels).toEqual([
    {
      fuel: "Lignite (C0220, ipcc-2006, AR6 to AR5)",
      change: "revised",
      columns: [{ column: "co2_t_per_mwh", old: 0.364, new: 0.365 }],
    },
  ]);
});

test("--method and the gates' method may name the old id", () => {
  const [old, next] = [under(PLAIN, "no-trade"), under(AR5, "no-trade+gwp=AR5")];
  const diff = diffDatasets(old, next, { method: "no-trade" });
  expect(diff).toMatchObject({ method: "no-trade+gwp=AR5", moves: [{ change_t_per_mwh: 0.1 }] });
  expect(diff.gates.find(({ gate }) => gate === "revision")?.cases).toEqual([expect.stringContaining(AR5)]);
});

describe("an id that is gone", () => {
  test("is a loss even if changed recipes have no gate", () => {
    const gates = { ...readGates(), changed_recipes: false, changed_fuel_factors: false, revision: null };
    expect(diffDatasets(under(PLAIN), under(AR5), { gates }).gates).toMatchObject([
      { gate: "lost_values", needs: "accept-loss", cases: [expect.stringContaining(PLAIN)] },
    ]);
  });

  test("is released only with both reasons, as a major version", async () => {
    const build = async (method: string) =>
      (await buildFrom([simple("DE", GAS, 200, 100)], { methods: [method] })).folder;
    const releases = scratch();
    await releaseDataset({ from: await build(PLAIN), releases });
    const options = { from: await build(AR5), releases };
    for (const reason of [{ accept: "AR5" }, { acceptLoss: "Announced" }])
      expect(await releaseDataset({ ...options, ...reason })).toMatchObject({ outcome: "blocked" });
    expect(await releaseDataset({ ...options, accept: "AR5", acceptLoss: "Announced" })).toMatchObject({
      version: "2.0.0",
    });
    expect(readFileSync(join(releases, "2.0.0", "CHANGES.md"), "utf8")).toContain(`${PLAIN} with ${AR5}`);
  });
});
