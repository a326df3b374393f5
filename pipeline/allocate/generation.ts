// Divides the plants' fuel between electricity and heat, and values it: the generation basis.
// Electricity used by boilers and heat pumps is not charged to heat; its emissions rest on electricity's consumers.

import type { Account, ChpSplit, EnergySystem, Generation, Term } from "../../schemas/accounts.ts";
import type { Recipe } from "../../schemas/recipe.ts";
import { OUTPUT_FLOW, TOTAL } from "../../schemas/statistics.ts";
import type { Carrier, Flag } from "../../schemas/terms.ts";
import { hasNegative, scaled, sumMeasures } from "../common/measures.ts";
import { type FuelFactors, factorFor } from "../fuels/factors.ts";
import { splitChp } from "./chp.ts";
import { grossOutputMwh, isChp, makes } from "./plants.ts";

function generationAccount(system: EnergySystem, carrier: Carrier, rule: Recipe["chp"], factors: FuelFactors): Account {
  const { balance, quality } = system;
  const flags: Flag[] = [...quality[carrier].flags];
  const chp: ChpSplit[] = [];
  const fuelMwh = new Map<string, number>();

  for (const plant of system.plants) {
    if (!makes(plant.type, carrier) || plant.inputMwh <= 0) continue;
    let share = 1;
    if (isChp(plant.type)) {
      const split = splitChp(plant, rule);
      share = carrier === "electricity" ? split.electricityShare : 1 - split.electricityShare;
      chp.push({ plant, share });
      flags.push(...split.flags);
    }
    if (share === 0) continue;
    for (const [product, mwh] of plant.inputs) fuelMwh.set(product, (fuelMwh.get(product) ?? 0) + mwh * share);
  }

  const terms: Term[] = [];
  for (const [item, mwh] of fuelMwh)
    terms.push({ kind: "fuel", item, mwh, tonnes: scaled(factorFor(factors, item), mwh) });
  const tonnes = sumMeasures(terms, (term) => term.tonnes);
  const generationMwh = grossOutputMwh(balance, carrier);
  // Fuel went in, so the output is unknown rather than none.
  const outputIsUnknown = typeof balance.amount(OUTPUT_FLOW[carrier], TOTAL) !== "number" && terms.length > 0;
  if (outputIsUnknown) flags.push("incomplete_input");
  const isNegative = hasNegative(tonnes);
  if (isNegative) flags.push("negative");
  if (balance.isProvisional(OUTPUT_FLOW[carrier], TOTAL)) flags.push("provisional");
  return {
    carrier,
    geo: balance.geo,
    year: balance.year,
    basis: "generation",
    energyMwh: generationMwh,
    terms,
    tonnes,
    generationMwh,
    chp,
    flags,
    withheld: quality[carrier].withheld || outputIsUnknown || isNegative,
  };
}

export function allocate(system: EnergySystem, chp: Recipe["chp"], factors: FuelFactors): Generation {
  return {
    balance: system.balance,
    electricity: generationAccount(system, "electricity", chp, factors),
    heat: generationAccount(system, "heat", chp, factors),
  };
}
