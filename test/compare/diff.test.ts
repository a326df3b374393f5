import { describe, expect, test } from "vitest";
import { diffDatasets } from "../../pipeline/compare/datasets/diff.ts";
import { readGates } from "../../pipeline/compare/datasets/gates.ts";
import { diffAsMarkdown, diffAsText } from "../../pipeline/compare/datasets/report.ts";
import type { Move } from "../../schemas/diff.ts";
import { schemaErrors } from "../helpers/json-schema.ts";
import { dataset, factor, fuel, RECIPE, term, tonnes } from "../release/literal-dataset.ts";

const electricity = (...rows: object[]) => dataset({ electricity: rows });
const AT = { geo: "AT" };

test("counts each kind of change apart", () => {
  const old = electricity(
    ...["AT", "BE", "CZ", "DE", "UK"].map((geo) => factor(0.4, { geo })),
    factor(null, { geo: "LT", flags: "negative" }),
  );
  const next = electricity(
    factor(0.4, AT),
    factor(0.4, { geo: "BE", flags: "provisional" }),
    factor(null, { geo: "CZ", flags: "no_fuel_input" }),
    factor(0.401),
    factor(0, { geo: "IS" }),
    factor(0.1, { geo: "LT" }),
  );
  const diff = diffDatasets(old, next);
  expect(diff.counts).toEqual({
    unchanged: 1,
    reflagged: 1,
    withheld: 1,
    revised: 1,
    rounding: 0,
    added: 2,
    lost: 1,
    upgraded: 0,
    downgraded: 0,
  });
  expect(diffAsText(diff)).toContain("lost 2019 (electricity): United Kingdom (UK)");
  expect(diffAsText(diff)).toMatch(/newly withheld 2019 \(electricity, no_fuel_input\): Czech.* \(CZ\)/);
  expect(schemaErrors("diff", diff)).toEqual([]);
});

describe("causes", () => {
  const fuels = [fuel("C0220", "Lignite", 0.364), fuel("G3000", "Natural gas", 0.202)];
  const old = dataset({
    fuels,
    electricity: [factor(0.2, AT), factor(0.4)],
    contributions: [term("fuel", "C0220", 0.3), term("fuel", "G3000", 0.098), term("import", "CZ", 0.002)],
    emissions: [tonnes(400)],
  });
  const next = dataset({
    fuels,
    electricity: [factor(0.201, AT), factor(0.409)],
    contributions: [term("fuel", "C0220", 0.311), term("fuel", "G3000", 0.098)],
    emissions: [tonnes(400.82)],
    workings: [factor(0, { fallback_share: 0.2 })],
  });

  test("ranks moves, and names the fuels and partners behind each", () => {
    const diff = diffDatasets(old, next);
    expect(diff.moves.map(({ geo, change_t_per_mwh }) => [geo, change_t_per_mwh])).toEqual([
      ["DE", 0.009],
      ["AT", 0.001],
    ]);
    // 400 t at 0.4 is 1000 MWh; 400.82 t at 0.409 is 980 MWh.
    const causes = "a change of the program: consumption -2.0%; lignite +0.0110, imports from CZ -0.0020";
    expect(diffAsText(diff).replace(/\s+/g, " ")).toContain(causes);
    expect(diffAsText(diff)).toContain("fallback factors for imports in DE 2019");
    expect(diffAsMarkdown(diff)).toContain(
      `| DE 2019 electricity consumption | 0.4000 to 0.4090 | +0.0090 | ${causes} |`,
    );
  });

  test("one country narrows what is shown, but not the gates", () => {
    const diff = diffDatasets(old, next, { geo: "austria" });
    expect([diff.counts.revised, diff.moves.map(({ geo }) => geo), diff.gates.length]).toEqual([1, ["AT"], 1]);
  });

  test("an unknown country or method is an error, not an empty diff", () => {
    expect(() => diffDatasets(old, next, { geo: "Austia" })).toThrow('Did you mean "Austria"');
    expect(() => diffDatasets(old, next, { method: "com-2042" })).toThrow('Did you mean "com-2024"');
  });
});

