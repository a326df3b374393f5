// Why a factor moved, in one word. Each part of its move has a reason, and the reason with the largest sum wins:
//
// 1. Other factors for the same fuels, and trade that begins or ceases to count, are the recipe's.
// 2. Another factor for a partner's power is that partner's, unless the recipe moved it.
// 3. Another factor for the electricity behind heat has the reason of that factor.
// 4. Other shares of the partners, and the country's own amounts, follow a new source, revised statistics or other
//    rules. The two builds' records say which of these differ.

import { isDeepStrictEqual } from "node:util";
import type { Content, Descriptor } from "../../../schemas/datapackage.ts";
import type { MethodPair, Reason } from "../../../schemas/diff.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { CARRIER_PRODUCT } from "../../../schemas/statistics.ts";
import type { Row } from "../../../schemas/tables.ts";
import {
  EU27,
  FROM_LINES,
  factorColumn,
  isAggregate,
  isWeaker,
  type Measure,
  splitFlags,
} from "../../../schemas/terms.ts";
import { covers } from "../../reference/groups.ts";
import { loadParameters } from "../../reference/parameters.ts";
import { DIRECTIONS } from "../../sources/cells/grid.ts";
import { PROVIDERS } from "../../sources/providers.ts";
import { distinct, pluck, remembered, sumOf } from "../../support/collections.ts";
import { type FactorRow, signedMove } from "./factors.ts";
import { pairedId, recipeDifferences } from "./methods.ts";

/** A factor in one dataset. */
export interface Side {
  readonly row: FactorRow;
  readonly terms: readonly Row<"contributions">[];
  readonly working: Row<"workings"> | undefined;
}

export type BothSides<S extends Side = Side> = readonly [before: S, now: S];

/** These give factors for fuels, and change no amount. */
const FACTOR_FILES = /^(gwp100|ipcc-|jrc-|lbnl-|secap-|partner-defaults)/;
/** Of a sum's generation. Less comes and goes with any revision of its members. */
const LEAST_SHARE_REPLACED = 0.01;

/** The last decimal of a term. */
const PRINTED_T_PER_MWH = 1e-6;

/** Above zero if the factor now rests on a better source, and below zero if on a weaker one. */
function sourceGain({ row: old, working: was }: Side, { row, working: is }: Side): number {
  if (old.tier !== row.tier) return isWeaker(row.tier, old.tier) ? -1 : 1;
  if (!was || !is) return 0;
  const replaced = (was.estimated_share ?? Number.NaN) - (is.estimated_share ?? Number.NaN);
  if (Math.abs(replaced) > LEAST_SHARE_REPLACED) return replaced;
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

/** `sidesIn` gives a country's factors that both datasets have. */
export function reasonFinder(
  old: Descriptor,
  next: Descriptor,
  pairs: readonly MethodPair[],
  sidesIn: (geo: string) => readonly BothSides[],
) {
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

  const isMember = covers([EU27], loadParameters().groups);
  const ofGeneration = remembered((geo) => {
    const generated = sidesIn(geo).filter(([{ row }]) => row.basis === "generation" && row.carrier === "electricity");
    const moved = generated.filter(([before, now]) => signedMove(before.row, now.row, "lca") !== 0);
    return new Map(moved.map((sides) => [`${sides[1].row.method} ${sides[1].row.year}`, reasonOf(sides, "lca", [])]));
  });

  function ofPartner(partner: string, { method, geo, year }: FactorRow): Reason {
    const { isChanged } = recipesOf(method);
    // Imports of unknown origin follow the country's own factor, and its partners of other years.
    if (partner === "estimated")
      return ofGeneration(geo).get(`${method} ${year}`) ?? (isChanged ? "recipe_or_statistics" : "partner");
    const own = isChanged ? ofGeneration(partner).get(`${method} ${year}`) : undefined;
    return own === "recipe" || own === "recipe_or_statistics" ? own : "partner";
  }

  function ofShares({ row }: Side): Reason {
    const { was, is } = recipesOf(row.method);
    const isReported = !splitFlags(row.flags).includes(FROM_LINES);
    const areRevised = (isReported && DIRECTIONS.some(filesDiffer(""))) || correctionsDiffer(row.geo);
    return areRevised ? "statistics" : isDeepStrictEqual(was?.trade, is?.trade) ? "partner" : "recipe";
  }

  function ofAmounts(gain: number, now: Side): Reason {
    if (gain !== 0) return gain > 0 ? "better_source" : "weaker_source";
    const { was, is, isChanged } = recipesOf(now.row.method);
    const otherRules = otherLimits || !isDeepStrictEqual(amountRules(was, now.row), amountRules(is, now.row));
    if (ownStatisticsDiffer(now)) return otherRules ? "recipe_or_statistics" : "statistics";
    // Under flow tracing, imports also reach a country's exports.
    return otherRules ? "recipe" : now.row.basis === "consumption" ? "partner" : isChanged ? "recipe" : "code";
  }

  /** `country` are its other factors. */
  function reasonOf(sides: BothSides, measure: Measure, country: readonly BothSides[]): Reason {
    const [before, now] = sides;
    const { row, working } = now;
    const { isChanged } = recipesOf(row.method);
    const gain = sourceGain(before, now);
    if (!anyStatisticsDiffer && gain === 0) return isChanged ? "recipe" : "code";

    const parts = new Map<Reason, number>();
    const add = (tPerMwh: number, reason: () => Reason): number => {
      if (Math.abs(tPerMwh) < PRINTED_T_PER_MWH) return 0;
      const found = reason();
      parts.set(found, (parts.get(found) ?? 0) + tPerMwh);
      return tPerMwh;
    };
    const effectOf = (counts: (term: Row<"contributions">) => boolean): number =>
      rateEffect(before.terms.filter(counts), now.terms.filter(counts), measure);
    // Trade among its members cancels in the sum of the EU27.
    const isImport = ({ kind, item }: Row<"contributions">): boolean =>
      kind === "import" && !(row.geo === EU27 && isMember(item));
    const isPower = ([, { row: other }]: BothSides): boolean =>
      other.carrier === "electricity" &&
      other.basis === "consumption" &&
      other.method === row.method &&
      other.year === (working?.anchor_year ?? row.year);

    add(isChanged ? recipeEffect(before, now, measure) : 0, () => "recipe");
    const ofPartners = sumOf(now.terms.filter(isImport), ({ item }) =>
      add(
        effectOf((term) => term.item === item),
        () => ofPartner(item, row),
      ),
    );
    add(effectOf(isImport) - ofPartners, () => ofShares(now));
    const power = row.carrier === "heat" ? country.find(isPower) : undefined;
    if (power)
      add(
        effectOf(({ item }) => item === CARRIER_PRODUCT.electricity),
        () => reasonOf(power, measure, []),
      );
    add(signedMove(before.row, now.row, measure) - sumOf(parts.values(), Number), () => ofAmounts(gain, now));
    const [largest] = [...parts].sort(([, a], [, b]) => Math.abs(b) - Math.abs(a));
    return largest?.[0] ?? ofAmounts(gain, now);
  }
  return reasonOf;
}
