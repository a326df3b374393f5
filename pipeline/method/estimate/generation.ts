// An estimate's fuel, valued as a balance's is: the generation basis.

import type { Account, Contribution, Generation, Heat } from "../../../schemas/accounts.ts";
import type { Estimate, EstimatedGeneration, HeldHeat, Scaling } from "../../../schemas/estimates.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { countryYear } from "../../../schemas/statistics.ts";
import type { Flag } from "../../../schemas/terms.ts";
import { indexBy, pluck } from "../../support/collections.ts";
import { changed, generationAccount, weakened, withheldIfNegative } from "../account.ts";
import { tonnesOf } from "../emissions.ts";
import { type FactorsByCountry, type FuelFactors, factorFor } from "../fuels/factors.ts";

/** `anchorTerms` are the anchor's fuel for electricity, after the CHP split. */
export function scaledFuel(
  anchorTerms: readonly Contribution[],
  scalings: readonly Scaling[],
  factors: FuelFactors,
): Contribution[] {
  const terms: Array<Contribution & { mwh: number }> = anchorTerms.map(({ item, mwh }) => fuelTerm(item, mwh, factors));
  for (const { family, ratio = 1 } of scalings)
    if (ratio !== 1) for (const term of terms) if (family.products.includes(term.item)) term.mwh *= ratio;
  for (const { family, addedMwh } of scalings) {
    if (addedMwh === 0) continue;
    const { default_product: product, default_efficiency: usual } = family;
    const inputMwh = addedMwh * (usual / (factorFor(factors, product).efficiency ?? usual));
    const term = terms.find(({ item }) => item === product);
    if (term) term.mwh += inputMwh;
    else terms.splice(terms.findLastIndex(({ item }) => item < product) + 1, 0, fuelTerm(product, inputMwh, factors));
  }
  return terms.filter(({ mwh }) => mwh !== 0);
}

function fuelTerm(item: string, mwh: number, factors: FuelFactors): Contribution {
  const { perMwh, source } = factorFor(factors, item);
  return { kind: "fuel", item, mwh, perMwh, source };
}

/** A doubt about the anchor's fuel is a doubt about the estimate too. */
function accountOf(estimate: Estimate, anchor: Account | undefined, factors: FuelFactors): Account {
  const { geo, year, tier, generationMwh, scalings, flags, weakFor } = estimate;
  const account = generationAccount({
    carrier: "electricity",
    basis: "generation",
    geo,
    year,
    terms: scaledFuel(anchor?.terms ?? [], scalings, factors),
    generationMwh,
    chp: [],
    flags: [...(anchor?.flags ?? []), ...flags],
    withheldFor: anchor?.withheldFor,
    doubts: anchor?.doubts,
    tier,
    anchorYear: anchor?.year,
    provider: anchor?.provider,
    linkRatio: anchor?.linkRatio,
  });
  return weakened(withheldIfNegative(account), weakFor);
}

/** A doubt about plants that burn nothing touches no fuel, so it ends with its own year. */
function withoutIdleDoubts(account: Account): Account {
  const { doubts = [], flags } = account;
  const kept = doubts.filter(({ share }) => share > 0);
  const isIdle = (flag: Flag): boolean => pluck(doubts, "flag").includes(flag) && !pluck(kept, "flag").includes(flag);
  return changed(account, { doubts: kept, flags: flags.filter((flag) => !isIdle(flag)) });
}

/** `earlier` are the same estimates under another CHP rule. That does not move a `generation-mix`. */
export function estimatedGeneration(
  estimates: readonly Estimate[],
  generation: readonly Generation[],
  factors: FactorsByCountry,
  earlier: readonly EstimatedGeneration[] = [],
): EstimatedGeneration[] {
  const allocated = indexBy(generation, ({ system }) => system);
  return estimates.map((estimate, at) => {
    if (estimate.tier === "generation-mix")
      return earlier[at] ?? { estimate, electricity: accountOf(estimate, undefined, factors(estimate)) };
    const balance = allocated.get(estimate.anchor) as Generation;
    const anchor = { ...balance, electricity: withoutIdleDoubts(balance.electricity) };
    return { estimate, anchor, electricity: accountOf(estimate, anchor.electricity, factors(estimate)) };
  });
}

/** Each country-year's heat once: held, if the plan says so, or else its balance's. */
export function heatWithHeld(
  held: readonly HeldHeat[],
  generation: readonly Generation[],
  factors: FactorsByCountry,
): Heat[] {
  const allocated = indexBy(generation, ({ system }) => system);
  const estimated = held.map(({ geo, year, anchor: system, flags }) => {
    const anchor = withoutIdleDoubts((allocated.get(system) as Generation).heat);
    const terms = scaledFuel(anchor.terms, [], factors({ geo, year }));
    const own = changed(anchor, {
      year,
      terms,
      tonnes: tonnesOf(terms),
      tier: "carried-forward",
      anchorYear: anchor.year,
    });
    return { system, heat: changed(own, { flags: [...anchor.flags, ...flags] }) };
  });
  return [...indexBy<Heat, string>([...generation, ...estimated], ({ heat }) => countryYear(heat)).values()];
}

/** No table names the partners of a `generation-mix`. So it has rows only where the recipe can do without. */
export function takesGenerationMix({ trade }: Recipe): boolean {
  if (trade.rule === "none" || trade.partners_from_lines) return true;
  return trade.rule === "jrc" && trade.unknown_imports.rule === "estimate";
}
