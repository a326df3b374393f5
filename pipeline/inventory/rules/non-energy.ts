// Waste, wastewater and other sources that the town gives as tonnes of a gas.

import type { FactorBook } from "../factors/book.ts";
import type { NonEnergy } from "../model.ts";
import { sectorNamed } from "../reference.ts";

export function nonEnergyTonnes({ at, sector, gas, tonnes, fossil }: NonEnergy, book: FactorBook): number {
  const { measure, gwp } = book.settings;
  if (measure === "co2") {
    const remedy = "Set measure to ghg or lca, or take the row out.";
    const isWaste = sectorNamed(sector).kind === "waste";
    if (isWaste) book.log.problem([...at, "sector"], `${sector} cannot be counted under the measure co2`, remedy);
    else if (gas !== "CO2") book.log.problem([...at, "gas"], `${gas} cannot be counted under the measure co2`, remedy);
  }
  if (gas === "CO2" || gas === "CO2e") return tonnes;
  const methane: [string, number] = fossil ? ["fossil CH4", gwp.ch4_fossil] : ["non-fossil CH4", gwp.ch4_non_fossil];
  const [name, potential] = gas === "CH4" ? methane : [gas, gwp.n2o];
  return tonnes * book.use(`GWP of ${name}`, potential, "t CO2e/t", gwp.source);
}
