// The factors of one year's calculation: the town's own where it gives them, else the table's. It keeps a list of each.

import type { Fuel } from "../../../schemas/inventory-reference.ts";
import type { FactorUsed } from "../../../schemas/inventory-result.ts";
import { type Carrier, isWeaker, type Tier } from "../../../schemas/terms.ts";
import { countryName } from "../../reference/countries.ts";
import { groupBy, pluck } from "../../support/collections.ts";
import { yearRanges } from "../../support/format.ts";
import type { Log } from "../log.ts";
import { type Override, type Path, repeated, type Town, type Year } from "../model.ts";
import { type CitedFactor, type FactorData, type NationalFactor, type NationalTable, tableFactor } from "./table.ts";
/** What every rule works from. */
export interface Calculation extends FactorData {
  readonly town: Town;
  readonly log: Log;
  /** Gains the place of each override that is applied. */
  readonly appliedOverrides: Set<string>;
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
  else log.warn(`For ${fuel}, ${table.title} counts the CO2. If it is sustainable, set sustainable to yes.`);
}

/** Each caution stands by itself. Lighter caveats share a warning or a note. */
function passOnCaveats({ caveats = [] }: NationalFactor, subject: string, log: Log): void {
  for (const same of groupBy(caveats, ({ weight, text }) => (weight === "heavy" ? text : weight)).values()) {
    log.warn(`On the national ${subject}: ${pluck(same, "text").join(" ")}`, same[0].weight);
  }
}

/** Of several `overrides` that fit, the last wins. `factorYear` is the year whose national factors apply. */
export function openBook(calculation: Calculation, year: Year, overrides: readonly Override[], factorYear: Year) {
  const { table, heat, covenant, measure, geo, weakestTier, log } = calculation;
  const used = new Map<string, FactorUsed>();
  /** Of each national factor that is used. The town's own and a published one have none. */
  const tiers: Partial<Record<Carrier, Tier>> = {};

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

  /** `otherwise` is what the town can do if the table has none. */
  function national(carrier: Carrier, { title, national }: NationalTable, otherwise: string): number {
    const { at, factor_year: chosen, year: stated } = factorYear;
    const [asked, all] = [chosen ?? stated, national(geo, measure)];
    const series = all.filter(({ tier = "balance" }) => !isWeaker(tier, weakestTier));
    const row = series.find((each) => each.year === null || each.year === asked);
    const subject = `${carrier} factor for ${countryName(geo)}`;
    const dated = `${subject} in ${asked}`;
    if (row && row.tPerMwh !== null) {
      passOnCaveats(row, row.year === null ? subject : dated, log);
      if (row.year === null && at.length > 0)
        log.note(`The current factor for ${stated} is the one undated figure of ${title}.`);
      if (row.year !== null && asked !== stated)
        log.note(`${stated} takes the national ${dated}, as factor_year asks.`);
      tiers[carrier] = row.tier;
      return use(`national ${carrier}, ${[geo, row.year ?? []].flat().join(" ")}`, row.tPerMwh, "t/MWh", row.source);
    }
    const years = yearRanges(series.flatMap((each) => (each.tPerMwh === null ? [] : (each.year ?? []))));
    const remedy = years
      ? `Its years are ${years}. Pick one with factor_year, or ${otherwise}.`
      : `Instead ${otherwise}.`;
    const place = [...at, chosen === undefined ? "year" : "factor_year"];
    const refused = all.find((each) => each.year === asked)?.tier;
    if (row)
      log.problem(place, `${title} withholds the ${dated}`, [...pluck(row.caveats ?? [], "text"), remedy].join(" "));
    else if (refused)
      log.problem(place, `the ${dated} is an estimate (${refused}), which the tier ${weakestTier} refuses`, remedy);
    else if (all.length > 0) log.problem(place, `${title} has no ${dated}`, remedy);
    else log.problem(["country"], `${title} has no ${subject}`, remedy);
    return UNKNOWN;
  }

  function nationalElectricity(): number {
    const factor = own("electricity", "national electricity");
    if (factor !== undefined && factorYear.factor_year)
      log.warn(`${factorYear.year}: electricity takes the town's own national factor, not factor_year's.`);
    const otherwise = "give national_electricity_factor, or choose another table with factors";
    return factor ?? national("electricity", table, otherwise);
  }

  /** Nothing unless the town chose it. */
  function nationalHeat(): number | undefined {
    if (heat) log.warn("Heat takes the national factor, by the town's choice, not its own network's.");
    return heat && national("heat", heat, "give a factor for heat under overrides");
  }

  return { ...calculation, year, used, tiers, use, own, fuelFactor, nationalElectricity, nationalHeat };
}

export type FactorBook = ReturnType<typeof openBook>;
