// What the report and the site both say about a diff. It also runs in a browser.

import type { Change, CountryChange, Diff, LargestMove, Reason, ReasonCount } from "../../../schemas/diff.ts";
import { EU27, isAggregate, MEASURE_TERMS, TIER_TERMS, TIERS, type Tier, WORLD } from "../../../schemas/terms.ts";
import { sumOf } from "../../support/collections.ts";
import { capitalised, counted, grouped, listed } from "../../support/format.ts";

export const CHANGE_WORDS: Readonly<Record<Change, string>> = {
  revised: "revised",
  added: "added",
  lost: "lost",
  withheld: "newly withheld",
  upgraded: "moved to a better tier",
  downgraded: "fell to a weaker tier",
  reflagged: "flags changed",
  rounding: "rounding only",
  unchanged: "unchanged",
};

/** Each ends the sentence "It moved because of". */
export const REASON_WORDS: Readonly<Record<Reason, string>> = {
  better_source: "a better source",
  weaker_source: "a weaker source",
  recipe: "a changed recipe",
  statistics: "revised statistics",
  recipe_or_statistics: "a changed recipe or revised statistics",
  partner: "a trade partner",
  code: "a change of the program",
};

/** Enough that no move shows as zero. */
export const decimalsFor = (changes: readonly number[]): number =>
  changes.some((one) => Math.abs(one) < 0.0001) ? 6 : 4;

/** `0.5123 to 0.4871 t/MWh in 2019 (electricity generation, com-2024, ghg)` */
export function largestText({
  method,
  carrier,
  basis,
  year,
  measure,
  old_t_per_mwh: was,
  new_t_per_mwh: is,
}: LargestMove): string {
  const decimals = decimalsFor([is - was]);
  return `${grouped(was, decimals)} to ${grouped(is, decimals)} t/MWh in ${year} (${carrier} ${basis}, ${method}, ${measure})`;
}

/** `A better source: 26,000 factors in 190 countries, by a median of 0.0612 t/MWh` */
export function reasonText({ reason, factors, countries, median_t_per_mwh: median }: ReasonCount): string {
  const where = countries > 0 ? ` in ${counted(countries, "country", "countries")}` : "";
  return `${capitalised(REASON_WORDS[reason])}: ${counted(factors, "factor")}${where}, by a median of ${grouped(median, decimalsFor([median]))} t/MWh`;
}

export const COUNTING = "Each country, year, carrier, basis and method counts as one factor.";

/** For an entry of `empty_rows`. */
export const emptyWords = ({ change }: Pick<CountryChange, "change">): string =>
  `empty rows ${change === "added" ? "added" : "removed"}`;

/** The counts as a reader takes them: an empty row that came or went is no change of flags. */
export function toldCounts({ counts, empty_rows }: Pick<Diff, "counts" | "empty_rows">) {
  const rows = (kind: Change): number => sumOf(empty_rows, ({ change, factors }) => (change === kind ? factors : 0));
  const [emptyAdded, emptyLost] = [rows("added"), rows("lost")];
  return { ...counts, reflagged: counts.reflagged - emptyAdded - emptyLost, emptyAdded, emptyLost };
}

/** Empty unless the change is major. */
export function majorReasons(changes: Pick<Diff, "counts" | "inputs" | "fuels" | "tables">): string[] {
  const { counts, inputs, fuels, tables } = changes;
  const reasons = {
    "tables or columns were added or changed": inputs.some(({ kind }) => kind === "columns"),
    "a recipe changed": inputs.some(({ kind, change }) => kind === "recipe" && change === "changed"),
    "values were lost, withheld or fell to a weaker tier":
      counts.lost + counts.withheld + counts.downgraded > 0 ||
      fuels.some(({ change }) => change === "lost") ||
      tables.some(({ lost }) => lost.length > 0),
  };
  return Object.entries(reasons).flatMap(([reason, holds]) => (holds ? reason : []));
}

/** `37 countries and the EU27` */
export function countriesText(geos: readonly string[]): string {
  const countries = geos.filter((geo) => !isAggregate(geo)).length;
  const parts = [
    countries > 0 && counted(countries, "country", "countries"),
    geos.includes(EU27) && "the EU27",
    geos.includes(WORLD) && "the world",
  ];
  return parts
    .filter(Boolean)
    .join(" and ")
    .replace(/ and (?=.* and )/, ", ");
}

/** Undefined if none of these factors is an estimate, or an earlier file does not say. */
export function estimatesWord({ tiers, factors }: CountryChange): string | undefined {
  if (!tiers || tiers.balance === factors) return undefined;
  return tiers.balance ? "partly estimates" : "estimates";
}

/** Sentences on what is new, and on how many of the added factors are estimates. */
export function addedSentences(diff: Diff): string[] {
  const named = (noun: string, names: readonly string[]): string[] =>
    names.length === 0 ? [] : [`The new ${noun}${names.length > 1 ? "s are" : " is"} ${listed(names)}.`];
  const measures = diff.new_measures.map((part) => `${part} (${MEASURE_TERMS[part].meaning})`);
  const methods = diff.inputs.flatMap(({ kind, change, name }) =>
    kind === "recipe" && change === "added" ? name : [],
  );
  const added = diff.countries.filter(({ change }) => change === "added");
  const count = (tier: Tier): number => sumOf(added, ({ tiers }) => tiers?.[tier] ?? 0);
  const tiers = TIERS.filter((tier) => tier !== "balance" && count(tier) > 0);
  const byTier = tiers.map((tier) => `${grouped(count(tier))} ${TIER_TERMS[tier].from} (${tier})`);
  const estimates = sumOf(tiers, count);
  const some = `${grouped(estimates)} of the added factors ${estimates === 1 ? "is an estimate" : "are estimates"}`;
  const share = estimates === diff.counts.added ? "All added factors are estimates" : some;
  const fresh = diff.old ? countriesText(diff.new_countries) : "";
  return [
    ...[...named("source", diff.new_sources), ...named("measure", measures), ...named("method", methods)],
    ...(fresh ? [`There are factors for ${fresh} for the first time.`] : []),
    ...(estimates > 0 ? [`${share}: ${byTier.join(", and ")}.`] : []),
  ];
}
