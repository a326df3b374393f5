import type { PlantType } from "../../schemas/plants.ts";
import { inputFlow } from "../../schemas/plants.ts";
import type { Sink } from "./reader.ts";

/** Any fuel would do: the amount is not known. */
const UNKNOWN_FUEL = "O4699";

/**
 * Says that some of these plants' fuel is not in the source. To the stages that is the same as a confidential input
 * without a total, so they leave the factors empty and flag them `incomplete_input`.
 */
export function withhold(
  sink: Sink,
  { geo, year }: { readonly geo: string; readonly year: number },
  plants: Iterable<PlantType>,
  reason: string,
): void {
  for (const plant of plants) {
    const key = { geo, flow: inputFlow(plant), product: UNKNOWN_FUEL, unit: "TJ", part: "unknown" } as const;
    sink.balance(key)?.put(year, "confidential");
  }
  const message = `${reason}, so the factors that rest on it are withheld.`;
  sink.finding({ severity: "warning", geo, year, check: "source_incomplete", message });
}
