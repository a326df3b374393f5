// Countries report to UNSD in their own ways: all fuel under main producers and some output under autoproducers, say.
// This puts plant types together where that cannot move fuel between the carriers, or where one type has only the fuel
// and the other only the output. The checks then judge the sum.

import type { Plant } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { inputFlow, isChp, makes, outputFlow, type PlantType } from "../../../schemas/plants.ts";
import { type Amount, type Balance, OUTPUT_FLOW, orZero, UNSD } from "../../../schemas/statistics.ts";
import { CARRIERS } from "../../../schemas/terms.ts";
import { entryOf, flatMapped, sumOf } from "../../support/collections.ts";
import {
  fuelMwh,
  grossOutputMwh,
  inProductOrder,
  inputMwhOf,
  inputsOf,
  isBurnt,
  madeMwh,
  making,
  outputMwhOf,
  type ProductMwh,
  plantsOf,
  totalMwh,
} from "./plants.ts";
import { flowsOf } from "./supply.ts";

/** The type under which each plant type is counted. */
function targetsOf(balance: Balance, plants: readonly Plant[], parameters: Parameters): (plant: Plant) => PlantType {
  const { max_input_shortfall_share: shortfall, max_fired_efficiency: most } = parameters.thresholds;
  const heatMwh = grossOutputMwh(balance, "heat") || flowsOf(balance, "heat")("FC_E");
  const isHeatPlaced = outputMwhOf(plants, "heat") >= heatMwh * (1 - shortfall);
  const makesNoHeat = ({ outputMwh }: Plant): boolean => isHeatPlaced && outputMwh.heat === 0;
  const isLopsided = (plant: Plant): boolean => plant.inputMwh > 0 !== madeMwh(plant) > 0;
  const chp = plants.filter(({ type }) => isChp(type));
  // Too little fuel for the sum of both is fuel that is missing, and the types stay apart to show that.
  const hasEnough = (both: readonly Plant[]): boolean =>
    outputMwhOf(both, "electricity") / most + outputMwhOf(both, "heat") <= sumOf(both, ({ inputMwh }) => inputMwh);
  const joinsChp = chp.some(isLopsided) && outputMwhOf(chp, "heat") > 0 && hasEnough(chp);
  // Heat plants that make no heat hold the power stations' fuel, if those have too little of most of it.
  const stations = making(plants, "electricity");
  const isShort = ([product]: ProductMwh): boolean =>
    orZero(balance.amount(OUTPUT_FLOW.electricity, product)) > inputMwhOf(stations, product) * most;
  const boilers = plants.filter((one) => !stations.includes(one));
  const holdsPowerFuel = heatMwh === 0 && totalMwh(inputsOf(boilers).filter(isShort)) > totalMwh(inputsOf(boilers)) / 2;
  // Where fuel also makes heat, the country does tell plants apart, so output without fuel is a gap.
  const burnsForHeat = plants.some(
    ({ inputs, outputMwh }) => outputMwh.heat * fuelMwh(inputs, parameters, isBurnt) > 0,
  );
  return (plant) => {
    const { type, inputMwh } = plant;
    if (boilers.includes(plant)) return holdsPowerFuel ? "main-electricity" : hasEnough(boilers) ? "main-heat" : type;
    if (isChp(type) && joinsChp) return "main-chp";
    const isApart = (isChp(type) && !makesNoHeat(plant)) || (burnsForHeat && inputMwh === 0);
    return isApart ? type : "main-electricity";
  };
}

function plus(a: Amount, b: Amount): Amount {
  if (a === "missing" || b === "confidential") return b;
  return b === "missing" || a === "confidential" ? a : a + b;
}

/** The UN estimates some cell of most balances. That is worth a flag only where such cells hold much of the fuel. */
function isMostlyEstimated(balance: Balance, plants: readonly Plant[], parameters: Parameters): boolean {
  const estimated = flatMapped(plants, ({ type, inputs }) =>
    inputs.filter(([product]) => balance.isProvisional(inputFlow(type), product)),
  );
  const mostMwh = fuelMwh(inputsOf(plants), parameters, isBurnt) * parameters.thresholds.max_estimated_fuel_share;
  return fuelMwh(estimated, parameters, isBurnt) > mostMwh;
}

export function regrouped(balance: Balance, parameters: Parameters): Balance {
  if (balance.provider !== UNSD) return balance;
  const plants = plantsOf(balance);
  const targetOf = targetsOf(balance, plants, parameters);
  /** For each flow that changes, the flows that it now holds. */
  const parts = new Map<string, string[]>();
  for (const plant of plants) {
    const [from, to] = [plant.type, targetOf(plant)];
    const isEmpty = balance.products(inputFlow(from)).length === 0 && madeMwh(plant) === 0;
    if (from === to || isEmpty) continue;
    const carriers = CARRIERS.filter((carrier) => makes(from, carrier) && makes(to, carrier));
    for (const flowOf of [inputFlow, ...carriers.map((carrier) => (type: PlantType) => outputFlow(type, carrier))]) {
      entryOf(parts, flowOf(from), () => [flowOf(from)]).shift();
      entryOf(parts, flowOf(to), () => [flowOf(to)]).push(flowOf(from));
    }
  }
  const amount: Balance["amount"] = (flow, product) => {
    const held = parts.get(flow);
    if (!held) return balance.amount(flow, product);
    let sum: Amount = "missing";
    for (const part of held) sum = plus(sum, balance.amount(part, product));
    return sum;
  };
  const joined = new Map<string, ReturnType<Balance["products"]>>();
  for (const [flow, held] of parts) {
    const used = inProductOrder(flatMapped(held, balance.products), parameters);
    joined.set(
      flow,
      used.map((product) => [product, amount(flow, product) as number | "confidential"]),
    );
  }
  const products: Balance["products"] = (flow) => joined.get(flow) ?? balance.products(flow);
  const keepsMarks = isMostlyEstimated(balance, plants, parameters);
  const isProvisional: Balance["isProvisional"] = (flow, product) =>
    keepsMarks && (parts.get(flow) ?? [flow]).some((part) => balance.isProvisional(part, product));
  return parts.size > 0 ? { ...balance, amount, products, isProvisional } : { ...balance, isProvisional };
}
