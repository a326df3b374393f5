// The balance and trade models, as views of stored pages.

import { type Amount, type Balance, TOTAL, type TradeReport, type TradeTotals } from "../../../schemas/statistics.ts";
import { interned } from "../../../schemas/terms.ts";
import { oncePer } from "../../support/collections.ts";
import type { Direction, FlowSlots, Page } from "./grid.ts";
import * as grid from "./grid.ts";

const { PAGE_YEARS, KIND, MISSING, NUMBER, CONFIDENTIAL, PROVISIONAL, DIRECTIONS } = grid;
const { amountAt, mwhAt, stateAt, statesOf, balanceSlots, partnerSlots } = grid;
/** Four states at a time. */
const ALL_ZERO = grid.ZERO * 0x01010101;

/** What `view` makes of each country-year that has any figure. `offset` is the year's place in its page. */
function eachYear<T>(pages: readonly Page[], view: (page: Page, offset: number) => T): T[] {
  const isFilled = ({ states }: Page, offset: number): boolean => {
    for (let at = offset; at < states.length; at += PAGE_YEARS) if (states[at]) return true;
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
  return pages.some((page) => statesOf(page, slot) > 0);
}

type Origin = Pick<Balance, "source" | "provider">;

/** For each flow, the few products that are anything but a plain zero or a blank in some year of the page. */
const productsInUse = oncePer((page: Page) => {
  const words = new Int32Array(page.states.buffer);
  const isUsed = ({ slot }: { slot: number }): boolean => {
    const at = statesOf(page, slot) / 4;
    for (let word = at; at > 0 && word < at + PAGE_YEARS / 4; word++)
      if ((words[word] as number) & ~ALL_ZERO) return true;
    return false;
  };
  const inUse = new Map<string, FlowSlots["detailed"]>();
  // Copies, since a filtered list holds room for more.
  for (const [flow, { detailed }] of balanceSlots().byFlow)
    if (detailed.some(isUsed)) inUse.set(flow, detailed.filter(isUsed).slice());
  return inUse;
});

const NONE: readonly never[] = [];

function storedBalance(page: Page, offset: number, origin: Origin, absentFlows: ReadonlySet<string>): Balance {
  const [{ byFlow }, inUse] = [balanceSlots(), productsInUse(page)];
  const stateOf = (slot: number | undefined): number =>
    slot === undefined ? MISSING : stateAt(page, slot * PAGE_YEARS + offset);
  return {
    geo: interned(page.geo),
    year: page.firstYear + offset,
    source: origin.source,
    provider: origin.provider,
    absentFlows,
    amount: (flow, product) => amountIn(page, offset, byFlow.get(flow)?.byProduct.get(product)),
    products(flow) {
      const slots = inUse.get(flow);
      if (!slots) return NONE;
      const found: [string, number | "confidential"][] = [];
      for (const { product, slot } of slots) {
        const cell = slot * PAGE_YEARS + offset;
        const kind = stateAt(page, cell) & KIND;
        if (kind === NUMBER) found.push([product, mwhAt(page, cell)]);
        else if (kind === CONFIDENTIAL) found.push([product, "confidential"]);
      }
      return found.length > 0 ? found.slice() : NONE;
    },
    isProvisional(flow, product) {
      if (stateOf(byFlow.get(flow)?.byProduct.get(product ?? TOTAL)) & PROVISIONAL) return true;
      return product === undefined && (inUse.get(flow) ?? []).some(({ slot }) => stateOf(slot) & PROVISIONAL);
    },
  };
}

export function balancesOf(pages: readonly Page[], origin: Origin): Balance[] {
  const absent = [...balanceSlots().byFlow].filter(
    ([flow, { byProduct }]) => ![...byProduct.keys()].some((product) => hasFigure(pages, flow, product)),
  );
  const absentFlows = new Set(absent.map(([flow]) => flow));
  return eachYear(pages, (page, offset) => storedBalance(page, offset, origin, absentFlows));
}

/** The balance with other amounts in some cells, given by flow and then product. */
export function withAmounts(balance: Balance, flows: ReadonlyMap<string, ReadonlyMap<string, Amount>>): Balance {
  const amount: Balance["amount"] = (flow, product) => flows.get(flow)?.get(product) ?? balance.amount(flow, product);
  const products: Balance["products"] = (flow) => {
    if (!flows.has(flow)) return balance.products(flow);
    return (balanceSlots().byFlow.get(flow)?.detailed ?? []).flatMap(({ product }) => {
      const held = amount(flow, product);
      return held === "missing" || held === 0 ? [] : [[product, held] as const];
    });
  };
  return { ...balance, amount, products };
}

export function tradeReportsOf(pages: readonly Page[], direction: Direction): TradeReport[] {
  const { byPartner, names } = partnerSlots();
  return eachYear(pages, (page, offset) => {
    const partners: [string, number][] = [];
    let provisional = false;
    for (let slot = 0; slot < names.length; slot++) {
      const cell = slot * PAGE_YEARS + offset;
      const state = stateAt(page, cell);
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
