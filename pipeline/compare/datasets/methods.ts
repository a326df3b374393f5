// What differs between two recipes: rule by rule, and each of their own figures.

import { NATIONAL_FIGURES } from "../../../schemas/own-figures.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { defaultFigures, type OwnFigure } from "../../method/fuels/defaults.ts";
import { type FactorSets, yearsText } from "../../reference/own-figures.ts";
import { loadParameters } from "../../reference/parameters.ts";
import { distinct, indexBy } from "../../support/collections.ts";

export type Settings = Readonly<Record<string, string>>;

type Figure = OwnFigure & { readonly label: string };

export function describeSettings(old: Settings, next: Settings): string[] {
  return Object.keys({ ...old, ...next })
    .filter((key) => old[key] !== next[key])
    .map((key) => (key === "hash" ? "other content" : `${key} from ${old[key] ?? "none"} to ${next[key] ?? "none"}`));
}

/** `{chp: {rule: "energy"}}` as `[["chp.rule", "energy"]]` */
function flatten(value: unknown, path = ""): [string, string][] {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return [[path, String(value)]];
  return Object.entries(value).flatMap(([key, inner]) => flatten(inner, path ? `${path}.${key}` : key));
}

function rulesOf({ id: _, title: __, source: ___, national_factors, parameters, ...rules }: Recipe): Settings {
  const files = { national_factors: national_factors?.name ?? "none", parameters: parameters?.name ?? "none" };
  return Object.fromEntries(flatten({ ...rules, ...files }));
}

function figuresOf({ national_factors, parameters }: Recipe): Map<string, Figure> {
  const named = (parameter: string, item: string): string =>
    `${parameter} of ${loadParameters().products.get(item)?.name ?? item}`;
  const national = (national_factors?.rows ?? []).flatMap((row) =>
    NATIONAL_FIGURES.flatMap((parameter): Figure[] => {
      const [{ geo, product: item }, value] = [row, row[parameter]];
      const label = `${named(parameter, item)} in ${geo} (${yearsText(row)})`;
      return value === null ? [] : [{ label, geo, item, parameter, value }];
    }),
  );
  const changed = (parameters?.rows ?? []).map((row) => ({ ...row, label: named(row.parameter, row.item) }));
  return indexBy<Figure, string>([...national, ...changed], ({ label }) => label);
}

/** What a recipe takes where it has no such figure, by today's reference files: `the default (107000)`. */
function defaultText(figure: Figure, recipe: Recipe): string {
  const sets: FactorSets = figure.geo ? recipe : { fuel_factors: recipe.fuel_factors, gwp: recipe.gwp };
  const values = defaultFigures(figure, sets, loadParameters());
  if (distinct(values).length > 1) return `the default (${values[0]} in Europe and ${values[1]} elsewhere)`;
  return values.length > 0 ? `the default (${values[0]})` : "the default";
}

/** The sources that a recipe cites are no rules, and are left out. */
export function recipeDifferences(old: Recipe, next: Recipe): string[] {
  const [was, is] = [figuresOf(old), figuresOf(next)];
  const figures = [...new Map([...was, ...is])].flatMap(([label, figure]) => {
    const [from, to] = [was.get(label)?.value, is.get(label)?.value];
    return from === to ? [] : `${label} from ${from ?? defaultText(figure, old)} to ${to ?? defaultText(figure, next)}`;
  });
  return [...describeSettings(rulesOf(old), rulesOf(next)), ...figures];
}
