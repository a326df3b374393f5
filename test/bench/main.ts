// `make bench`: the compiled package beside its peers, in the same run. docs/develop/speed.md explains the figures.

import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { flows } from "../../pipeline/reference/shared-tables.ts";
import { columns, grouped } from "../../pipeline/support/format.ts";
import { bundled } from "../../pipeline/support/paths.ts";
import { discardAfter } from "../../pipeline/support/scratch-path.ts";
import { writeIeaWorld } from "../helpers/iea-world.ts";
import { writeLinearCsv } from "../helpers/linear-csv.ts";
import { writeSites } from "./invented-sites.ts";
import { writeInventedWorld } from "./invented-world.ts";
import { type Contender, type Measured, race } from "./measure.ts";

const ROUNDS = Number(process.env.ROUNDS || 5);
const FACTORS = bundled("dist/pipeline/cli/main.js");
const FLOWS = flows().map(({ flow }) => flow);
/** Four of the 43 countries and aggregates, which have a tenth of the rows. */
const TENTH = ["AT", "DE", "FR", "PL"];

const data = resolve(process.env.GRID_FACTORS_DATA ?? "no-real-data");
const isReal = existsSync(join(data, "eurostat"));
const work = mkdtempSync(join(tmpdir(), "grid-factors-bench-"));
const BUILD = join(work, "build");
const NODE = { name: "node -e 0", args: ["-e", "0"] };

const peer = (name: string, file: string, ...args: string[]): Contender => ({
  name,
  args: [fileURLToPath(new URL(`peers/${file}.mjs`, import.meta.url)), ...args],
});

function build(name: string, ...raw: string[]): Contender {
  const before = () => rmSync(BUILD, { recursive: true, force: true });
  return { name, args: [FACTORS, "build", "--raw", ...raw, "--out", BUILD], before };
}

/** One in which a gate trips. */
const diff = (name: string, old: string, next: string): Contender => ({
  name,
  args: [FACTORS, "diff", old, next],
  exit: 1,
});

const tradeTables = () => ["ti", "te"].map((side) => join(data, "eurostat", `estat_nrg_${side}_eh.tsv`));

async function realLinear(name: string, keep?: (key: string[]) => boolean) {
  const folder = join(work, name);
  mkdirSync(folder);
  for (const [at, file] of tradeTables().entries()) copyFileSync(file, join(folder, `nrg_t${"ie"[at]}_eh.tsv`));
  const csv = join(folder, "nrg_bal_c_linear.csv");
  await writeLinearCsv(join(data, "eurostat/nrg_bal_c.tsv.gz"), csv, keep);
  return csv;
}

const folderOf = (csv: string) => join(csv, "..");
const sized = (name: string, csv: string) => `${name}, ${grouped(statSync(csv).size / 1e6)} MB`;

/** Each time as a ratio to the first. */
function report(title: string, results: Measured[]) {
  const rows = results.map(({ name, seconds, peakMb }) => [
    name,
    `${seconds.toFixed(3)} s`,
    `${(seconds / results[0].seconds).toFixed(2)} x`,
    peakMb > 0 ? `${grouped(peakMb)} MB` : "",
  ]);
  console.log(["", title, ...columns([["", "median", "ratio", "peak memory"], ...rows], "lrrr")].join("\n"));
}