test("shows a move that the default method and measure do not have", () => {
  const lbnl = { method: "lbnl-2015" };
  const old = electricity(factor(0.4), factor(0.4, lbnl));
  const diff = diffDatasets(old, electricity(factor(0.4), factor(0.4, { ...lbnl, lca_t_per_mwh: 0.5 })));
  expect(diff).toMatchObject({ method: "lbnl-2015", measure: "lca", moves: [{ change_t_per_mwh: 0.1 }], gates: [] });
});

describe("moves across measures", () => {
  const lca = (value: number) => ({ lca_t_per_mwh: value });
  const gas = (value: number, other = {}) => ({ ...term("fuel", "G3000", value), ...other });
  const fuels = [fuel("G3000", "Natural gas", 0.202)];
  const old = dataset({ fuels, electricity: [factor(0.2, AT), factor(0.4)], contributions: [gas(0.2, AT), gas(0.4)] });
  // Austria burns more gas. In Germany the supply chain moves by far more than the chimney.
  const [austria, germany] = [{ ...AT, ...lca(0.213) }, lca(0.45)];
  const next = dataset({
    fuels,
    electricity: [factor(0.21, austria), factor(0.401, germany)],
    contributions: [gas(0.21, austria), gas(0.401, germany)],
  });
  const sizes = (moves: readonly Move[]) => moves.map(({ geo, change_t_per_mwh }) => `${geo} ${change_t_per_mwh}`);

  test("are ranked together, each with the terms of the measure that tells", () => {
    expect(diffAsText(diffDatasets(old, next))).toMatch(
      /DE 2019 .*, lca .* natural gas \+0\.0500\n.*AT 2019 .*, ghg .* natural gas \+0\.0100/,
    );
  });

  test("leave `moves` in one measure, for programs", () => {
    const diff = diffDatasets(old, next);
    expect([diff.measure, sizes(diff.moves), diff.move_count]).toEqual(["lca", ["DE 0.05", "AT 0.013"], 2]);
    expect(diff.other_moves).toMatchObject([{ geo: "AT", measure: "ghg", change_t_per_mwh: 0.01 }]);
    expect(schemaErrors("diff", diff)).toEqual([]);
  });

  test("give way to a chosen measure", () => {
    const diff = diffDatasets(old, next, { measure: "co2" });
    expect([diff.measure, sizes(diff.moves), diff.other_moves]).toEqual(["co2", ["AT 0.01", "DE 0.001"], []]);
  });
});

describe("rounding", () => {
  const years = (...values: number[]) => electricity(...values.map((value, at) => factor(value, { year: 2001 + at })));
  const old = years(0.4, 0.4, 0.4);

  test("ends below 0.00005, and is counted but never listed", () => {
    const diff = diffDatasets(old, years(0.400049, 0.399951, 0.40005));
    expect(diff).toMatchObject({
      counts: { revised: 1, rounding: 2, unchanged: 0 },
      countries: [{ years: [2003], factors: 1 }],
      moves: [{ year: 2003 }],
    });
    for (const report of [diffAsText(diff, { all: true }), diffAsMarkdown(diff), JSON.stringify(diff)])
      expect(report).not.toMatch(/200[12]/);
  });

  test("alone is a patch that says so, and a gate with a lower limit still sees it", () => {
    const next = years(0.40001, 0.4, 0.4);
    expect(diffAsText(diffDatasets(old, next))).toMatch(/0 revised.* 1 by rounding.*\n.*patch.*only by rounding/);
    const gates = { ...readGates(), revision: { t_per_mwh: 0, percent: 0 } };
    expect(diffDatasets(old, next, { gates }).gates).toMatchObject([{ gate: "revision" }]);
  });

  test("hides no move from a gate if the flags change too", () => {
    const gates = { ...readGates(), rounding_t_per_mwh: 0.1 };
    const diff = diffDatasets(electricity(factor(0.4)), electricity(factor(0.45, { flags: "provisional" })), { gates });
    expect(diff).toMatchObject({ counts: { reflagged: 1 }, gates: [{ gate: "revision" }] });
  });

  test("has its limit in the gates' file, and the usual one if that has none", () => {
    const counts = (rounding_t_per_mwh?: number) =>
      diffDatasets(old, years(0.40001, 0.4, 0.4), { gates: { ...readGates(), rounding_t_per_mwh } }).counts;
    expect(counts(0)).toMatchObject({ revised: 1, rounding: 0, unchanged: 2 });
    expect(counts(undefined)).toMatchObject({ revised: 0, rounding: 1 });
  });

  test("is not listed in a chosen measure either, and hides no change of flags", () => {
    const next = electricity(factor(0.40001, { lca_t_per_mwh: 0.5 }), factor(0.40001, { ...AT, flags: "provisional" }));
    const diff = diffDatasets(electricity(factor(0.4), factor(0.4, AT)), next, { measure: "ghg" });
    expect(diff).toMatchObject({ counts: { revised: 1, reflagged: 1 }, moves: [] });
  });
});

