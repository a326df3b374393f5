// factors.json: a release's factors, with all that is needed to look one up, also in a browser.

import { z } from "zod";
import { citationSchema } from "./citation.ts";
import { TABLES } from "./tables.ts";
import { CARRIERS, CHP_RULES, FACTORS_JSON_VERSION, FORMAT_VERSIONS, MEASURES, SCOPE_RULES } from "./terms.ts";

const { method, flags: _, ...factorColumns } = TABLES.electricity.row.shape;

const nuclearApart = (measure: string): z.ZodOptional<z.ZodNumber> =>
  z.number().optional().describe(`For the flag chp_nuclear: ${measure} under the CHP rule nuclear-apart`);

/** A row of factors.json. */
export const publishedFactorSchema = z.object({
  method,
  carrier: z.enum(CARRIERS),
  ...factorColumns,
  flags: z.array(z.string()).describe("Keys of flag_meanings"),
  fallback_share: TABLES.workings.row.shape.fallback_share,
  withheld_for: z
    .string()
    .optional()
    .describe("For a withheld factor: the flags that are the reason, joined by semicolons"),
  anchor_year: z.int().optional().describe("For carried-forward: the year of the balance that it rests on"),
  weak_for: z
    .string()
    .optional()
    .describe("The reasons for weak_input or efficiency_implausible, joined by semicolons"),
  doubts_from: z
    .string()
    .optional()
    .describe("Flags that come from a partner's or a member's statistics, as flag:geo, joined by semicolons"),
  default_partners: z.string().optional().describe("Partners that take a fallback factor, joined by semicolons"),
  nuclear_apart_co2_t_per_mwh: nuclearApart("co2"),
  nuclear_apart_ghg_t_per_mwh: nuclearApart("ghg"),
  nuclear_apart_lca_t_per_mwh: nuclearApart("lca"),
  provider: z.string().optional().describe("The provider of the balance that it rests on"),
  link_ratio: z.number().optional().describe("For the flag linked: what the burnt fuel was multiplied by"),
  estimated_share: z.number().optional().describe("For EU27 and WORLD: the estimated share of their generation"),
  inferred_share: z.number().optional().describe("For the flag partners_from_lines: the imports' share of co2"),
  breakdown: z
    .array(z.number().nullable())
    .optional()
    .describe("The factor by gas and by scope, in the order of breakdown_columns; absent if the method has no parts"),
});
export type PublishedFactor = z.infer<typeof publishedFactorSchema>;

const methodSchema = z.object({
  id: z.string(),
  title: z.string(),
  gwp: z.string().describe("The gwp of its rows among the fuels"),
  fuel_factors: z.string().describe("The fuel_set of those rows"),
  chp_rule: z.enum(CHP_RULES).optional().describe("Absent in format version 1"),
  scopes: z.enum(SCOPE_RULES).optional().describe("What its scopes are divided by; per-mwh-consumed if absent"),
  plant_life_cycle: z.array(z.string()).optional().describe("The products whose life-cycle figure is not the JRC's"),
  own_sources: z
    .array(z.object({ geo: z.string().optional(), source: z.string() }))
    .optional()
    .describe("Of its national factors, each with its country, and of its changed parameters"),
});
export type DescribedMethod = z.infer<typeof methodSchema>;

const countrySchema = z.object({ geo: z.string(), name: z.string(), aliases: z.array(z.string()) });

const jrcFigureSchema = z.object({
  table: z.int(),
  geo: z.string(),
  year: z.int(),
  measure: z.enum(MEASURES),
  t_per_mwh: z.number(),
  warning: z.string().describe("If not empty, to be shown wherever the figure is"),
  source: z.string(),
});

const countryFactorsSchema = z.object({
  geo: z.string(),
  fields: z
    .record(z.string(), z.int().nullable())
    .describe("The fields of a factor and of its breakdown, each with its decimals, or null for a text"),
  series: z
    .array(z.tuple([method, z.enum(CARRIERS), factorColumns.basis, z.array(z.int().nullable())]))
    .describe("Method, carrier, basis, and for each of `fields` its place in `lists`; null if the series lacks it"),
  lists: z
    .array(z.array(z.union([z.number(), z.string(), z.null()])))
    .describe(
      "A field's value in each year of a series, or one value for all years. A number is the step from the number before it, in units of the last decimal. Among texts, 0 repeats the text before it. Flags are joined by semicolons",
    ),
});
export type CountryFactors = z.infer<typeof countryFactorsSchema>;

export const factorsJsonSchema = z.object({
  format_version: z.literal([...FORMAT_VERSIONS, FACTORS_JSON_VERSION]),
  name: z.literal("grid-factors"),
  version: z.string().describe("The release's version"),
  citation: citationSchema.optional().describe("Its date, authors, licence and address. Earlier releases lack it"),
  default_method: z.string(),
  notices: z.array(z.string()).describe("Credits, what was changed, and limits on reuse"),
  methods: z.array(methodSchema),
  flag_meanings: z.record(z.string(), z.string()),
  countries: z.array(countrySchema),
  breakdown_columns: z
    .array(z.string())
    .optional()
    .describe(
      "The columns of breakdown.csv that each factor's breakdown holds; absent in a release without that table",
    ),
  factors: z
    .array(publishedFactorSchema)
    .optional()
    .describe("Up to format version 2: electricity and heat. A null factor is withheld; see its flags"),
  factors_by_country: z
    .array(countryFactorsSchema)
    .optional()
    .describe("From format version 3: the same factors. `factorRows` of grid-factors/browser gives them as rows"),
  accuracy: z.array(TABLES.accuracy.row).optional().describe("The rows of accuracy.csv"),
  fuels: z.array(TABLES.fuels.row),
  jrc: z.array(jrcFigureSchema).describe("The JRC's published electricity factors, to quote beside ours"),
  jrc_only_countries: z.array(countrySchema).describe("Those for which only the JRC has a figure"),
  partner_countries: z.array(countrySchema).optional().describe("Those of default_partners that are in neither list"),
});
export type FactorsFile = z.infer<typeof factorsJsonSchema>;

/** The file's content with its factors as rows, and with the format version of its release. */
export type FactorsJson = Omit<FactorsFile, "factors_by_country"> & { readonly factors: PublishedFactor[] };
