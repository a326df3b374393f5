// accuracy.csv: how far off the estimates are, wherever there is something to compare them with.

import type { EstimatedGeneration } from "../../../schemas/estimates.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { Row } from "../../../schemas/tables.ts";
import { indexBy, quantile } from "../../support/collections.ts";
import { factorOf, hasFactor } from "../account.ts";
import type { Generated, MethodInputs } from "../apply-recipe.ts";
import { estimatedConsumption, judgeIgnoredTrade } from "../consume/denominator.ts";
import { tonnesOf } from "../emissions.ts";
import { fuelFactorsByCountry } from "../fuels/factors.ts";
import { anchorOf, canBeAnchor, scaleAnchor } from "./carried-forward.ts";
import { scaledFuel } from "./generation.ts";

/** Two `co2` factors of the same thing. */
export type Comparison = readonly [estimate: number, reference: number];

/** An error relative to a factor near zero says nothing, so such references give none. */
export function errorsOf(comparisons: readonly Comparison[], { estimates: rules }: Parameters): number[] {
  const telling = comparisons.filter(([, reference]) => reference > rules.min_reference_t_per_mwh);
  return telling.map(([estimate, reference]) => Math.abs(estimate / reference - 1));
}

export function summaryOf(errors: readonly number[]): Pick<Row<"accuracy">, "cases" | "median_error" | "p90_error"> {
  return { cases: errors.length, median_error: quantile(errors, 0.5), p90_error: quantile(errors, 0.9) };
}

/** Carries every balance forward as if it were the last, as far as any estimate reaches. */
function carriedAccuracy(recipe: Recipe, inputs: MethodInputs, { generation }: Generated): Row<"accuracy">[] {
  const { plan, systems, parameters } = inputs;
  const [{ estimates, mixes }, factors] = [plan, fuelFactorsByCountry(recipe, parameters)];
  const ahead = estimates.map((one) => (one.tier === "carried-forward" ? one.year - one.anchor.balance.year : 0));
  const byYearsAhead = Array.from({ length: Math.max(0, ...new Set(ahead)) }, (): Comparison[] => []);
  const valued = generation.map(({ electricity }) => electricity).filter(hasFactor);
  const accounts = indexBy(valued, ({ geo, year }) => `${geo} ${year}`);
  for (const system of systems.filter(canBeAnchor)) {
    const { geo, year } = system.balance;
    const years = mixes.get(geo) ?? [];
    const [anchor, own] = [anchorOf(system, years, parameters), accounts.get(`${geo} ${year}`)];
    if (!anchor || !own) continue;
    for (const mix of years) {
      const [comparisons, later] = [byYearsAhead[mix.year - year - 1], accounts.get(`${geo} ${mix.year}`)];
      if (!comparisons || !later) continue;
      const { scalings, generationMwh } = scaleAnchor(anchor, mix, parameters);
      const { co2 } = tonnesOf(scaledFuel(own.terms, scalings, factors(later)));
      comparisons.push([co2 / generationMwh, factorOf(later).co2]);
    }
  }
  return byYearsAhead.map((comparisons, at) => {
    const summary = summaryOf(errorsOf(comparisons, parameters));
    return { tier: "carried-forward", years_ahead: at + 1, against: "balance", ...summary };
  });
}

/** Each published table is compared on its own denominator, whichever methods the build has. */
function mixAccuracy(estimated: readonly EstimatedGeneration[], parameters: Parameters): Row<"accuracy">[] {
  const ofTier = estimated.filter(({ anchor }) => !anchor);
  const byYear = indexBy(ofTier, ({ estimate }) => `${estimate.geo} ${estimate.year}`);
  return (ofTier.length > 0 ? parameters.benchmarks() : []).map(({ name, denominator, figures }) => {
    const comparisons = figures.flatMap(({ geo, year, tPerMwh }): Comparison[] => {
      const own = byYear.get(`${geo} ${year}`);
      const home = own && estimatedConsumption(own, denominator);
      const account = home && judgeIgnoredTrade(home, own.estimate, denominator, parameters);
      return account && hasFactor(account) ? [[factorOf(account).co2, tPerMwh]] : [];
    });
    const summary = summaryOf(errorsOf(comparisons, parameters));
    return { tier: "generation-mix", years_ahead: null, against: name, ...summary };
  });
}

export function accuracyRows(recipe: Recipe, inputs: MethodInputs, generated: Generated): Row<"accuracy">[] {
  return [...carriedAccuracy(recipe, inputs, generated), ...mixAccuracy(generated.estimated, inputs.parameters)];
}