test("says whether a flag was added or removed, and in which years", () => {
  const flagged = (value: number, year: number, flags: string) => factor(value, { year, flags });
  const old = electricity(flagged(0.4, 2017, "provisional"), flagged(0.4, 2018, ""), flagged(0.4, 2019, "provisional"));
  const next = electricity(flagged(0.4, 2017, ""), flagged(0.4, 2018, "provisional"), flagged(0.401, 2019, ""));
  const diff = diffDatasets(old, next);
  expect(diff.countries[1]).toMatchObject({
    change: "reflagged",
    flags: ["provisional"],
    flag_changes: [
      { flag: "provisional", change: "added", years: [2018] },
      { flag: "provisional", change: "removed", years: [2017] },
    ],
  });
  expect(diffAsText(diff)).toMatch(/provisional added: DE 2018\n +provisional removed: DE 2017, 2019/);
});

test("says so if a flag changed only under another method, and gives an example of each change", () => {
  const other = { method: "no-trade", basis: "generation" };
  const side = (value: number, flags: string) =>
    electricity(factor(value, { year: 2017 }), factor(value, { year: 2018 }), factor(value, { ...other, flags }));
  const diff = diffDatasets(side(0.4, ""), side(0.401, "trade_distorts"));
  expect(diffAsText(diff)).toContain("trade_distorts added (only under no-trade): DE 2019");
  expect(diff.countries).toMatchObject([
    { example: { method: "com-2024", year: 2018 }, flag_changes: [{ example: { ...other, year: 2019 } }] },
  ]);
});

test("an empty row that comes or goes is not told as a change of flags", () => {
  const empty = (geo: string) => factor(null, { geo, flags: "negative" });
  const diff = diffDatasets(electricity(factor(0.4), empty("LU")), electricity(factor(0.4), empty("LT")));
  expect(diff).toMatchObject({ counts: { reflagged: 2 }, new_countries: [] });
  expect(diffAsText(diff)).toMatch(
    /1 empty row added, 1 empty row removed.*removed 2019 .*Luxembourg.*added 2019 .*Lithuania/s,
  );
  expect(diffAsText(diff)).not.toMatch(/flags|negative/i);
});

test("says which countries are new, and which of the added factors are estimates", () => {
  const mix = (geo: string) => factor(0.7, { geo, tier: "generation-mix" });
  const added = [factor(0.4, { year: 2020, tier: "carried-forward" }), factor(0.2, AT), ...["IN", "WORLD"].map(mix)];
  const diff = diffDatasets(electricity(factor(0.4)), electricity(factor(0.4), ...added));
  expect(diff.new_countries).toEqual(["AT", "IN", "WORLD"]);
  const text = diffAsMarkdown(diff);
  expect(text).toContain("2 countries and the world for the first time");
  expect(text).toMatch(/3 of the added factors are estimates: 1 .*carried-forward.* 2 .*generation-mix/);
  expect(text).toContain("added 2019 (electricity): Austria (AT)\n");
  expect(text).toContain("added 2020 (electricity, estimates): Germany (DE)");
});