const SECTIONS: Record<string, () => unknown> = {
  async linear() {
    const invented = (name: string, count: number, whole: boolean) =>
      writeInventedWorld(join(work, name), count, { whole });
    const whole = isReal ? await realLinear("whole") : invented("whole", 40, true);
    const duckDb = peer("DuckDB, filter and group", "duckdb", whole, FLOWS.join());
    const ours = build("factors build", folderOf(whole));
    report(sized("The linear CSV", whole), race([duckDb, ours, peer("bare read", "bare-read", whole)], work, ROUNDS));

    const tenth = isReal ? await realLinear("tenth", (key) => TENTH.includes(key[4])) : invented("tenth", 4, true);
    const isUsed = (key: string[]) => FLOWS.includes(key[1]);
    const used = isReal ? await realLinear("used", isUsed) : invented("used", 40, false);
    const parts = Object.entries({ "a tenth of it": tenth, "only the flows that are used": used, "all of it": whole });
    const builds = parts.map(([name, csv]) => build(sized(name, csv), folderOf(csv)));
    report("Growth with the file", race(builds, work, ROUNDS));
  },

  worldwide() {
    if (!existsSync(join(data, "unsd")))
      return console.log("\nThe worldwide build is left out: it needs the real data.");
    const large = ["eurostat/nrg_bal_c.tsv.gz", "unsd/DF_UNDATA_ENERGY.csv.gz"].map((file) => join(data, file));
    const releases = join(work, "releases");
    const release = {
      name: "factors release, after 2.0.0",
      args: [
        FACTORS,
        "release",
        "--from",
        BUILD,
        "--releases",
        releases,
        "--accept",
        "A test",
        "--accept-loss",
        "A test",
      ],
      before() {
        rmSync(releases, { recursive: true, force: true });
        cpSync(bundled("outputs/releases/2.0.0"), join(releases, "2.0.0"), { recursive: true });
      },
    };
    const contenders = [
      peer("DuckDB, load the two large files", "duckdb-load", ...large),
      build("factors build", ...["eurostat", "estimates", "unsd"].map((folder) => join(data, folder))),
      diff("factors diff 2.0.0", "2.0.0", BUILD),
      release,
    ];
    report("The worldwide job", race(contenders, work, ROUNDS));

    const folder = join(releases, "3.0.0");
    const bytes = readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
    const get = (name: string, from: string) => ({ name, args: [FACTORS, "get", "Germany", "2019", "--from", from] });
    const lookUps = [NODE, get("factors get, from 2.0.0", "2.0.0"), get("factors get, from that release", folder)];
    report(`That release has ${grouped(bytes / 1e6, 1)} MB`, race(lookUps, work, ROUNDS * 5, { withMemory: false }));
  },

  countries() {
    const worlds = [24, 240].map((count) => ({
      count,
      raw: folderOf(writeInventedWorld(join(work, `world-${count}`), count)),
    }));
    const builds = worlds.map(({ count, raw }) => build(`${count} invented countries`, raw));
    report("Growth of a build with the countries", race(builds, work, ROUNDS));
    // Another CHP rule moves every factor.
    const diffs = worlds.map(({ count, raw }) => {
      const [old, next] = [[], ["--chp", "energy"]].map((options, at) => {
        const out = join(work, `build-${count}-${at}`);
        execFileSync(process.execPath, [FACTORS, "build", "--raw", raw, "--out", out, ...options], { stdio: "ignore" });
        return out;
      });
      return diff(`${count} invented countries`, old, next);
    });
    report("Growth of a diff with the countries", race(diffs, work, ROUNDS));
  },

  workbooks() {
    const folder = join(data, "workbooks");
    if (!existsSync(folder)) return console.log("\nThe workbooks are left out: they need the real data.");
    const contenders = [
      peer("SheetJS, read only", "sheetjs", folder),
      build("factors build", folder, ...tradeTables()),
    ];
    report("Eurostat's workbooks", race(contenders, work, Math.min(ROUNDS, 3)));
  },

  iea() {
    const file = writeIeaWorld(join(work, "WORLDBIG1.TXT"), 90);
    const contenders = [peer("bare read", "bare-read", file), build("factors build", file)];
    report(sized("An invented IEA file", file), race(contenders, work, Math.min(ROUNDS, 3)));
  },

  footprint() {
    const [csv, xlsx] = writeSites(work, 100_000);
    const footprint = (input: string, ...more: string[]): Contender => ({
      name: ["factors footprint", basename(input), ...more].join(" "),
      args: [FACTORS, "footprint", input, ...more],
    });
    const contenders = [
      peer("SheetJS, read and write again", "sheetjs-copy", xlsx),
      footprint(xlsx, "--out", "result.xlsx"),
      footprint(xlsx, "--json"),
      footprint(csv, "--out", "result.xlsx"),
      footprint(csv, "--out", "result.csv"),
      footprint(csv),
    ];
    report("100,000 invented rows of purchased energy", race(contenders, work, Math.min(ROUNDS, 3)));
  },

  start() {
    const contenders = [
      NODE,
      { name: "factors --help", args: [FACTORS, "--help"] },
      { name: "factors get Germany 2019", args: [FACTORS, "get", "Germany", "2019"] },
      // An estimate, if the newest release has them.
      { name: "factors get Germany latest", args: [FACTORS, "get", "Germany", "latest"] },
    ];
    report("Start-up", race(contenders, work, ROUNDS * 5, { withMemory: false }));
  },
};

await discardAfter(work, async () => {
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`;
  console.log(`${isReal ? "Real" : "Invented"} data (GRID_FACTORS_DATA); ${machine}; medians of ${ROUNDS} rounds`);
  for (const name of process.env.ONLY?.split(",") ?? Object.keys(SECTIONS)) await SECTIONS[name]();
});
