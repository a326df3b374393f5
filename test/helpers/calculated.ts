// The calculating stages on literal figures, with no file.

import { expect } from "vitest";
import { chooseRecipes, type RecipeChanges } from "../../pipeline/dataset/recipes.ts";
import { tablesOf } from "../../pipeline/dataset/tables/all.ts";
import { calculate } from "../../pipeline/method/calculate.ts";
import { loadParameters } from "../../pipeline/reference/parameters.ts";
import type { Statistics } from "../../schemas/statistics.ts";
import { type CountryYear, statisticsOf } from "./countries.ts";

export const near = (value: number, digits = 10) => expect.closeTo(value, digits);

export function calculated(input: CountryYear[] | Statistics, method = "com-2024", changes: RecipeChanges = {}) {
  const statistics = Array.isArray(input) ? statisticsOf(input) : input;
  const results = calculate(statistics, chooseRecipes([method], changes), loadParameters());
  const tables = tablesOf(results, statistics, loadParameters());
  const [emissions, contributions, workings] = [[...tables.emissions], [...tables.contributions], [...tables.workings]];
  const at =
    (geo: string, { basis = "consumption", year = 2019, carrier = "electricity" } = {}) =>
    (row: { geo: string; basis: string; year: number; carrier?: string }) =>
      row.geo === geo && row.basis === basis && row.year === year && (row.carrier ?? carrier) === carrier;
  type Where = Parameters<typeof at>[1];
  return {
    ...tables,
    emissions,
    contributions,
    workings,
    sectors: [...tables.sectors],
    regions: [...tables.regions],
    uncertainty: [...tables.uncertainty],
    factor: (geo: string, where?: Where) =>
      (where?.carrier === "heat" ? tables.heat : tables.electricity).find(at(geo, where)),
    terms: (geo: string, where?: Where) => contributions.filter(at(geo, where)),
    steps: (geo: string, where?: Where) => workings.find(at(geo, where)),
    account: (geo: string, where?: Where) => results.methods[0].accounts.find(at(geo, where)),
    found: (check: string) => tables.findings.filter((finding) => finding.check === check),
  };
}
