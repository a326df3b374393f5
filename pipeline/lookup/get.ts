import type { Factor, FactorQuery } from "../../schemas/answers.ts";
import type { Dataset } from "../../schemas/dataset.ts";
import { splitFlags } from "../../schemas/terms.ts";
import { countries, findCountry } from "../reference/countries.ts";
import { jrcElectricity } from "../reference/published.ts";
import { lookUp } from "./look-up.ts";
import { type FactorSource, hasKey } from "./source.ts";

export function sourceOf(dataset: Dataset): FactorSource {
  const { sample, recipes } = dataset.descriptor.grid_factors;
  return {
    name: dataset.name,
    sample,
    methods: recipes.map(({ id }) => id),
    findCountry,
    countries,
    factors: (carrier, geo) =>
      dataset.rows(carrier, { geo }).map((row) => ({ ...row, carrier, flags: splitFlags(row.flags) })),
    fallbackShare: (key) => dataset.rows("workings", { geo: key.geo }).find(hasKey(key))?.fallback_share ?? null,
    range(key, measure) {
      const rows = dataset.rows("uncertainty", { geo: key.geo }).filter(hasKey(key));
      const row = rows.find((each) => each.measure === measure);
      if (!row || row.low_t_per_mwh === null || row.high_t_per_mwh === null) return null;
      const [chp_low, chp_high] = [row.chp_low_t_per_mwh, row.chp_high_t_per_mwh];
      return { low: row.low_t_per_mwh, high: row.high_t_per_mwh, chp_low, chp_high };
    },
    jrc: (geo) => jrcElectricity().filter((figure) => figure.geo === geo),
  };
}

/**
 * One factor of a build or release.
 * @throws NoValueError if there is no such value or it is withheld, and InputError if the query is wrong.
 */
export function getFactor(dataset: Dataset, query: FactorQuery): Factor {
  return lookUp(sourceOf(dataset), query);
}
