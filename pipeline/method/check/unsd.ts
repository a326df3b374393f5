// Checks of the efficiencies in UNSD's balances. Such a balance is trusted even far from world averages, since gas
// plants really run at 25% in some countries and at 54% in others. Only what cannot be is withheld.

import type { EnergySystem, Quality } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { isChp, makes } from "../../../schemas/plants.ts";
import { OUTPUT_FLOW, orZero, UNSD } from "../../../schemas/statistics.ts";
import { CARRIERS, type Carrier, eachCarrier } from "../../../schemas/terms.ts";
import { flatMapped, oncePer, sumOf } from "../../support/collections.ts";
import { percent } from "../../support/format.ts";
import { referenceGeneration } from "../allocate/link.ts";
import {
  fuelMwh,
  grossOutputMwh,
  hasChpInput,
  inputMwhOf,
  inputsOf,
  ipccFuelOf,
  isBurnt,
  isFossil,
  isNotBurnt,
  knownProducts,
  making,
  outputMwhOf,
} from "../allocate/plants.ts";
import { type Anomaly, type Effect, gwh, isLasting } from "./finding.ts";

const ON_ELECTRICITY = { flag: "efficiency_implausible", carriers: ["electricity"], basis: "generation" } as const;

/** Of the electricity-only plants together. Biomass is no cause for too low an efficiency: it often also makes steam. */
export function impossibleEfficiency({ balance, plants, quality }: EnergySystem, parameters: Parameters): Anomaly[] {
  if (balance.provider !== UNSD || quality.electricity.withheldFor) return [];
  const limits = parameters.thresholds;
  const all = making(plants, "electricity");
  const chp = all.filter(({ type }) => isChp(type));
  const inputs = inputsOf(all.filter(({ type }) => !isChp(type)));
  // Output from reactors, steam and the like is shared among the plant types as its input is.
  const chpUnfiredMwh = sumOf(inputsOf(chp), ([product, mwh]) => {
    const madeMwh = ipccFuelOf(product, parameters) ? 0 : orZero(balance.amount(OUTPUT_FLOW.electricity, product));
    return (madeMwh * mwh) / inputMwhOf(all, product);
  });
  const chpFiredMwh = Math.max(0, outputMwhOf(chp, "electricity") - chpUnfiredMwh);
  const grossMwh = grossOutputMwh(balance, "electricity");
  const unfiredMwh = fuelMwh(knownProducts(balance, OUTPUT_FLOW.electricity), parameters, isNotBurnt);
  const outputMwh = Math.max(0, grossMwh - unfiredMwh - chpFiredMwh);
  const burntMwh = fuelMwh(inputs, parameters, isBurnt);
  const tooMuchMwh = outputMwh - burntMwh * limits.max_fired_efficiency;
  const size = Math.max(tooMuchMwh, fuelMwh(inputs, parameters, isFossil) * limits.min_fuel_efficiency - outputMwh);
  if (size <= grossMwh * limits.max_unfuelled_output_share) return [];
  const message = `Electricity-only plants make ${gwh(outputMwh)} from ${gwh(burntMwh)} of fuel. That cannot be, so electricity is withheld.`;
  return [{ subject: "all", size, message, effects: [{ ...ON_ELECTRICITY, share: 1, withholds: true }] }];
}

/** Boilers are the only plants that show heat in a wrong unit. The CHP split then goes wrong too. */
export function poorBoilers({ balance, plants }: EnergySystem, parameters: Parameters): Anomaly[] {
  const limits = parameters.thresholds;
  const boilers = plants.filter(({ type }) => !makes(type, "electricity"));
  const [heatMwh, burntMwh] = [outputMwhOf(boilers, "heat"), fuelMwh(inputsOf(boilers), parameters, isBurnt)];
  const isTelling =
    balance.provider === UNSD && heatMwh > grossOutputMwh(balance, "heat") * limits.max_output_beyond_fuel_share;
  if (!isTelling || heatMwh >= burntMwh * limits.min_heat_efficiency) return [];
  const message = `Heat-only plants make ${gwh(heatMwh)} from ${gwh(burntMwh)} of fuel. Is heat in a wrong unit?`;
  const carriers = hasChpInput(plants) ? CARRIERS : (["heat"] as const);
  return [{ subject: "all", size: burntMwh / heatMwh, message, effects: [{ ...ON_ELECTRICITY, carriers, share: 1 }] }];
}

/** Withheld, or with a doubt about the efficiency of most of its fuel. */
const isUnfit = ({ withheldFor, doubts = [] }: Quality): boolean =>
  withheldFor !== undefined || doubts.some(({ flag, share }) => flag === "efficiency_implausible" && share > 1 / 2);

const hasUnsdOutput = ({ balance }: EnergySystem, carrier: Carrier): boolean =>
  balance.provider === UNSD && grossOutputMwh(balance, carrier) > 0;

const fitnessOf = oncePer((series: readonly EnergySystem[]) =>
  eachCarrier((carrier) =>
    series
      .filter((system) => hasUnsdOutput(system, carrier))
      .map(({ balance, quality }) => ({ year: balance.year, isUnfit: isUnfit(quality[carrier]) })),
  ),
);

export function mostYearsUnfit(
  system: EnergySystem,
  { thresholds }: Parameters,
  series: readonly EnergySystem[],
): Anomaly[] {
  return flatMapped(CARRIERS, (carrier) => {
    if (!hasUnsdOutput(system, carrier) || isUnfit(system.quality[carrier])) return [];
    if (!isLasting(fitnessOf(series)[carrier], system.balance.year, thresholds)) return [];
    const message = `Fuel and ${carrier} do not fit in most of UNSD's years, so this one is in doubt too.`;
    return [{ subject: carrier, size: 0, message, effects: [{ ...ON_ELECTRICITY, carriers: [carrier], share: 1 }] }];
  });
}

/** UNSD has one calorific value for all of a country's coal, and stations often burn the poorest. A link settles that. */
export function poorCoal(system: EnergySystem, parameters: Parameters): Anomaly[] {
  const { balance, links, quality } = system;
  if (balance.provider !== UNSD || links.electricity !== undefined || quality.electricity.withheldFor) return [];
  const coals = parameters.families.find(({ family }) => family === "coal")?.products ?? [];
  const outputMwh = sumOf(coals, (product) => orZero(balance.amount(OUTPUT_FLOW.electricity, product)));
  const share = outputMwh / grossOutputMwh(balance, "electricity");
  if (!(share > parameters.thresholds.min_coal_share)) return [];
  const { terms } = referenceGeneration(system, parameters).electricity;
  const efficiency = outputMwh / sumOf(terms, ({ item, mwh }) => (coals.includes(item) ? mwh : 0));
  if (efficiency >= parameters.thresholds.min_coal_efficiency) return [];
  const message = `Coal gives ${percent(share)} of the electricity at an efficiency of ${percent(efficiency)}, so the factor is probably too high.`;
  const effect: Effect = { ...ON_ELECTRICITY, share, cause: "poor_coal" };
  return [{ subject: "coal", size: -efficiency, message, effects: [effect] }];
}
