// raw/gates.json: the changes that a person must accept before they are released.

import { z } from "zod";

const tPerMwh = z.number().min(0);
const percent = z.number().min(0).describe("Of the earlier value; 2 means 2%");

export const gatesSchema = z.strictObject({
  $schema: z.string().optional(),
  format_version: z.literal(1),
  lost_values: z.boolean().describe("Trip on any value that is gone or newly withheld"),
  changed_recipes: z.boolean().describe("Trip on any changed recipe"),
  changed_fuel_factors: z.boolean().describe("Trip on any changed fuel factor"),
  method: z.string().min(1).describe("The method that `revision` and `new_year` watch; if absent from the data, all"),
  revision: z
    .strictObject({ t_per_mwh: tPerMwh, percent })
    .nullable()
    .describe("Trip on a value revised by more than both; null for never"),
  new_year: z
    .strictObject({ t_per_mwh: tPerMwh, percent, largest_earlier_steps: z.number().min(0) })
    .nullable()
    .describe("Trip on a new year whose step from the year before is more than all three; null for never"),
});
export type Gates = z.infer<typeof gatesSchema>;

export const GATE_NAMES = ["lost_values", "changed_recipes", "changed_fuel_factors", "revision", "new_year"] as const;
export type GateName = (typeof GATE_NAMES)[number];
