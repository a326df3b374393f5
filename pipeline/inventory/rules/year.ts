// One year's emissions = final energy x factor, by sector and carrier.

import type { YearResult } from "../../../schemas/inventory-result.ts";
import { groupBy, pluck, sumOf } from "../../support/collections.ts";
import type { FactorBook } from "../factors/book.ts";
import type { Part, Path } from "../model.ts";
import { carriers, NON_ENERGY, sectors } from "../reference.ts";
import { burn, nonEnergyTonnes, roadConsumption, toMwh } from "./energy.ts";
import { electricityBalance, localElectricityFactor, networkBalance, networkFactor } from "./local-factors.ts";
import { assessPlant } from "./plants.ts";
import { warnOnPlantFuel, warnOnYear } from "./plausibility.ts";
import { correctedMwh, correctionsOf } from "./temperature.ts";

/** A row of the file, worked out. */
export interface Entry {
  readonly sector: string;
  readonly fuel?: string;
  readonly parts: readonly Part[];
  readonly uncorrectedMwh: number;
  readonly note?: string;
}

function sums(parts: readonly Part[]): { energy_mwh: number; emissions_t: number } {
  return { energy_mwh: sumOf(parts, (part) => part.mwh), emissions_t: sumOf(parts, (part) => part.t) };
}

function toLine({ sector, fuel, parts, uncorrectedMwh, note }: Entry): YearResult["lines"][number] {
  const total = sums(parts);
  return {
    sector,
    carrier: parts[0]?.carrier ?? NON_ENERGY,
    fuel: fuel ?? null,
    ...total,
    factor_t_per_mwh: total.energy_mwh > 0 ? total.emissions_t / total.energy_mwh : null,
    uncorrected_mwh: uncorrectedMwh,
    note: note ?? null,
  };
}

/** Groups in the order of the Covenant's template; what it has no place for comes last. */
function inOrder<T>(items: readonly T[], keyOf: (item: T) => string, order: readonly string[]): [string, T[]][] {
  const rank = (key: string): number => (order.includes(key) ? order.indexOf(key) : order.length);
  return [...groupBy(items, keyOf)].sort(([a], [b]) => rank(a) - rank(b));
}

function breakdown(entries: readonly Entry[]): Pick<YearResult, "by_sector" | "by_carrier" | "by_sector_and_carrier"> {
  const parts = entries.flatMap(({ sector, parts }) => parts.map((part) => ({ ...part, sector })));
  const [sectorOrder, carrierOrder] = [pluck(sectors(), "sector"), pluck(carriers(), "carrier")];
  const bySector = inOrder(parts, (part) => part.sector, sectorOrder);
  const byCarrier = (some: readonly Part[]): YearResult["by_carrier"] =>
    inOrder(some, (part) => part.carrier, carrierOrder).map(([carrier, same]) => ({ carrier, ...sums(same) }));
  return {
    by_sector: bySector.map(([sector, same]) => ({ sector, ...sums(same) })),
    by_carrier: byCarrier(parts),
    by_sector_and_carrier: bySector.flatMap(([sector, same]) => byCarrier(same).map((cell) => ({ sector, ...cell }))),
  };
}

/** `adjustments` are the tonnes that recalculations add or take off. */
export function calculateYear(book: FactorBook, adjustments: readonly Entry[] = []): YearResult {
  const { year, log, covenant } = book;
  const isInScope = ({ sector }: { sector: string }): boolean => {
    const isOutside = covenant.isOutOfScope(sector);
    if (isOutside) log.warnIn(year, `${sector} is outside the Covenant's scope, and is left out.`);
    return !isOutside;
  };
  const rows = [...(year.consumption ?? []).filter(isInScope), ...roadConsumption(book).filter(isInScope)];
  const uses = rows.map((row) => ({ row, mwh: toMwh(row, book) }));
  // The local factors rest on the energy really delivered, so on amounts before the temperature correction.
  const usedMwh = (carrier: string): number => sumOf(uses, ({ row, mwh }) => (row.carrier === carrier ? mwh : 0));
  const firstUse = (carrier: string): Path => [...(rows.find((row) => row.carrier === carrier) ?? year).at, "carrier"];

  const national = usedMwh("electricity") > 0 ? book.nationalElectricity() : null;
  const plants = (year.plants ?? []).map((plant) => assessPlant(plant, book));
  const electricity = electricityBalance(usedMwh("electricity"), plants, book);
  const heat = networkBalance("heat", usedMwh("heat"), plants, book);
  const cold = networkBalance("cold", usedMwh("cold"), plants, book);
  const [heatFactor, national_mwh] = networkFactor("heat", heat, firstUse("heat"), book);
  const local = {
    electricity: national === null ? null : localElectricityFactor(electricity, national),
    heat: heatFactor,
    cold: networkFactor("cold", cold, firstUse("cold"), book)[0],
  };

  for (const [carrier, factor] of Object.entries(local)) {
    if (factor !== null) book.use(`local ${carrier}`, factor, "t/MWh", `Worked out in the table of local ${carrier}`);
  }

  const corrections = correctionsOf(book);
  const given = uses.map(({ row, mwh: uncorrectedMwh }): Entry => {
    const [{ sector, carrier, note }, fuel] = [row, covenant.fuelOf(row)];
    const mwh = correctedMwh(uncorrectedMwh, row, corrections);
    const ofNetwork = [{ carrier, mwh, t: mwh * (local[carrier as keyof typeof local] ?? 0) }];
    return { sector, fuel: fuel?.fuel, parts: fuel ? burn(row, fuel, mwh, book) : ofNetwork, uncorrectedMwh, note };
  });
  for (const row of (year.non_energy ?? []).filter(isInScope)) {
    const parts = [{ carrier: NON_ENERGY, mwh: 0, t: nonEnergyTonnes(row, book) }];
    given.push({ sector: row.sector, parts, uncorrectedMwh: 0, note: [row.gas, row.note ?? []].flat().join(": ") });
  }
  warnOnYear(rows, given.map(toLine), book);
  warnOnPlantFuel(rows, plants, book);

  const entries = [...given, ...adjustments];
  const total = sums(entries.flatMap((entry) => entry.parts));
  return {
    year: year.year,
    population: year.population ?? null,
    total_t: total.emissions_t,
    total_t_per_capita: year.population ? total.emissions_t / year.population : null,
    energy_mwh: total.energy_mwh,
    national_electricity_factor_t_per_mwh: national,
    national_electricity_tier: book.nationals.electricity?.tier ?? null,
    national_heat_tier: book.nationals.heat?.tier,
    national_factors: Object.values(book.nationals),
    electricity_factor_t_per_mwh: local.electricity,
    heat_factor_t_per_mwh: local.heat,
    cold_factor_t_per_mwh: local.cold,
    ...breakdown(entries),
    lines: entries.map(toLine),
    local_electricity: electricity,
    local_heat: { ...heat, national_mwh },
    local_cold: cold,
    plants,
    ...corrections,
    factors_used: [...book.used.values()],
  };
}
