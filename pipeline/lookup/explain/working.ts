// One method's arithmetic for one factor, put together again from a release's tables.

import type { FactorUnit, Term } from "../../../schemas/answers.ts";
import type { Dataset } from "../../../schemas/dataset.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { Row } from "../../../schemas/tables.ts";
import {
  type Basis,
  EU27,
  type Flag,
  factorColumn,
  type Measure,
  type Measures,
  splitFlags,
} from "../../../schemas/terms.ts";
import { countryName } from "../../reference/countries.ts";
import { compareText } from "../../support/collections.ts";
import { type FactorKey, hasKey } from "../source.ts";
import { inUnit, optionalInUnit } from "../units.ts";

/** Half of the tables' last decimal. */
const ROUNDING = 5e-7;
/** Below this much energy, six decimals leave a factor fewer than three good ones. */
const LEAST_ENERGY = 5e-4;
const KIND_ORDER = ["fuel", "import", "export"];
const ITEM_NAMES: Readonly<Record<string, string>> = {
  estimated: "All origins",
  unknown: "Unknown origin",
};

export interface Working {
  readonly recipe: Recipe;
  readonly flags: readonly Flag[];
  /** In the unit asked for, like all that follows. Null if the method has no value. */
  readonly values: Measures | null;
  readonly generationFactor: number | null;
  readonly terms: readonly Term[];
  readonly steps: Row<"workings"> | undefined;
  readonly countsTrade: boolean;
}

interface Request extends Omit<FactorKey, "method"> {
  readonly measure: Measure;
  readonly unit: FactorUnit;
}

function valuesOf(row: Row<"electricity"> | undefined, unit: FactorUnit): Measures | null {
  const { co2_t_per_mwh: co2 = null, ghg_t_per_mwh: ghg = null, lca_t_per_mwh: lca = null } = row ?? {};
  if (co2 === null || ghg === null || lca === null) return null;
  return { co2: inUnit(co2, unit), ghg: inUnit(ghg, unit), lca: inUnit(lca, unit) };
}

/** The factors that a term can have used. A country's life-cycle scope is not stored, so both are tried. */
function fuelFactors(fuel: Row<"fuels">, recipe: Recipe, measure: Measure): number[] {
  const global = measure === "lca" ? fuel.lca_global_t_per_mwh : null;
  const factors = [fuel[factorColumn(measure)], ...(global === null ? [] : [global])];
  return factors.map((factor) => Number(factor.toFixed(recipe.fuel_factor_decimals ?? 6)));
}

/** A known factor if it gives the term, since that is exact however small the term; else the quotient. */
function factorOf(energy: number, tonnes: number, known: readonly number[]): number | null {
  const fits = (factor: number): boolean =>
    Math.abs(factor * energy - tonnes) <= ROUNDING * (1 + factor + Math.abs(energy));
  return known.find(fits) ?? (Math.abs(energy) < LEAST_ENERGY ? null : tonnes / energy);
}

function exportsName(recipe: Recipe, geo: string): string {
  if (geo === EU27) return "Exports, at each member's factor";
  return `Exports, at the ${recipe.trade.rule === "flow-traced" ? "mix of the above" : "generation factor"}`;
}

function compareTerms(a: Term, b: Term): number {
  const byKind = KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind);
  return byKind || b.emissions - a.emissions || b.energy - a.energy || compareText(a.item, b.item);
}

/** Every method's working, in the order of the dataset's recipes. */
export function workingsOf(dataset: Dataset, request: Request): Working[] {
  const { carrier, geo, year, basis, measure, unit } = request;
  const column = factorColumn(measure);
  const factors = dataset.rows(carrier).filter((row) => row.year === year);
  const contributions = dataset.rows("contributions", { geo });
  const workings = dataset.rows("workings", { geo });
  const products = dataset.rows("fuels").filter((fuel) => fuel.kind === "product");

  return dataset.descriptor.grid_factors.recipes.map((recipe): Working => {
    const isOurs = hasKey({ method: recipe.id, carrier, year, basis });
    const rowOf = (country: string, on: Basis): Row<"electricity"> | undefined =>
      factors.find((row) => row.method === recipe.id && row.geo === country && row.basis === on);
    const generationFactor = (country: string): number | null => rowOf(country, "generation")?.[column] ?? null;
    const steps = workings.find(isOurs);
    const standIns = ["estimated", ...(steps?.default_partners.split(";") ?? [])];
    const fuels = products.filter((fuel) => fuel.fuel_set === recipe.fuel_factors && fuel.gwp === recipe.gwp);

    /** A term's name, and the factors that the release gives elsewhere and that it may have used. */
    function identify({ kind, item }: Row<"contributions">): [name: string, known: number[]] {
      if (kind === "fuel") {
        const fuel = fuels.find((each) => each.item === item);
        return fuel ? [fuel.name, fuelFactors(fuel, recipe, measure)] : [item, []];
      }
      const factor = recipe.trade.rule === "jrc" ? generationFactor(kind === "export" ? geo : item) : null;
      const name = kind === "export" ? exportsName(recipe, geo) : (ITEM_NAMES[item] ?? countryName(item));
      return [name, factor === null ? [] : [factor]];
    }

    const terms = contributions.filter(isOurs).map((row): Term => {
      const { kind, item, mwh_per_mwh: energy, [column]: tonnes } = row;
      const [name, known] = identify(row);
      const factor = optionalInUnit(factorOf(energy, tonnes, known), unit);
      const stand_in = kind === "import" && standIns.includes(item);
      return { kind, item, name, energy, factor, emissions: inUnit(tonnes, unit), stand_in };
    });
    const row = rowOf(geo, basis);
    return {
      recipe,
      flags: splitFlags(row?.flags ?? ""),
      values: valuesOf(row, unit),
      generationFactor: optionalInUnit(generationFactor(geo), unit),
      terms: terms.sort(compareTerms),
      steps,
      countsTrade: (steps?.imports_mwh_per_mwh ?? null) !== null,
    };
  });
}
