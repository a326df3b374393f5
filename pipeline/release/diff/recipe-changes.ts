// What differs between two recipes, setting by setting.

import type { Recipe } from "../../../schemas/recipe.ts";

/** `{chp: {rule: "energy"}}` as `[["chp.rule", "energy"]]` */
function flatten(value: unknown, path = ""): [string, string][] {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return [[path, String(value)]];
  return Object.entries(value).flatMap(([key, inner]) => flatten(inner, path ? `${path}.${key}` : key));
}

export type Settings = Readonly<Record<string, string>>;

export function describeSettings(old: Settings, next: Settings): string[] {
  return Object.keys({ ...old, ...next })
    .filter((key) => old[key] !== next[key])
    .map((key) => (key === "hash" ? "other content" : `${key} from ${old[key] ?? "none"} to ${next[key] ?? "none"}`));
}

export function rulesOf({ id: _, title: __, source: ___, ...rules }: Recipe): Settings {
  return Object.fromEntries(flatten(rules));
}

export function recipeDifferences(old: Recipe, next: Recipe): string[] {
  return describeSettings(rulesOf(old), rulesOf(next));
}
