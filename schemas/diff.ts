// What `factors diff --json` prints, and a release's changes.json.

import { z } from "zod";
import { GATE_NAMES } from "./gates.ts";
import { TABLES } from "./tables.ts";
import { BASES, CARRIERS, MEASURES, PARTS, TIERS } from "./terms.ts";

/** The diff against the release before, inside a release. */
export const CHANGES_FILE = "changes.json";

const side = z.object({ name: z.string(), version: z.string().nullable() });

const countsSchema = z.object({
  revised: z.int(),
  rounding: z.int().default(0).describe("No measure moved by as much as `rounding_t_per_mwh`. They are not listed"),
  added: z.int().describe("New, or withheld before"),
  lost: z.int().describe("The row is gone"),
  withheld: z.int().describe("The row is there, but now empty"),
  upgraded: z.int().default(0).describe("A better tier replaces an estimate"),
  downgraded: z.int().default(0).describe("The value falls to a weaker tier, which counts as a loss"),
  reflagged: z.int().describe("Only the flags differ, rounding aside. It includes `empty_rows`"),
  unchanged: z.int(),
});
export type Counts = z.infer<typeof countsSchema>;
export type Change = keyof Counts;

const inputChangeSchema = z.object({
  kind: z.enum(["code", "columns", "correction", "parameter", "recipe", "recipe text", "source file"]),
  name: z.string(),
  change: z.enum(["added", "changed", "removed"]),
  detail: z.string(),
});
export type InputChange = z.infer<typeof inputChangeSchema>;

const methodPairSchema = z.object({
  old: z.string(),
  new: z.string(),
  differences: z.array(z.string()).describe("What differs in the recipe"),
});
export type MethodPair = z.infer<typeof methodPairSchema>;

const exampleSchema = z
  .object({ method: z.string(), carrier: z.enum(CARRIERS), basis: z.enum(BASES), year: z.int() })
  .optional()
  .describe("One of these factors, to look at: the latest in the most used series. Earlier files lack it");

const flagChangeSchema = z.object({
  flag: z.string(),
  change: z.enum(["added", "removed"]),
  years: z.array(z.int()),
  methods: z.array(z.string()).optional().describe("Earlier files lack it"),
  example: exampleSchema,
});
export type FlagChange = z.infer<typeof flagChangeSchema>;

/** What made the largest part of a move. */
export const REASONS = [
  "better_source",
  "weaker_source",
  "recipe",
  "statistics",
  "recipe_or_statistics",
  "partner",
  "code",
] as const;
export type Reason = (typeof REASONS)[number];

const largestSchema = z.object({
  method: z.string(),
  carrier: z.enum(CARRIERS),
  geo: z.string(),
  year: z.int(),
  basis: z.enum(BASES),
  measure: z.enum(MEASURES),
  old_t_per_mwh: z.number(),
  new_t_per_mwh: z.number(),
  reason: z.enum(REASONS),
});
export type LargestMove = z.infer<typeof largestSchema>;

const reasonCountSchema = z.object({
  reason: z.enum(REASONS),
  factors: z.int(),
  countries: z.int().describe("Without EU27 and WORLD"),
  median_t_per_mwh: z.number().describe("The median size of these moves"),
  largest: largestSchema.describe("Under the diff's `method` if that has such a move, else under any"),
});
export type ReasonCount = z.infer<typeof reasonCountSchema>;

/** The gravest first. */
export const COUNTRY_CHANGES = ["lost", "withheld", "downgraded", "added", "upgraded", "revised", "reflagged"] as const;

const countryChangeSchema = z.object({
  change: z.enum(COUNTRY_CHANGES),
  geo: z.string(),
  name: z.string(),
  years: z.array(z.int()),
  methods: z.array(z.string()),
  carriers: z.array(z.enum(CARRIERS)),
  flags: z.array(z.string()).describe("The flags that came or went"),
  flag_changes: z.array(flagChangeSchema).optional().describe("Which came and which went. Earlier files lack it"),
  factors: z.int(),
  example: exampleSchema,
  tiers: z.partialRecord(z.enum(TIERS), z.int()).optional().describe("The factors of each tier. Earlier files lack it"),
  largest: largestSchema
    .optional()
    .describe("The largest of these moves, under the diff's `method` if that has one. Earlier files lack it"),
});
export type CountryChange = z.infer<typeof countryChangeSchema>;

const causeSchema = z.object({
  kind: TABLES.contributions.row.shape.kind,
  item: z.string(),
  label: z.string().describe('Such as "lignite" or "imports from CZ"'),
  change_t_per_mwh: z.number(),
});
export type Cause = z.infer<typeof causeSchema>;

