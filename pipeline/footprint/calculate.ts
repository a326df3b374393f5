// A company's Scope 2 and Scope 3, category 3: its rows, joined with the answers of `factors table`.

import type { Dataset } from "../../schemas/datapackage.ts";
import type { Footprint, FootprintInput, FootprintOptions, FootprintRow } from "../../schemas/footprint.ts";
import { providerName } from "../../schemas/terms.ts";
import { storeOf } from "../dataset/store.ts";
import { checkQuery } from "../factors/query.ts";
import { whyAbsent } from "../factors/table/remarks.ts";
import { answerTable, joinedTable } from "../factors/table/table.ts";
import { entryOf, pluck, sortedGroups } from "../support/collections.ts";
import { InputError, locate } from "../support/errors.ts";
import { listed } from "../support/format.ts";
import { rule } from "./cells.ts";
import { openSites } from "./sheet.ts";
import { tidy, totalOf } from "./totals.ts";
import { readUses, type Use } from "./uses.ts";
import { cautionsOn, statementOf, withoutFactor } from "./words.ts";

/** Only a year after the whole series looks back, so neither a hole nor a withheld value is ever filled. */
function factorYear(dataset: Dataset, { carrier, geo, year }: Use, typedMethod: string | undefined): number {
  const store = storeOf(dataset);
  const { method, basis } = checkQuery({ geo, year, method: typedMethod }, store);
  const series = store.factors(carrier, geo).filter((row) => row.method === method && row.basis === basis);
  const last = Math.max(...pluck(series, "year"));
  return year > last && year - last <= rule("most_years_older") ? last : year;
}

/** What all rows of one carrier, country and year share. */
function nationalFactors(dataset: Dataset, use: Use, method: string | undefined) {
  const [{ carrier, geo }, years] = [use, factorYear(dataset, use, method)];
  const answered = answerTable(dataset, { geo, years, measure: "scope2,losses,upstream,biogenic", carrier, method });
  const { rows } = answered.table;
  // A release without `biogenic` has one caution for all rows.
  const at = rows.findIndex(({ cause, measure }) => cause && !(cause === "not_in_release" && measure === "biogenic"));
  const found = rows.find(({ value }) => value !== null);
  const provider = found?.provider ? [providerName(found.provider)] : [];
  return {
    answered,
    values: pluck(rows, "value"),
    year: found ? years : null,
    tier: found?.tier ?? null,
    flags: [...(found && years < use.year ? (["earlier_year"] as const) : []), ...((rows[at] ?? found)?.flags ?? [])],
    source: found ? listed([`grid-factors ${found.release}`, found.method, carrier, ...provider]) : "",
    cause: rows[at] ? whyAbsent(rows[at], answered.caveats[at] ?? []) : null,
  };
}
type National = ReturnType<typeof nationalFactors>;

function rowOf(use: Use, national: National, hasMarket: boolean): FootprintRow {
  const { line, site, geo, country, year, carrier, cells, energy_mwh, own, market } = use;
  const [ours = null, losses = null, upstream = null, biogenic = null] = national.values;
  const scope2 = own?.tPerMwh ?? ours;
  const tonnes = (factor: number | null): number | null => (factor === null ? null : tidy(energy_mwh * factor));
  const least = (ours ?? 0) / rule("most_times_below");
  // Zero is a usual market factor.
  const isLow = (own?.tPerMwh ?? least) < least || (market?.tPerMwh || least) < least;
  const marks = [own && "own_factor", market && "market_factor", isLow && "low_factor"] as const;
  // Field by field, since Node 20 gives each copy by `...use` a layout of its own.
  return {
    line,
    site,
    geo,
    country,
    year,
    carrier,
    cells,
    energy_mwh,
    scope2_t_per_mwh: scope2,
    losses_t_per_mwh: losses,
    upstream_t_per_mwh: upstream,
    biogenic_co2_t_per_mwh: biogenic,
    scope2_t: tonnes(scope2),
    losses_t: tonnes(losses),
    upstream_t: tonnes(upstream),
    biogenic_co2_t: tonnes(biogenic),
    ...(hasMarket && {
      scope2_market_t_per_mwh: market?.tPerMwh ?? scope2,
      scope2_market_t: tonnes(market?.tPerMwh ?? scope2),
      market_source: market?.source ?? "location-based",
    }),
    factor_year: national.year,
    tier: national.tier,
    flags: own || market ? [...marks.flatMap((mark) => mark || []), ...national.flags] : national.flags,
    factor_source: own?.source ?? national.source,
    cause: national.cause,
  };
}

/** A footprint, with what its files need to know. */
export async function answerFootprint(dataset: Dataset, input: FootprintInput, options: FootprintOptions = {}) {
  const file = typeof input === "string" ? input : undefined;
  const reading = openSites(input, options.sheet).then(readUses);
  const { uses, ...read } = await reading.catch((error) => Promise.reject(locate(error, { file })));
  const [nationals, hasMarket] = [new Map<string, National>(), uses.some(({ market }) => market)];
  const rows = uses.map((use) => {
    const key = `${use.carrier} ${use.geo} ${use.year}`;
    const national = entryOf(nationals, key, () => nationalFactors(dataset, use, options.method));
    return rowOf(use, national, hasMarket);
  });
  const lacking = withoutFactor(rows, read.lineWord).map((problem) => ({ ...problem, file }));
  const byCarrier = sortedGroups(pluck([...nationals.values()], "answered"), ({ choices }) => choices.carrier);
  const tables = byCarrier.map(([, all]) => joinedTable(all));
  const [first, ...others] = tables;
  if (read.problems.length > 0 || !first) throw locate(new InputError([...read.problems, ...lacking]), { file });

  const totals = sortedGroups(rows, ({ year }) => `${year}`).map(([, all]) => totalOf(all));
  const byCountry = sortedGroups(rows, ({ year, country }) => `${year} ${country}`);
  const result: Footprint = {
    format_version: 1,
    dataset: first.table.dataset,
    method: first.choices.method,
    gwp: first.table.gwp,
    columns: read.columns,
    totals,
    totals_by_country: byCountry.map(([, all]) => ({ geo: all[0].geo, country: all[0].country, ...totalOf(all) })),
    cautions: [...cautionsOn(rows, lacking, tables, read.lineWord), ...read.cautions],
    statement: statementOf(rows, totals, [first, ...others], dataset.descriptor),
    notices: first.table.notices,
    rows,
  };
  return { result, tables, lacking, yearColumn: read.yearColumn, dataset };
}
export type AnsweredFootprint = Awaited<ReturnType<typeof answerFootprint>>;
