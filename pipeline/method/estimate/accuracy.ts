// accuracy.csv: how far off the estimates and UNSD's balances are, wherever there is something to compare them with.

import type { Account, Generation, MethodResult } from "../../../schemas/accounts.ts";
import type { Benchmark, Parameters } from "../../../schemas/parameters.ts";
import { countryYear, UNSD } from "../../../schemas/statistics.ts";
import type { Row } from "../../../schemas/tables.ts";
import {
  CARRIERS,
  type Carrier,
  FROM_LINES,
  LARGE_INFERRED_SHARE,
  LINES_TESTED,
  linkedProvider,
  providerName,
} from "../../../schemas/terms.ts";
import { byFields, distinct, groupBy, indexBy, pluck, quantile } from "../../support/collections.ts";
import { accountKey, factorOf, hasFactor, inferredShare, isOfBalance } from "../account.ts";
import { isSamePlants, linkRatio, type SharedYear } from "../allocate/link.ts";
import { grossOutputMwh } from "../allocate/plants.ts";
import { accountsUnder, type Generated, type MethodInputs } from "../apply-recipe.ts";
import { estimatedConsumption, judgeIgnoredTrade, overDenominator } from "../consume/denominator.ts";
import { indexTrade } from "../consume/reports.ts";
import { tradersIn } from "../consume/traders.ts";
import { tonnesOf } from "../emissions.ts";
import { type FactorsByCountry, fuelFactorsByCountry } from "../fuels/factors.ts";
import { anchorOf, scaledAnchor } from "./carried-forward.ts";
import { scaledFuel } from "./generation.ts";
import { fuelOfMix } from "./generation-mix.ts";

/** Two `co2` factors of the same thing. */
export type Comparison = readonly [estimate: number, reference: number];

type Subject = Pick<Row<"accuracy">, "tier" | "years_ahead" | "against" | "carrier" | "provider">;

/** An error relative to a factor near zero says nothing, so such references give none. */
export function errorsOf(comparisons: readonly Comparison[], { estimates: rules }: Parameters): number[] {
  const telling = comparisons.filter(([, reference]) => reference > rules.min_reference_t_per_mwh);
  return telling.map(([estimate, reference]) => Math.abs(estimate / reference - 1));
}

export function summaryOf(errors: readonly number[]): Pick<Row<"accuracy">, "cases" | "median_error" | "p90_error"> {
  return { cases: errors.length, median_error: quantile(errors, 0.5), p90_error: quantile(errors, 0.9) };
}

/** A pair of zeros is left out: many of them would make the error of a factor near zero look like none. */
function rowOf(subject: Subject, comparisons: readonly Comparison[], parameters: Parameters): Row<"accuracy"> {
  const limit = parameters.estimates.min_reference_t_per_mwh;
  const nearZero = comparisons.filter(([estimate, reference]) => estimate < limit && estimate + reference > 0);
  const low = summaryOf(nearZero.map(([estimate, reference]) => Math.abs(estimate - reference)));
  return {
    ...subject,
    ...summaryOf(errorsOf(comparisons, parameters)),
    low_under_t_per_mwh: limit,
    low_cases: low.cases,
    low_median_error_t_per_mwh: low.median_error,
    low_p90_error_t_per_mwh: low.p90_error,
  };
}

type Test = readonly [subject: Subject, comparisons: readonly Comparison[]];

const co2Of = (account: Account): number => factorOf(account).co2;

/** Gives the `co2` factor that this balance would carry to another year. */
function carriedFactor(
  { system, electricity }: Generation,
  { plan, parameters }: MethodInputs,
  factors: FactorsByCountry,
) {
  const years = plan.mixes.get(electricity.geo) ?? [];
  const anchor = anchorOf(system, years, parameters);
  if (!anchor) return () => undefined;
  const scaleTo = scaledAnchor(anchor, parameters);
  return (to: Account): number | undefined => {
    const mix = years.find(({ year }) => year === to.year);
    if (!mix) return undefined;
    const { scalings, generationMwh } = scaleTo(mix);
    return tonnesOf(scaledFuel(electricity.terms, scalings, factors(to))).co2 / generationMwh;
  };
}

