// The codes of the UN Statistics Division's Energy Statistics Database that a build reads.

import { z } from "zod";
import { code, codeList, numberCell, optionalNumberCell, sourced, yesNo } from "../../../schemas/reference.ts";
import { interned } from "../../../schemas/terms.ts";
import { referenceTable } from "../../reference/table.ts";
import { once, pluck } from "../../support/collections.ts";

const commoditySchema = sourced.extend({
  commodity: code,
  name: code,
  role: z.enum(["fuel", "carrier", "output_by_fuel", "unused"]),
  /** Several products share the amount equally. */
  products: codeList,
  /** The commodity whose figures include this one's. */
  part_of: z.string(),
  net_per_reported: numberCell,
});
export type UnsdCommodity = z.infer<typeof commoditySchema>;
export const unsdCommodities = referenceTable("unsd-commodities.csv", commoditySchema, "commodity");

/** The calorific values that fuels can have, in TJ for each of UNSD's units: mostly a thousand tonnes. */
const rangeSchema = sourced.extend({
  name: code,
  commodities: codeList,
  lower_tj_per_unit: numberCell,
  upper_tj_per_unit: numberCell,
});
export const unsdCalorificRanges = referenceTable("unsd-calorific-ranges.csv", rangeSchema, "name");

/** A transaction with an empty `flow` has a rule of its own in the reader. */
const transactionSchema = sourced.extend({ transaction: code, name: code, flow: z.string().transform(interned) });
export const unsdTransactions = referenceTable("unsd-transactions.csv", transactionSchema, "transaction");

/** What follows 015 (main activity) or 016 (autoproducers) in a transaction of electricity or heat. */
const generationSchema = sourced.extend({
  code,
  name: code,
  product: z.string().transform(interned),
  part_of: z.string(),
  /** Whether a last letter E, C or H tells electricity, CHP and heat plants apart. */
  by_plant: yesNo,
  /** Output over input. Empty where no input is derived from the output. */
  electricity_efficiency: optionalNumberCell,
  heat_efficiency: optionalNumberCell,
});
export type UnsdGeneration = z.infer<typeof generationSchema>;
export const unsdGeneration = referenceTable("unsd-generation.csv", generationSchema, "code");

const outputFuelSchema = sourced.extend({ transaction: code, name: code, product: code, part_of: z.string() });
export const unsdOutputFuels = referenceTable("unsd-output-fuels.csv", outputFuelSchema, "transaction");

/** Only the areas whose code is not ISO 3166's number for a country of today. An empty `geo` leaves one out. */
const areaSchema = sourced.extend({ area: code, name: code, geo: z.string() });
export const unsdAreas = referenceTable("unsd-areas.csv", areaSchema, "area");

/** How the transactions of output begin: for main-activity producers, and for autoproducers. */
export const UNSD_PRODUCERS = { main: "015", auto: "016" } as const;

/** Every transaction that the reader uses, of any commodity. */
export const unsdTransactionCodes = once((): string[] => [
  ...pluck(unsdTransactions(), "transaction"),
  ...pluck(unsdOutputFuels(), "transaction"),
  ...Object.values(UNSD_PRODUCERS).flatMap((producer) =>
    unsdGeneration().flatMap(({ code, by_plant }) =>
      (by_plant ? ["", "E", "C", "H"] : [""]).map((plant) => producer + code + plant),
    ),
  ),
]);
