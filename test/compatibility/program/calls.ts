// A user's program, written against f4b8f7b: it calls every function with every option, and prints the answers.

import * as lib from "grid-factors";
import * as browser from "grid-factors/browser";
import manifest from "grid-factors/package.json" with { type: "json" };
import recipeSchema from "grid-factors/schemas/recipe.schema.json" with { type: "json" };
import factorsJson from "./outputs/releases/1.1.0/factors.json" with { type: "json" };
import storedResult from "./result.json" with { type: "json" };

type Argument<Call extends (...args: never) => unknown, At extends number> = NonNullable<Parameters<Call>[At]>;
type Query = Argument<typeof lib.getFactor, 1>;
type Result = Awaited<ReturnType<typeof lib.calculateInventory>>;

const answers: [string, unknown][] = [];
const keep = (call: string, answer: unknown) => answers.push([call, answer]);

/** Lists the options that are passed, for the test that none is left out. */
const passed: Record<string, string[]> = {};
function noting<Options extends object>(type: string) {
  return (options: Options): Options => {
    passed[type] = [...new Set([...(passed[type] ?? []), ...Object.keys(options)])];
    return options;
  };
}
const find = noting<Argument<typeof lib.openDataset, 1>>("FindOptions");
const ask = noting<Query>("FactorQuery");
const build = noting<Argument<typeof lib.buildDataset, 0>>("BuildOptions");
const diff = noting<Argument<typeof lib.diffDatasets, 2>>("DiffOptions");
const verify = noting<Argument<typeof lib.verifyDataset, 1>>("VerifyOptions");
const pin = noting<Argument<typeof lib.calculateInventory, 1>>("InventoryOptions");

keep("routes", [manifest.name, typeof manifest.version, recipeSchema.type]);

const first: lib.Dataset = lib.openDataset("1.0.0", find({ releases: "outputs/releases", lazy: true }));
const second = lib.openDataset(undefined, find({ releases: "outputs/releases", releasesOnly: true }));
const waiting = lib.openDataset("outputs/build/datapackage.json");
const ownMade: lib.Dataset = { name: "mine", folder: second.folder, descriptor: second.descriptor, rows: second.rows };
keep(
  "openDataset",
  [first, second, waiting, lib.openDataset()].map(({ name, folder }) => [name, folder]),
);
keep("rows", second.rows("heat", { geo: "MD" }));

const factors = browser.openFactors(factorsJson);
keep("openFactors", factors);
const query = ask({ geo: "Poland", year: "latest", method: "lbnl-2015", carrier: "heat", basis: "generation" });
const plain = ask({ geo: "LT", year: 2018, measure: "co2", unit: "g/kWh" });
for (const [name, each] of Object.entries({ query, plain })) {
  keep(`getFactor(${name})`, lib.getFactor(ownMade, each));
  keep(`explainFactor(${name})`, lib.explainFactor(first, each));
  keep(`browser getFactor(${name})`, factors.getFactor(each));
}
const units = ["t/MWh", "g/kWh", "kg/kWh", "kg/MWh", "kg/GJ"] as const;
keep(
  "units",
  units.map((unit) => lib.getFactor(second, { ...plain, unit }).value),
);

const gates = {
  format_version: 1,
  ...{ lost_values: false, changed_recipes: false, changed_fuel_factors: false, method: "no-trade", revision: null },
  new_year: { t_per_mwh: 0.01, percent: 1, largest_earlier_steps: 0 },
} as const;
keep(
  "diffDatasets",
  lib.diffDatasets(first, second, diff({ gates, geo: "LT", method: "flow-traced", measure: "lca" })),
);
keep("diffDatasets with a file", lib.diffDatasets(second, waiting, diff({ gates: "lenient-gates.json" })).gates);
keep("diffDatasets of a first release", lib.diffDatasets(null, first).counts);
keep("verifyDataset", (await lib.verifyDataset(first)).eu.cells);
keep("verifyDataset against", await lib.verifyDataset(second, verify({ against: "jrc-layout.xlsx" })));

const progress: string[] = [];
const builds = [
  build({ raw: ["served/edition-2"], methods: ["recipe.json"], corrections: "other-corrections.csv", out: "a" }),
  build({ raw: ["raw/national"], methods: ["no-trade"], gwp: "SAR", chp: "efficiency", fuelFactors: "lbnl-2015" }),
  build({
    sources: [
      { paths: ["served/edition-3"], id: "mine", republish: false, inputUnit: "TJ", edition: "Third" },
      { paths: ["raw/national"] },
    ],
    ...{ like: "1.0.0", inputUnit: "ktoe", edition: "Undated", out: "c", onProgress: (line) => progress.push(line) },
  }),
];
for (const [at, options] of builds.entries()) keep(`buildDataset ${at + 1}`, await lib.buildDataset(options));
keep("onProgress", progress.length > 0);

const town: Argument<typeof lib.calculateInventory, 0> = {
  ...{ name: "Invented town", country: "PL", year: 2018, release: "1.0.0", method: "com-2024" },
  consumption: [{ sector: "residential", carrier: "electricity", amount: 720, unit: "TJ" }],
};
const totals = ({ release, total_t }: Result) => [release, total_t];
keep("calculateInventory", await lib.calculateInventory(town));
keep("calculateInventory from", totals(await lib.calculateInventory(town, pin({ from: "1.1.0" }))));
keep("calculateInventoryFile", totals(await lib.calculateInventoryFile("towns/template.xlsx")));
const shelf = pin({ releases: "outputs/releases" });
keep("calculateInventoryFile releases", totals(await lib.calculateInventoryFile("towns/lca.json", shelf)));

const stored = storedResult as unknown as Result;
const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
const report: string = lib.inventoryReport(stored);
keep("inventoryReport", [
  report.includes(Math.round(stored.total_t).toLocaleString("en")),
  report.includes("undefined"),
]);
keep("inventoryWorkbook", text(await lib.inventoryWorkbook(stored)).slice(0, 2));
keep("inventoryTemplate xlsx", text(await lib.inventoryTemplate("xlsx", shelf)).slice(0, 2));
keep("inventoryTemplate json", /"release": "1.0.0"/.test(text(await lib.inventoryTemplate("json", { from: "1.0.0" }))));

const CLASSES = [
  ...[Error, lib.FactorsError, lib.InputError, lib.NoValueError],
  ...[browser.FactorsError, browser.InputError, browser.NoValueError],
];
const withheld: Query = { geo: "EE", year: 2018 };
const FAILURES: Record<string, () => unknown> = {
  withheld: () => lib.getFactor(second, withheld),
  "no data": () => lib.explainFactor(first, { geo: "PL", year: 2019 }),
  "withheld in a browser": () => factors.getFactor(withheld),
  "not factors.json": () => browser.openFactors({}),
  "no such release": () => lib.openDataset("1.0.0", { releases: "towns" }),
  "no such statistics": () => lib.buildDataset({ raw: ["nowhere"] }),
  "a bad inventory": () => lib.calculateInventory({ ...town, population: -1 }),
};
for (const [name, fail] of Object.entries(FAILURES)) {
  try {
    await fail();
  } catch (error) {
    if (!(error instanceof lib.FactorsError)) throw error;
    keep(name, { ...error, message: error.message, is: CLASSES.map((each) => error instanceof each) });
  }
}

keep("options passed", passed);
console.log(JSON.stringify(answers));