/** Carries every balance as if it were the only one, as far as any estimate of its provider reaches. */
function carriedTests(carrier: Carrier, inputs: MethodInputs, all: readonly Generation[], factors: FactorsByCountry) {
  const { plan } = inputs;
  const held = plan.heat.filter(({ anchor }) => grossOutputMwh(anchor.balance, "heat") > 0);
  const carried = carrier === "heat" ? held : plan.estimates.filter((one) => one.tier === "carried-forward");
  return [...groupBy(carried, ({ anchor }) => anchor.balance.provider)].flatMap(([provider, estimates]): Test[] => {
    const reach = new Set([0, ...estimates.map(({ year, anchor }) => year - anchor.balance.year)]);
    const [first, last] = [Math.min(...reach), Math.max(...reach)];
    const tests = new Map(Array.from({ length: last - first + 1 }, (_, at) => [first + at, [] as Comparison[]]));
    tests.delete(0);
    const sound = all.filter((one) => one.system.balance.provider === provider && hasFactor(one[carrier]));
    for (const series of groupBy(sound, ({ system }) => system.balance.geo).values()) {
      for (const from of series) {
        const carry = carrier === "heat" ? () => co2Of(from.heat) : carriedFactor(from, inputs, factors);
        for (const { [carrier]: to } of series) {
          const comparisons = tests.get(to.year - from[carrier].year);
          const tPerMwh = comparisons && carry(to);
          if (tPerMwh !== undefined) comparisons?.push([tPerMwh, co2Of(to)]);
        }
      }
    }
    const subject = { tier: "carried-forward", against: "balance", carrier, provider } as const;
    return [...tests].map(([years_ahead, comparisons]) => [{ ...subject, years_ahead }, comparisons]);
  });
}

/** Each published table is compared on its own denominator, whichever methods the build has. */
function publishedTests(
  subject: Pick<Subject, "tier" | "provider">,
  benchmarks: readonly Benchmark[],
  accountOf: (key: string, benchmark: Benchmark) => Account | undefined,
): Test[] {
  return benchmarks.map((benchmark) => [
    { ...subject, years_ahead: null, against: benchmark.name, carrier: benchmark.carrier },
    benchmark.figures.flatMap((figure): Comparison[] => {
      const account = accountOf(countryYear(figure), benchmark);
      return account && hasFactor(account) ? [[co2Of(account), figure.tPerMwh]] : [];
    }),
  ]);
}

function mixTests({ plan, parameters }: MethodInputs, generated: Generated, factors: FactorsByCountry): Test[] {
  const ofTier = generated.estimated.filter(({ anchor }) => !anchor);
  if (ofTier.length === 0) return [];
  const comparisons = generated.generation.flatMap(({ system, electricity }): Comparison[] => {
    const mix = hasFactor(electricity) && anchorOf(system, plan.mixes.get(electricity.geo) ?? [], parameters)?.mix;
    if (!mix) return [];
    return [
      [tonnesOf(scaledFuel([], fuelOfMix(mix, parameters), factors(mix))).co2 / mix.totalMwh, co2Of(electricity)],
    ];
  });
  const byYear = indexBy(ofTier, ({ estimate }) => countryYear(estimate));
  const subject = { tier: "generation-mix", provider: "" } as const;
  const benchmarks = parameters.benchmarks().filter(({ carrier }) => carrier === "electricity");
  const published = publishedTests(subject, benchmarks, (key, { denominator }) => {
    const own = byYear.get(key);
    const home = own && estimatedConsumption(own, denominator);
    return home && judgeIgnoredTrade(home, own.estimate, denominator, parameters);
  });
  return [[{ ...subject, years_ahead: null, against: "balance", carrier: "electricity" }, comparisons], ...published];
}

