// The balance and trade models, as views of stored pages.

import { type Amount, type Balance, TOTAL, type TradeReport, type TradeTotals } from "../../../schemas/statistics.ts";
import type { Direction, Page } from "./grid.ts";
import * as grid from "./grid.ts";

const { PAGE_YEARS, KIND, NUMBER, CONFIDENTIAL, PROVISIONAL, DIRECTIONS } = grid;
const { amountAt, mwhAt, balanceSlots, partnerSlots } = grid;

/** What `view` makes of each country-year that has any figure. `offset` is the year's place in its page. */
function eachYear<T>(pages: readonly Page[], view: (page: Page, offset: number) => T): T[] {
  const isFilled = ({ states }: Page, offset: number): boolean => {
    for (let cell = offset; cell < states.length; cell += PAGE_YEARS) if (states[cell]) return true;
    return false;
  };
  const offsets = [...Array(PAGE_YEARS).keys()];
  return pages.flatMap((page) =>
    offsets.filter((offset) => isFilled(page, offset)).map((offset) => view(page, offset)),
  );
}

function amountIn(page: Page, offset: number, slot: number | undefined): Amount {
  return slot === undefined ? "missing" : amountAt(page, slot * PAGE_YEARS + offset);
}

/** Whether any country has a figure for the flow and product in any year. */
export function hasFigure(pages: readonly Page[], flow: string, product: string): boolean {
  const slot = balanceSlots().byFlow.get(flow)?.byProduct.get(product);
  if (slot === undefined) return false;
  return pages.some(({ states }) => {
    for (let cell = slot * PAGE_YEARS; cell < (slot + 1) * PAGE_YEARS; cell++) if (states[cell]) return true;
    return false;
  });
}

class StoredBalance implements Balance {
  readonly geo: string;
  readonly year: number;
  readonly #flows = balanceSlots().byFlow;

  constructor(
    private readonly page: Page,
    private readonly offset: number,
    readonly source: string,
    readonly absentFlows: ReadonlySet<string>,
  ) {
    this.geo = page.geo;
    this.year = page.firstYear + offset;
  }

  amount(flow: string, product: string): Amount {
    return amountIn(this.page, this.offset, this.#flows.get(flow)?.byProduct.get(product));
  }

  products(flow: string): [string, number | "confidential"][] {
    const page = this.page;
    const found: [string, number | "confidential"][] = [];
    for (const { product, slot } of this.#flows.get(flow)?.detailed ?? []) {
      const cell = slot * PAGE_YEARS + this.offset;
      const kind = (page.states[cell] as number) & KIND;
      if (kind === NUMBER) found.push([product, mwhAt(page, cell)]);
      else if (kind === CONFIDENTIAL) found.push([product, "confidential"]);
    }
    return found;
  }

  isProvisional(flow: string, product?: string): boolean {
    const slots = this.#flows.get(flow);
    const isMarked = (slot: number | undefined): boolean =>
      slot !== undefined && ((this.page.states[slot * PAGE_YEARS + this.offset] as number) & PROVISIONAL) !== 0;
    if (product !== undefined) return isMarked(slots?.byProduct.get(product));
    return (
      slots !== undefined && (isMarked(slots.byProduct.get(TOTAL)) || slots.detailed.some(({ slot }) => isMarked(slot)))
    );
  }
}

export function balancesOf(pages: readonly Page[], source: string): Balance[] {
  const absent = [...balanceSlots().byFlow].filter(
    ([flow, { byProduct }]) => ![...byProduct.keys()].some((product) => hasFigure(pages, flow, product)),
  );
  const absentFlows = new Set(absent.map(([flow]) => flow));
  return eachYear(pages, (page, offset) => new StoredBalance(page, offset, source, absentFlows));
}

/** The balance with other amounts in some cells, given by flow and then product. */
export function withAmounts(balance: Balance, flows: ReadonlyMap<string, ReadonlyMap<string, Amount>>): Balance {
  const amount: Balance["amount"] = (flow, product) => flows.get(flow)?.get(product) ?? balance.amount(flow, product);
  const changedProducts: Balance["products"] = (flow) =>
    (balanceSlots().byFlow.get(flow)?.detailed ?? []).flatMap(({ product }) => {
      const held = amount(flow, product);
      return held === "missing" || held === 0 ? [] : [[product, held] as const];
    });
  const { geo, year, source, absentFlows } = balance;
  return {
    geo,
    year,
    source,
    absentFlows,
    amount,
    products: (flow) => (flows.has(flow) ? changedProducts(flow) : balance.products(flow)),
    isProvisional: (flow, product) => balance.isProvisional(flow, product),
  };
}

export function tradeReportsOf(pages: readonly Page[], direction: Direction): TradeReport[] {
  const { byPartner, names } = partnerSlots();
  return eachYear(pages, (page, offset) => {
    const partners: [string, number][] = [];
    let provisional = false;
    for (let slot = 0; slot < names.length; slot++) {
      const cell = slot * PAGE_YEARS + offset;
      const state = page.states[cell] as number;
      if (state & PROVISIONAL) provisional = true;
      if ((state & KIND) === NUMBER && names[slot] !== TOTAL) partners.push([names[slot] as string, mwhAt(page, cell)]);
    }
    const amount = (partner: string): Amount => amountIn(page, offset, byPartner.get(partner));
    return { geo: page.geo, year: page.firstYear + offset, direction, amount, partners, provisional };
  });
}

export function tradeTotalsOf(pages: readonly Page[]): TradeTotals[] {
  return eachYear(pages, (page, offset) => {
    const mwh = (direction: Direction): Amount => amountIn(page, offset, DIRECTIONS.indexOf(direction));
    return { geo: page.geo, year: page.firstYear + offset, importsMwh: mwh("imports"), exportsMwh: mwh("exports") };
  });
}
