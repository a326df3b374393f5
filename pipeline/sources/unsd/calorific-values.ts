// UNSD gives a coal under its parent and under its kind. Where a country reports a calorific value for only one of
// them, the other has the default. The country's own value then counts for both.

import type { IpccFuel } from "../../../schemas/reference.ts";
import { loadParameters } from "../../reference/parameters.ts";
import { sourceCheck } from "../../reference/shared-tables.ts";
import { distinct, once, pluck, sumOf } from "../../support/collections.ts";
import { listed } from "../../support/format.ts";
import { type UnsdCommodity, unsdCommodities } from "./codes.ts";
import type { AreaYear, UnsdFigure } from "./figures.ts";
import { ALL_PLANTS } from "./flows.ts";

function ipccFuelOf(commodity: UnsdCommodity): IpccFuel | undefined {
  const { ipccFuels, products } = loadParameters();
  return ipccFuels.get(products.get(commodity.products[0] ?? "")?.ipcc_fuel ?? "");
}

/** A blended biofuel is no kind of its parent, and rightly has another calorific value. */
const families = once(() =>
  unsdCommodities().flatMap((parent) => {
    const kinds = unsdCommodities().filter((kind) => kind.part_of === parent.commodity && !ipccFuelOf(kind)?.biogenic);
    return kinds.length > 0 ? { parent, kinds } : [];
  }),
);

const isUsable = (figure: UnsdFigure | undefined): figure is UnsdFigure =>
  figure !== undefined && figure.tj > 0 && figure.quantity > 0;
const tjPerKt = ({ tj, quantity }: UnsdFigure): number => tj / quantity;
/** The UN's defaults are the IPCC's, in TJ per thousand tonnes. */
const isDefault = (figure: UnsdFigure, commodity: UnsdCommodity): boolean =>
  Number(tjPerKt(figure).toFixed(3)) === ipccFuelOf(commodity)?.ncv_tj_per_gg;

/** A kind's figure for one transaction. */
interface Part {
  readonly kind: UnsdCommodity;
  readonly figure: UnsdFigure;
}

const tjOf = (parts: readonly Part[]): number => sumOf(parts, ({ figure }) => figure.tj);
const ktOf = (parts: readonly Part[]): number => sumOf(parts, ({ figure }) => figure.quantity);
const differ = (a: number, b: number): boolean => Math.abs(a / b - 1) > sourceCheck("shortfall_share");

/** New energies by commodity, and what to tell the user. */
interface Settled {
  readonly tj: ReadonlyArray<readonly [code: string, tj: number]>;
  readonly note?: string;
}

/** `parts` stand beside `whole`. `wanted` are the same, unless the parent is given only for all plants together. */
function settle(parent: UnsdCommodity, whole: UnsdFigure, parts: readonly Part[], wanted: readonly Part[]): Settled {
  const hasDefault = ({ kind, figure }: Part): boolean => isDefault(figure, kind);
  const [own, defaulted] = [parts.filter((part) => !hasDefault(part)), wanted.filter(hasDefault)];
  const note = (used: readonly UnsdCommodity[], other: readonly UnsdCommodity[]): string =>
    `UNSD gives the same coal two calorific values. The country's own, under commodity ${listed(pluck(used, "commodity"))}, is used in place of that under ${listed(pluck(other, "commodity"))}`;

  if (!isDefault(whole, parent) && defaulted.length > 0) {
    const [restTj, restKt] = [whole.tj - tjOf(own), whole.quantity - ktOf(own)];
    // One ratio for all kinds keeps anthracite above other coal, and changes nothing if the parent is only their mean.
    const ratio = (restTj > 0 && restKt > 0 ? restTj / restKt : tjPerKt(whole)) / (tjOf(defaulted) / ktOf(defaulted));
    const tj = defaulted.map(({ kind, figure }) => [kind.commodity, figure.tj * ratio] as const);
    return { tj, note: differ(ratio, 1) ? note([parent], pluck(defaulted, "kind")) : undefined };
  }
  // The kinds stand. Tonnes that they leave over keep a parent's default, or else take the rest of its energy.
  const leftKt = Math.max(0, whole.quantity - ktOf(parts));
  if (!isDefault(whole, parent) && differ(ktOf(parts), whole.quantity)) return { tj: [] };
  const tj = tjOf(parts) + leftKt * tjPerKt(whole);
  const isOverruled = own.length > 0 && differ(tj, whole.tj);
  return { tj: [[parent.commodity, tj]], note: isOverruled ? note(pluck(own, "kind"), [parent]) : undefined };
}

/** Changes the area's figures, and says where that matters. */
export function settleCalorificValues(area: AreaYear): string[] {
  const results = families().flatMap(({ parent, kinds }) => {
    const partsOf = (transaction: string): Part[] =>
      kinds.flatMap((kind) => {
        const figure = area.get(kind.commodity, transaction);
        return isUsable(figure) ? [{ kind, figure }] : [];
      });
    const transactions = kinds.flatMap(({ commodity }) => [...(area.figures.get(commodity)?.keys() ?? [])]);
    return distinct(transactions).flatMap((transaction) => {
      const basis =
        transaction.startsWith(ALL_PLANTS) && !area.get(parent.commodity, transaction) ? ALL_PLANTS : transaction;
      const whole = area.get(parent.commodity, basis);
      return isUsable(whole) ? { transaction, ...settle(parent, whole, partsOf(basis), partsOf(transaction)) } : [];
    });
  });
  // Only now, since one transaction may borrow another's value.
  for (const { transaction, tj: energies } of results) {
    for (const [code, tj] of energies) {
      const figure = area.get(code, transaction);
      if (figure) area.figures.get(code)?.set(transaction, { ...figure, tj });
    }
  }
  return distinct(results.flatMap(({ note }) => note ?? []));
}
