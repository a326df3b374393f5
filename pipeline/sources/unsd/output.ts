// Gross output by plant type and by fuel, and the inputs that UNSD leaves to be derived from it.

import { inputFlow, outputFlow, type PlantType } from "../../../schemas/plants.ts";
import { OUTPUT_FLOW, TOTAL } from "../../../schemas/statistics.ts";
import type { Carrier } from "../../../schemas/terms.ts";
import { UNSD_PRODUCERS, type UnsdGeneration, unsdGeneration, unsdOutputFuels } from "./codes.ts";
import { type AreaYear, type Cells, type UnsdFigure, without } from "./figures.ts";

export const COMMODITY = { electricity: "7000", heat: "8000" } as const;
const GROSS = "01";
const COMBUSTIBLE = "C";

/** For each producer, its plants by the last letter of a transaction. */
const PLANT_OF = {
  "015": { E: "main-electricity", C: "main-chp", H: "main-heat" },
  "016": { E: "auto-electricity", C: "auto-chp", H: "auto-heat" },
} as const;

export interface UnsdOutput {
  readonly carrier: Carrier;
  readonly source: UnsdGeneration;
  readonly plant: PlantType;
  readonly figure: UnsdFigure;
  /** The producer's CHP plants, if the figure names no plant type and may as well be theirs. */
  readonly orPlant?: PlantType;
}

export const isCombustible = ({ source }: UnsdOutput): boolean => source.code === COMBUSTIBLE;

/** Every figure once: a source without its parts, and a producer's total without the plant types that are given. */
export function outputsOf(area: AreaYear, carrier: Carrier, burnsFuel: (plant: PlantType) => boolean): UnsdOutput[] {
  const outputs: UnsdOutput[] = [];
  for (const producer of UNSD_PRODUCERS) {
    const get = (code: string): UnsdFigure | undefined => area.get(COMMODITY[carrier], producer + code);
    const chp = PLANT_OF[producer].C;
    const onlyLetter = carrier === "electricity" ? "E" : "H";
    const only = PLANT_OF[producer][onlyLetter];
    for (const source of unsdGeneration()) {
      const add = (plant: PlantType, figure: UnsdFigure | undefined, orPlant?: PlantType): void => {
        if (figure) outputs.push({ carrier, source, plant, figure, orPlant });
      };
      const byPlant = source.by_plant ? [get(source.code + onlyLetter), get(`${source.code}C`)] : [];
      add(only, byPlant[0]);
      add(chp, byPlant[1]);
      const parts = unsdGeneration().filter((part) => part.part_of === source.code);
      const rest = without(get(source.code), [...byPlant, ...parts.map((part) => get(part.code))]);
      // Output without a plant type belongs to the type that burns fuel and has no output yet.
      const mayBeChp = source.code === COMBUSTIBLE && burnsFuel(chp) && !byPlant[1];
      if (mayBeChp && (!burnsFuel(only) || byPlant[0])) add(chp, rest);
      else add(only, rest, mayBeChp ? chp : undefined);
    }
  }
  return outputs;
}

export function addOutput(area: AreaYear, carrier: Carrier, outputs: readonly UnsdOutput[], cells: Cells): void {
  const flow = OUTPUT_FLOW[carrier];
  cells.add(flow, TOTAL, area.get(COMMODITY[carrier], GROSS));
  for (const { source, plant, figure } of outputs) {
    cells.add(outputFlow(plant, carrier), TOTAL, figure);
    if (source.product) cells.add(flow, source.product, figure);
  }
  const byFuel = (transaction: string): UnsdFigure | undefined => area.get(`${COMMODITY[carrier]}T`, transaction);
  for (const { transaction, product } of unsdOutputFuels()) {
    const parts = unsdOutputFuels().filter((part) => part.part_of === transaction);
    const included = parts.map((part) => byFuel(part.transaction));
    cells.add(flow, product, without(byFuel(transaction), included));
  }
}

/** Hydro, wind, nuclear heat and the like. Where an area does report such an input, as for geothermal heat, it stands. */
export function addDerivedInputs(outputs: readonly UnsdOutput[], cells: Cells): void {
  const derived = outputs.filter(({ source }) => cells.inputTj(source.product) === 0);
  for (const { carrier, source, plant, figure } of derived) {
    const efficiency = source[`${carrier}_efficiency`];
    if (efficiency) cells.add(inputFlow(plant), source.product, figure, 1 / efficiency);
  }
}
