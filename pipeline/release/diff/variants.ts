// Pairs a method with its variant, such as com-2024 with com-2024+gwp=AR5, so that their rows can be compared.

import type { Dataset, Descriptor } from "../../../schemas/datapackage.ts";
import type { MethodPair } from "../../../schemas/diff.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { type Row, TABLES, type TableName } from "../../../schemas/tables.ts";
import { entryOf, groupBy, indexBy } from "../../support/collections.ts";
import { recipeDifferences } from "./recipe-changes.ts";

/** The labels of one block of fuels.csv. */
export type FuelLabels = Pick<Row<"fuels">, "fuel_set" | "gwp">;

/** An id or a label without its suffixes. */
export const baseOf = (id: string): string => id.split("+")[0] ?? id;
const suffixesOf = (id: string): string[] => id.split("+").slice(1);

/** Only where each side has one id of a family that the other lacks. With more, any pairing would be a guess. */
export function pairMethods(old: Descriptor, next: Descriptor): MethodPair[] {
  const onlyIn = (side: Descriptor, other: Descriptor) =>
    groupBy(
      side.grid_factors.recipes.filter(({ id }) => !recipeOf(other, id)),
      ({ id }) => baseOf(id),
    );
  const came = onlyIn(next, old);
  return [...onlyIn(old, next)].flatMap(([base, [was, ...alsoGone]]) => {
    const [is, ...alsoNew] = came.get(base) ?? [];
    if (!is || alsoGone.length + alsoNew.length > 0) return [];
    return { old: was.id, new: is.id, differences: recipeDifferences(was, is) };
  });
}

function recipeOf({ grid_factors }: Descriptor, id: string): Recipe | undefined {
  return grid_factors.recipes.find((recipe) => recipe.id === id);
}

/** What the new dataset calls a method of the old one. */
export function pairedId(pairs: readonly MethodPair[], id: string): string {
  return pairs.find((pair) => pair.old === id)?.new ?? id;
}

/** The old dataset, with the new one's ids in every table that has a method column. */
export function underNewIds(old: Dataset, pairs: readonly MethodPair[]): Dataset {
  if (pairs.length === 0) return old;
  const renamed = <R extends object>(rows: readonly R[]): R[] =>
    rows.map((row) => ("method" in row ? { ...row, method: pairedId(pairs, String(row.method)) } : row));
  const whole = new Map<TableName, readonly Row<TableName>[]>();
  const rows: Dataset["rows"] = (table, only) => {
    if (!("method" in TABLES[table].row.shape)) return old.rows(table, only);
    if (only) return renamed(old.rows(table, only));
    return entryOf(whole, table, () => renamed(old.rows(table))) as Row<typeof table>[];
  };
  return { ...old, rows };
}

export const labelText = ({ fuel_set, gwp }: FuelLabels): string => `${fuel_set}, ${gwp}`;

export function fuelBlocks(dataset: Dataset): FuelLabels[] {
  return [...indexBy(dataset.rows("fuels"), labelText).values()].map(({ fuel_set, gwp }) => ({ fuel_set, gwp }));
}

/** A block with a suffix belongs to the methods with that suffix, and for them it wins over the plain block. */
function blockOf(dataset: Dataset, id: string): FuelLabels | undefined {
  const recipe = recipeOf(dataset.descriptor, id);
  const suffixes = ({ fuel_set, gwp }: FuelLabels): string[] => [fuel_set, gwp].flatMap(suffixesOf);
  return fuelBlocks(dataset)
    .filter(({ fuel_set, gwp }) => baseOf(fuel_set) === recipe?.fuel_factors && baseOf(gwp) === recipe.gwp)
    .filter((block) => suffixes(block).every((suffix) => suffixesOf(id).includes(suffix)))
    .sort((a, b) => suffixes(b).length - suffixes(a).length)[0];
}

/**
 * The blocks of fuels.csv of each pair of methods, where they differ. They follow the methods and not the labels, since
 * another method may still use the old block.
 */
export function pairFuelBlocks(
  old: Dataset,
  next: Dataset,
  pairs: readonly MethodPair[],
): (readonly [old: FuelLabels, next: FuelLabels])[] {
  const moved = pairs.flatMap((pair) => {
    const [was, is] = [blockOf(old, pair.old), blockOf(next, pair.new)];
    return was && is && labelText(was) !== labelText(is) ? [[was, is] as const] : [];
  });
  return [...indexBy(moved, (blocks) => blocks.map(labelText).join()).values()];
}
