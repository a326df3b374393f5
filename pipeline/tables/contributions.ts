// contributions.csv: each factor as a sum of fuel, import and export terms.

import type { MethodResult, Term } from "../../schemas/accounts.ts";
import type { Row } from "../../schemas/tables.ts";
import { compareText } from "../common/collections.ts";
import { sumMeasures } from "../common/measures.ts";

const byKindAndItem = (a: Term, b: Term): number => compareText(a.kind, b.kind) || compareText(a.item, b.item);

/** Sorted, with one term for each kind and item: EU27 has one from each member. */
function merged(terms: readonly Term[]): Term[] {
  const result: Term[] = [];
  for (const term of terms.toSorted(byKindAndItem)) {
    const last = result.at(-1);
    if (last?.kind !== term.kind || last.item !== term.item) result.push(term);
    else
      result[result.length - 1] = {
        ...term,
        mwh: last.mwh + term.mwh,
        tonnes: sumMeasures([last, term], (t) => t.tonnes),
      };
  }
  return result;
}

/** A withheld factor has no terms, since their sum would give it away as if it were sound. */
export function* contributionRows(results: readonly MethodResult[]): Iterable<Row<"contributions">> {
  for (const { recipe, accounts } of results) {
    for (const { carrier, geo, year, basis, energyMwh, terms, withheld } of accounts) {
      for (const { kind, item, mwh, tonnes } of withheld ? [] : merged(terms)) {
        yield {
          method: recipe.id,
          carrier,
          geo,
          year,
          basis,
          kind,
          item,
          mwh_per_mwh: mwh / energyMwh,
          co2_t_per_mwh: tonnes.co2 / energyMwh,
          ghg_t_per_mwh: tonnes.ghg / energyMwh,
          lca_t_per_mwh: tonnes.lca / energyMwh,
        };
      }
    }
  }
}
