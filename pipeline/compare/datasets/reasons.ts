// Why a factor moved, in one word. Its move has three parts, and the largest gives the reason:
//
// 1. The recipe's: other factors for the same fuels, and trade that begins or ceases to count.
// 2. The partners': another factor for each MWh imported.
// 3. The country's own amounts. They follow a new source, revised statistics or other rules, and the two builds'
//    records say which of these differ.

import { isDeepStrictEqual } from "node:util";
import type { Content, Descriptor } from "../../../schemas/datapackage.ts";
import type { MethodPair, Reason } from "../../../schemas/diff.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { CARRIER_PRODUCT } from "../../../schemas/statistics.ts";
import type { Row } from "../../../schemas/tables.ts";
import { factorColumn, isAggregate, isWeaker, type Measure, splitFlags } from "../../../schemas/terms.ts";
import { PROVIDERS } from "../../sources/providers.ts";
import { distinct, pluck, remembered, sumOf } from "../../support/collections.ts";
import { difference } from "../pairs.ts";
import type { FactorRow } from "./factors.ts";
import { pairedId, recipeDifferences } from "./methods.ts";

/** A factor in one dataset. */
export interface Side {
  readonly row: FactorRow;
  readonly terms: readonly Row<"contributions">[];
  readonly working: Row<"workings"> | undefined;
}

/** These give factors for fuels, and change no amount. */
const FACTOR_FILES = /^(gwp100|ipcc-|jrc-|lbnl-|secap-|partner-defaults)/;
/** Of a sum's generation. Less comes and goes with any revision of its members. */
const LEAST_SHARE_REPLACED = 0.01;

/** Above zero if the factor now rests on a better source, and below zero if on a weaker one. */
function sourceGain({ row: old, working: was }: Side, { row, working: is }: Side): number {
  if (old.tier !== row.tier) return isWeaker(row.tier, old.tier) ? -1 : 1;
  if (!was || !is) return 0;
  if (isAggregate(row.geo)) {
    const replaced = (was.estimated_share ?? Number.NaN) - (is.estimated_share ?? Number.NaN);
    return Math.abs(replaced) > LEAST_SHARE_REPLACED ? replaced : 0;
  }
  const away = ({ anchor_year }: Row<"workings">): number => Math.abs(row.year - (anchor_year ?? row.year));
  const rank = ({ provider }: Row<"workings">): number => PROVIDERS.findIndex(({ id }) => id === provider);
  return away(was) - away(is) || (was.provider && is.provider ? rank(was) - rank(is) : 0);
}

/** What another factor for each MWh does to the MWh that both sides have. */
function rateEffect(before: Side["terms"], now: Side["terms"], measure: Measure): number {
  const column = factorColumn(measure);
  const [wasMwh, isMwh] = [sumOf(before, (term) => term.mwh_per_mwh), sumOf(now, (term) => term.mwh_per_mwh)];
  if (!(wasMwh > 0 && isMwh > 0)) return 0;
  const rate = (terms: Side["terms"], mwh: number): number => sumOf(terms, (term) => term[column]) / mwh;
  return (rate(now, isMwh) - rate(before, wasMwh)) * Math.min(wasMwh, isMwh);
}

function recipeEffect(old: Side, next: Side, measure: Measure): number {
  const burnt = next.terms.filter(({ kind, item }) => kind === "fuel" && item !== CARRIER_PRODUCT.electricity);
  const ofFuels = sumOf(burnt, (term) =>
    rateEffect(
      old.terms.filter(({ item }) => item === term.item),
      [term],
      measure,
    ),
  );
  const ignoresTrade = ({ row }: Side): boolean => splitFlags(row.flags).includes("trade_ignored");
  const traded = ({ terms }: Side): number =>
    sumOf(terms, (term) => (term.kind === "fuel" ? 0 : term[factorColumn(measure)]));
  return ofFuels + (ignoresTrade(old) === ignoresTrade(next) ? 0 : traded(next) - traded(old));
}

