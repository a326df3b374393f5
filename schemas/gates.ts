// raw/gates.json: the changes that a person must accept before they are released.

import { z } from "zod";

const tPerMwh = z.number().min(0);
const percent = z.number().min(0).describe("Of the earlier value; 2 means 2%");

const revision = z.strictObject({ t_per_mwh: tPerMwh, percent });

export const gatesSchema = z.strictObject({
  $schema: z.string().optional(),
  format_version: z.literal(1),
  lost_values: z.boolean().describe("Trip on any value that is gone or newly withheld"),
  changed_recipes: z.boolean().describe("Trip on any changed recipe"),
  changed_fuel_factors: z.boolean().describe("Trip on any changed fuel factor"),
  verify: z
    .boolean()
    .optional()
    .describe("Trip if the release before passed `factors verify` and this one does not. If absent, true"),
  rounding_t_per_mwh: tPerMwh
    .optional()
    .describe(
      "The diff counts a smaller move as rounding. No gate depends on it. If absent, as in the package's own file",
    ),
  method: z.string().min(1).describe("The method that the gates below watch; if absent from the data, all"),
  revision: revision.nullable().describe("Trip on a balance's value revised by more than both; null for never"),
  new_year: z
    .strictObject({ t_per_mwh: tPerMwh, percent, largest_earlier_steps: z.number().min(0) })
    .nullable()
    .describe("Trip on a new year whose step from the year before is more than all three; null for never"),
  estimates: z
    .strictObject({
      revision: revision.describe("Trip on an estimate revised by more than both"),
      least_replaced: z.int().min(1).describe("How many estimates a better tier must replace before they are judged"),
      percent_beyond_error: z.number().min(0).describe("Trip if more of those move by more than their 9-in-10 error"),
    })
    .nullable()
    .optional()
    .describe("Null for never. If absent, as in the package's own raw/gates.json"),
  tier_change: z
    .strictObject({ times_error: z.number().min(0), t_per_mwh: tPerMwh, percent_if_unknown: percent })
    .nullable()
    .optional()
    .describe(
      "Trip on a value that changes tier, and whose co2 moves by more than t_per_mwh and by more than so many times the estimate's 9-in-10 error, or by that percentage if it has none. Null for never. If absent, as in the package's own raw/gates.json",
    ),
});
export type Gates = z.infer<typeof gatesSchema>;

export const GATE_NAMES = [
  "lost_values",
  "changed_recipes",
  "changed_fuel_factors",
  "revision",
  "new_year",
  "estimates",
  "tier_change",
  "verify",
] as const;
export type GateName = (typeof GATE_NAMES)[number];
