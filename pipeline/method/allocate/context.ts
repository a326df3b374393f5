// What the rest of a source says about one balance. It helps to tell a blank that means "none" from one that hides a figure.

import { inputFlow, PLANTS } from "../../../schemas/plants.ts";
import { type Balance, orZero } from "../../../schemas/statistics.ts";
import { entryOf, groupBy, nearestYears, once } from "../../support/collections.ts";
import { isGiven } from "./plants.ts";

export interface SourceContext {
  /** The country's two nearest other years in the same source, as far as it has them. */
  readonly nearestYears: readonly Balance[];
  /** A cell in the year before and the year after, as far as the source has those years. A blank gives 0. */
  aroundMwh(flow: string, product: string): number[];
  /** Whether the balance writes 0 for most fuels that are not used. A blank in it is then no way to say "none". */
  writesZeros(): boolean;
  /** Whether any balance of the source has a figure in the cell. If none has, the cell does not apply. */
  isEverGiven(flow: string, product: string): boolean;
}

function givesMost(balance: Balance, flow: string, products: readonly string[]): boolean {
  let blanks = 0;
  return products.every((product) => isGiven(balance, flow, product) || ++blanks < products.length / 2);
}

/** `products` are the codes of the detailed products. */
export function contextsOf(
  balances: readonly Balance[],
  products: readonly string[],
): (balance: Balance) => SourceContext {
  const sources = groupBy(balances, ({ source }) => source);
  const series = groupBy(balances, ({ source, geo }) => `${source} ${geo}`);
  const everGiven = new Map<string, boolean>();
  return (balance) => {
    const { source, geo, year } = balance;
    const others = (series.get(`${source} ${geo}`) ?? []).filter((other) => other.year !== year);
    const around = others.filter((other) => Math.abs(other.year - year) === 1);
    return {
      nearestYears: nearestYears(others, year, 2),
      aroundMwh: (flow, product) => around.map((other) => orZero(other.amount(flow, product))),
      writesZeros: once(() => PLANTS.some((type) => givesMost(balance, inputFlow(type), products))),
      isEverGiven: (flow, product) =>
        entryOf(everGiven, `${source} ${flow} ${product}`, () =>
          (sources.get(source) ?? []).some((other) => isGiven(other, flow, product)),
        ),
    };
  };
}
