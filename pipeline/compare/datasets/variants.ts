// Pairs a method with its variant, such as com-2024 with com-2024+gwp=AR5, so that their rows can be compared.

import type { Dataset, Descriptor } from "../../../schemas/datapackage.ts";
import type { MethodPair } from "../../../schemas/diff.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { type Row, TABLES, type TableName } from "../../../schemas/tables.ts";
import { baseId } from "../../../schemas/terms.ts";
import { setNames } from "../../reference/own-figures.ts";
import { distinct, entryOf, groupBy, indexBy, pluck } from "../../support/collections.ts";
import { listed } from "../../support/format.ts";
import { recipeDifferences } from "./methods.ts";

/** The labels of one block of fuels.csv. */
export type FuelLabels = Pick<Row<"fuels">, "fuel_set" | "gwp">;

/** Only where each side has one id of a family that the other lacks. With more, any pairing would be a guess. */
export function pairMethods(old: Descriptor, next: Descriptor): MethodPair[] {
  const onlyIn = (side: Descriptor, other: Descriptor) =>
    groupBy(
      side.grid_factors.recipes.filter(({ id }) => !recipeOf(other, id)),
      ({ id }) => baseId(id),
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

/**
 * The blocks of fuels.csv that a method has left and come to. They follow the methods and not the labels, since another
 * method may still use the old block.
 */
export function pairFuelBlocks(
  old: Dataset,
  next: Dataset,
  pairs: readonly MethodPair[],
): (readonly [old: FuelLabels, next: FuelLabels])[] {
  const present = fuelBlocks(next).map(labelText);
  const moved = old.descriptor.grid_factors.recipes.flatMap((recipe) => {
    const was = setNames(recipe);
    const is = setNames(recipeOf(next.descriptor, pairedId(pairs, recipe.id)) ?? recipe);
    return labelText(was) !== labelText(is) && present.includes(labelText(is)) ? [[was, is] as const] : [];
  });
  return [...indexBy(moved, (blocks) => blocks.map(labelText).join()).values()];
}

/** Pairing explains the moves, but whoever asks the new dataset for one of these gets no value. */
export function namesGone(old: Dataset, next: Dataset, pairs: readonly MethodPair[]): string[] {
  const kept = fuelBlocks(next).map(labelText);
  const left = pairFuelBlocks(old, next, pairs).map(([block]) => labelText(block));
  return [
    ...(pairs.length > 0 ? [`method ids that are gone: ${listed(pluck(pairs, "old"))}`] : []),
    ...distinct(left).flatMap((label) => (kept.includes(label) ? [] : `labels of fuels.csv that are gone: ${label}`)),
  ];
}
