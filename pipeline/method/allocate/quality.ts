// Whether a balance says enough about its plants for a factor. A gap must never pass for clean energy.

import type { Blank, EnergySystem, Plant, Quality } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { inputFlow, isChp, outputFlow } from "../../../schemas/plants.ts";
import { type Balance, OUTPUT_FLOW, TOTAL } from "../../../schemas/statistics.ts";
import { CARRIERS, eachCarrier, type Flag } from "../../../schemas/terms.ts";
import { sumOf } from "../../support/collections.ts";
import { doubted, flagged, withheld } from "../account.ts";
import { blanksOf } from "./blanks.ts";
import { contextsOf, type SourceContext } from "./context.ts";
import { electricHeatOf } from "./electric-heat.ts";
import { lacksFuelInput, missingFuel, outputWithoutInputMwh, type Supply, unfuelledOutputMwh } from "./missing-fuel.ts";
import { fuelsOf, grossOutputMwh, knownProducts, making, plantsOf, shortfallMwh } from "./plants.ts";
import { regrouped } from "./regroup.ts";
import { supplyFigures } from "./supply.ts";

interface Evidence extends Supply {
  readonly missing: ReturnType<typeof missingFuel>;
  /** Some of the input is unknown, or its carrier is. */
  readonly isIncomplete: boolean;
  /** Too much of the input is unknown, or too much of the output has no input. */
  readonly isTooIncomplete: boolean;
}
/** `doubt` keeps the value, and passes the flag on to the rows that are made from it. */
type Verdict = "withhold" | "doubt" | "note" | undefined;

function noFuelInput(evidence: Evidence): Verdict {
  const { balance, plants, parameters, missing, isTooIncomplete } = evidence;
  if (!lacksFuelInput(evidence)) return missing === "absent" && !isTooIncomplete ? "withhold" : undefined;
  // If a total shows that some fuel is not listed, the input is incomplete rather than absent.
  const isShort = (plant: Plant): boolean =>
    shortfallMwh(balance, inputFlow(plant.type)) > parameters.thresholds.rounding_mwh;
  return isTooIncomplete && plants.some(isShort) ? undefined : "withhold";
}

function incompleteInput({ isTooIncomplete, isIncomplete, missing }: Evidence, soFar: Quality): Verdict {
  if (soFar.withheldFor) return undefined;
  if (isTooIncomplete) return "withhold";
  return isIncomplete || missing === "some" ? "doubt" : undefined;
}

function efficiencyImplausible({ missing }: Evidence, soFar: Quality): Verdict {
  return missing === "short" && !soFar.withheldFor ? "doubt" : undefined;
}

function provisional({ balance, plants }: Evidence): Verdict {
  const splitIsProvisional = (plant: Plant): boolean =>
    isChp(plant.type) && CARRIERS.some((carrier) => balance.isProvisional(outputFlow(plant.type, carrier), TOTAL));
  return plants.some((plant) => balance.isProvisional(inputFlow(plant.type)) || splitIsProvisional(plant))
    ? "note"
    : undefined;
}

/** One rule for each flag, in the order of the table of flags in docs/use/method.md. */
const RULES: ReadonlyArray<[Flag, (evidence: Evidence, soFar: Quality) => Verdict]> = [
  ["no_fuel_input", noFuelInput],
  ["incomplete_input", incompleteInput],
  ["efficiency_implausible", efficiencyImplausible],
  ["provisional", provisional],
];

function qualityOf(supply: Supply, blanks: readonly Blank[], missing: Evidence["missing"]): Quality {
  const { balance, carrier, parameters, plants, outputs } = supply;
  const { max_input_shortfall_share: shortfall, max_unfuelled_output_share: unfuelled } = parameters.thresholds;
  const own = blanks.filter(({ plant }) => plants.includes(plant));
  const shortMwh = sumOf(plants, (plant) => Math.max(0, shortfallMwh(balance, inputFlow(plant.type))));
  const unknownMwh = shortMwh + sumOf(own, ({ mwh }) => mwh);
  const isIncomplete = own.length > 0 || shortMwh > parameters.thresholds.rounding_mwh;
  const isTooIncomplete =
    unknownMwh * (1 - shortfall) > sumOf(plants, (plant) => plant.inputMwh) * shortfall ||
    outputWithoutInputMwh(supply) > grossOutputMwh(balance, carrier) * unfuelled;
  const evidence = { balance, carrier, parameters, plants, outputs, missing, isIncomplete, isTooIncomplete };
  let quality = NO_FLAGS[carrier];
  for (const [flag, rule] of RULES) {
    const verdict = rule(evidence, quality);
    if (verdict === "doubt") quality = doubted(quality, [{ flag, share: 1 }]);
    else if (verdict) quality = (verdict === "withhold" ? withheld : flagged)(quality, flag);
  }
  return quality;
}

const NO_FLAGS = eachCarrier((): Quality => ({ flags: [] }));

function energySystem(balance: Balance, context: SourceContext, parameters: Parameters): EnergySystem {
  const plants = plantsOf(balance);
  const supplies = eachCarrier((carrier): Supply => {
    const outputs = knownProducts(balance, OUTPUT_FLOW[carrier]);
    return { balance, carrier, parameters, plants: making(plants, carrier), outputs };
  });
  const unfuelledMwh = eachCarrier((carrier) => unfuelledOutputMwh(supplies[carrier]));
  const system = { balance, plants, fuels: fuelsOf(plants), unfuelledMwh };
  const blanks = blanksOf({ balance, plants, context, parameters });
  return {
    balance,
    plants,
    fuels: system.fuels,
    unfuelledMwh,
    supply: eachCarrier((carrier) => supplyFigures(balance, carrier, context, parameters)),
    blanks,
    electricHeat: electricHeatOf(balance),
    nearestYears: context.nearestYears,
    quality: eachCarrier((carrier) => qualityOf(supplies[carrier], blanks, missingFuel(system, supplies[carrier]))),
    useQuality: NO_FLAGS,
    links: {},
  };
}

export function energySystems(reported: readonly Balance[], parameters: Parameters): EnergySystem[] {
  const balances = reported.map((balance) => regrouped(balance, parameters));
  const contextOf = contextsOf(balances, [...parameters.products.keys()]);
  return balances.map((balance) => energySystem(balance, contextOf(balance), parameters));
}
