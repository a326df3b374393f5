// What happened to each electricity and heat factor.

import type { Dataset } from "../../../schemas/datapackage.ts";
import { type Change, COUNTRY_CHANGES, type CountryChange, type Counts } from "../../../schemas/diff.ts";
import type { Row } from "../../../schemas/tables.ts";
import { CARRIERS, type Carrier, factorColumn, isWeaker, MEASURES, splitFlags } from "../../../schemas/terms.ts";
import { countryName } from "../../reference/countries.ts";
import { compareText, distinct, groupBy } from "../../support/collections.ts";
import { type Pair, pairRows } from "./pair-rows.ts";

export type FactorRow = Row<"electricity"> & { readonly carrier: Carrier };
export type FactorChange = Pair<FactorRow> & { readonly change: Change };

export const FACTOR_KEY = ["method", "carrier", "geo", "year", "basis"] as const;

export function factorKey(row: Pick<FactorRow, (typeof FACTOR_KEY)[number]>): string {
  return `${row.method} ${row.carrier} ${row.geo} ${row.year} ${row.basis}`;
}

export function factorsOf(dataset: Pick<Dataset, "rows">): FactorRow[] {
  return CARRIERS.flatMap((carrier) => dataset.rows(carrier).map((row) => ({ ...row, carrier })));
}

function classify({ old, new: next }: Pair<FactorRow>): Change {
  const values = MEASURES.map(factorColumn).map((column) => [old?.[column] ?? null, next?.[column] ?? null]);
  if (values.some(([was, is]) => was !== null && is === null)) return next ? "withheld" : "lost";
  if (values.some(([was, is]) => was === null && is !== null)) return "added";
  if (old && next && old.tier !== next.tier && values.some(([was]) => was !== null))
    return isWeaker(next.tier, old.tier) ? "downgraded" : "upgraded";
  if (values.some(([was, is]) => was !== is)) return "revised";
  return old?.flags === next?.flags ? "unchanged" : "reflagged";
}

export function compareFactors(old: readonly FactorRow[], next: readonly FactorRow[]): FactorChange[] {
  return pairRows(old, next, FACTOR_KEY).map((pair) => ({ ...pair, change: classify(pair) }));
}

export function countChanges(changes: readonly FactorChange[]): Counts {
  const counts = { revised: 0, added: 0, lost: 0, withheld: 0, upgraded: 0, downgraded: 0, reflagged: 0, unchanged: 0 };
  for (const { change } of changes) counts[change]++;
  return counts;
}

function changedFlags({ old, new: next, change }: FactorChange): string[] {
  if (["added", "lost", "upgraded", "downgraded"].includes(change)) return [];
  const [was, is] = [splitFlags(old?.flags ?? ""), splitFlags(next?.flags ?? "")];
  const came = is.filter((flag) => !was.includes(flag));
  return change === "withheld" ? came : [...came, ...was.filter((flag) => !is.includes(flag))];
}

/** One entry for each kind of change and country, the gravest kind first. */
export function changesByCountry(changes: readonly FactorChange[]): CountryChange[] {
  return COUNTRY_CHANGES.flatMap((change) => {
    const ofKind = changes.filter((item) => item.change === change);
    return [...groupBy(ofKind, ({ row }) => row.geo)]
      .sort(([a], [b]) => compareText(a, b))
      .map(([geo, group]) => ({
        change,
        geo,
        name: countryName(geo),
        years: distinct(group.map(({ row }) => row.year)),
        methods: distinct(group.map(({ row }) => row.method)),
        carriers: distinct(group.map(({ row }) => row.carrier)),
        flags: distinct(group.flatMap(changedFlags)),
        factors: group.length,
      }));
  });
}
