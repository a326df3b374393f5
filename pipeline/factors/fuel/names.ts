// From a fuel's name, as people type it, to its row of fuels.csv.

import { carrierSchema, fuelSchema } from "../../../schemas/inventory-reference.ts";
import { CARRIER_PRODUCT } from "../../../schemas/statistics.ts";
import type { Row } from "../../../schemas/tables.ts";
import { readReference } from "../../reference/table.ts";
import { groupBy, once, pluck } from "../../support/collections.ts";
import { InputError } from "../../support/errors.ts";
import { listed } from "../../support/format.ts";
import { didYouMean, foldName } from "../../support/names.ts";
import { shortName } from "../words/labels.ts";

type FuelRow = Row<"fuels">;
/** A name, and the rows that it may mean. */
type Meaning = readonly [name: string, rows: readonly FuelRow[]];

const MOST_SUGGESTED = 6;

const commonNames = once(() => ({
  fuels: readReference("inventory-fuels.csv", fuelSchema),
  carriers: readReference("inventory-carriers.csv", carrierSchema),
}));

/** The first meaning of a name wins. A product comes first, since it has both life-cycle figures. */
function meanings(rows: readonly FuelRow[]): Meaning[] {
  const [products = [], secap = []] = ["product", "secap"].map((kind) => rows.filter((row) => row.kind === kind));
  const each = (among: readonly FuelRow[], names: (row: FuelRow) => string[]): Meaning[] =>
    among.flatMap((row) => names(row).map((name): Meaning => [name, [row]]));
  const { fuels, carriers } = commonNames();
  const inCategory = (carrier: string): FuelRow[] =>
    secap.filter(({ item }) => item === carriers.find((one) => one.carrier === carrier)?.secap_category);
  return [
    ...each(products, (row) => [row.item, row.name, shortName(row)]),
    ...each(products, (row) => [row.ipcc_fuel]),
    ...groupBy(secap, ({ item }) => item),
    ...each(secap, (row) => [row.name]),
    ...fuels.flatMap(({ fuel, aliases, carrier, ipcc_fuel }) => {
      const row = [...inCategory(carrier), ...products].find((one) => one.ipcc_fuel === ipcc_fuel);
      return each(row ? [row] : [], () => [fuel, ...aliases]);
    }),
    ...carriers.flatMap(({ carrier, aliases }) =>
      [carrier, ...aliases].map((name): Meaning => [name, inCategory(carrier)]),
    ),
  ].filter(([name]) => name !== "");
}

const quoted = (names: readonly string[]): string =>
  listed(
    [...groupBy(names, foldName).values()].map(([name]) => `"${name}"`),
    MOST_SUGGESTED,
  );

/** `rows` are those of one set of fuel factors and GWPs. */
export function fuelNamed(text: string, rows: readonly FuelRow[]): FuelRow {
  const [folded, all] = [foldName(text), meanings(rows)];
  const [, found] = all.find(([name]) => foldName(name) === folded) ?? [];
  if (!found) {
    const names = pluck(all, 0);
    // A part of a longer name: short names that end in it come first, so "gas" suggests natural gas before gas coke.
    const words = (name: string): string =>
      ` ${name
        .split(/[\s/]+/)
        .map(foldName)
        .join(" ")} `;
    const rank = (name: string): number => name.length - (words(name).endsWith(words(text)) ? 100 : 0);
    const holding = names
      .filter((name) => /^\p{Lu}/u.test(name) && words(name).includes(words(text)))
      .sort((a, b) => rank(a) - rank(b));
    const hint = holding.length > 0 ? `Did you mean ${quoted(holding)}? ` : didYouMean(text, names);
    const remedy = `${hint}The column name of fuels.csv lists the fuels.`;
    throw new InputError({ cause: `"${text}" is not a fuel`, remedy });
  }
  const [row, ...others] = found;
  // Their rows are zero, because they are only inputs of other plants there.
  if (!row || Object.values<string>(CARRIER_PRODUCT).includes(row.item)) {
    const remedy =
      "Its factor depends on the country and year: use `factors get GEO YEAR`, for heat with --carrier heat.";
    throw new InputError({ cause: `"${text}" comes through a network, and has no fuel factor`, remedy });
  }
  if (others.length === 0) return row;
  throw new InputError({
    cause: `"${text}" is a group of fuels`,
    remedy: `Name one of ${quoted(found.map(shortName))}.`,
  });
}