/** The rules that decide how much fuel and trade stand behind each MWh. */
function amountRules(recipe: Partial<Recipe> = {}, { carrier, basis }: FactorRow) {
  const { chp, denominator, heat_denominator, electric_heat, trade } = recipe;
  if (basis === "generation") return [chp];
  return carrier === "heat" ? [chp, denominator, heat_denominator, electric_heat] : [chp, denominator, trade];
}

export function reasonFinder(old: Descriptor, next: Descriptor, pairs: readonly MethodPair[]) {
  const differ = (of: (side: Descriptor) => unknown): boolean => !isDeepStrictEqual(of(old), of(next));
  const parametersDiffer = (counts: (name: string) => boolean): boolean =>
    differ(({ grid_factors }) => grid_factors.parameters.filter(({ name }) => counts(name)));
  const [otherFactors, otherLimits] = [true, false].map((is) =>
    parametersDiffer((name) => FACTOR_FILES.test(name) === is),
  );
  const recipesOf = remembered((method) => {
    const was = old.grid_factors.recipes.find(({ id }) => pairedId(pairs, id) === method);
    const is = next.grid_factors.recipes.find(({ id }) => id === method);
    return { was, is, isChanged: otherFactors || otherLimits || !was || !is || recipeDifferences(was, is).length > 0 };
  });
  /** An empty provider or content stands for any. */
  const filesDiffer = remembered((provider) =>
    remembered((content) =>
      differ(({ sources }) => {
        const files = sources.flatMap((source) => (provider && source.provider !== provider ? [] : source.files));
        return distinct(
          pluck(
            files.filter((file) => !content || file.content.includes(content as Content)),
            "hash",
          ),
        );
      }),
    ),
  );
  const correctionsDiffer = remembered((geo) =>
    differ(({ grid_factors }) => grid_factors.corrections.filter((one) => !geo || one.geo === geo)),
  );
  const anyStatisticsDiffer = filesDiffer("")("") || correctionsDiffer("");

  function ownStatisticsDiffer({ row, working }: Side): boolean {
    if (isAggregate(row.geo)) return anyStatisticsDiffer;
    const provider = working?.link_ratio ? "" : (working?.provider ?? "");
    const estimated = row.carrier === "electricity" && row.tier !== "balance";
    const contents = estimated ? ["generation", row.tier === "generation-mix" ? "losses" : "trade-totals"] : [];
    return filesDiffer(provider)("balances") || contents.some(filesDiffer("")) || correctionsDiffer(row.geo);
  }

  return (before: Side, now: Side, measure: Measure): Reason => {
    const { was, is, isChanged } = recipesOf(now.row.method);
    const gain = sourceGain(before, now);
    if (!anyStatisticsDiffer && gain === 0) return isChanged ? "recipe" : "code";

    const column = factorColumn(measure);
    const imports = ({ terms }: Side) => terms.filter(({ kind }) => kind === "import");
    const ofRecipe = isChanged ? recipeEffect(before, now, measure) : 0;
    const ofPartners = isAggregate(now.row.geo) ? 0 : rateEffect(imports(before), imports(now), measure);
    const own = Math.abs(difference(before.row[column] ?? 0, now.row[column] ?? 0) - ofRecipe - ofPartners);
    if (Math.abs(ofRecipe) > Math.max(own, Math.abs(ofPartners))) return "recipe";
    if (Math.abs(ofPartners) > own) return "partner";

    if (gain !== 0) return gain > 0 ? "better_source" : "weaker_source";
    const otherRules = otherLimits || !isDeepStrictEqual(amountRules(was, now.row), amountRules(is, now.row));
    if (ownStatisticsDiffer(now)) return otherRules ? "recipe_or_statistics" : "statistics";
    // What is left reaches a country's exports, or its heat, through its imports.
    return otherRules ? "recipe" : now.row.basis === "consumption" ? "partner" : isChanged ? "recipe" : "code";
  };
}
