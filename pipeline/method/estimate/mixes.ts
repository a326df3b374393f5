// Generation by fuel that is whole enough for an estimate.

import type { EstimateRules } from "../../../schemas/parameters.ts";
import type { GenerationMix } from "../../../schemas/statistics.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { FAMILIES, type Family, type Weakness, WORLD } from "../../../schemas/terms.ts";
import { FLOAT_MARGIN } from "../../reference/units.ts";
import { groupBy, sumOf } from "../../support/collections.ts";
import { findingsOf, gwh, type Hit } from "../check/finding.ts";

/** A blank fuel counts as zero, since the others add up to the total. */
export const mwhOf = (mix: GenerationMix, family: Family): number => mix.familyMwh[family] ?? 0;

function gapIn(mix: GenerationMix, rules: EstimateRules): Hit | undefined {
  const { geo, year, totalMwh, place } = mix;
  const fuelsMwh = sumOf(FAMILIES, (family) => mwhOf(mix, family));
  const size = Math.abs(fuelsMwh - totalMwh);
  const allowedMwh = Math.max(rules.max_fuel_gap_mwh, totalMwh * rules.max_fuel_gap_share);
  // However small the total is, no fuel at all must not pass for clean electricity.
  if (fuelsMwh > 0 && size <= allowedMwh * FLOAT_MARGIN) return undefined;
  const blank = FAMILIES.filter((family) => mix.familyMwh[family] === null);
  const blanks = blank.length > 0 ? ` (blank: ${blank.join(", ")})` : "";
  const message = `${place}: the fuels add up to ${gwh(fuelsMwh)}${blanks}, but the total is ${gwh(totalMwh)}. No estimate uses this year.`;
  return { geo, year, subject: `${year}`, size, message };
}

/** Each country's mixes whose fuels add up, in the order of their years. */
export function soundMixes(
  mixes: readonly GenerationMix[],
  rules: EstimateRules,
): { byCountry: Map<string, GenerationMix[]>; findings: Finding[] } {
  const judged = mixes.filter(({ geo }) => geo !== WORLD).map((mix) => ({ mix, gap: gapIn(mix, rules) }));
  const sound = judged.flatMap(({ mix, gap }) => (gap ? [] : mix));
  const gaps = judged.flatMap(({ gap }) => gap ?? []);
  return { byCountry: groupBy(sound, ({ geo }) => geo), findings: findingsOf("fuels_do_not_add_up", "warning", gaps) };
}

/** `years` are the country's. */
export function weaknessesOf(mix: GenerationMix, years: readonly GenerationMix[], rules: EstimateRules): Weakness[] {
  const before = years.find(({ year }) => year === mix.year - 1);
  const weakFor: Weakness[] = mix.totalMwh < rules.min_generation_mwh ? ["small_total"] : [];
  if (before && FAMILIES.every((family) => mwhOf(before, family) === mwhOf(mix, family))) weakFor.push("repeated_year");
  return weakFor;
}
