// Generation by fuel that is whole enough for an estimate.

import type { EstimateRules, Parameters, Thresholds } from "../../../schemas/parameters.ts";
import type { GenerationMix } from "../../../schemas/statistics.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { FAMILIES, type Family, type Weakness, WORLD } from "../../../schemas/terms.ts";
import { FLOAT_MARGIN } from "../../reference/units.ts";
import { entryOf, groupBy, sumOf, timesApart } from "../../support/collections.ts";
import { findingsOf, gwh, type Hit, SLIP_ADVICE } from "../check/finding.ts";
import { isOffScale } from "../check/supply.ts";

/** A blank fuel counts as zero, since the others add up to the total. */
export const mwhOf = (mix: GenerationMix, family: Family): number => mix.familyMwh[family] ?? 0;

const blanksIn = (mix: GenerationMix): Family[] => FAMILIES.filter((family) => mix.familyMwh[family] === null);

function gapIn(mix: GenerationMix, rules: EstimateRules): Hit | undefined {
  const { geo, year, totalMwh, place } = mix;
  const fuelsMwh = sumOf(FAMILIES, (family) => mwhOf(mix, family));
  const size = Math.abs(fuelsMwh - totalMwh);
  const allowedMwh = Math.max(rules.max_fuel_gap_mwh, totalMwh * rules.max_fuel_gap_share);
  // However small the total is, no fuel at all must not pass for clean electricity.
  if (fuelsMwh > 0 && size <= allowedMwh * FLOAT_MARGIN) return undefined;
  const blank = blanksIn(mix);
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

const FOSSIL: readonly Family[] = ["coal", "gas", "other_fossil"];

/** Where a source lacks one fuel, its total is the sum of the rest. When plants really close, others or imports follow. */
function lostFuel(mix: GenerationMix, other: GenerationMix | undefined, rules: EstimateRules): Hit | undefined {
  if (!other) return undefined;
  const { geo, year, place } = mix;
  const importedMwh = (mix.netImportsMwh ?? Number.NaN) - (other.netImportsMwh ?? Number.NaN) || 0;
  const lost = FAMILIES.find((family) => {
    const [wasMwh, mwh] = [mwhOf(other, family), mwhOf(mix, family)];
    const isBlank = mix.familyMwh[family] === null;
    // A blank fossil fuel may be small in the total and still hold much of the CO2.
    const pool = isBlank && FOSSIL.includes(family) ? FOSSIL : FAMILIES;
    const poolMwh = (of: GenerationMix): number => sumOf(pool, (one) => mwhOf(of, one));
    const isMain = wasMwh > Math.max(isBlank ? 0 : rules.min_generation_mwh, poolMwh(other) * rules.min_main_share);
    const fallMwh = poolMwh(other) - poolMwh(mix) - Math.max(0, importedMwh);
    return isMain && mwh < wasMwh / rules.max_fall_ratio && fallMwh > (wasMwh - mwh) / 2;
  });
  if (!lost) return undefined;
  const message = `${place}: ${lost.replace("_", " ")} gave ${gwh(mwhOf(other, lost))} in ${other.year}, but has now vanished, and nothing takes its place. No estimate uses this year.`;
  return { geo, year, subject: lost, size: mwhOf(other, lost), message };
}

/** Each country's mixes that are whole and whose size can be right, in the order of their years. */
export function soundMixes(
  mixes: readonly GenerationMix[],
  { estimates: rules, thresholds }: Parameters,
): { byCountry: Map<string, GenerationMix[]>; findings: Finding[] } {
  const byCountry = new Map<string, GenerationMix[]>();
  const [gaps, scales, lostFuels]: [Hit[], Hit[], Hit[]] = [[], [], []];
  for (const [geo, years] of groupBy(mixes, ({ geo }) => geo)) {
    for (const mix of geo === WORLD ? [] : years) {
      const [gap, scale] = [gapIn(mix, rules), scaleOf(mix, years, thresholds)];
      if (gap) gaps.push(gap);
      if (scale) scales.push(scale);
      if (gap || scale) continue;
      // Against the last sound year, since a fuel may be lost for several. A first year has only the next.
      const next = blanksIn(mix).length > 0 ? years[years.indexOf(mix) + 1] : undefined;
      const lost = lostFuel(mix, byCountry.get(geo)?.at(-1) ?? next, rules);
      if (lost) lostFuels.push(lost);
      else entryOf(byCountry, geo, () => []).push(mix);
    }
  }
  const findings = [
    ...findingsOf("fuels_do_not_add_up", "warning", gaps),
    ...findingsOf("wrong_scale", "warning", scales),
    ...findingsOf("fuel_vanishes", "warning", lostFuels),
  ];
  return { byCountry, findings };
}

/** `years` are the country's. `supplyRatio` is generation and net imports, over those of the anchor or the years around. */
export function weaknessesOf(
  mix: GenerationMix,
  years: readonly GenerationMix[],
  supplyRatio: number,
  { estimates: rules, thresholds }: Parameters,
): Weakness[] {
  const before = years.find(({ year }) => year === mix.year - 1);
  const weakFor: Weakness[] = mix.totalMwh < rules.min_generation_mwh ? ["small_total"] : [];
  if (before && FAMILIES.every((family) => mwhOf(before, family) === mwhOf(mix, family))) weakFor.push("repeated_year");
  if (timesApart(supplyRatio, 1) > thresholds.max_side_ratio) weakFor.push("sudden_change");
  return weakFor;
}
