// The codes of the UN Statistics Division's Energy Statistics Database that a build reads.

import {
  unsdAreaSchema,
  unsdCommoditySchema,
  unsdGenerationSchema,
  unsdOutputFuelSchema,
  unsdTransactionSchema,
} from "../../../schemas/source-codes.ts";
import { readReference } from "../../reference/table.ts";
import { once } from "../../support/collections.ts";

export const unsdCommodities = once(() =>
  readReference("unsd-commodities.csv", unsdCommoditySchema, (row) => row.commodity),
);

export const unsdTransactions = once(() =>
  readReference("unsd-transactions.csv", unsdTransactionSchema, (row) => row.transaction),
);

export const unsdGeneration = once(() => readReference("unsd-generation.csv", unsdGenerationSchema, (row) => row.code));

export const unsdOutputFuels = once(() =>
  readReference("unsd-output-fuels.csv", unsdOutputFuelSchema, (row) => row.transaction),
);

/** Only the areas whose code is not ISO 3166's number for a country of today. */
export const unsdAreas = once(() => readReference("unsd-areas.csv", unsdAreaSchema, (row) => row.area));

/** How the transactions of output begin: for main-activity producers, and for autoproducers. */
export const UNSD_PRODUCERS = ["015", "016"] as const;

/** Every transaction that the reader uses, of any commodity. */
export const unsdTransactionCodes = once((): string[] => [
  ...unsdTransactions().map((row) => row.transaction),
  ...unsdOutputFuels().map((row) => row.transaction),
  ...UNSD_PRODUCERS.flatMap((producer) =>
    unsdGeneration().flatMap(({ code, by_plant }) =>
      (by_plant ? ["", "E", "C", "H"] : [""]).map((plant) => producer + code + plant),
    ),
  ),
]);