/** Against the better source: as they are, and linked by years that lie some way back. */
function sharedTests(shared: readonly SharedYear[], { thresholds, estimates: rules }: Parameters): Test[] {
  const series = groupBy(shared, ({ geo, carrier }) => `${geo} ${carrier}`);
  return [...groupBy(shared, ({ carrier, provider }) => `${carrier} ${provider}`).values()].flatMap((same): Test[] => {
    const { carrier, provider } = same[0];
    const subject = { tier: "balance", years_ahead: null, against: providerName(provider), carrier } as const;
    const linked = same.flatMap(({ geo, year, unsdTPerMwh, betterTPerMwh }): Comparison[] => {
      const earlier = series.get(`${geo} ${carrier}`)?.filter((one) => one.year <= year - rules.link_test_years);
      const ratio = linkRatio(earlier ?? [], year, thresholds);
      return ratio !== undefined && isSamePlants(ratio, thresholds) ? [[unsdTPerMwh * ratio, betterTPerMwh]] : [];
    });
    return [
      [{ ...subject, provider: UNSD }, same.map((one): Comparison => [one.unsdTPerMwh, one.betterTPerMwh])],
      [{ ...subject, provider: linkedProvider(UNSD) }, linked],
    ];
  });
}

function unsdTests(generation: readonly Generation[], parameters: Parameters): Test[] {
  const ofUnsd = generation.filter(({ system }) => system.balance.provider === UNSD);
  const byYear = indexBy(ofUnsd, ({ system }) => countryYear(system.balance));
  const benchmarks = ofUnsd.length > 0 ? parameters.benchmarks() : [];
  return publishedTests({ tier: "balance", provider: UNSD }, benchmarks, (key, { carrier, denominator }) => {
    const own = byYear.get(key);
    return own && !own[carrier].linkRatio ? overDenominator(own[carrier], own.system, denominator) : undefined;
  });
}

/** Gives the countries that report their partners those of the lines instead. Per MWh consumed. */
function lineTests({ recipe, accounts }: MethodResult, inputs: MethodInputs, generated: Generated): Test[] {
  if (recipe.trade.rule === "none" || !recipe.trade.partners_from_lines) return [];
  const traders = inputs.traders(generated.countries, recipe.trade, () => true).filter(({ isReported }) => isReported);
  const reporting = new Set(pluck(traders, "generation").filter(isOfBalance).map(countryYear));
  const reported = accounts.filter(
    (one) => one.trade && reporting.has(countryYear(one)) && hasFactor(one) && !one.flags.includes("imports_estimated"),
  );
  const blind = { ...inputs, traders: tradersIn(indexTrade([], []), inputs.parameters) };
  const variant = { ...recipe, heat: false, countries: distinct(pluck(reported, "geo")) };
  const inferred = indexBy(accountsUnder(variant, blind, generated, true).accounts, accountKey);
  const pairs = reported.flatMap((reference) => {
    const own = inferred.get(accountKey(reference));
    const share = own && hasFactor(own) ? inferredShare(own) : undefined;
    return own && share !== undefined ? { share, comparison: [co2Of(own), co2Of(reference)] as const } : [];
  });
  const subject = { tier: FROM_LINES, years_ahead: null, carrier: "electricity", provider: "" } as const;
  const large = pairs.filter(({ share }) => share > LARGE_INFERRED_SHARE);
  return [
    [{ ...subject, against: LINES_TESTED.all }, pluck(pairs, "comparison")],
    [{ ...subject, against: LINES_TESTED.large }, pluck(large, "comparison")],
  ];
}

export function accuracyRows(
  main: MethodResult,
  inputs: MethodInputs,
  generated: Generated,
  shared: readonly SharedYear[],
): Row<"accuracy">[] {
  const [{ parameters }, factors] = [inputs, fuelFactorsByCountry(main.recipe, inputs.parameters)];
  const tests = [
    ...sharedTests(shared, parameters),
    ...unsdTests(generated.generation, parameters),
    ...CARRIERS.flatMap((carrier) => carriedTests(carrier, inputs, generated.generation, factors)),
    ...mixTests(inputs, generated, factors),
    ...lineTests(main, inputs, generated),
  ];
  const rows = tests.map(([subject, comparisons]) => rowOf(subject, comparisons, parameters));
  return rows.sort(byFields(["tier", "years_ahead", "against", "carrier", "provider"]));
}