describe("the six moves of a screen", () => {
  /** Germany moves by 0.02 down to 0.01 in six years. Six other countries move once each, by `step`. */
  function shown(step: number, other = {}) {
    const side = (moved: number) =>
      electricity(
        ...[10, 9, 8, 7, 6, 5].map((size, at) => factor(0.4 + moved * size * 0.002, { year: 2001 + at })),
        ...["AT", "BE", "CZ", "DK", "EE", "FI"].map((geo) => factor(0.4 + moved * step, { geo, ...other })),
      );
    return diffAsText(diffDatasets(side(0), side(1))).match(/(?<=^ {2})[A-Z]{2}(?= .* 0\.4000 to .* {2}\+)/gm);
  }

  test("are the three largest, and then other countries' largest", () => {
    expect(shown(0.001)).toEqual(["DE", "DE", "DE", "AT", "BE", "CZ"]);
  });

  test.each([{}, { tier: "generation-mix" }])("keep no place for a slight move of %j", (other) => {
    expect(shown(0.0004, other)).toEqual(Array(6).fill("DE"));
  });
});

describe("the breakdown", () => {
  const side = (value: number | null, scope2_t_per_mwh: number | null) =>
    dataset({ electricity: [factor(value)], breakdown: [factor(value, { scope2_t_per_mwh })] });
  const diffTo = (...next: Parameters<typeof side>) => diffDatasets(side(0.4, 0.38), side(...next));

  test("is revised, rounded or lost by itself", () => {
    expect(diffTo(0.4, 0.37)).toMatchObject({ level: "patch", tables: [{ rows: { revised: 1, rounding: 0 } }] });
    expect(diffTo(0.4, 0.38001).tables).toMatchObject([{ rows: { revised: 0, rounding: 1 } }]);
    expect(diffTo(0.4, null).gates).toMatchObject([{ gate: "lost_values", cases: ["breakdown: DE 2019"] }]);
  });

  test("is no second loss when its factor is withheld", () => {
    expect(diffTo(null, null).gates[0]?.cases).toEqual(["Germany (DE) 2019, withheld"]);
  });
});

test("the arrival of a fuel's source, or a new text for it, is no changed fuel factor", () => {
  const lignite = (source: string) => dataset({ fuels: [{ ...fuel("C0220", "Lignite", 0.364), source }] });
  for (const before of ["", "IPCC"]) expect(diffDatasets(lignite(before), lignite("IPCC 2006")).fuels).toEqual([]);
});

test("names what differs between the builds", () => {
  const source = (hash: string, edition: string) => ({ sources: [{ files: [{ name: "bal.tsv", hash, edition }] }] });
  const fix = {
    table: "imports",
    geo: "DE",
    year: 2019,
    partner: "FR",
    unit: "GWh",
    expected: 1,
    corrected: 2,
    reason: "Typo",
  };
  const recipes = [{ ...RECIPE, chp: { ...RECIPE.chp, heat_efficiency: 0.85 } }];
  const old = dataset({}, { parameters: [{ name: "gwp100.csv", hash: "a" }] }, source("a", "June"));
  const record = {
    code_version: "1.1.0",
    recipes,
    parameters: [{ name: "gwp100.csv", hash: "b" }],
    corrections: [fix],
  };
  const text = diffAsText(diffDatasets(old, dataset({}, record, source("b", "November"))), { all: true });
  expect(text).toContain(`What differs between the builds:
  recipe com-2024 changed: chp.heat_efficiency from 0.9 to 0.85
  code grid-factors changed: version from 1.0.0 to 1.1.0
  parameter file gwp100.csv changed: other content
  correction DE 2019 imports FR added: 1 to 2 GWh: Typo
  source file bal.tsv changed: other content; edition from "June" to "November"`);
  expect(diffAsText(diffDatasets(old, dataset({}, {}, source("a", "July"))))).toContain("the same content; edition");
});

