// What two builds were made from, compared.

import type { Correction } from "../../../schemas/corrections.ts";
import type { Descriptor, Resource } from "../../../schemas/datapackage.ts";
import type { Diff, InputChange, MethodPair } from "../../../schemas/diff.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { PARTS, type PartMeasure } from "../../../schemas/terms.ts";
import { storedColumns } from "../../dataset/descriptor.ts";
import { partColumn } from "../../factors/stored.ts";
import { ownSources } from "../../reference/own-figures.ts";
import { correctedCell } from "../../sources/corrections.ts";
import { distinct, pluck } from "../../support/collections.ts";
import { listed } from "../../support/format.ts";
import { pairRows } from "../pairs.ts";
import { describeSettings, pairedId, recipeDifferences, type Settings } from "./methods.ts";

type Kind = InputChange["kind"];

/** A named thing, with the settings that make it what it is. */
interface Item {
  readonly name: string;
  readonly settings: Settings;
  /** What to say when it comes or goes. */
  readonly summary?: string;
}

/** Only the columns that came or went, since the whole header would fill a screen. */
function describeColumns(old: Settings, next: Settings): string[] {
  if (old.columns === next.columns) return [];
  const [was = [], is = []] = [old, next].map(({ columns }) => columns?.split(","));
  const only = (word: string, some: string[], others: string[]): string[] => {
    const names = some.filter((name) => !others.includes(name));
    return names.length > 0 ? [`${word} the ${names.length > 1 ? "columns" : "column"} ${listed(names)}`] : [];
  };
  const changes = [...only("added", is, was), ...only("removed", was, is)];
  return changes.length > 0 ? changes : ["another order of columns"];
}

/** A new name for the edition must not read as new data. */
function describeFile(old: Settings, next: Settings): string[] {
  const differences = describeSettings(old, next);
  return differences.length > 0 && old.hash === next.hash ? ["the same content", ...differences] : differences;
}

function sourceItems({ sources }: Descriptor): Item[] {
  const files = sources.flatMap((source) => source.files);
  return files.map(({ name, hash, edition }, at) => {
    // Files of one name may come from different folders.
    const copy = files.slice(0, at + 1).filter((file) => file.name === name).length;
    const shown = copy > 1 ? `${name} (${copy})` : name;
    // An edition is free text, which may hold commas and the word "to".
    const quoted = edition ? `"${edition}"` : "not stated";
    return { name: shown, settings: { hash, edition: quoted }, summary: edition ? `edition ${quoted}` : "" };
  });
}

function correctionItem(fix: Correction): Item {
  const settings = { value: `${fix.corrected} ${fix.unit}` };
  return { name: correctedCell(fix), settings, summary: `${fix.expected} to ${settings.value}: ${fix.reason}` };
}

function columnItems({ name, schema }: Resource): Item[] {
  return schema ? [{ name, settings: { columns: schema.fields.map((field) => field.name).join(",") } }] : [];
}

/** A paired method goes by its old id, and has always changed. */
function compareRecipes(old: Descriptor, next: Descriptor, pairs: readonly MethodPair[]): InputChange[] {
  const before = old.grid_factors.recipes.map((recipe) => ({ key: pairedId(pairs, recipe.id), recipe }));
  const now = next.grid_factors.recipes.map((recipe) => ({ key: recipe.id, recipe }));
  return pairRows(before, now, ["key"]).flatMap(({ old: was, new: is, row: { recipe } }): InputChange[] => {
    if (!was || !is)
      return [{ kind: "recipe", name: recipe.id, change: is ? "added" : "removed", detail: recipe.title }];
    const renaming = was.recipe.id === is.key ? [] : [`now ${is.key}`];
    const detail = [...renaming, ...recipeDifferences(was.recipe, is.recipe)].join("; ");
    return detail ? [{ kind: "recipe", name: was.recipe.id, change: "changed", detail }] : [];
  });
}

function recipeText(recipe: Recipe): Item {
  const { id, title, source } = recipe;
  return { name: id, settings: { title, source, "sources of its figures": listed(ownSources(recipe)) || "none" } };
}

export function compareInputs(old: Descriptor, next: Descriptor, pairs: readonly MethodPair[]): InputChange[] {
  function compare(kind: Kind, itemsOf: (side: Descriptor) => Item[], describe = describeSettings): InputChange[] {
    return pairRows(itemsOf(old), itemsOf(next), ["name"]).flatMap((pair): InputChange[] => {
      const { name, summary = "" } = pair.row;
      if (!pair.old || !pair.new) return [{ kind, name, change: pair.new ? "added" : "removed", detail: summary }];
      const detail = describe(pair.old.settings, pair.new.settings).join("; ");
      return detail ? [{ kind, name, change: "changed", detail }] : [];
    });
  }
  const recipeTexts = compare("recipe text", ({ grid_factors }) => grid_factors.recipes.map(recipeText));
  return [
    ...compare("columns", ({ resources }) => resources.flatMap(columnItems), describeColumns),
    ...compareRecipes(old, next, pairs),
    ...compare("code", ({ grid_factors }) => [
      { name: "grid-factors", settings: { version: grid_factors.code_version } },
    ]),
    ...compare("parameter", ({ grid_factors }) =>
      grid_factors.parameters.map(({ name, hash }) => ({ name, settings: { hash } })),
    ),
    ...compare("correction", ({ grid_factors }) => grid_factors.corrections.map(correctionItem)),
    ...compare("source file", sourceItems, describeFile),
    ...recipeTexts.filter(({ change }) => change === "changed"),
  ];
}

export function additions(old: Descriptor, next: Descriptor): Pick<Diff, "new_measures" | "new_sources"> {
  const has = (side: Descriptor, part: PartMeasure) => storedColumns(side, "breakdown")?.includes(partColumn(part));
  const fresh = next.sources.filter(({ provider }) => !old.sources.some((source) => source.provider === provider));
  return {
    new_measures: PARTS.filter((part) => has(next, part) && !has(old, part)),
    new_sources: distinct(pluck(fresh, "title")),
  };
}
