// A question as people type it, checked and completed.

import type { FactorQuery } from "../../schemas/answers.ts";
import type { Country, FactorStore } from "../../schemas/factor-record.ts";
import {
  BASES,
  CARRIERS,
  DEFAULT_METHOD,
  FACTOR_MEASURES,
  type FactorMeasure,
  MEASURE_TERMS,
  TIERS,
  type Tier,
} from "../../schemas/terms.ts";
import { pluck } from "../support/collections.ts";
import { refuse } from "../support/errors.ts";
import { listed } from "../support/format.ts";
import { chooseName, didYouMean, foldName, suggestCountry } from "../support/names.ts";
import { FACTOR_UNITS } from "./words/units.ts";

/** A query before it is checked: the command line and plain JavaScript may give anything. */
export type TypedQuery = { readonly [Field in keyof FactorQuery]?: unknown };

export type Question = Required<FactorQuery> & { readonly country: string };

const FIELDS = ["geo", "year", "method", "carrier", "basis", "measure", "unit", "tier"];

function countryOf(typed: unknown, store: FactorStore): Country {
  const text = String(typed ?? "").trim();
  const country = store.findCountry(text);
  if (country) return country;
  const remedy = `${suggestCountry(text, store.countries())}Give a code such as DE, an English name, EU27 or WORLD.`;
  return refuse(`"${text}" is not a country that ${store.name} knows`, remedy);
}

function yearOf(typed: unknown): number | "latest" {
  const text = String(typed).trim().toLowerCase();
  if (text === "latest") return text;
  if (/^[12]\d{3}$/.test(text)) return Number(text);
  return refuse(`"${String(typed)}" is not a year`, 'Give four digits, such as 2019, or "latest".');
}

/** A dataset of one method, as `--gwp SAR --method com-2024` gives, needs no choice. Every answer names its method. */
export function defaultMethod(methods: readonly string[]): string {
  if (methods.includes(DEFAULT_METHOD)) return DEFAULT_METHOD;
  const derived = methods.filter((id) => id.startsWith(`${DEFAULT_METHOD}+`));
  const [only, ...more] = derived.length > 0 ? derived : methods;
  return only !== undefined && more.length === 0 ? only : DEFAULT_METHOD;
}

/** Names for which the nearest spelling would be wrong advice. */
const NOT_MEASURES: ReadonlyArray<readonly [folded: RegExp, remedy: string]> = [
  [/^scope3/, 'Scope 3, category 3 has two parts: ask for "losses" and for "upstream", and add them.'],
  [/^scope1/, 'Scope 1 is the fuel that you burn yourself: see the fuel factors. Energy that you buy is "scope2".'],
  [/marketbased/, 'There are no market-based factors: ask your supplier. "scope2" is location-based.'],
  [/^no[2x]$/, 'Did you mean "n2o", nitrous oxide? There are no factors for air pollutants.'],
];

export function measureOf(typed: unknown): FactorMeasure {
  const text = String(typed ?? "ghg");
  const [, remedy] = NOT_MEASURES.find(([pattern]) => pattern.test(foldName(text))) ?? [];
  if (remedy) refuse(`"${text}" is not a measure`, remedy);
  return (
    FACTOR_MEASURES.find((measure) => MEASURE_TERMS[measure].aliases?.includes(foldName(text))) ??
    chooseName(text, FACTOR_MEASURES, "a measure")
  );
}

/** By default every tier is accepted. */
export function weakestTier(typed: unknown): Tier {
  return chooseName(typed ?? TIERS.at(-1), TIERS, "a tier");
}

export function refuseStrayField(query: object, fields: readonly string[]): void {
  const stray = Object.keys(query).find((field) => !fields.includes(field));
  if (stray === undefined) return;
  const remedy = `${didYouMean(stray, fields)}The fields are ${listed(fields)}.`;
  refuse(`a query has no field "${stray}"`, remedy);
}

export function checkQuery(query: TypedQuery, store: FactorStore): Question {
  refuseStrayField(query, FIELDS);
  const year = yearOf(query.year);
  const { geo, name: country } = countryOf(query.geo, store);
  const methods = pluck(store.methods, "id");
  return {
    geo,
    country,
    year,
    method: chooseName(query.method ?? defaultMethod(methods), methods, `a method of ${store.name}`),
    carrier: chooseName(query.carrier ?? "electricity", CARRIERS, "a carrier"),
    basis: chooseName(query.basis ?? "consumption", BASES, "a basis"),
    measure: measureOf(query.measure),
    unit: chooseName(query.unit ?? "t/MWh", FACTOR_UNITS, "a unit"),
    tier: weakestTier(query.tier),
  };
}
