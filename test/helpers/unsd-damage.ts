// Damages one area of the real UNSD file at a time, and sorts each damage by what then happens to the area's factors.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { chooseRecipes } from "../../pipeline/dataset/recipes.ts";
import { factorOf, hasFactor } from "../../pipeline/method/account.ts";
import { calculate } from "../../pipeline/method/calculate.ts";
import { loadParameters } from "../../pipeline/reference/parameters.ts";
import { readSources } from "../../pipeline/sources/read.ts";
import { unsdCommodities, unsdTransactionCodes } from "../../pipeline/sources/unsd/codes.ts";
import { groupBy, once } from "../../pipeline/support/collections.ts";
import { InputError } from "../../pipeline/support/errors.ts";
import type { Account } from "../../schemas/accounts.ts";
import { FLAGS } from "../../schemas/terms.ts";
import { realData } from "./needs.ts";
import { scratch } from "./scratch.ts";

export interface Observed {
  commodity: string;
  transaction: string;
  year: number;
  value: number;
  unit: string;
  factor: number | "";
}
/** Undefined leaves the row out. */
export type Change = (row: Observed) => Observed | undefined;

const HEADER = "REF_AREA,COMMODITY,TRANSACTION,TIME_PERIOD,OBS_VALUE,UNIT_MEASURE,CONVERSION_FACTOR";
/** An invented area with every kind of plant and fuel. The whole file lacks none, so it is never refused for one area's gap. */
const COMPANION = Object.entries({
  ...Object.fromEntries(
    unsdCommodities().flatMap(({ commodity, role }) =>
      role === "fuel" ? [[`${commodity},TJ,1`, { "08811": 1 }]] : [],
    ),
  ),
  "3000,TJ,1": { "08811": 900, "08812": 900, "08821": 900, "08822": 900, "08831": 100, "08832": 100 },
  "7000,GWHR,3.6": { "01": 320, "015CE": 80, "016CE": 80, "015CC": 80, "016CC": 80, "12": 320 },
  "8000,TJ,1": { "01": 760, "015CC": 300, "016CC": 300, "015CH": 80, "016CH": 80, "12": 760 },
}).flatMap(([key, values]) => {
  const [commodity, unit, factor] = key.split(",");
  return Object.entries(values).map(([code, value]) => ["XZ", commodity, code, 1989, value, unit, factor].join());
});
const recipes = chooseRecipes(["com-2024"]).map((recipe) => ({ ...recipe, sectors: false, uncertainty: false }));

/** By area: electricity, heat and the fuel of the plants. The other rows move no factor. */
const areas = once(() => {
  const used = new Set(unsdTransactionCodes().filter((code) => !/^12./.test(code)));
  const text = gunzipSync(readFileSync(realData("unsd", "DF_UNDATA_ENERGY.csv.gz"))).toString("latin1");
  const rows = text.split("\n").flatMap((line) => {
    const [, , area, commodity, transaction, year, value, , unit, , factor] = line.split(",");
    const isUsed = used.has(transaction) && (/^[78]000/.test(commodity) || transaction.startsWith("088"));
    return isUsed ? { area, commodity, transaction, year: +year, value: +value, unit, factor: +factor } : [];
  });
  return groupBy(rows, ({ area }) => area);
});
const mixes = once(async () => (await readSources([{ paths: [realData("estimates")] }])).forEstimates.mixes);
const file = once(() => join(scratch(), "unsd.csv"));

/** One area under com-2024, beside its generation by fuel. Its rows are by `carrier year basis`. */
export async function areaAfter(area: string, change: Change = (row) => row) {
  const lines = (areas().get(area) ?? []).flatMap((row) => {
    const now = change(row);
    return now ? [area, now.commodity, now.transaction, now.year, now.value, now.unit, now.factor].join() : [];
  });
  writeFileSync(file(), [HEADER, ...lines, ...COMPANION, ""].join("\n"));
  const read = await readSources([{ paths: [file()] }]);
  const ownGeo = read.balances.find(({ geo }) => geo !== "XZ")?.geo;
  const own = (await mixes()).filter(({ geo }) => geo === ownGeo);
  const results = calculate({ ...read, forEstimates: { ...read.forEstimates, mixes: own } }, recipes, loadParameters());
  const accounts = results.methods[0].accounts.filter(({ geo }) => geo === ownGeo);
  const rows = new Map(accounts.map((row) => [`${row.carrier} ${row.year} ${row.basis}`, row]));
  return { rows, findings: [...read.findings, ...results.findings] };
}

const value =
  (times: number): Change =>
  (row) => ({ ...row, value: row.value * times });
const factor =
  (times: number): Change =>
  (row) => ({ ...row, factor: Number(row.factor) * times });
