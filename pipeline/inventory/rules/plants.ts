// Which plants count in local production, and how a plant's emissions divide among its outputs.

import type { PlantResult } from "../../../schemas/inventory-result.ts";
import { heatShareByEfficiency } from "../../method/allocate/chp.ts";
import { sumOf } from "../../support/collections.ts";
import type { FactorBook } from "../factors/book.ts";
import type { Part, TownPlant } from "../model.ts";
import { NUCLEAR } from "../reference.ts";
import { burn, toMwh } from "./energy.ts";
import { warnOnPlant } from "./plausibility.ts";

/** Whether a plant's electricity counts in LPE, and why. */
function countsLocally(plant: TownPlant, { town, covenant }: FactorBook): [counts: boolean, reason: string] {
  const limit = covenant.threshold("small_plant_mw");
  if (!plant.electricity_mwh) return [false, "makes no electricity"];
  if (town.include_local_production === false) return [false, "the town leaves local production out"];
  if (plant.source === NUCLEAR) return [false, "nuclear is outside the scope"];
  if (plant.ets) return [false, "in the ETS"];
  if ((plant.capacity_mw ?? 0) <= limit) return [true, `at most ${limit} MW`];
  if (!plant.owned_by_authority) return [false, `above ${limit} MW, and not owned or run by the authority`];
  if (!plant.measures_in_plan) return [false, `above ${limit} MW, and the plan has no measures for it`];
  if (!plant.include) return [false, `above ${limit} MW, and the town has not chosen to include it`];
  return [true, `above ${limit} MW, the authority's, in the plan, and included by choice`];
}

function inputsOf(plant: TownPlant, book: FactorBook): Part[] {
  return (plant.fuels ?? []).flatMap((row) => {
    const mwh = toMwh(row, book);
    const fuel = book.covenant.fuelOf(row);
    if (fuel) return burn(row, fuel, mwh, book);
    book.log.note("Electricity that drives a plant takes the national factor; do not list it as consumption too.");
    return [{ carrier: row.carrier, mwh, t: mwh * book.nationalElectricity() }];
  });
}

export const DEFAULT_RULES = "com-2010";

export function assessPlant(plant: TownPlant, book: FactorBook): PlantResult {
  const { name, source, at, electricity_mwh: electricity = 0, heat_mwh: heat = 0, cold_mwh: cold = 0 } = plant;
  const { town, year, covenant, log } = book;
  const [counts, reason] = countsLocally(plant, book);
  if (source === NUCLEAR) log.warnIn(year, `${name} is nuclear, which is outside the Covenant's scope.`);
  if (plant.include === !counts && electricity > 0) {
    log.warnIn(year, `${name} ${counts ? "counts" : "does not count"}, whatever include says: ${reason}.`);
  }

  const thermal = heat + cold;
  const matters = counts || thermal > 0;
  const hasKeyedFuel = plant.keyed?.some((each) => each.list === "fuels");
  if (matters && source === undefined && !plant.fuels?.length && !hasKeyedFuel) {
    const remedy = "List what it burns under fuels (the sheet Plant fuels), or give a source such as wind.";
    log.problem([...at, "source"], `nothing says what drives the plant "${name}"`, remedy);
  }
  const inputs = matters ? inputsOf(plant, book) : [];
  const fuelMwh = sumOf(inputs, (part) => part.mwh);
  const renewable = matters && source !== undefined ? covenant.fuelOf({ carrier: source }) : undefined;
  const sourceTPerMwh = renewable ? book.fuelFactor(renewable, undefined, [...at, "source"]) : 0;
  warnOnPlant(plant, inputs, book);

  const isChp = inputs.length > 0 && thermal > 0 && electricity > 0;
  const rules = covenant.rulesNamed(town.rules ?? DEFAULT_RULES);
  const separate = (name: string, value: number): number =>
    book.use(`CHP, efficiency of separate ${name}`, value, "", rules.source);
  const efficiencies = () =>
    [separate("heat", rules.heat_efficiency), separate("electricity", rules.electrical_efficiency)] as const;
  const heatShare = isChp ? heatShareByEfficiency(thermal, electricity, ...efficiencies()) : Number(thermal > 0);
  const output = (mwh: number, share: number): PlantResult["heat"] => ({
    output_mwh: mwh,
    fuel_mwh: fuelMwh * share,
    emissions_t: sumOf(inputs, (part) => part.t) * share + mwh * sourceTPerMwh,
  });
  return {
    name,
    energy_from: source ? [source] : [...new Set(plant.fuels?.map((row) => covenant.fuelOf(row)?.fuel ?? row.carrier))],
    in_local_production: counts,
    reason,
    electricity_mwh: electricity,
    heat_share: isChp ? heatShare : null,
    electricity: counts ? output(electricity, 1 - heatShare) : null,
    heat: heat > 0 ? output(heat, (heatShare * heat) / thermal) : null,
    cold: cold > 0 ? output(cold, (heatShare * cold) / thermal) : null,
  };
}