describe("the level", () => {
  const sector = (geo: string, subsector: string, co2_t: number | null) => ({
    geo,
    year: 2019,
    sector: "industry",
    subsector,
    source: "direct",
    co2_t,
  });
  const [steel, paper] = [sector("DE", "steel", 5), sector("DE", "paper", 1)];
  const tables = { electricity: [factor(0.4)], fuels: [fuel("C0220", "Lignite", 0.364)], sectors: [paper, steel] };
  const columns = (...names: string[]) => ({
    resources: [{ name: "heat", schema: { fields: names.map((name) => ({ name })) } }],
  });
  const next = (changed = {}, record = {}, descriptor = columns("geo")) =>
    dataset({ ...tables, ...changed }, record, descriptor);

  test("is given with its own reason, and a new table is called a table", () => {
    const text = diffAsText(diffDatasets(next({}, {}, { resources: [] }), next()));
    expect(text).toMatch(/major change: tables or columns[^,]*\n.*table heat added/s);
    expect(text).not.toMatch(/were lost|recipe/);
  });

  test("names only the columns that came or went", () => {
    const { inputs } = diffDatasets(next({}, {}, columns("geo", "old")), next({}, {}, columns("geo", "tier")));
    expect(inputs).toMatchObject([{ name: "heat", detail: "added the column tier; removed the column old" }]);
  });

  test.each([
    [
      "none",
      "new code and a reworded recipe",
      next({}, { code_version: "2.0.0", recipes: [{ ...RECIPE, title: "New" }] }),
      [],
    ],
    ["patch", "a revised value", next({ electricity: [factor(0.401)] }), []],
    ["patch", "rounding", next({ electricity: [factor(0.400001)] }), []],
    ["patch", "a flag", next({ electricity: [factor(0.4, { flags: "provisional" })] }), []],
    ["patch", "a subsector that fell to zero", next({ sectors: [steel] }), []],
    ["patch", "a fuel factor", next({ fuels: [fuel("C0220", "Lignite", 0.365)] }), ["changed_fuel_factors"]],
    [
      "minor",
      "a new method",
      next({ heat: [factor(0.2, { method: "east" })] }, { recipes: [RECIPE, { ...RECIPE, id: "east" }] }),
      [],
    ],
    ["minor", "a new country", next({ heat: [factor(0.2, AT)] }), []],
    [
      "minor",
      "a new country's sectors",
      next({ origins: [AT], sectors: [sector("AT", "steel", 1), paper, steel] }),
      [],
    ],
    ["major", "a withheld value", next({ electricity: [factor(null)] }), ["lost_values"]],
    ["major", "a lost fuel", next({ fuels: [] }), ["lost_values"]],
    ["major", "a country's sectors gone", next({ sectors: [] }), ["lost_values"]],
    ["major", "a withheld sector", next({ sectors: [paper, sector("DE", "steel", null)] }), ["lost_values"]],
    ["major", "a changed recipe", next({}, { recipes: [{ ...RECIPE, gwp: "SAR" }] }), ["changed_recipes"]],
    ["major", "changed columns", next({}, {}, columns("geo", "extra")), []],
  ])("is %s for %s", (level, _, changed, gates) => {
    const diff = diffDatasets(next(), changed);
    expect([diff.level, diff.gates.map(({ gate }) => gate)]).toEqual([level, gates]);
  });
});

test("a wide revision fits one screen, and --all shows every move", () => {
  const geos = "AT BE BG CZ DE DK EE ES FI FR HR HU IE IT LT LU LV NL PL PT".split(" ");
  const rows = (value: number) =>
    geos.flatMap((geo, at) => [1990 + at, 2019].map((year) => factor(value, { geo, year })));
  const diff = diffDatasets(electricity(...rows(0.4)), electricity(...rows(0.5)));
  expect(diffAsText(diff).split("\n").length).toBeLessThanOrEqual(24);
  expect(diffAsText(diff, { all: true }).match(/0\.400000 to 0\.500000/g)).toHaveLength(40);
});
