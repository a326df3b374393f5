// Every command and option of f4b8f7b, at work on the stored files. Each chapter starts in an empty project.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "jsonc-parser";
import { factorRows } from "../../pipeline/browser.ts";
import { startUnsd } from "../mock-servers/unsd.ts";
import { filesIn, parquetRows, tablesIn, workbookFacts } from "./read-files.ts";
import { lacking } from "./superset.ts";
import { here, RECORDED, readJson, STORED } from "./workplace.ts";

// A view takes from a command's output what must stay. Without one that is all of --json, and none of other text.
const match = (pattern: RegExp) => (text: string) => pattern.exec(text)?.[0] ?? null;
const lastLine = (text: string) => text.trimEnd().split("\n").at(-1);
/** Keeps these fields, but not their values. */
const but =
  (...keys: string[]) =>
  (json: object) =>
    JSON.parse(JSON.stringify(json, (key, value) => (keys.includes(key) ? "varies" : value)));
/** How a download is cut into pieces is not promised. */
const download = ({ snapshots }) => ({
  snapshots: snapshots.map((snapshot) => {
    const manifest = { ...snapshot.manifest, files: snapshot.manifest.files.slice(0, 1) };
    return but("folder", "hash", "fetched_at", "name", "url", "bytes")({ ...snapshot, manifest });
  }),
});

/** Tables in the form that lets them gain rows. */
const growing = (folder: string) =>
  Object.fromEntries(Object.entries(tablesIn(folder)).map(([name, rows]) => [name, { rows }]));
const factorsOf = (folder: string, geo: string) => ({
  rows: growing(folder).electricity.rows.filter((row) => row.geo === geo && row.year >= 2018),
});
const lackingFromStoredBuild = (folder: string) => lacking(growing(join(STORED, "outputs/build")), growing(folder));

/** The built-in com-2024 adjusts for trade outside the EU too. That moves one stored factor, and no other row may move. */
function lackingUnderBuiltInRecipes(folder: string) {
  const stored = growing(join(STORED, "outputs/build"));
  const moves = ({ method, carrier = "electricity", geo, basis }) =>
    [method, carrier, geo, basis].join() === "com-2024,electricity,MD,consumption";
  for (const name of ["electricity", "emissions", "workings", "uncertainty"])
    stored[name].rows = stored[name].rows.filter((row) => !moves(row));
  return lacking(stored, growing(folder));
}

/** The text of a recipe file with com-2024 as the stored build has it. */
const storedDefault = () =>
  JSON.stringify(
    readJson(STORED, "outputs/build/datapackage.json").grid_factors.recipes.find(({ id }) => id === "com-2024"),
  );

