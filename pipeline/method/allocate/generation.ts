// Divides the plants' fuel between electricity and heat, and values it: the generation basis.
// Electricity used by boilers and heat pumps is not charged to heat; its emissions rest on electricity's consumers.

import type { Account, ChpSplit, EnergySystem, Generation, Term } from "../../../schemas/accounts.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { OUTPUT_FLOW, TOTAL } from "../../../schemas/statistics.ts";
import type { Carrier, Flag } from "../../../schemas/terms.ts";
import { type FuelFactors, factorFor } from "../fuels/factors.ts";
import { hasNegative, scaled, sumMeasures } from "../measures.ts";
import { splitChp } from "./chp.ts";
import { grossOutputMwh, isChp, makes } from "./plants.ts";

function generationAccount(system: EnergySystem, carrier: Carrier, rule: Recipe["chp"], factors: FuelFactors): Account {
  const { balance, quality } = system;
  const flags: Flag[] = [...quality[carrier].flags];
  const chp: ChpSplit[] = [];
  const shares = system.plants.map((plant) => {
    if (!makes(plant.type, carrier) || plant.inputMwh <= 0) return 0;
    if (!isChp(plant.type)) return 1;
    const split = splitChp(plant, rule);
    const share = carrier === "electricity" ? split.electricityShare : 1 - split.electricityShare;
    chp.push({ plant, share });
    flags.push(...split.flags);
    return share;
  });

  const terms: Term[] = [];
  for (const { product, plantMwh } of system.fuels) {
    const mwh = shares.reduce((sum, share, at) => sum + share * (plantMwh[at] ?? 0), 0);
    if (mwh !== 0) terms.push({ kind: "fuel", item: product, mwh, tonnes: scaled(factorFor(factors, product), mwh) });
  }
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
    trade: undefined,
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
