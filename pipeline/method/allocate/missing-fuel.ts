// Output that the reported fuel cannot have made. It shows a fuel that is left out while others remain.
// Weak point: a missing fuel goes unseen if the rest could have made the output, and output is not given by fuel.

import type { EnergySystem } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { isChp, makes } from "../../../schemas/plants.ts";
import { OUTPUT_FLOW } from "../../../schemas/statistics.ts";
import { CARRIERS, type Carrier } from "../../../schemas/terms.ts";
import { groupBy, pluck, sumOf } from "../../support/collections.ts";
import type { ProductMwh } from "./plants.ts";
import { grossOutputMwh, ipccFuelOf, isFossil, knownProducts } from "./plants.ts";

type System = Pick<EnergySystem, "balance" | "plants" | "fuels" | "unfuelledMwh">;
/** Coal, gas, oil, peat, oil shale and waste each have their own first letter. Old years lump output within them. */
const familyOf = ([product]: ProductMwh): string => product.charAt(0);
const mwhOf = ([, mwh]: ProductMwh): number => mwh;
function mostOutputMwh(inputs: readonly ProductMwh[], parameters: Parameters): number {
  const { max_output_per_fuel } = parameters.thresholds;
  return sumOf(inputs, ([product, mwh]) => (ipccFuelOf(product, parameters) ? mwh * max_output_per_fuel : mwh));
}

/** Output from fossil fuels that no plant takes in, and that the rest of their family cannot cover. */
function fromAbsentFuelsMwh({ balance, plants, fuels }: System, carrier: Carrier, parameters: Parameters): number {
  const outputs = knownProducts(balance, OUTPUT_FLOW[carrier]).filter(([product]) =>
    isFossil(ipccFuelOf(product, parameters)),
  );
  const inputs = groupBy(pluck(plants, "inputs").flat(), familyOf);
  return sumOf(groupBy(outputs, familyOf), ([family, cells]) => {
    const absent = cells.filter(([product]) => !fuels.some((fuel) => fuel.product === product));
    const beyondMwh = sumOf(cells, mwhOf) - mostOutputMwh(inputs.get(family) ?? [], parameters);
    return Math.max(0, Math.min(sumOf(absent, mwhOf), beyondMwh));
  });
}

/** `absent`: some fossil fuel is plainly not reported. `short`: fossil fuel is reported, but too little of it. */
export function missingFuel(system: System, carrier: Carrier, parameters: Parameters): "absent" | "short" | undefined {
  const { max_output_beyond_fuel_share: share, rounding_mwh } = parameters.thresholds;
  const limitMwh = Math.max(grossOutputMwh(system.balance, carrier) * share, rounding_mwh);
  if (fromAbsentFuelsMwh(system, carrier, parameters) > limitMwh) return "absent";

  // CHP plants together, and the others together, since statistics mix up the kinds of producer.
  const makers = system.plants.filter(({ type }) => makes(type, carrier));
  const kinds = groupBy(makers, ({ type }) => isChp(type));
  const lacking = [...kinds.values()].flatMap((plants) => {
    const madeMwh = (one: Carrier): number => sumOf(plants, (plant) => plant.outputMwh[one]);
    const fuelledMwh = sumOf(CARRIERS, (one) => Math.max(0, madeMwh(one) - system.unfuelledMwh[one]));
    const inputs = plants.flatMap((plant) => plant.inputs);
    return fuelledMwh - mostOutputMwh(inputs, parameters) > limitMwh ? [inputs] : [];
  });
  if (lacking.length === 0) return undefined;
  return lacking.every((inputs) => inputs.some(([product]) => isFossil(ipccFuelOf(product, parameters))))
    ? "short"
    : "absent";
}
