// Notation keys: amounts that count as no emissions, each for a stated reason.

import { KEY_MEANINGS, type NotationKey } from "../../../schemas/inventory.ts";
import type { InventoryResult } from "../../../schemas/inventory-result.ts";
import type { Calculation } from "../factors/book.ts";
import { type KeyedAmount, type Year, yearsOf } from "../model.ts";
import { DEFAULT_ROAD_SECTOR } from "../reference.ts";

/** These say that there are emissions, and that the total lacks them. */
export const hidesEmissions = (key: NotationKey): boolean => key === "NE" || key === "C";

export const sectorOf = ({ list, row }: KeyedAmount): string | undefined =>
  row.sector ?? (list === "road_transport" ? DEFAULT_ROAD_SECTOR : undefined);

export const HEAT_TRADE = ["heat_imports", "heat_exports"] as const;
/** `heat_imports` of cold are "cold imports". */
export const tradeGroup = (list: string, carrier = "heat"): string => list.replace("heat_", `${carrier} `);

function itemOf(keyed: KeyedAmount, year: Year): string {
  const { list, field, row } = keyed;
  const plant = year.plants?.find((each) => each.keyed?.includes(keyed));
  if (plant) return `${list === "fuels" ? (row.fuel ?? row.carrier ?? "fuel") : field} of ${plant.name}`;
  if (list === undefined) return field;
  const sector = sectorOf(keyed);
  if (!sector) return [tradeGroup(list, row.carrier), row.name ?? []].flat().join(", ");
  const what = [row.vehicle, row.fuel ?? row.carrier, row.gas].filter(Boolean).join(", ");
  return what ? `${what} in ${sector}` : sector;
}

export function listKeys({ town, log }: Calculation): InventoryResult["notation_keys"] {
  return yearsOf(town).flatMap((year) =>
    (year.keyed ?? []).map((keyed) => {
      const { key, list } = keyed;
      const { carrier = null, note = null } = keyed.row;
      const item = itemOf(keyed, year);
      if (hidesEmissions(key) && (list === "fuels" || list === "heat_imports"))
        log.doubtIn(year, `${item} is ${KEY_MEANINGS[key]}, so the local factor may be too low.`);
      return { year: year.year, item, sector: sectorOf(keyed) ?? null, carrier, key, note };
    }),
  );
}
