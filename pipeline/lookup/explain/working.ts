// One method's arithmetic for one factor, put together again from a release's tables.

import type { FactorUnit, Term } from "../../../schemas/answers.ts";
import type { Dataset } from "../../../schemas/dataset.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { Row } from "../../../schemas/tables.ts";
import { type Flag, factorColumn, type Measure, type Measures, splitFlags } from "../../../schemas/terms.ts";
import { compareText } from "../../common/collections.ts";
import { countryName } from "../../reference/countries.ts";
import { type FactorKey, hasKey } from "../source.ts";
import { inUnit } from "../units.ts";

/** Half of the tables' last decimal. */
const ROUNDING = 5e-7;
/** Below this much energy, six decimals leave a factor fewer than three good ones. */
const LEAST_ENERGY = 5e-4;
const KIND_ORDER = ["fuel", "import", "export"];
const ITEM_NAMES: Readonly<Record<string, string>> = {
  estimated: "All origins",
  unknown: "Unknown origin",
  all: "Exports",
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

/** Every method's working, in the order of the dataset's recipes. */
export function workingsOf(dataset: Dataset, request: Request): Working[] {
  const { carrier, geo, year, basis, measure, unit } = request;
  const column = factorColumn(measure);
  const factors = dataset.rows(carrier, { geo }).filter((row) => row.year === year);
  const contributions = dataset.rows("contributions", { geo });
  const workings = dataset.rows("workings", { geo });
  const products = dataset.rows("fuels").filter((fuel) => fuel.kind === "product");

  return dataset.descriptor.grid_factors.recipes.map((recipe): Working => {
    const isOurs = hasKey({ method: recipe.id, carrier, year, basis });
    const own = factors.filter((row) => row.method === recipe.id);
    const row = own.find((each) => each.basis === basis);
    const generated = own.find((each) => each.basis === "generation")?.[column] ?? null;
    const steps = workings.find(isOurs);
    const standIns = ["estimated", ...(steps?.default_partners.split(";") ?? [])];
    const fuels = products.filter((fuel) => fuel.fuel_set === recipe.fuel_factors && fuel.gwp === recipe.gwp);

    const terms = contributions.filter(isOurs).map(({ kind, item, mwh_per_mwh: energy, [column]: tonnes }): Term => {
      const fuel = kind === "fuel" ? fuels.find((each) => each.item === item) : undefined;
      const exported = kind === "export" && generated !== null ? [generated] : [];
      const factor = factorOf(energy, tonnes, fuel ? fuelFactors(fuel, recipe, measure) : exported);
      return {
        kind,
        item,
        name: kind === "fuel" ? (fuel?.name ?? item) : (ITEM_NAMES[item] ?? countryName(item)),
        energy,
        factor: factor === null ? null : inUnit(factor, unit),
        emissions: inUnit(tonnes, unit),
        stand_in: kind === "import" && standIns.includes(item),
      };
    });
    terms.sort(
      (a, b) =>
        KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) ||
        b.emissions - a.emissions ||
        b.energy - a.energy ||
        compareText(a.item, b.item),
    );
    return {
      recipe,
      flags: splitFlags(row?.flags ?? ""),
      values: valuesOf(row, unit),
      generationFactor: generated === null ? null : inUnit(generated, unit),
      terms,
      steps,
      countsTrade: (steps?.imports_mwh_per_mwh ?? null) !== null,
    };
  });
}
