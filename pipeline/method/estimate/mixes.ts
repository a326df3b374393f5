// Generation by fuel that is whole enough for an estimate.

import type { EstimateRules, Parameters, Thresholds } from "../../../schemas/parameters.ts";
import type { GenerationMix } from "../../../schemas/statistics.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { FAMILIES, type Family, type Weakness, WORLD } from "../../../schemas/terms.ts";
import { FLOAT_MARGIN } from "../../reference/units.ts";
import { groupBy, sumOf } from "../../support/collections.ts";
import { findingsOf, gwh, type Hit, SLIP_ADVICE } from "../check/finding.ts";
import { isOffScale } from "../check/supply.ts";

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

function scaleOf(mix: GenerationMix, years: readonly GenerationMix[], limits: Thresholds): Hit | undefined {
  const { geo, year, totalMwh, place } = mix;
  const at = years.indexOf(mix);
  const from = Math.max(0, Math.min(at - 1, years.length - 3));
  const nearest = years.slice(from, from + 3).filter((other) => other !== mix);
  const ratios = nearest.map((other) => totalMwh / other.totalMwh);
  if (!isOffScale(totalMwh, ratios, limits)) return undefined;
  const message = `${place}: generation of ${gwh(totalMwh)} has the wrong scale, so no estimate uses this year. ${SLIP_ADVICE}`;
  return { geo, year, subject: `${year}`, size: totalMwh, message };
}

/** Each country's mixes whose fuels add up and whose size can be right, in the order of their years. */
export function soundMixes(
  mixes: readonly GenerationMix[],
  { estimates: rules, thresholds }: Parameters,
): { byCountry: Map<string, GenerationMix[]>; findings: Finding[] } {
  const countries = groupBy(mixes, ({ geo }) => geo);
  countries.delete(WORLD);
  const judged = [...countries.values()].flatMap((years) =>
    years.map((mix) => ({ mix, gap: gapIn(mix, rules), scale: scaleOf(mix, years, thresholds) })),
  );
  const sound = judged.flatMap(({ mix, gap, scale }) => (gap || scale ? [] : mix));
  const hits = (fault: "gap" | "scale"): Hit[] => judged.flatMap((one) => one[fault] ?? []);
  const findings = [
    ...findingsOf("fuels_do_not_add_up", "warning", hits("gap")),
    ...findingsOf("wrong_scale", "warning", hits("scale")),
  ];
  return { byCountry: groupBy(sound, ({ geo }) => geo), findings };
}

/** `years` are the country's. */
export function weaknessesOf(mix: GenerationMix, years: readonly GenerationMix[], rules: EstimateRules): Weakness[] {
  const before = years.find(({ year }) => year === mix.year - 1);
  const weakFor: Weakness[] = mix.totalMwh < rules.min_generation_mwh ? ["small_total"] : [];
  if (before && FAMILIES.every((family) => mwhOf(before, family) === mwhOf(mix, family))) weakFor.push("repeated_year");
  return weakFor;
}
