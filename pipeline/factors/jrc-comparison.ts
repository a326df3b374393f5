// Chooses the printed years in which a value is held against the JRC's, and gathers what explains a gap there.

import type { ComparedYear, JrcBeside } from "../../schemas/jrc-gaps.ts";
import { DEFAULT_METHOD, measuresIn, splitFlags } from "../../schemas/terms.ts";
import { JRC_SETS, type JrcSet, jrcSetOf, knownCause } from "../reference/jrc-gaps.ts";
import { indexBy, nearestYear } from "../support/collections.ts";
import { jrcSeries, withoutGwp } from "./jrc-figures.ts";
import type { FactorSource, StoredFactor } from "./source.ts";
import { isLargeFallback } from "./words/caveats.ts";

const partnersOf = (source: FactorSource, row: StoredFactor): string[] =>
  splitFlags<string>(source.steps(row)?.default_partners ?? "").map((geo) => source.findCountry(geo)?.name ?? geo);

/** The row that shows large imports which the JRC counts as zero. A method that names no such partner asks the default. */
function rowWithImports(
  source: FactorSource,
  row: StoredFactor,
  all: readonly StoredFactor[],
): StoredFactor | undefined {
  const defaults = all.filter((other) => other.year === row.year && withoutGwp(other.method) === DEFAULT_METHOD);
  const naming = [row, ...defaults].find((each) => partnersOf(source, each).length > 0);
  return naming && isLargeFallback(source.steps(naming)?.fallback_share) ? naming : undefined;
}

function comparedYear(
  source: FactorSource,
  row: StoredFactor,
  set: JrcSet,
  all: readonly StoredFactor[],
): ComparedYear[] {
  const ours = measuresIn(row);
  if (!ours) return [];
  const { method } = JRC_SETS[set];
  const isPlain = withoutGwp(row.method) === DEFAULT_METHOD;
  // Where the default method ignores trade, it is the formula of the JRC's second set of tables.
  const follows =
    withoutGwp(row.method) === method || (isPlain && set === "other" && row.flags.includes("trade_ignored"));
  const twin = follows ? row : all.find((other) => other.year === row.year && withoutGwp(other.method) === method);
  const { fallback_share, anchor_year } = source.steps(row) ?? {};
  const splitsByEnergy = row.flags.includes("chp_by_energy");
  // Rounding aside, the default method parts from the JRC's numbers only in that split and in how imports count.
  const hasFallback = (isPlain && !splitsByEnergy) || isLargeFallback(fallback_share);
  const counting = set === "eu" ? rowWithImports(source, row, all) : undefined;
  const values = counting && measuresIn(counting);
  return [
    {
      year: row.year,
      ours,
      followed: (twin && measuresIn(twin)) ?? undefined,
      isEstimate: row.tier !== "balance" || undefined,
      anchorYear: anchor_year ?? undefined,
      splitsByEnergy: splitsByEnergy || undefined,
      fallbackPartners: hasFallback || values ? partnersOf(source, counting ?? row) : undefined,
      withImports: values ? { method: counting.method, values } : undefined,
    },
  ];
}

/** The JRC publishes only electricity consumed. */
export function jrcBesideOf(source: FactorSource, row: StoredFactor): JrcBeside | undefined {
  const { geo, year, method, carrier, basis } = row;
  if (carrier !== "electricity" || basis !== "consumption" || !measuresIn(row)) return undefined;
  const printed = indexBy(jrcSeries(source.jrc(geo), method), (figure) => figure.year);
  if (printed.size === 0) return undefined;
  const all = source.factors(carrier, geo).filter((other) => other.basis === basis && printed.has(other.year));
  const own = all.filter((other) => other.method === method && measuresIn(other));
  // The nearest printed year may lie outside a gap that is known to hold in this one, as Croatia's 2015 does for 2013.
  const cause = knownCause(geo, year);
  const alike = own.filter((other) => cause && knownCause(geo, other.year) === cause);
  const chosen = new Set([nearestYear(own, year) ?? [], nearestYear(alike, year) ?? []].flat());
  const years = [...chosen].flatMap((other) => {
    const figure = printed.get(other.year);
    return figure ? comparedYear(source, other, jrcSetOf(figure), all) : [];
  });
  return years.length > 0 ? { years, isAfterLast: year > Math.max(...printed.keys()) || undefined } : undefined;
}
