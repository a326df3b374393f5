// Rows of the files in raw/reference/ that map the IEA's and the UN's codes onto Eurostat's.

import { z } from "zod";
import { numberCell, optionalNumberCell, sourced } from "./reference.ts";

const code = z.string().min(1);
const yesNo = z.stringbool({ truthy: ["yes"], falsy: ["no"] });
const codeList = z.string().transform((cell) => cell.split(" ").filter(Boolean));
const labelList = z.string().transform((cell) => cell.split(";").filter(Boolean));

export const ieaFlowSchema = sourced.extend({
  code,
  code_from_2025: code,
  labels: labelList,
  /**
   * `plant` and `conversion`: inputs are negative and outputs positive. `output`: gross output by fuel.
   * `positive` and `negative`: the sign that the IEA gives the flow. `pumping`: own use to the IEA, transformation here.
   */
  kind: z.enum(["plant", "conversion", "output", "positive", "negative", "pumping"]),
  flow: code,
  /** Whether a transformation flow has the same label. */
  label_shared: yesNo,
});
export type IeaFlow = z.infer<typeof ieaFlowSchema>;

export const ieaProductSchema = sourced.extend({
  code,
  codes_from_2025: codeList,
  labels: labelList,
  /** `output`: it names the origin of output and is never an input. `memo` and `group` repeat other products. */
  kind: z.enum(["detailed", "output", "total", "memo", "group"]),
  product: z.string(),
});
export type IeaProduct = z.infer<typeof ieaProductSchema>;

/** An empty `geo` marks an aggregate. */
export const ieaCountrySchema = sourced.extend({ geo: z.string(), codes: codeList, labels: labelList });

export const unsdCommoditySchema = sourced.extend({
  commodity: code,
  name: code,
  role: z.enum(["fuel", "carrier", "output_by_fuel", "unused"]),
  /** Several products share the amount equally. */
  products: codeList,
  /** The commodity whose figures include this one's. */
  part_of: z.string(),
  net_per_reported: numberCell,
});
export type UnsdCommodity = z.infer<typeof unsdCommoditySchema>;

/** A transaction with an empty `flow` has a rule of its own in the reader. */
export const unsdTransactionSchema = sourced.extend({ transaction: code, name: code, flow: z.string() });

/** What follows 015 (main activity) or 016 (autoproducers) in a transaction of electricity or heat. */
export const unsdGenerationSchema = sourced.extend({
  code,
  name: code,
  product: z.string(),
  part_of: z.string(),
  /** Whether a last letter E, C or H tells electricity, CHP and heat plants apart. */
  by_plant: yesNo,
  /** Output over input. Empty where no input is derived from the output. */
  electricity_efficiency: optionalNumberCell,
  heat_efficiency: optionalNumberCell,
});
export type UnsdGeneration = z.infer<typeof unsdGenerationSchema>;

export const unsdOutputFuelSchema = sourced.extend({
  transaction: code,
  name: code,
  product: code,
  part_of: z.string(),
});

/** An empty `geo` marks an area that is left out. */
export const unsdAreaSchema = sourced.extend({ area: code, name: code, geo: z.string() });

/** Flows of Eurostat's balance that a plain table may hold although no build reads them. */
export const unusedFlowsSchema = sourced.extend({ group: code, flows: codeList });
