// The factors of one year's calculation: the town's own where it gives them, else the table's. It keeps a list of each.

import type { Fuel } from "../../../schemas/inventory-reference.ts";
import type { FactorUsed } from "../../../schemas/inventory-result.ts";
import { isWeaker, type Tier } from "../../../schemas/terms.ts";
import { countryName } from "../../reference/countries.ts";
import { groupBy } from "../../support/collections.ts";
import { yearRanges } from "../../support/format.ts";
import type { Log } from "../log.ts";
import type { Override, Path, Year } from "../model.ts";
import type { CovenantData } from "../reference.ts";
import { type CitedFactor, tableFactor, type Yardstick } from "./fuel-factor.ts";
import type { NationalTable } from "./table.ts";

export interface BookSettings extends Yardstick {
  readonly covenant: CovenantData;
  readonly heat?: NationalTable;
  /** Whose national factors apply. */
  readonly geo: string;
  readonly weakestTier: Tier;
  /** Gains each override that is applied. */
  readonly appliedOverrides: Set<string>;
}

/** After a problem the sums go on with this, only to find further problems: no result is given. */
const UNKNOWN = 0;

export class FactorBook {
  readonly #used = new Map<string, FactorUsed>();
  /** That of the national electricity factor, once it is used. The town's own and a published one have none. */
  electricityTier: Tier | null = null;

  /** Of several `overrides` that fit, the last wins. `factorYear` is the year whose national factors apply. */
  constructor(
    readonly settings: BookSettings,
    private readonly overrides: readonly Override[],
    private readonly factorYear: Year,
    readonly log: Log,
  ) {}

  get covenant(): CovenantData {
    return this.settings.covenant;
  }

  get used(): FactorUsed[] {
    return [...this.#used.values()];
  }

  /** Lists a figure among those used, and gives it back. */
  use(item: string, value: number, unit: string, source: string): number {
    this.#used.set(`${item} ${value} ${source}`, { item, value, unit, source });
    return value;
  }

  #useFactor(item: string, { tPerMwh, source }: CitedFactor): number {
    return this.use(item, tPerMwh, "t/MWh", source);
  }

