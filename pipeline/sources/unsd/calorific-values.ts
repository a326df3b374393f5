// Which calorific value counts. One that no such fuel can have is not used.
// UNSD gives a coal under its parent and under its kind. Where a country reports a calorific value for only one of
// them, the other has the default. The country's own value then counts for both.

import type { IpccFuel } from "../../../schemas/reference.ts";
import { loadParameters } from "../../reference/parameters.ts";
import { sourceCheck } from "../../reference/shared-tables.ts";
import { MWH_PER_TJ, MWH_PER_UNIT } from "../../reference/units.ts";
import { distinct, flatMapped, once, pluck, remembered, sumOf } from "../../support/collections.ts";
import { listed } from "../../support/format.ts";
import { type UnsdCommodity, unsdCalorificRanges, unsdCommodities } from "./codes.ts";
import type { AreaYear, UnsdFigure } from "./figures.ts";
import { ALL_PLANTS } from "./flows.ts";

const TJ_PER_UNIT = new Map([
  ["TJ", 1],
  ["GWHR", MWH_PER_UNIT.GWh / MWH_PER_TJ],
]);
const ranges = once(
  () => new Map(unsdCalorificRanges().flatMap((range) => range.commodities.map((code) => [code, range]))),
);

interface Conversion {
  readonly tjPerUnit: number;
  readonly fault?: string;
}

/** `given` is the row's conversion factor, or zero. Most rows have that of the row before. */
export const converterFor = remembered((code) => {
  let last: { unit: string; given: number; conversion: Conversion } | undefined;
  return (unit: string, given: number): Conversion => {
    if (last?.unit !== unit || last.given !== given)
      last = { unit, given, conversion: conversionOf(code, unit, given) };
    return last.conversion;
  };
});

/** A unit of energy needs no conversion factor. */
function conversionOf(code: string, unit: string, given: number): Conversion {
  const ofUnit = TJ_PER_UNIT.get(unit);
  if (!(given > 0)) return { tjPerUnit: ofUnit ?? Number.NaN, fault: ofUnit ? undefined : "no conversion factor" };
  if (ofUnit) {
    const fault = differ(given, ofUnit)
      ? `the conversion factor ${given}, but its unit ${unit} is ${ofUnit} TJ`
      : undefined;
    return { tjPerUnit: given, fault };
  }
  const { lower_tj_per_unit: lower = given, upper_tj_per_unit: upper = given } = ranges().get(code) ?? {};
  const { min_calorific_ratio, max_calorific_ratio } = loadParameters().thresholds;
  if (given >= lower * min_calorific_ratio && given <= upper * max_calorific_ratio) return { tjPerUnit: given };
  const fault = `the calorific value ${Number(given.toPrecision(4))}, far outside the usual ${lower} to ${upper} TJ for a thousand tonnes`;
  return { tjPerUnit: given, fault };
}

function ipccFuelOf(commodity: UnsdCommodity): IpccFuel | undefined {
  return loadParameters().products.get(commodity.products[0] ?? "")?.fuel;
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
  Math.round(tjPerKt(figure) * 1000) / 1000 === ipccFuelOf(commodity)?.ncv_tj_per_gg;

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

  // The kinds' defaults must not stand in for the country's own value where that is lost.
  if (Number.isNaN(whole.tj)) return { tj: defaulted.map(({ kind }) => [kind.commodity, Number.NaN]) };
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

/** A whole download has each kind beside its parent. Alone, the kind's default would hide the country's own value. */
export function lostParents(area: AreaYear): string[] {
  return flatMapped(families(), ({ parent, kinds }) => {
    const alone = kinds.find((kind) => {
      const figure = area.get(kind.commodity, ALL_PLANTS);
      return isUsable(figure) && isDefault(figure, kind) && area.transactions(parent.commodity).length === 0;
    });
    return alone
      ? `UNSD's commodity ${alone.commodity} stands without ${parent.commodity}, which has its calorific value`
      : [];
  });
}

/** Changes the area's figures, and says where that matters. */
export function settleCalorificValues(area: AreaYear): string[] {
  const results = flatMapped(families(), ({ parent, kinds }) => {
    const partsOf = (transaction: string): Part[] =>
      flatMapped(kinds, (kind) => {
        const figure = area.get(kind.commodity, transaction);
        return isUsable(figure) ? [{ kind, figure }] : [];
      });
    const transactions = flatMapped(kinds, ({ commodity }) => area.transactions(commodity));
    return flatMapped(distinct(transactions), (transaction) => {
      const basis =
        transaction.startsWith(ALL_PLANTS) && !area.get(parent.commodity, transaction) ? ALL_PLANTS : transaction;
      const whole = area.get(parent.commodity, basis);
      const counts = whole && (Number.isNaN(whole.tj) || isUsable(whole));
      return counts ? { transaction, ...settle(parent, whole, partsOf(basis), partsOf(transaction)) } : [];
    });
  });
  // Only now, since one transaction may borrow another's value.
  for (const { transaction, tj: energies } of results) {
    for (const [code, tj] of energies) {
      const figure = area.get(code, transaction);
      if (figure) area.set(code, transaction, { ...figure, tj });
    }
  }
  return distinct(flatMapped(results, ({ note }) => note ?? []));
}
