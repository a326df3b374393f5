import type { Factor, FactorQuery } from "../../schemas/answers.ts";
import type { Dataset } from "../../schemas/datapackage.ts";
import { storeOf } from "../dataset/store.ts";
import { lookUp } from "./look-up.ts";

/**
 * One factor of a build or release.
 * @throws NoValueError if there is no such value or it is withheld, and InputError if the query is wrong.
 */
export function getFactor(dataset: Dataset, query: FactorQuery): Factor {
  return lookUp(storeOf(dataset), query);
}