export const CHAPTERS = {
  async "a typed program"({ restore, copy, write, succeed, keep }) {
    restore();
    write("package.json", '{ "type": "module" }');
    copy(here("program"), ".");
    const options = "--strict --noUnusedLocals --module nodenext --target es2023 --skipLibCheck".split(" ");
    await succeed(here("../../node_modules/.bin/tsc"), ...options, "calls.ts");
    for (const [call, answer] of JSON.parse(await succeed(process.execPath, "calls.js"))) keep(call, answer);
  },

  async "the scheduled job, in a new repository"({ factors, eurostat, path, keep, github, ...place }) {
    await place.startRepository();
    eurostat.publish(join(STORED, "served/edition-2"));
    await factors("update --base-url $EUROSTAT", lastLine);
    await factors("github propose");
    await place.review();
    eurostat.publish(join(STORED, "served/edition-3"));
    // Both builds are new, so the outcome holds. The counts follow the number of built-in methods.
    const limits = "--timeout 60 --attempts 2 --parallel 2";
    await factors(
      `update --base-url $EUROSTAT ${limits} --json`,
      but("hash", "snapshots", "counts", "countries", "inputs"),
    );
    keep("outcome.json", but("hash", "snapshots")(readJson(path("outputs/update/outcome.json"))));
    await factors("github publish", lastLine);
    keep("on GitHub", { pulls: github().pulls.length, tags: github().releases.map(({ tagName }) => tagName) });
  },

  async "the scheduled job, on stored releases"({ factors, restore, copy, eurostat, path, keep }) {
    restore();
    copy("outputs/releases/1.0.0", "shelf/1.0.0");
    eurostat.publish(path("served/edition-3"));
    // A new build may have more columns than a stored one, so only the loss of Estonia is sure.
    await factors("update --base-url $EUROSTAT --out new --releases shelf --exit-zero --json", ({ build, diff }) => ({
      build: build.folder,
      old: diff.old,
      lost: diff.gates.some(({ gate }) => gate === "lost_values"),
    }));
    keep("lacking from new", lackingUnderBuiltInRecipes(path("new")));
  },

  async "a stored rebuild that waits for review"({ factors, restore, copy, keep, github, ...place }) {
    restore();
    await place.startRepository();
    await factors("github propose --json");
    await place.review();
    // The pull request and the draft now hold what f4b8f7b put there.
    restore("outputs/pending.json");
    copy("draft", github().releases[0].folder);
    await factors('github accept --accept "Revised" --accept-loss "Gone" --json', but("branch"));
    await place.review();
    await factors("github publish --json");
    keep(
      "on GitHub",
      github().releases.map(({ tagName, isDraft }) => ({ tagName, isDraft })),
    );
    keep("attached to 2.0.0", filesIn(github().releases[0].folder));
  },

  async release({ factors, restore, copy, path, keep }) {
    restore();
    await factors("release --json");
    await factors('release --accept-loss "Gone"');
    copy("outputs/releases/1.0.0", "shelf/1.0.0");
    copy("outputs/build", "kept");
    await factors("release --from kept --releases shelf --as 3.1.4 --gates lenient-gates.json --json");
    await factors("release --from kept --releases shelf");
    await factors('release --accept "Revised" --accept-loss "Gone"');

    const release = path("outputs/releases/2.0.0");
    const { accepted, ...record } = readJson(release, "datapackage.json").grid_factors.release;
    keep("its record", { ...record, accepted: accepted.map(({ gate, reason }) => [gate, reason]) });
    keep("its files", filesIn(release));
    keep("lacking from its tables", lackingFromStoredBuild(release));
    const stored = readJson(release, "factors.json");
    const { jrc, jrc_only_countries, fuels, factors: _, factors_by_country: __, ...rest } = stored;
    // Format version 3 stores the same rows by country. CHANGELOG.md has the upgrade step.
    const all = factorRows(stored);
    if (rest.format_version === 3) rest.format_version = 1;
    const isSample = ({ geo, item }) => ["MD", "KZ", "G3000"].includes(geo ?? item);
    keep("factors.json", { ...rest, rows: [all, fuels, jrc, jrc_only_countries].flat().filter(isSample) });
    const parquet = await parquetRows(join(release, "factors.parquet"), "geo = 'MD' and method = 'com-2024'");
    keep("factors.parquet", { rows: parquet });
    keep("factors.xlsx", { sheets: workbookFacts(join(release, "factors.xlsx")).sheets });
  },

  async build({ factors, restore, path, write, keep }) {
    restore();
    await factors("build --like outputs/build --out again --json");
    keep("lacking from again", lackingFromStoredBuild(path("again")));
    const [stored, again] = ["outputs/build", "again"].map((folder) => readJson(path(folder, "datapackage.json")));
    // A new build is in the current format, whatever its recipes.
    const described = ({ name, sources, grid_factors }) =>
      but("code_version", "parameters")({ name, sources, grid_factors: { ...grid_factors, format_version: "varies" } });
    keep("lacking from its datapackage.json", lacking(described(stored), described(again)));
    // Replaces the stored build, from the stored snapshot, plain table, sources and corrections.
    await factors("build");
    keep("lacking from outputs/build", lackingUnderBuiltInRecipes(path("outputs/build")));

    write("stored.json", storedDefault());
    const changes = "--gwp AR5 --chp energy --fuel-factors lbnl-2015";
    const methods = `--method recipe.json stored.json ${changes}`;
    await factors(`build --raw served/edition-2 raw/national ${methods} --edition First --out a --json`);
    await factors(`build --raw served/edition-3 ${methods} --corrections other-corrections.csv --out b`);
    keep("electricity of a", factorsOf(path("a"), "LT"));
    keep("electricity of b", factorsOf(path("b"), "EE"));
    await factors("diff a b --json");
    // Without Moldova, the built-in recipe gives what it gave.
    await factors(`build --raw served/edition-2 --method recipe.json com-2024 ${changes} --out in-the-eu --json`);

    const balances = readFileSync(path("served/edition-2/estat_nrg_bal_c.tsv"), "utf8");
    write("no-unit/nrg_bal_c.tsv", balances.replace(/,(unit|TJ),/g, ","));
    const variants = [
      ...["SAR", "TAR", "AR4", "AR5", "AR5-feedback", "AR6"].map((set) => `no-trade+gwp=${set}`),
      ...["efficiency", "energy", "electricity-only"].map((rule) => `no-trade+chp=${rule}`),
    ];
    await factors(`build --raw no-unit --input-unit TJ --method ${variants.join(" ")} --out c`);
    keep("electricity of c", factorsOf(path("c"), "PL"));
    await factors("build --raw nowhere");
  },

  async fetch({ factors, restore, eurostat, path, write, keep }) {
    eurostat.publish(join(STORED, "served/edition-2"));
    await factors("fetch --base-url $EUROSTAT --timeout 60 --parallel 2 --json", download);
    await factors("build --method com-2024");
    keep("electricity of the download", factorsOf(path("outputs/build"), "LT"));
    await factors("fetch --base-url $EUROSTAT --out mine");
    keep("its source", readJson(path("mine/manifest.json")).source);
    // A second attempt would succeed.
    eurostat.faults.push("html-503");
    await factors("fetch --source eurostat --base-url $EUROSTAT --attempts 1");

    restore("unsd-snapshot");
    const unsd = await startUnsd(join(STORED, "served/unsd.csv"));
    await factors("fetch --source unsd --base-url $UNSD --out un --json", download, unsd.url).finally(unsd.close);
    write("stored.json", storedDefault());
    await factors("build --raw unsd-snapshot --method stored.json --out stored --json");
    // Chile has no trade, so under the built-in recipe it keeps its values and only loses the flag trade_ignored.
    await factors("build --raw unsd-snapshot --method com-2024 --out chile --json", but("flags"));
  },

  async inventory({ factors, restore, copy, path, keep }) {
    restore();
    // The stored result files must be known as earlier results, and replaced.
    await factors("inventory towns/template.xlsx --xlsx result.xlsx --html result.html --json", (result) =>
      lacking(readJson(STORED, "result.json"), result),
    );
    await factors("inventory towns/template.json --xlsx new.xlsx --html new.html");
    keep("lacking from new.xlsx", lacking(workbookFacts(join(STORED, "result.xlsx")), workbookFacts(path("new.xlsx"))));
    keep("new.html", match(/^<!doctype html>/i)(readFileSync(path("new.html"), "utf8")));
    for (const town of ["lca", "ghg", "com-2010", "com-east-2014", "jrc-2024", "jrc-workbook"])
      await factors(`inventory towns/${town}.json --json`);

    copy("outputs/releases/1.1.0", "shelf/1.1.0");
    await factors("inventory towns/ghg.json --from outputs/build --json", ({ release, total_t }) => [release, total_t]);
    await factors("inventory towns/ghg.json --releases shelf");
    await factors("inventory --template start.json --from 1.0.0");
    keep("start.json", parse(readFileSync(path("start.json"), "utf8")).release);
    await factors("inventory --template start.xlsx --releases shelf");
    await factors("inventory start.xlsx --json", ({ release, method }) => [release, method]);
  },

  async "get and explain"({ factors, restore }) {
    restore();
    const choices = "--method flow-traced --carrier heat --basis generation --measure lca --unit kg/GJ";
    for (const command of ["get", "explain"]) {
      await factors(`${command} Lithuania 2019 --from 1.1.0 --json`);
      await factors(`${command} PL latest --from outputs/build ${choices} --json`);
      await factors(`${command} EE 2018 --from outputs/releases/1.0.0 --json`);
    }
    await factors("get Republic of Moldova 2019 --from v1.1.0", match(/^[\d.]+/));
    await factors("get PL 2019 --from 1.0.0 --json");
    await factors("get Atlantis 2019 --from 1.1.0");
  },

  async "diff, verify and site"({ factors, restore, copy, path, write, keep }) {
    restore();
    await factors("diff 1.0.0 1.1.0 --json");
    await factors("diff 1.1.0 outputs/build --geo Poland --method no-trade --measure co2 --json");
    copy("outputs/releases/1.1.0", "shelf/1.1.0");
    await factors(
      "diff 1.1.0 outputs/build --releases shelf --gates lenient-gates.json --all --markdown",
      match(/^# /),
    );
    await factors("diff 1.0.0 1.1.0 --releases shelf");
    await factors("verify 1.1.0 --json");
    await factors("verify outputs/releases/1.1.0 --against jrc-layout.xlsx --json");

    // The stored site.json lists app.js, so it may be replaced.
    copy("outputs/site", "public");
    for (const name of ["app.js", "CNAME"]) write(`public/${name}`, "earlier");
    await factors("site --from 1.1.0 --out public --json", but("files", "bytes"));
    keep(
      "kept",
      ["app.js", "CNAME"].map((name) => readFileSync(path("public", name), "utf8") === "earlier"),
    );
    keep("downloads", filesIn(path("public/downloads")));
  },

  async help({ factors }) {
    for (const command of Object.keys(readJson(RECORDED, "offered.json").commands))
      await factors(command.endsWith("help") ? command : `${command} --help`.trim());
    await factors("-h");
    for (const option of ["-V", "--version"]) await factors(option, (text) => /^\d+\.\d+\.\d+/.test(text));
    await factors("get --no-such-option");
  },
};
