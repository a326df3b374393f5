import type { Amount, Balance } from "../../schemas/statistics.ts";
import { orZero } from "../../schemas/statistics.ts";

/** For flows that cannot be below zero: such a figure tells no more than a confidential one. */
export function isUnusable(amount: Amount): boolean {
  return amount === "confidential" || orZero(amount) < 0;
}

/** The detailed products of a flow that have a figure. */
export function knownProducts(balance: Balance, flow: string): Array<readonly [product: string, mwh: number]> {
  return balance.products(flow).filter((cell): cell is readonly [string, number] => cell[1] !== "confidential");
}

/** How far a flow's detailed products fall short of its total. Infinite if a confidential one has no total to bound it. */
export function shortfallMwh(balance: Balance, flow: string): number {
  const total = balance.amount(flow, "TOTAL");
  const products = balance.products(flow);
  if (typeof total === "number") return products.reduce((rest, [, amount]) => rest - orZero(amount), total);
  const hidden = products.some(([, amount]) => amount === "confidential");
  return hidden || (total === "confidential" && products.length === 0) ? Number.POSITIVE_INFINITY : 0;
}
