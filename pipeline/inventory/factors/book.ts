// The factors of one year's calculation: the town's own where it gives them, else the table's. It keeps a list of each.

import type { Fuel } from "../../../schemas/inventory-reference.ts";
import type { FactorUsed, NationalUsed } from "../../../schemas/inventory-result.ts";
import { type Carrier, isWeaker } from "../../../schemas/terms.ts";
import { countryName } from "../../reference/countries.ts";
import { pluck } from "../../support/collections.ts";
import { yearRanges } from "../../support/format.ts";
import type { Log } from "../log.ts";
import { isEstimate, type Override, type Path, repeated, type Town, type Year } from "../model.ts";
import { type CitedFactor, type FactorData, type NationalFactor, type NationalTable, tableFactor } from "./table.ts";

/** What every rule works from. */
export interface Calculation extends FactorData {
  readonly town: Town;
  readonly log: Log;
  /** Gains the place of each override that is applied. */
  readonly appliedOverrides: Set<string>;
  /** Gains a name for each national factor that is an estimate with a known error. */
  readonly estimates: Set<string>;
  /** One of those, to be raised by its error. */
  readonly raised?: string;
}

/** After a problem the sums go on with this, only to find further problems: no result is given. */
const UNKNOWN = 0;

export const overrideName = (row: Pick<Override, "carrier" | "fuel" | "sustainable">): string =>
  `${row.sustainable === false ? "unsustainable " : ""}${row.fuel ?? row.carrier}`;

/** A year's own factors, its national one among them. One for a single fuel comes after one for its whole carrier. */
export function overridesOf(year: Year, { covenant, log }: Calculation): Override[] {
  const { national_electricity_factor: factor, national_electricity_factor_source: source = "no source given" } = year;
  const at = [...year.at, "national_electricity_factor"];
  const national = factor === undefined ? [] : [{ at, carrier: "electricity", factor, source }];
  const all: Override[] = [...national, ...(year.overrides ?? [])];
  for (const again of repeated(all, overrideName))
    log.problem(again.at, `${year.year} has a factor for ${overrideName(again)} already`, "Keep one.");
  const breadth = ({ fuel, carrier }: Override): number => covenant.fuelsCoveredBy(fuel ?? carrier).length;
  return all.sort((a, b) => breadth(b) - breadth(a));
}

function noteIfAssumed({ fuel }: Fuel, { table, measure, log }: Calculation): void {
  const countsCo2 = table.fuels.some((row) => row.fuel === fuel && row.sustainable === null && row.co2_t_per_mwh > 0);
  if (!countsCo2 || measure === "lca") log.note(`Where the file does not say, ${fuel} is taken as sustainable.`);
  else log.warn(`For ${fuel}, ${table.title} counts the CO2. Set sustainable to yes in every year in which it was.`);
}

/** These say that the value itself is off, not only that it may be. First is the one that no later release cures. */
const WRONG = ["exports_exceed_generation", "trade_distorts", "imports_uncounted", "partner_missing", "implausible"];

function wrongFor({ flags = [], tPerMwh, tier }: NationalFactor): string | undefined {
  // Where trade_distorts is lacking, as on some carried balances, a factor of zero shows the missing imports.
  const isEmptied = tPerMwh === 0 && flags.includes("trade_ignored") && tier !== "generation-mix";
  return isEmptied ? "trade_distorts" : WRONG.find((flag) => flags.includes(flag));
}

/** The field by which a year picks another year's factor for a carrier, or else its own `year`. */
function yearField(year: Year, carrier: Carrier) {
  return ([`${carrier}_factor_year`, "factor_year"] as const).find((field) => year[field] !== undefined) ?? "year";
}
const askedYear = (year: Year, carrier: Carrier): number => year[yearField(year, carrier)] ?? year.year;

