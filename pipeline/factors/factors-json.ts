// The look-up over a release's factors.json, for browsers.

import type { Factor, FactorQuery } from "../../schemas/answers.ts";
import type { Country, FactorStore, StoredFactor } from "../../schemas/factor-record.ts";
import type { FactorsFile, FactorsJson, PublishedFactor } from "../../schemas/factors-json.ts";
import { FACTOR_KEY, FACTORS_JSON_VERSION, FORMAT_VERSIONS } from "../../schemas/terms.ts";
import { unpackCountry } from "../dataset/by-country.ts";
import { byFields, pluck } from "../support/collections.ts";
import { refuse } from "../support/errors.ts";
import { countryFinder } from "../support/names.ts";
import { lookUp } from "./look-up.ts";
import { listedRows } from "./stored.ts";

export interface Factors {
  /** The release's version. */
  readonly version: string;
  /** Credits and limits on reuse, to show with the factors. */
  readonly notices: readonly string[];
  readonly countries: readonly Country[];
  readonly methods: readonly string[];
  /** @throws NoValueError if there is no such value or it is withheld, and InputError if the query is wrong. */
  getFactor(query: FactorQuery): Factor;
}

/** A light check, since a validator would be many times the size of the look-up. */
function checked(json: unknown): FactorsJson {
  const file = (json ?? {}) as FactorsFile;
  const { name, format_version: version, factors, factors_by_country: byCountry, countries, methods, jrc } = file;
  if (name === "grid-factors" && version > FACTORS_JSON_VERSION) {
    const cause = `it has format version ${version}, but this version of grid-factors reads up to ${FACTORS_JSON_VERSION}`;
    refuse(cause, "Update grid-factors.", { file: "factors.json" });
  }
  const isKnown = name === "grid-factors" && [...FORMAT_VERSIONS, FACTORS_JSON_VERSION].includes(version);
  if (
    !isKnown ||
    ![version === FACTORS_JSON_VERSION ? byCountry : factors, countries, methods, jrc].every(Array.isArray)
  ) {
    const remedy = "Pass the parsed file, as `await response.json()` gives it.";
    refuse("this is not the factors.json of a grid-factors release", remedy);
  }
  const rows = byCountry?.flatMap((country) => unpackCountry(country, file.breakdown_columns ?? []));
  return { ...file, factors: rows?.sort(byFields(FACTOR_KEY)) ?? factors ?? [] };
}

/** The electricity and heat factors in the parsed content of any release's factors.json, a row for each. */
export const factorRows = (json: unknown): PublishedFactor[] => checked(json).factors;

export function documentStore(document: FactorsJson): FactorStore {
  const { version, factors, methods, jrc, accuracy = [], breakdown_columns = [] } = document;
  const known = [...document.countries, ...document.jrc_only_countries, ...(document.partner_countries ?? [])];
  // A release from before there were estimates names no tier.
  const rows = factors.map((row) => (row.tier ? row : { ...row, tier: "balance" }) as StoredFactor);
  return {
    name: `release ${version}`,
    // A sample is never released.
    sample: false,
    methods,
    methodsWithParts: [...new Set(factors.flatMap(({ method, breakdown }) => (breakdown ? method : [])))],
    breakdownColumns: breakdown_columns,
    accuracy: () => accuracy,
    countries: () => known,
    findCountry: countryFinder(known),
    range: () => null,
    ...listedRows(rows, jrc),
  };
}

/** Opens the parsed content of a release's factors.json. */
export function openFactors(json: unknown): Factors {
  const document = checked(json);
  const { version, notices, countries, methods } = document;
  const store = documentStore(document);
  return { version, notices, countries, methods: pluck(methods, "id"), getFactor: (query) => lookUp(store, query) };
}
