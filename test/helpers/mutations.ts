// Blanks figures in real statistics, and lists the factors that then move with no sign of it.

import fc from "fast-check";
import { chooseRecipes } from "../../pipeline/dataset/recipes.ts";
import { factorOf } from "../../pipeline/method/account.ts";
import { calculate } from "../../pipeline/method/calculate.ts";
import { loadParameters } from "../../pipeline/reference/parameters.ts";
import type { Account } from "../../schemas/accounts.ts";
import type { Amount, Balance, Statistics, TradeReport } from "../../schemas/statistics.ts";
import { MEASURES } from "../../schemas/terms.ts";

const parameters = loadParameters();
// Sectors and ranges are no factors, and would take most of the time.
const recipes = chooseRecipes([]).map((recipe) => ({ ...recipe, sectors: false, uncertainty: false }));
const FLOWS = parameters.flows.filter(({ sector, flow }) => !sector || flow === "NRG_E").map(({ flow }) => flow);

/** `flow` may also be `imports` or `exports`, with partners for products. Undefined leaves a cell as it is. */
export type Edit = (flow: string, product: string, mwh: Amount) => Amount | undefined;

export interface Mutation {
  geo: string;
  year: number;
  flows: string[];
  /** By default all. */
  products?: string[];
}

function editedBalance(balance: Balance, edit: Edit): Balance {
  const amount = (flow: string, product: string) => {
    const mwh = balance.amount(flow, product);
    return edit(flow, product, mwh) ?? mwh;
  };
  const { geo, year, source, absentFlows } = balance;
  const products = (flow: string) =>
    [...parameters.products.keys()]
      .map((product) => [product, amount(flow, product)] as const)
      .filter(([, mwh]) => mwh !== "missing" && mwh !== 0);
  return { geo, year, source, absentFlows, amount, products, isProvisional: () => false } as Balance;
}

function editedReport(report: TradeReport, edit: Edit): TradeReport[] {
  const amount = (partner: string) => edit(report.direction, partner, report.amount(partner)) ?? report.amount(partner);
  // As the readers do, a report with no figure at all is left out.
  if (["TOTAL", "NSP", "DE", "FR"].every((partner) => amount(partner) === "missing")) return [];
  const partners = report.partners
    .map(([partner]) => [partner, amount(partner)] as const)
    .filter(([, mwh]) => Number(mwh) > 0);
  return [{ ...report, amount, partners } as TradeReport];
}

export function edited(statistics: Statistics, where: (geo: string, year: number) => boolean, edit: Edit): Statistics {
  return {
    ...statistics,
    balances: statistics.balances.map((one) => (where(one.geo, one.year) ? editedBalance(one, edit) : one)),
    trade: statistics.trade.flatMap((one) => (where(one.geo, one.year) ? editedReport(one, edit) : one)),
  };
}

export const inYears = ({ balances, trade }: Statistics, first: number, last: number): Statistics => ({
  balances: balances.filter(({ year }) => year >= first && year <= last),
  trade: trade.filter(({ year }) => year >= first && year <= last),
});

/** Each figure above zero alone, each with its total, each flow, each fuel in all plants, and all of one output. */
function mutationsOf({ trade }: Statistics, balance: Balance): Mutation[] {
  const { geo, year } = balance;
  const reports = trade.filter((report) => report.geo === geo && report.year === year);
  const cells = [
    ...FLOWS.map((flow) => [flow, balance.products(flow), balance.amount(flow, "TOTAL")] as const),
    ...reports.map((report) => [report.direction, report.partners, report.amount("TOTAL")] as const),
  ];
  const inputs = FLOWS.filter((flow) => flow.startsWith("TI_EHG"));
  const fuels = new Set(inputs.flatMap((flow) => balance.products(flow).map(([product]) => product)));
  return [
    ...cells.flatMap(([flow, products, total]) => [
      ...products.map(([product]) => ({ flows: [flow], products: [product] })),
      ...(Number(total) > 0 ? products.map(([product]) => ({ flows: [flow], products: [product, "TOTAL"] })) : []),
      ...(Number(total) > 0 ? [{ flows: [flow], products: ["TOTAL"] }] : []),
      ...(products.length > 0 ? [{ flows: [flow] }] : []),
    ]),
    ...[...fuels].map((fuel) => ({ flows: inputs, products: [fuel, "TOTAL"] })),
    ...["GEP", "GHP"].map((output) => ({ flows: FLOWS.filter((flow) => flow.startsWith(output)) })),
  ].map((mutation) => ({ geo, year, ...mutation }));
}

