// A method against its variant, in the diff and in a release.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { diffDatasets } from "../../pipeline/compare/datasets/diff.ts";
import { readGates } from "../../pipeline/compare/datasets/gates.ts";
import { diffAsText } from "../../pipeline/compare/datasets/report.ts";
import { releaseDataset } from "../../pipeline/release/release.ts";
import type { Dataset } from "../../schemas/datapackage.ts";
import { GAS, simple } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { schemaErrors } from "../helpers/json-schema.ts";
import { nationalFile, parameterFile } from "../helpers/own-figures.ts";
import { scratch } from "../helpers/scratch.ts";
import { dataset, factor, fuel, RECIPE, term } from "../release/literal-dataset.ts";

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

test("fuels that get other labels under the same id are compared, and the old labels are a loss", () => {
  const side = (gwp: string, value: number) =>
    dataset({ fuels: [{ ...fuel("C0220", "Lignite", value), gwp }] }, { recipes: [{ ...RECIPE, gwp }] });
  const { fuels, gates } = diffDatasets(side("AR6", 0.364), side("AR5", 0.365));
  expect(fuels).toMatchObject([{ change: "revised" }]);
  expect(gates.map(({ gate }) => gate)).toEqual(["lost_values", "changed_recipes", "changed_fuel_factors"]);
});

describe("own figures", () => {
  const build = (options = {}) =>
    buildFrom([simple("DE", GAS, 200, 100)], { methods: [PLAIN, "com-2024-published"], ...options });
  const national = (co2: number, source = "UBA") =>
    build({ nationalFactors: nationalFile(`DE,2015,,${GAS},${co2},,,,${source}`) });

  test("a changed upstream figure is named, and explained in lca", async () => {
    const parameters = parameterFile(`${GAS},upstream_europe_t_per_mwh,0.1,A study`);
    const diff = diffDatasets(await build(), await build({ parameters }));
    // The JRC has 0.261 - 0.202. The plants burn 2 MWh for each one: 2 x 0.041.
    expect(diff.paired[0]?.differences).toContain(
      "upstream_europe_t_per_mwh of Natural gas from the default (0.059) to 0.1",
    );
    expect(diff).toMatchObject({ measure: "lca", counts: { revised: 2, added: 0, lost: 0 } });
    expect(diff.moves[0]?.causes).toMatchObject([{ label: "natural gas", change_t_per_mwh: 0.082 }]);
    expect(diff.fuels.map(({ fuel, change }) => [fuel.slice(0, 11).toLowerCase(), change])).toEqual(
      Array(2).fill(["natural gas", "revised"]),
    );
  });

  test("a long file of national factors does not fill the screen", async () => {
    const rows = Array.from({ length: 30 }, (_, at) => `DE,${1990 + at},${1990 + at},${GAS},55000,,,,UBA`);
    const diff = diffDatasets(await build(), await build({ nationalFactors: nationalFile(...rows) }));
    expect(diffAsText(diff).match(/to 55000/g)?.length).toBeLessThan(8);
    expect(diffAsText(diff, { all: true })).toContain("(in 2019) from the default (56100) to 55000");
  });

  test("a national factor is named when it comes, goes or changes, and its source is no rule", async () => {
    const [plain, first] = [await build(), await national(55000)];
    const detailOf = (...sides: [Dataset, Dataset]) => diffDatasets(...sides).inputs[0]?.detail;
    const figure = "co2_kg_per_tj of Natural gas in DE (from 2015)";
    expect(detailOf(plain, first)).toContain(`${figure} from the default (56100) to 55000`);
    expect(detailOf(first, plain)).toContain(`${figure} from 55000 to the default (56100)`);
    expect(detailOf(first, await national(55500))).toBe(`${figure} from 55000 to 55500`);
    expect(diffDatasets(first, await national(55000, "UBA 2021"))).toMatchObject({
      level: "patch",
      gates: [],
      inputs: [{ kind: "recipe text", detail: expect.stringContaining("UBA 2021") }],
    });
  });
});

describe("an id that is gone", () => {
  test("is a loss even if changed recipes have no gate", () => {
    const gates = { ...readGates(), changed_recipes: false, changed_fuel_factors: false, revision: null };
    expect(diffDatasets(under(PLAIN), under(AR5), { gates }).gates).toMatchObject([
      {
        gate: "lost_values",
        needs: "accept-loss",
        cases: [expect.stringContaining(PLAIN), expect.stringContaining("ipcc-2006, AR6")],
      },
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