  #overridden(fits: (override: Override) => boolean): CitedFactor | undefined {
    const override = this.overrides.findLast(fits);
    if (!override) return undefined;
    this.settings.appliedOverrides.add(override.at.join());
    return { tPerMwh: override.factor, source: `The town's own: ${override.source}` };
  }

  /** The town's own factor for heat, cold or green electricity, if it gives one. */
  own(carrier: string): number | undefined {
    const factor = this.#overridden((override) => override.carrier === carrier);
    return factor && this.#useFactor(carrier, factor);
  }

  #fuelFactor(fuel: Fuel, sustainable: boolean | undefined): CitedFactor | undefined {
    const { fuelNamed, fuelOf, fuelsCoveredBy } = this.covenant;
    const fits = (override: Override): boolean =>
      fuelsCoveredBy(override.fuel ?? override.carrier).includes(fuel) &&
      (override.sustainable ?? true) === (sustainable ?? true);
    const [own, override] = [this.#overridden(fits), this.overrides.findLast(fits)];
    if (override && fuelOf(override) && fuelOf(override) !== fuel) {
      this.log.warn(
        `The town's own factor for ${override.carrier} applies to ${fuel.fuel} too. Name a fuel to narrow it.`,
      );
    }
    if (own) return own;
    if (sustainable === false && fuel.replaces && this.settings.table.isGuidebook) {
      const fossil =
        this.settings.measure === "lca" ? undefined : this.#fuelFactor(fuelNamed(fuel.replaces), undefined);
      return fossil && { ...fossil, source: `As ${fuel.replaces}, by the guidebook's rule: ${fossil.source}` };
    }
    const factor = tableFactor(fuel, sustainable, this.settings);
    if (fuel.kind === "biomass" && sustainable === undefined) this.#noteAssumption(fuel);
    return factor;
  }

  #noteAssumption({ fuel }: Fuel): void {
    const { table, measure } = this.settings;
    const countsCo2 = table.fuels.some((row) => row.fuel === fuel && row.sustainable === null && row.tPerMwh.co2 > 0);
    if (countsCo2 && measure !== "lca") {
      this.log.warn(`For ${fuel}, ${table.title} counts the CO2. If it is sustainable, set sustainable to yes.`);
    } else this.log.note(`Where the file does not say, ${fuel} is taken as sustainable.`);
  }

  fuel(fuel: Fuel, stated: boolean | undefined, at: Path): number {
    const sustainable = fuel.kind === "biomass" ? stated : undefined;
    const item = sustainable === false ? `unsustainable ${fuel.fuel}` : fuel.fuel;
    const factor = this.#fuelFactor(fuel, sustainable);
    if (factor) return this.#useFactor(item, factor);
    const { table, measure } = this.settings;
    const flag = sustainable === false ? " sustainable no (false)," : "";
    const remedy = `Add a row under overrides with the carrier ${fuel.fuel},${flag} your factor and its source.`;
    const ipcc = fuel.kind === "fossil" && measure !== "lca" && this.covenant.burntCo2TPerMwh(fuel);
    const hint = ipcc
      ? ` The IPCC's default for CO2 is ${ipcc.toFixed(3)} t/MWh (2006 Guidelines, ${fuel.ipcc_fuel}).`
      : "";
    this.log.problem(at, `${table.title} has no ${measure} factor for ${item}`, remedy + hint);
    return UNKNOWN;
  }

  nationalElectricity(): number {
    const own = this.#overridden(({ carrier }) => carrier === "electricity");
    const { year, factor_year: chosen } = this.factorYear;
    if (own && chosen) this.log.warn(`${year}: electricity takes the town's own national factor, not factor_year's.`);
    if (own) return this.#useFactor("national electricity", own);
    const remedy = "give national_electricity_factor, or choose another table with factors";
    return this.#national("electricity", this.settings.table, remedy);
  }

  /** Nothing unless the town chose it. */
  nationalHeat(): number | undefined {
    const { heat } = this.settings;
    if (!heat) return undefined;
    this.log.warn("Heat takes the national factor, by the town's choice, not its own network's.");
    return this.#national("heat", heat, "give a factor for heat under overrides");
  }

  #national(carrier: string, table: NationalTable, otherwise: string): number {
    const { geo, measure, weakestTier } = this.settings;
    const { at, factor_year: chosen, year: own } = this.factorYear;
    const year = chosen ?? own;
    const all = table.national(geo, measure);
    const series = all.filter(({ tier = "balance" }) => !isWeaker(tier, weakestTier));
    const row = series.find((each) => each.year === null || each.year === year);
    const subject = `${carrier} factor for ${countryName(geo)}`;
    if (row && row.tPerMwh !== null) {
      const dated = row.year === null ? subject : `${subject} in ${year}`;
      // Each caution stands by itself.
      for (const caveats of groupBy(row.caveats, ({ weight, text }) => (weight === "heavy" ? text : weight)).values()) {
        const [{ weight }] = caveats;
        const text = `On the national ${dated}: ${caveats.map((caveat) => caveat.text).join(" ")}`;
        if (weight === "light") this.log.note(text);
        else this.log.warn(text, weight);
      }
      if (row.year === null && at.length > 0)
        this.log.note(`The current factor for ${own} is the one undated figure of ${table.title}.`);
      if (row.year !== null && year !== own) this.log.note(`${own} takes the national ${dated}, as factor_year asks.`);
      if (carrier === "electricity") this.electricityTier = row.tier ?? null;
      const item = `national ${carrier}, ${[geo, row.year ?? []].flat().join(" ")}`;
      return this.use(item, row.tPerMwh, "t/MWh", row.source);
    }
    const years = series.flatMap((each) => (each.tPerMwh === null ? [] : (each.year ?? [])));
    const remedy =
      years.length > 0
        ? `Its years are ${yearRanges(years)}. Pick one with factor_year, or ${otherwise}.`
        : `Instead ${otherwise}.`;
    const place = [...at, chosen === undefined ? "year" : "factor_year"];
    const refused = row ? undefined : all.find((each) => each.year === year);
    if (refused) {
      const cause = `the ${subject} in ${year} is an estimate (${refused.tier}), which the tier ${weakestTier} refuses`;
      this.log.problem(place, cause, remedy);
    } else if (all.length === 0) this.log.problem(["country"], `${table.title} has no ${subject}`, remedy);
    else {
      const cause = `${table.title} ${row ? "withholds the" : "has no"} ${subject} in ${year}`;
      this.log.problem(place, cause, [...(row?.caveats ?? []).map(({ text }) => text), remedy].join(" "));
    }
    return UNKNOWN;
  }
}