/** What gives a year a factor that the table lacks. For a later year, nothing that is offered reaches the baseline. */
function remedyFor(carrier: Carrier, year: Year, town: Town, years: string): string {
  const own = carrier === "heat" ? "a factor for heat under overrides" : "national_electricity_factor";
  const [field, known] = [`${carrier}_factor_year`, years && `Its years are ${years}. `];
  if (year !== town)
    return `${known}In the row of ${year.year} under monitoring, give ${years ? field : own}. Leave the baseline's fields, the table and the method as they are.`;
  const otherYear = years && ` With ${field}, the baseline takes another year's factor, and gets a caution.`;
  return `${known}Give ${own} for ${year.year}${carrier === "heat" ? "" : ", or choose another table with factors"}.${otherYear}`;
}

/** Of several `overrides` that fit, the last wins. `factorYear` is the year whose national factors apply. */
export function openBook(calculation: Calculation, year: Year, overrides: readonly Override[], factorYear: Year) {
  const { town, table, heat, covenant, measure, geo, weakestTier, log } = calculation;
  const used = new Map<string, FactorUsed>();
  const nationals: Partial<Record<Carrier, NationalUsed>> = {};
  const isMain = factorYear === town || town.monitoring_factors === "current";

  /** Lists a figure among those used, and gives it back. */
  function use(item: string, value: number, unit: string, source: string): number {
    used.set(`${item} ${value} ${source}`, { item, value, unit, source });
    return value;
  }

  function applied(override: Override): CitedFactor {
    calculation.appliedOverrides.add(override.at.join());
    return { tPerMwh: override.factor, source: `The town's own: ${override.source}` };
  }

  /** The town's own factor for a network or for green electricity, if it gives one. */
  function own(carrier: string, item = carrier): number | undefined {
    const override = overrides.findLast((each) => each.carrier === carrier);
    return override && use(item, override.factor, "t/MWh", applied(override).source);
  }

  function findFuel(fuel: Fuel, sustainable: boolean | undefined): CitedFactor | undefined {
    const isCovered = (row: Override): boolean => covenant.fuelsCoveredBy(row.fuel ?? row.carrier).includes(fuel);
    const override = overrides.findLast((row) => isCovered(row) && (row.sustainable ?? true) === (sustainable ?? true));
    if (override && (covenant.fuelOf(override) ?? fuel) !== fuel)
      log.warn(`The town's own factor for ${override.carrier} applies to ${fuel.fuel} too. Name a fuel to narrow it.`);
    if (override) return applied(override);
    if (sustainable === false && fuel.replaces && table.isGuidebook) {
      const fossil = measure === "lca" ? undefined : findFuel(covenant.fuelNamed(fuel.replaces), undefined);
      return fossil && { ...fossil, source: `As ${fuel.replaces}, by the guidebook's rule: ${fossil.source}` };
    }
    if (fuel.kind === "biomass" && sustainable === undefined) noteIfAssumed(fuel, calculation);
    if (measure === "lca" && table.fuels.some((row) => row.fuel === fuel.fuel && row.lacksUpstream))
      log.warn(`The JRC gives no life-cycle figure for ${fuel.fuel}, so its supply chain is left out.`);
    return tableFactor(fuel, sustainable, calculation);
  }

  function fuelFactor(fuel: Fuel, stated: boolean | undefined, at: Path): number {
    const sustainable = fuel.kind === "biomass" ? stated : undefined;
    const item = overrideName({ carrier: fuel.fuel, sustainable });
    const factor = findFuel(fuel, sustainable);
    if (factor) return use(item, factor.tPerMwh, "t/MWh", factor.source);
    const flag = sustainable === false ? " sustainable no (false)," : "";
    const remedy = `Add a row under overrides with the carrier ${fuel.fuel},${flag} your factor and its source.`;
    const ipcc = fuel.kind === "fossil" && measure !== "lca" && covenant.burntCo2TPerMwh(fuel);
    const hint =
      ipcc && ` The IPCC's default for CO2 is ${ipcc.toFixed(3)} t/MWh (2006 Guidelines, ${fuel.ipcc_fuel}).`;
    log.problem(at, `${table.title} has no ${measure} factor for ${item}`, remedy + (hint || ""));
    return UNKNOWN;
  }

  function take(carrier: Carrier, row: NationalFactor, subject: string): number {
    const [{ year, tier = null, estimate, caveats = [] }, tPerMwh] = [row, row.tPerMwh ?? UNKNOWN];
    const item = `national ${carrier}, ${geo}${year ? ` ${year}` : ""}${isEstimate(row) ? ", an estimate" : ""}`;
    for (const { weight, text: facts, advice } of caveats) {
      // Another table would move a baseline that is monitored already.
      const text = advice && !town.monitoring?.length ? `${facts} ${advice}` : facts;
      if (year === null) log.warn(`On the national ${subject}: ${text}`, weight);
      else log.warnIn({ year }, text, weight, `On the national ${subject} in `);
    }
    nationals[carrier] = { carrier, year, tier, wrong_for: wrongFor(row) };
    const error = estimate?.error_t_per_mwh?.p90_error ?? tPerMwh * (estimate?.error?.p90_error ?? 0);
    if (error > 0) calculation.estimates.add(item);
    return use(item, tPerMwh + (item === calculation.raised ? error : 0), "t/MWh", row.source);
  }

  function national(carrier: Carrier, { title, national }: NationalTable): number {
    const [{ at, year: stated }, field] = [factorYear, yearField(factorYear, carrier)];
    const [asked, all] = [askedYear(factorYear, carrier), national(geo, measure)];
    const series = all.filter(({ tier = "balance" }) => !isWeaker(tier, weakestTier));
    const row = series.find((each) => each.year === null || each.year === asked);
    const subject = `${carrier} factor for ${countryName(geo)}`;
    const dated = `${subject} in ${asked}`;
    if (row && row.tPerMwh !== null) {
      if (row.year === null && at.length > 0)
        log.note(`The current factor for ${stated} is the one undated figure of ${title}.`);
      if (row.year !== null && asked !== stated) {
        const who = factorYear === town ? "The baseline" : "With current factors,";
        const what = `the national ${field === "factor_year" ? "factors" : `${carrier} factor`} of ${asked}`;
        const rest = factorYear === town ? " Every target rests on that. A later year's field belongs in its row." : "";
        log.warn(`${who} ${stated} takes ${what}, as ${field} asks.${rest}`, isMain ? "heavy" : "medium");
      }
      return take(carrier, row, subject);
    }
    const years = series.flatMap((each) => (each.tPerMwh === null ? [] : (each.year ?? [])));
    const refused = !row && all.find((each) => each.year === asked)?.tier;
    let cause = `${title} ${row ? "withholds the" : "has no"} ${all.length > 0 ? dated : subject}`;
    if (refused) cause = `the ${dated} is an estimate (${refused}), which the tier ${weakestTier} refuses`;
    // Only beside the main result: a verdict never rests on a year that nobody chose, nor on one before the baseline's.
    const lastYear = Math.max(...years.filter((each) => each < asked && each >= askedYear(town, carrier)));
    const last = !isMain && !refused && field === "year" && series.find((each) => each.year === lastYear);
    if (last) {
      const kept = `the result with current factors keeps the national ${carrier} factor of ${lastYear}`;
      log.warnIn(factorYear, `${kept}, the last before it in ${title}.`);
      return take(carrier, last, subject);
    }
    const remedy = [...pluck(row?.caveats ?? [], "text"), remedyFor(carrier, factorYear, town, yearRanges(years))];
    log.problem(all.length > 0 ? [...at, field] : ["country"], cause, remedy.join(" "));
    return UNKNOWN;
  }

  function nationalElectricity(): number {
    const [factor, field] = [own("electricity", "national electricity"), yearField(factorYear, "electricity")];
    if (factor !== undefined && field !== "year")
      log.warnIn(factorYear, `electricity takes the town's own national factor, not ${field}'s.`);
    return factor ?? national("electricity", table);
  }

  /** Nothing unless the town chose it. */
  function nationalHeat(): number | undefined {
    if (heat) log.warn("Heat that no listed plant or import supplies takes the national factor, by the town's choice.");
    return heat && national("heat", heat);
  }

  return { ...calculation, year, used, nationals, use, own, fuelFactor, nationalElectricity, nationalHeat };
}

export type FactorBook = ReturnType<typeof openBook>;
