// What two builds were made from, compared.

import type { Correction } from "../../../schemas/corrections.ts";
import type { Descriptor, Resource, SourceFile } from "../../../schemas/datapackage.ts";
import type { InputChange, MethodPair } from "../../../schemas/diff.ts";
import { correctedCell } from "../../sources/corrections/apply.ts";
import { pairRows } from "./pair-rows.ts";
import { describeSettings, rulesOf, type Settings } from "./recipe-changes.ts";

/** A named thing, with the settings that make it what it is. */
interface Item {
  readonly name: string;
  readonly settings: Settings;
  /** What to say when it comes or goes. */
  readonly summary?: string;
}

function compareItems(kind: InputChange["kind"], old: readonly Item[], next: readonly Item[]): InputChange[] {
  return pairRows(old, next, ["name"]).flatMap((pair): InputChange[] => {
    const { name, summary = "" } = pair.row;
    if (!pair.old || !pair.new) return [{ kind, name, change: pair.new ? "added" : "removed", detail: summary }];
    const detail = describeSettings(pair.old.settings, pair.new.settings).join("; ");
    return detail ? [{ kind, name, change: "changed", detail }] : [];
  });
}

function sourceItems({ sources }: Descriptor): Item[] {
  const seen = new Map<string, number>();
  const item = ({ name, hash, edition }: SourceFile): Item => {
    // Files of one name may come from different folders.
    const copy = (seen.get(name) ?? 0) + 1;
    seen.set(name, copy);
    const shown = copy > 1 ? `${name} (${copy})` : name;
    return {
      name: shown,
      settings: { hash, edition: edition ?? "none" },
      summary: edition ? `edition ${edition}` : "",
    };
  };
  return sources.flatMap(({ files }) => files.map(item));
}

function correctionItem(fix: Correction): Item {
  const settings = { value: `${fix.corrected} ${fix.unit}` };
  return { name: correctedCell(fix), settings, summary: `${fix.expected} to ${settings.value}: ${fix.reason}` };
}

function columnItems({ name, schema }: Resource): Item[] {
  return schema ? [{ name, settings: { columns: schema.fields.map((field) => field.name).join(",") } }] : [];
}

function pairedRecipe({ old, new: next, differences }: MethodPair): InputChange {
  return { kind: "recipe", name: old, change: "changed", detail: [`now ${next}`, ...differences].join("; ") };
}

export function compareInputs(old: Descriptor, next: Descriptor, pairs: readonly MethodPair[]): InputChange[] {
  const compare = (kind: InputChange["kind"], items: (descriptor: Descriptor) => Item[]): InputChange[] =>
    compareItems(kind, items(old), items(next));
  const recipes = compare("recipe", ({ grid_factors }) =>
    grid_factors.recipes.map((recipe) => ({ name: recipe.id, settings: rulesOf(recipe), summary: recipe.title })),
  );
  const recipeTexts = compare("recipe text", ({ grid_factors }) =>
    grid_factors.recipes.map(({ id, title, source }) => ({ name: id, settings: { title, source } })),
  );
  return [
    ...compare("columns", ({ resources }) => resources.flatMap(columnItems)),
    ...pairs.map(pairedRecipe),
    ...recipes.filter(({ name }) => !pairs.some((pair) => name === pair.old || name === pair.new)),
    ...compare("code", ({ grid_factors }) => [
      { name: "grid-factors", settings: { version: grid_factors.code_version } },
    ]),
    ...compare("parameter", ({ grid_factors }) =>
      grid_factors.parameters.map(({ name, hash }) => ({ name, settings: { hash } })),
    ),
    ...compare("correction", ({ grid_factors }) => grid_factors.corrections.map(correctionItem)),
    ...compare("source file", sourceItems),
    ...recipeTexts.filter(({ change }) => change === "changed"),
  ];
}
