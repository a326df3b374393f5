// The lookup over a release's factors.json, for browsers.

import type { Factor, FactorQuery } from "../../schemas/answers.ts";
import type { FactorsJson } from "../../schemas/factors-json.ts";
import type { FactorMeasure, Measure } from "../../schemas/terms.ts";
import { groupBy } from "../support/collections.ts";
import { InputError } from "../support/errors.ts";
import { type Country, countryFinder } from "../support/names.ts";
import { remembered } from "../support/remembered.ts";
import { lookUp } from "./look-up.ts";
import { type FactorSource, hasKey, type StoredFactor } from "./source.ts";
import { methodsWithParts, namedBreakdown } from "./words/parts.ts";

export interface Factors {
  /** The release's version. */
  readonly version: string;
  /** Credits and limits on reuse, to show with the factors. */
  readonly notices: readonly string[];
  readonly countries: readonly Country[];
  readonly methods: readonly string[];
  /** @throws NoValueError if there is no such value or it is withheld, and InputError if the query is wrong. */
  getFactor<M extends FactorMeasure = Measure>(query: FactorQuery<M>): Factor<M | Measure>;
  getFactor(query: FactorQuery): Factor;
}

/** A light check, since a validator would be many times the size of the lookup. */
function checked(json: unknown): FactorsJson {
  const { name, format_version: version, factors, countries, methods, jrc } = (json ?? {}) as Record<string, unknown>;
  if (name === "grid-factors" && typeof version === "number" && version > 1) {
    const cause = `it has format version ${version}, but this version of grid-factors reads 1`;
    throw new InputError({ file: "factors.json", cause, remedy: "Update grid-factors." });
  }
  if (name !== "grid-factors" || version !== 1 || ![factors, countries, methods, jrc].every(Array.isArray)) {
    const remedy = "Pass the parsed file, as `await response.json()` gives it.";
    throw new InputError({ cause: "this is not the factors.json of a grid-factors release", remedy });
  }
  return json as FactorsJson;
}

export function documentSource(document: FactorsJson): FactorSource {
  const {
    version,
    countries,
    factors,
    methods,
    jrc,
    jrc_only_countries,
    partner_countries = [],
    accuracy = [],
    breakdown_columns,
  } = document;
  const known = [...countries, ...jrc_only_countries, ...partner_countries];
  const byCountry = groupBy(factors, (row) => row.geo);
  // A release from before there were estimates names no tier.
  const rowsOf = remembered((geo) =>
    (byCountry.get(geo) ?? []).map((row) => ({ ...row, tier: row.tier ?? "balance" }) as StoredFactor),
  );
  const withParts = methodsWithParts(factors);
  return {
    name: `release ${version}`,
    // A sample is never released.
    sample: false,
    methods: methods.map(({ id }) => id),
    hasBreakdown: breakdown_columns !== undefined,
    hasParts: (method) => withParts.has(method),
    method: (id) => methods.find((method) => method.id === id),
    breakdown: (key) => namedBreakdown(breakdown_columns, byCountry.get(key.geo)?.find(hasKey(key))?.breakdown),
    findCountry: countryFinder(known),
    countries: () => known,
    factors: (carrier, geo) => rowsOf(geo).filter((row) => row.carrier === carrier),
    accuracy: () => accuracy,
    steps: (key) => byCountry.get(key.geo)?.find(hasKey(key)),
    range: () => null,
    jrc: remembered((geo) => jrc.filter((figure) => figure.geo === geo)),
  };
}

/** Opens the parsed content of a release's factors.json. */
export function openFactors(json: unknown): Factors {
  const document = checked(json);
  const { version, notices, countries } = document;
  const source = documentSource(document);
  const getFactor = <M extends FactorMeasure>(query: FactorQuery<M>) => lookUp(source, query) as Factor<M | Measure>;
  return { version, notices, countries, methods: source.methods, getFactor };
}
