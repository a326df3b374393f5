// Makes a balance from one area's commodity statistics, and withholds it where they are not whole.

import { inputFlow, isChp, outputFlow, PLANTS, type PlantType } from "../../../schemas/plants.ts";
import { OUTPUT_FLOW, TOTAL } from "../../../schemas/statistics.ts";
import { CARRIERS } from "../../../schemas/terms.ts";
import { sourceCheck } from "../../reference/shared-tables.ts";
import { flatMapped, once, sumOf } from "../../support/collections.ts";
import { grouped, percent } from "../../support/format.ts";
import { UNKNOWN_FUEL } from "../withhold.ts";
import { lostParents } from "./calorific-values.ts";
import { unsdOutputFuels } from "./codes.ts";
import type { AreaYear, Cells } from "./figures.ts";
import {
  ALL_PLANTS,
  addDerivedInputs,
  addOutput,
  addUse,
  isCombustible,
  isFuel,
  UNPLACED_INPUT,
  type UnsdOutput,
  unsdTotals,
} from "./flows.ts";

interface UnsureFuel {
  readonly plants: readonly PlantType[];
  readonly reason: string;
}

/** Withholding these withholds both carriers. */
const ALL_OUTPUT = ["main-electricity", "main-heat"] as const;

const tjOf = (outputs: readonly UnsdOutput[]): number => sumOf(outputs, ({ figure }) => figure.tj);
const plantsOf = (outputs: readonly UnsdOutput[]): PlantType[] => [...new Set(outputs.map(({ plant }) => plant))];
const isLarge = (part: number, whole: number): boolean => !(part <= whole * sourceCheck("shortfall_share"));

export function fillBalance(area: AreaYear, cells: Cells): UnsureFuel[] {
  addUse(area, cells);
  const outputs = flatMapped(CARRIERS, (carrier) => addOutput(area, carrier, cells));
  const burnt = outputs.filter((output) => isCombustible(output) && output.figure.tj !== 0);
  const doubts = placeInput(cells, burnt);
  for (const reason of [...wrongTotals(area, cells), ...lostParents(area)]) doubts.push({ plants: ALL_OUTPUT, reason });
  if (doubts.length === 0) doubts.push(...unclearOutput(cells, outputs), ...missingFuel(cells, burnt));
  // The total of all plants shows that no fuel was left out of the download, so an idle type's blank is a zero.
  if ([...area.area.series.keys()].some((commodity) => area.get(commodity, ALL_PLANTS)))
    for (const plant of plantsOf(burnt).filter((one) => cells.tj(inputFlow(one)) === 0))
      cells.add(inputFlow(plant), UNKNOWN_FUEL, { tj: 0, provisional: false });
  addDerivedInputs(outputs, cells);
  return doubts;
}

/** UNSD's totals are the exact sums of their parts. Where one is not, a row is lost or damaged, and nothing says which. */
function wrongTotals(area: AreaYear, cells: Cells): string[] {
  return flatMapped(unsdTotals(), ({ commodity, total, parts, carrier }) => {
    const whole = area.get(commodity, total);
    if (!whole) return [];
    const given = flatMapped(parts, (part) => area.get(commodity, part) ?? []);
    const sum = sumOf(given, ({ quantity }) => quantity);
    if (given.length === 0 || sum === whole.quantity) return [];
    // By quantity, since a total may have another calorific value than its parts.
    const gapShare = 1 - Math.min(sum / whole.quantity, whole.quantity / sum);
    const gapTj = gapShare * (sum > whole.quantity ? sumOf(given, ({ tj }) => tj) : whole.tj);
    const allTj = carrier ? cells.tj(OUTPUT_FLOW[carrier], TOTAL) : cells.inputTj(isFuel);
    if (!(gapTj > allTj * sourceCheck("shortfall_share"))) return [];
    return `UNSD's commodity ${commodity} has ${grouped(whole.quantity, 1)} under transaction ${total}, but ${grouped(sum, 1)} under its parts`;
  });
}

/** Fuel given for all plants together can be placed if they make no heat, or are all of one type. */
function placeInput(cells: Cells, burnt: readonly UnsdOutput[]): UnsureFuel[] {
  const unplaced = cells.tj(UNPLACED_INPUT, isFuel);
  const plants = plantsOf(burnt);
  const isClear = plants.length === 1 || cells.tj("GHP", TOTAL) === 0;
  if (!isClear && isLarge(unplaced, unplaced + cells.inputTj(isFuel)))
    return [{ plants: ALL_OUTPUT, reason: "UNSD does not say which kind of plant burns the fuel" }];
  const plant = plants.length === 1 ? (plants[0] as PlantType) : "main-electricity";
  cells.move(UNPLACED_INPUT, inputFlow(plant), isFuel);
  return [];
}

/** The split of a CHP plant's fuel rests on its output. With no heat, there is nothing to split. */
function unclearOutput(cells: Cells, outputs: readonly UnsdOutput[]): UnsureFuel[] {
  const gross = (flow: string): number => cells.tj(flow, TOTAL);
  if (gross("GHP") === 0) return [];
  const plants = flatMapped(outputs, ({ carrier, figure, orPlant }) =>
    orPlant && isLarge(figure.tj, gross(OUTPUT_FLOW[carrier])) ? [orPlant] : [],
  );
  if (isLarge(gross("GHP") - tjOf(outputs.filter(({ carrier }) => carrier === "heat")), gross("GHP"))) {
    const silent = (plant: PlantType): boolean =>
      cells.tj(inputFlow(plant)) > 0 && gross(outputFlow(plant, "heat")) === 0;
    plants.push(...PLANTS.filter(isChp).filter(silent));
  }
  return plants.length > 0
    ? [{ plants, reason: "UNSD does not say how much of the output comes from CHP plants" }]
    : [];
}

/** Eurostat's codes for coal, gas, oil, peat and oil shale each have a first letter of their own. */
const fossilOutputs = once(() => unsdOutputFuels().filter((fuel) => /^[CGOPS]/.test(fuel.product)));

/** Some fuel is reported, but too little for the output, or none of a kind that the output names. */
function missingFuel(cells: Cells, burnt: readonly UnsdOutput[]): UnsureFuel[] {
  const input = cells.inputTj(isFuel);
  if (!(input > 0)) return [];
  const beyondTj = tjOf(burnt) - input * sourceCheck("highest_efficiency");
  if (isLarge(beyondTj, cells.tj("GEP", TOTAL) + cells.tj("GHP", TOTAL))) {
    const reason = `UNSD's fuel-fired output is ${percent(tjOf(burnt) / input)} of the fuel`;
    return [{ plants: plantsOf(burnt), reason }];
  }
  const doubts: UnsureFuel[] = [];
  for (const { name, product } of fossilOutputs()) {
    for (const carrier of CARRIERS) {
      const output = (code: string): number => cells.tj(OUTPUT_FLOW[carrier], code);
      if (!(output(product) > 0 && isLarge(output(product), output(TOTAL)))) continue;
      if (cells.inputTj((one) => one[0] === product[0]) > 0) continue;
      const reason = `UNSD gives ${carrier} from ${name.toLowerCase()}, but no such fuel`;
      doubts.push({ plants: [carrier === "heat" ? "main-heat" : "main-electricity"], reason });
    }
  }
  return doubts;
}