const moveSchema = z.object({
  carrier: z.enum(CARRIERS),
  geo: z.string(),
  year: z.int(),
  basis: z.enum(BASES),
  tier: z.enum(TIERS).default("balance"),
  old_tier: z.enum(TIERS).optional().describe("Earlier files lack it, and list no move between tiers"),
  reason: z.enum(REASONS).optional().describe("What made the largest part of the move. Earlier files lack it"),
  measure: z.enum(MEASURES).optional().describe("If absent, the diff's `measure`"),
  old_t_per_mwh: z.number(),
  new_t_per_mwh: z.number(),
  change_t_per_mwh: z.number(),
  energy_change: z
    .number()
    .nullable()
    .describe("Relative change of the MWh generated or consumed, which moves every term; null if it cannot be told"),
  fallback_share: TABLES.workings.row.shape.fallback_share,
  causes: z.array(causeSchema).describe("Largest first. They sum to the change, rounding aside"),
});
export type Move = z.infer<typeof moveSchema>;

const measuredMoveSchema = moveSchema.required({ measure: true });
export type MeasuredMove = z.infer<typeof measuredMoveSchema>;

const replacedSchema = z.object({
  method: z.string(),
  tier: z.enum(TIERS).describe("That of the estimates"),
  basis: z.enum(BASES),
  ...TABLES.accuracy.row.pick({ cases: true, median_error: true, p90_error: true }).shape,
  with_known_error: z.int().describe("The cases that had a measured error"),
  beyond_error: z.int().describe("Those of them that moved by more than their 9-in-10 error"),
});
export type Replaced = z.infer<typeof replacedSchema>;

const fuelChangeSchema = z.object({
  fuel: z.string(),
  change: z.enum(["added", "lost", "revised"]),
  columns: z.array(z.object({ column: z.string(), old: z.number().nullable(), new: z.number().nullable() })),
});
export type FuelChange = z.infer<typeof fuelChangeSchema>;

const tableChangeSchema = z.object({
  table: z.string(),
  rows: z
    .object({ added: z.int(), removed: z.int(), revised: z.int(), rounding: z.int().default(0) })
    .nullable()
    .describe("Null for the tables that only explain the factors"),
  gained: z.array(z.string()).describe("Places and years that it newly covers"),
  lost: z.array(z.string()).describe("Places and years whose values are gone or newly withheld"),
});
export type TableChange = z.infer<typeof tableChangeSchema>;

const trippedGateSchema = z.object({
  gate: z.enum(GATE_NAMES),
  needs: z.enum(["accept", "accept-loss"]).describe("The option of `factors release` that lets it through"),
  summary: z.string(),
  cases: z.array(z.string()),
});
export type TrippedGate = z.infer<typeof trippedGateSchema>;

export const diffSchema = z.object({
  format_version: z.literal(1),
  old: side.nullable().describe("Null for a first release"),
  new: side,
  level: z
    .enum(["major", "minor", "patch", "none"])
    .describe("The part of the version to raise; none if no value differs"),
  geo: z
    .string()
    .nullable()
    .describe("If set, counts, reasons, countries, moves and new_findings are this country's alone"),
  paired: z
    .array(methodPairSchema)
    .default([])
    .describe("Methods that are compared with a variant of themselves. Elsewhere their rows go by the new id"),
  rounding_t_per_mwh: z.number().default(0).describe("A smaller move counts as rounding"),
  counts: countsSchema.describe("Rows of electricity.csv and heat.csv, under every method"),
  reasons: z
    .array(reasonCountSchema)
    .default([])
    .describe("Why factors moved, under every method, the most frequent reason first"),
  inputs: z.array(inputChangeSchema),
  countries: z.array(countryChangeSchema),
  new_countries: z.array(z.string()).default([]).describe("Those that had no value before, and have one now"),
  new_measures: z.array(z.enum(PARTS)).default([]).describe("The gases and scopes that the old dataset lacks"),
  new_sources: z.array(z.string()).default([]).describe("The titles of the sources whose provider it did not use"),
  empty_rows: z
    .array(countryChangeSchema)
    .default([])
    .describe("Rows without a value that only one side has, as added or lost. Elsewhere they count as reflagged"),
  fuels: z.array(fuelChangeSchema),
  tables: z.array(tableChangeSchema).describe("The other tables that differ"),
  new_findings: z.array(TABLES.findings.row).describe("Warnings and errors that the old dataset did not have"),
  method: z.string().describe("The method of `moves`"),
  measure: z.enum(MEASURES).describe("The measure of `moves`"),
  move_count: z.int().describe("changes.json keeps only the largest moves"),
  moves: z.array(moveSchema).describe("The factors that moved in `measure`, on one tier or between two, largest first"),
  other_moves: z
    .array(measuredMoveSchema)
    .default([])
    .describe("Moves that another measure shows better, largest first. Reports show these in their place"),
  ranked_count: z.int().optional().describe("The factors in either list of moves. If absent, `move_count`"),
  replaced: z.array(replacedSchema).default([]).describe("How good the estimates were that a better tier replaces"),
  gates: z.array(trippedGateSchema).describe("Those that tripped"),
});
export type Diff = z.infer<typeof diffSchema>;
