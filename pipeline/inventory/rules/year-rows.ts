// A year's rows of every list in one form, so that two years can be held against each other.

import type { NotationKey } from "../../../schemas/inventory.ts";
import type { PlantResult, YearResult } from "../../../schemas/inventory-result.ts";
import { sumOf } from "../../support/collections.ts";
import type { KeyedAmount, Town, Year } from "../model.ts";
import { fuelOf, GREEN_ELECTRICITY, NON_ENERGY, RECALCULATION } from "../reference.ts";
import { energyMwh } from "./energy.ts";
import { HEAT_TRADE, hidesEmissions, sectorOf, tradeGroup } from "./notation.ts";

export interface YearRow {
  /** Rows of one group stand for the same thing in both years: "natural gas in residential". */
  readonly group: string;
  /** What tells it from the others in its group, if anything does. */
  readonly label?: string;
  /** None for a row of supply. */
  readonly sector?: string;
  readonly carrier?: string;
  readonly mwh: number;
  /** For supply, about how far it moves the total. */
  readonly t: number;
  readonly key?: NotationKey;
}

function groupOf(sector: string, carrier: string | undefined): string {
  return carrier === undefined || carrier === NON_ENERGY ? sector : `${carrier} in ${sector}`;
}

function keyedRows(keyed: KeyedAmount): YearRow[] {
  const { key, list, field, row } = keyed;
  const [sector, nothing] = [sectorOf(keyed), { mwh: 0, t: 0, key }];
  const carrier = row.carrier && (fuelOf({ ...row, carrier: row.carrier })?.carrier ?? row.carrier);
  if (sector) return [{ group: groupOf(sector, carrier), sector, carrier: row.gas ? NON_ENERGY : carrier, ...nothing }];
  if (list?.startsWith("heat_")) return [{ group: tradeGroup(list, row.carrier), label: row.name, ...nothing }];
  return field === "green_electricity_mwh" ? [{ group: GREEN_ELECTRICITY, ...nothing }] : [];
}

export const isSameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export const outputsOf = ({ electricity, heat, cold }: PlantResult): NonNullable<PlantResult["heat"]>[] =>
  [electricity, heat, cold].flatMap((output) => output ?? []);

/** A plant that `other` lacks is grouped by what drives it, so that it may have been renamed. */
function plantRows(given: Year, result: YearResult, other: YearResult): YearRow[] {
  const national = result.national_electricity_factor_t_per_mwh ?? 0;
  return result.plants.map((plant, index) => {
    const { name, energy_from, electricity, heat, cold } = plant;
    const savedT = electricity ? Math.abs(electricity.output_mwh * national - electricity.emissions_t) : 0;
    const t = savedT + (heat?.emissions_t ?? 0) + (cold?.emissions_t ?? 0);
    const mwh = sumOf(outputsOf(plant), (output) => output.output_mwh);
    const twin = other.plants.find((each) => isSameName(each.name, name));
    if (!twin) return { group: `plants that run on ${energy_from.join(" and ")}`, label: name, mwh, t };
    const key = given.plants?.[index]?.keyed?.find((each) => each.list === "plants" && hidesEmissions(each.key))?.key;
    return { group: `the output of ${[name, twin.name].sort()[0]}`, mwh, t, key };
  });
}

export type ListedYear = YearResult & { readonly given: Year; readonly rows: readonly YearRow[] };

export function listedYear(town: Town, result: YearResult, other: YearResult): ListedYear {
  const given = town.monitoring?.find(({ year }) => year === result.year) ?? town;
  const { keyed = [] } = given;
  const used = result.lines.flatMap(({ sector, carrier, fuel, note, energy_mwh: mwh, emissions_t: t }) => {
    const label = [fuel, note].filter(Boolean).join(", ");
    return carrier === RECALCULATION ? [] : { group: groupOf(sector, carrier), label, sector, carrier, mwh, t };
  });
  const traded = HEAT_TRADE.flatMap((list) =>
    (given[list] ?? []).map(({ carrier = "heat", name: label, factor, ...row }) => {
      const [mwh, tPerMwh] = [energyMwh(row), factor ?? result[`${carrier}_factor_t_per_mwh`] ?? 0];
      return { group: tradeGroup(list, carrier), label, mwh, t: mwh * tPerMwh };
    }),
  );
  const [mwh, national] = [given.green_electricity_mwh, result.national_electricity_factor_t_per_mwh ?? 0];
  const isGreenKeyed = keyed.some(({ field }) => field === "green_electricity_mwh");
  const green = mwh === undefined || isGreenKeyed ? [] : [{ group: GREEN_ELECTRICITY, mwh, t: mwh * national }];
  const rows = [...used, ...traded, ...green, ...plantRows(given, result, other), ...keyed.flatMap(keyedRows)];
  return { ...result, given, rows };
}
