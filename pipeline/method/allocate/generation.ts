// Divides the plants' fuel between electricity and heat, and values it: the generation basis.

import type { Account, ChpShare, Contribution, EnergySystem, Generation } from "../../../schemas/accounts.ts";
import { isChp, makes } from "../../../schemas/plants.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { NUCLEAR_HEAT, OUTPUT_FLOW, TOTAL } from "../../../schemas/statistics.ts";
import type { Carrier, Flag } from "../../../schemas/terms.ts";
import { doubted, generationAccount, withheld, withheldIfNegative } from "../account.ts";
import { type FuelFactors, factorFor } from "../fuels/factors.ts";
import { splitChp } from "./chp.ts";
import { grossOutputMwh, isGiven } from "./plants.ts";

/** Without heat output by fuel, the reactors' heat would be charged to the other fuels. */
function hidesNuclearHeat({ balance, plants }: EnergySystem): boolean {
  if (!plants.some(({ parts, outputMwh }) => parts && outputMwh.heat > 0)) return false;
  const nuclear = balance.amount(OUTPUT_FLOW.heat, NUCLEAR_HEAT);
  return nuclear === "confidential" || (nuclear === "missing" && balance.products(OUTPUT_FLOW.heat).length === 0);
}

function accountOf(system: EnergySystem, carrier: Carrier, rule: Recipe["chp"], factors: FuelFactors): Account {
  const { balance, quality } = system;
  const flags: Flag[] = [...quality[carrier].flags];
  const chp: ChpShare[] = [];
  const isApart = rule.rule === "nuclear-apart";
  const ofCarrier = (electricityShare: number): number =>
    carrier === "electricity" ? electricityShare : 1 - electricityShare;
  const fuelShares = system.plants.map((whole) => {
    const plant = (isApart && whole.parts?.others) || whole;
    if (!makes(plant.type, carrier) || plant.inputMwh <= 0) return 0;
    if (!isChp(plant.type)) return 1;
    const split = splitChp(plant, rule);
    const share = ofCarrier(split.electricityShare);
    chp.push({ plant, share, rule: split.rule });
    flags.push(...split.flags);
    return share;
  });
  // Reactors burn nothing, so their own split raises no flag.
  const nuclearShares = (): number[] =>
    system.plants.map(({ parts }, at) =>
      isApart && parts ? ofCarrier(splitChp(parts.reactors, rule).electricityShare) : (fuelShares[at] as number),
    );

  const linkRatio = system.links[carrier];
  if (linkRatio !== undefined) flags.push("linked");
  const terms: Contribution[] = [];
  for (const { product, plantMwh } of system.fuels) {
    const shares = product === NUCLEAR_HEAT ? nuclearShares() : fuelShares;
    let mwh = 0;
    for (let at = 0; at < shares.length; at++) mwh += (shares[at] as number) * (plantMwh[at] as number);
    if (mwh === 0) continue;
    const { perMwh, source, isBurnt } = factorFor(factors, product);
    if (isBurnt && linkRatio !== undefined) mwh *= linkRatio;
    terms.push({ kind: "fuel", item: product, mwh, perMwh, source });
  }
  const generationMwh = grossOutputMwh(balance, carrier);
  if (balance.isProvisional(OUTPUT_FLOW[carrier], TOTAL)) flags.push("provisional");
  const { geo, year, provider } = balance;
  const { withheldFor, doubts } = quality[carrier];
  // Copies, since a list that has grown holds room for more.
  let account = generationAccount({
    carrier,
    geo,
    year,
    basis: "generation",
    tier: "balance",
    terms: terms.slice(),
    generationMwh,
    chp: chp.slice(),
    flags,
    withheldFor,
    doubts,
    provider,
    linkRatio,
  });
  // Fuel went in, so the output is unknown rather than none.
  if (generationMwh === 0 && terms.length > 0 && !withheldFor && !isGiven(balance, OUTPUT_FLOW[carrier], TOTAL))
    account = withheld(account, "incomplete_input");
  if (isApart && hidesNuclearHeat(system)) account = doubted(account, [{ flag: "incomplete_input", share: 1 }]);
  return withheldIfNegative(account);
}

export function allocate(system: EnergySystem, chp: Recipe["chp"], factors: FuelFactors): Generation {
  const electricity = accountOf(system, "electricity", chp, factors);
  return { system, electricity, heat: accountOf(system, "heat", chp, factors) };
}