/** The same for the same seed. The flow is drawn first, so that the many fuels do not crowd out supply and trade. */
export function drawMutations(statistics: Statistics, count: number, seed: number): Mutation[] {
  const draws = fc.sample(fc.noBias(fc.tuple(fc.nat(), fc.nat(), fc.nat())), { seed, numRuns: count });
  const pick = <T>(list: readonly T[], draw: number) => list[draw % list.length];
  return draws.map(([a, b, c]) => {
    const all = mutationsOf(statistics, pick(statistics.balances, a));
    const { flows } = pick([...new Map(all.map((one) => [one.flows.join(), one])).values()], b);
    return pick(
      all.filter((one) => one.flows.join() === flows.join()),
      c,
    );
  });
}

/** The rows of all methods, by `method carrier geo year basis`. */
export function rowsOf(statistics: Statistics): Map<string, Account> {
  return new Map(
    calculate(statistics, recipes, parameters).methods.flatMap(({ recipe, accounts }) =>
      accounts.map((row) => [`${recipe.id} ${row.carrier} ${row.geo} ${row.year} ${row.basis}`, row] as const),
    ),
  );
}

/** The factors that moved by 2% and 0.001 t/MWh or more: how many, and those of them that gained no flag. */
function effectOf(mutation: Mutation, statistics: Statistics, before: Map<string, Account>) {
  const { flows, products } = mutation;
  const blanked = edited(
    statistics,
    (geo, year) => geo === mutation.geo && year === mutation.year,
    (flow, product) => (flows.includes(flow) && (products?.includes(product) ?? true) ? "missing" : undefined),
  );
  const silent: string[] = [];
  let touched = 0;
  for (const [key, row] of rowsOf(blanked)) {
    const old = before.get(key);
    if (row.withheldFor && !old?.withheldFor) touched++;
    if (row.withheldFor) continue;
    if (!old || old.withheldFor) {
      if (!row.doubts?.length) silent.push(`${JSON.stringify(mutation)}: ${key} appears`);
      continue;
    }
    const [was, is] = [factorOf(old), factorOf(row)];
    const moved = MEASURES.find((one) => !(Math.abs(is[one] - was[one]) < Math.max(0.001, 0.02 * was[one])));
    if (!moved) continue;
    touched++;
    if (row.flags.every((flag) => old.flags.includes(flag)))
      silent.push(`${JSON.stringify(mutation)}: ${key} ${moved} goes from ${was[moved]} to ${is[moved]}`);
  }
  return { touched, silent };
}

/** `reach` is how many years before and after the blanked one the statistics hold. */
export function runMutations(statistics: Statistics, mutations: readonly Mutation[], reach: number) {
  const slices = new Map<string, [Statistics, Map<string, Account>]>();
  const effects = mutations.map((mutation) => {
    const key = Number.isFinite(reach) ? String(mutation.year) : "all";
    const slice = slices.get(key)?.[0] ?? inYears(statistics, mutation.year - reach, mutation.year + reach);
    if (!slices.has(key)) slices.set(key, [slice, rowsOf(slice)]);
    return effectOf(mutation, ...slices.get(key));
  });
  return {
    touching: effects.filter(({ touched }) => touched > 0).length,
    silent: effects.flatMap(({ silent }) => silent),
  };
}
