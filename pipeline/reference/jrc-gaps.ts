// The known causes of gaps to the JRC's figures. They are compiled in, so that a browser has them for every release.

import gaps from "../../raw/reference/jrc-2024-gaps.json" with { type: "json" };
import type { KnownCause } from "../../schemas/jrc-gaps.ts";

export const KNOWN_CAUSES = gaps.causes as readonly KnownCause[];
export const LARGE_GAP: { readonly share: number; readonly t_per_mwh: number } = gaps.large_gap;

export function yearsOfCause({ first_year: first, last_year: last, except_years: except }: KnownCause): number[] {
  return Array.from({ length: last - first + 1 }, (_, at) => first + at).filter((year) => !except.includes(year));
}

export function knownCause(geo: string, year: number): KnownCause | undefined {
  return KNOWN_CAUSES.find(
    (cause) =>
      cause.geo === geo && year >= cause.first_year && year <= cause.last_year && !cause.except_years.includes(year),
  );
}

export const appliesUnder = ({ not_under: suffix }: KnownCause, method: string): boolean =>
  !suffix || !method.includes(suffix);

export const causeText = ({ shown, likely }: KnownCause): string => `${shown} ${likely}`.trim();

/** Rounded, so that a gap exactly at a limit does not hang on binary fractions. */
export function isLargeGap(oursTPerMwh: number, jrcTPerMwh: number): boolean {
  const limit = Math.max(LARGE_GAP.t_per_mwh, LARGE_GAP.share * jrcTPerMwh);
  return Number((Math.abs(oursTPerMwh - jrcTPerMwh) - limit).toFixed(9)) > 0;
}