const leftOut: Change = () => undefined;

/** What is damaged, and the ways in which it is. */
const KINDS: Record<string, Record<string, Change>> = {
  "calorific value": {
    "in MWh": factor(1 / 3.6),
    "in toe": factor(1 / 41.868),
    "in Gcal": factor(1 / 4.1868),
    "in MJ": factor(1000),
    zero: factor(0),
    blank: (row) => ({ ...row, factor: "" }),
  },
  fuel: {
    "left out": leftOut,
    "x 1000": value(1000),
    "/ 1000": value(0.001),
    "x 10": value(10),
    "/ 10": value(0.1),
    "/ 3.6": value(1 / 3.6),
  },
  carrier: {
    "left out": leftOut,
    "x 1000": value(1000),
    "/ 1000": value(0.001),
    "x 3.6": value(3.6),
    "/ 3.6": value(1 / 3.6),
  },
  cell: { "left out": leftOut, "x 10": value(10), "/ 10": value(0.1), "x 1000": value(1000) },
};

export interface Damage {
  area: string;
  kind: string;
  how: string;
  commodities: string[];
  transaction?: string;
  /** By default all. */
  year?: number;
}

/** With its parent and that parent's other kinds, or with its output by fuel. */
function familyOf(code: string) {
  const parent = unsdCommodities().find(({ commodity }) => commodity === code)?.part_of || code.replace(/T$/, "");
  const parts = unsdCommodities().filter(({ part_of }) => part_of === parent);
  return [parent, `${parent}T`, ...parts.map(({ commodity }) => commodity)];
}

/** The same for the same seed. Every area is as likely as any other, and half of the damages are to a single year. */
export function drawDamages(count: number, seed: number): Damage[] {
  const draws = fc.sample(fc.noBias(fc.array(fc.nat(), { minLength: 5, maxLength: 5 })), { seed, numRuns: count });
  const pick = <T>(list: readonly T[], draw: number) => list[draw % list.length];
  const burning = [...areas()].filter(([, rows]) => rows.some(({ transaction }) => transaction.startsWith("088")));
  return draws.map(([a, b, c, d, e]) => {
    const [[area, rows], kind] = [pick(burning, a), pick(Object.keys(KINDS), b)];
    const fits = ({ commodity }: Observed) => kind === "cell" || /^[78]000/.test(commodity) === (kind === "carrier");
    const { commodity, transaction, year } = pick(rows.filter(fits), c);
    const where = kind === "cell" ? { commodities: [commodity], transaction } : { commodities: familyOf(commodity) };
    return { area, kind, how: pick(Object.keys(KINDS[kind]), d), ...where, year: e % 2 ? year : undefined };
  });
}

const isWarned = ({ flags }: Account) => flags.some((flag) => FLAGS[flag].weight === "heavy");
const undamaged = new Map<string, Map<string, Account>>();

/**
 * `silentMove` is the largest share by which a co2 factor that has no caution moves, if that is 0.02 t/MWh or more.
 * `noticed` says that a factor is refused, withheld or estimated, or has a new caution.
 */
export async function outcomeOf({ area, kind, how, commodities, transaction, year }: Damage) {
  const isHit = (row: Observed) =>
    commodities.includes(row.commodity) &&
    (transaction ?? row.transaction) === row.transaction &&
    (year ?? row.year) === row.year;
  const rowsAfter = (change?: Change) =>
    areaAfter(area, change).then(
      ({ rows }) => rows,
      (error) => (error instanceof InputError ? new Map<string, Account>() : Promise.reject(error)),
    );
  const before = undamaged.get(area) ?? (await rowsAfter());
  undamaged.set(area, before);
  const after = await rowsAfter((row) => (isHit(row) ? KINDS[kind][how](row) : row));
  const outcome = { noticed: false, silentMove: 0, worst: "" };
  for (const [key, old] of before) {
    const now = after.get(key);
    if (!hasFactor(old)) continue;
    // An estimate from another anchor, or from none, is labelled so and carries its error.
    const isGone = !now || !hasFactor(now) || now.tier !== old.tier || now.anchorYear !== old.anchorYear;
    outcome.noticed ||= isGone || (isWarned(now) && !isWarned(old));
    if (isGone || isWarned(now)) continue;
    const [was, is] = [factorOf(old).co2, factorOf(now).co2];
    const move = Math.abs(is - was) < 0.02 ? 0 : Math.abs(is / was - 1);
    if (move > outcome.silentMove)
      Object.assign(outcome, { silentMove: move, worst: `${now.geo} ${key}: ${was.toFixed(3)} to ${is.toFixed(3)}` });
  }
  return outcome;
}
