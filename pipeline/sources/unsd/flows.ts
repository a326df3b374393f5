// From commodities and transactions to the flows of a balance: what each commodity is used for, gross output by plant
// type and by fuel, and the inputs that UNSD leaves to be derived from output.

import { inputFlow, outputFlow, PLANTS, type PlantType } from "../../../schemas/plants.ts";
import { OUTPUT_FLOW, TOTAL } from "../../../schemas/statistics.ts";
import { CARRIERS, type Carrier, eachCarrier, interned } from "../../../schemas/terms.ts";
import { burntProducts, sourceCheck } from "../../reference/shared-tables.ts";
import { flatMapped, groupBy, once, oncePer, pluck, sumOf } from "../../support/collections.ts";
import {
  UNSD_PRODUCERS,
  type UnsdCommodity,
  type UnsdGeneration,
  unsdCommodities,
  unsdGeneration,
  unsdOutputFuels,
  unsdTransactions,
} from "./codes.ts";
import { type Area, type AreaYear, type Cells, type FigureSeries, type UnsdFigure, without } from "./figures.ts";

export const ALL_PLANTS = "088";
const [OWN_USE, PUMPING, PLANTS_OWN_USE] = ["09", "0926", "0927"];
/** No flow of the model: fuel that UNSD gives for all plants together. */
export const UNPLACED_INPUT = "unplaced";

const partsOf = once(() => groupBy(unsdCommodities(), (row) => row.part_of));
const mapped = once(() => unsdTransactions().filter((row) => row.flow !== ""));
const plantInputs = once(() => mapped().filter((row) => row.transaction.startsWith(ALL_PLANTS)));
const ownUses = once(() => unsdTransactions().filter((row) => /^09\d/.test(row.transaction)));

/** UNSD takes the plants' own use as gross less net output, and rounding can leave that just below zero. */
function clearResidues(area: AreaYear): void {
  for (const commodity of Object.values(COMMODITY)) {
    const [figure, gross] = [area.get(commodity, PLANTS_OWN_USE), area.get(commodity, GROSS)];
    if (figure && gross && figure.quantity < 0 && -figure.quantity <= gross.quantity * sourceCheck("residue_share"))
      area.set(commodity, PLANTS_OWN_USE, { ...figure, quantity: 0, tj: 0 });
  }
}

/** The commodities that an area has in any year, each with its parts and its series for the flows. */
const commoditiesOf = oncePer(({ series }: Area) =>
  unsdCommodities().flatMap((commodity) => {
    const own = series.get(commodity.commodity);
    if ((commodity.role !== "fuel" && commodity.role !== "carrier") || !own) return [];
    const parts =
      partsOf()
        .get(commodity.commodity)
        ?.filter((part) => series.has(part.commodity)) ?? [];
    const uses = flatMapped(mapped(), ({ transaction, flow }) => {
      const whole = own.get(transaction);
      const isOwnUse = transaction === OWN_USE && commodity.role === "carrier";
      if (!whole && !isOwnUse) return [];
      return {
        flow,
        whole,
        isOwnUse,
        parts: parts.flatMap((part) => series.get(part.commodity)?.get(transaction) ?? []),
      };
    });
    return { commodity, parts, uses };
  }),
);

export function addUse(area: AreaYear, cells: Cells): void {
  clearResidues(area);
  const inYear = (series: FigureSeries): UnsdFigure | undefined => series.get(area.year);
  const unplaced = (one: UnsdCommodity): UnsdFigure | undefined => unplacedInput(area, one);
  const add = (flow: string, { products }: UnsdCommodity, figure: UnsdFigure | undefined): void => {
    for (const product of products) cells.add(flow, product, figure, 1 / products.length);
  };
  for (const { commodity, parts, uses } of commoditiesOf(area.area)) {
    for (const use of uses) {
      const whole = use.isOwnUse ? ownUse(area, commodity) : use.whole?.get(area.year);
      if (whole) add(use.flow, commodity, use.parts.length > 0 ? without(whole, use.parts.map(inYear)) : whole);
    }
    if (commodity.role === "carrier") add("TI_E", commodity, area.get(commodity.commodity, PUMPING));
    else if (area.get(commodity.commodity, ALL_PLANTS))
      add(UNPLACED_INPUT, commodity, without(unplaced(commodity), parts.map(unplaced)));
  }
}

/**
 * As Eurostat counts it. UNSD takes the plants' own use of electricity and heat off gross output and so leaves it out
 * of the total, and it counts pumped storage in.
 */
function ownUse(area: AreaYear, { commodity }: UnsdCommodity): UnsdFigure | undefined {
  const total = area.get(commodity, OWN_USE);
  const given = flatMapped(ownUses(), ({ transaction }) => area.get(commodity, transaction) ?? []);
  const [any] = total ? [total] : given;
  const tjOf = (transaction: string): number => area.get(commodity, transaction)?.tj ?? 0;
  const parts = sumOf(given, (figure) => figure.tj);
  const tj = Math.max(parts, tjOf(OWN_USE) + tjOf(PLANTS_OWN_USE)) - tjOf(PUMPING);
  return any && { ...any, tj };
}

function unplacedInput(area: AreaYear, { commodity, part_of }: UnsdCommodity): UnsdFigure | undefined {
  // Where a parent has no figure for a plant type, its parts may have.
  const placed = (code: string): (UnsdFigure | undefined)[] =>
    flatMapped(
      plantInputs(),
      ({ transaction }) =>
        area.get(code, transaction) ??
        partsOf()
          .get(code)
          ?.map((part) => area.get(part.commodity, transaction)),
    );
  const unplaced = (code: string): UnsdFigure | undefined => without(area.get(code, ALL_PLANTS), placed(code));
  // A part whose parent is placed in full has been counted there.
  if (plantInputs().some(({ transaction }) => area.get(part_of, transaction)) && !unplaced(part_of)) return undefined;
  return unplaced(commodity);
}

export const COMMODITY = { electricity: "7000", heat: "8000" } as const;
const GROSS = "01";
const COMBUSTIBLE = "C";

interface Total {
  readonly commodity: string;
  readonly total: string;
  readonly parts: readonly string[];
  readonly carrier?: Carrier;
}

/** The transactions that sum others by plant type: each fuel's input, and each producer's fuel-fired output. */
export const unsdTotals = once((): Total[] => {
  const inputs = plantInputs().filter(({ flow }) => PLANTS.some((plant) => inputFlow(plant) === flow));
  const fuels = unsdCommodities().filter(({ role }) => role === "fuel");
  const outputs = CARRIERS.flatMap((carrier) =>
    Object.values(UNSD_PRODUCERS).map((producer): Total => {
      const total = producer + COMBUSTIBLE;
      return { commodity: COMMODITY[carrier], total, parts: [..."ECH"].map((plant) => total + plant), carrier };
    }),
  );
  const parts = pluck(inputs, "transaction");
  return [...fuels.map(({ commodity }) => ({ commodity, total: ALL_PLANTS, parts })), ...outputs];
});

export interface UnsdOutput {
  readonly carrier: Carrier;
  readonly source: UnsdGeneration;
  readonly plant: PlantType;
  readonly figure: UnsdFigure;
  /** The producer's CHP plants, if the figure names no plant type and may as well be theirs. */
  readonly orPlant?: PlantType;
}

export const isFuel = (product: string): boolean => burntProducts().has(product);
export const isCombustible = ({ source }: UnsdOutput): boolean => source.code === COMBUSTIBLE;

/** The transactions that give a producer's output from each source: in all, by plant type, and for the source's parts. */
function codesOf(carrier: Carrier, producer: keyof typeof UNSD_PRODUCERS) {
  const code = (rest: string): string => interned(UNSD_PRODUCERS[producer] + rest);
  return unsdGeneration().map((source) => ({
    source,
    only: interned(`${producer}-${carrier}`) as PlantType,
    chp: interned(`${producer}-chp`) as PlantType,
    total: code(source.code),
    byPlant: source.by_plant
      ? [carrier === "electricity" ? "E" : "H", "C"].map((plant) => code(source.code + plant))
      : [],
    parts: unsdGeneration().flatMap((part) => (part.part_of === source.code ? code(part.code) : [])),
  }));
}
const outputCodes = once(() =>
  eachCarrier((carrier) => ({ main: codesOf(carrier, "main"), auto: codesOf(carrier, "auto") })),
);
const outputFuelParts = once(() => groupBy(unsdOutputFuels(), (row) => row.part_of));

/** Every figure once: a source without its parts, and a producer's total without the plant types that are given. */
function outputsOf(area: AreaYear, carrier: Carrier, burnsFuel: (plant: PlantType) => boolean): UnsdOutput[] {
  const outputs: UnsdOutput[] = [];
  const series = area.area.series.get(COMMODITY[carrier]);
  if (!series) return outputs;
  const get = (transaction: string): UnsdFigure | undefined => series.get(transaction)?.get(area.year);
  for (const producer of ["main", "auto"] as const) {
    for (const { source, only, chp, total, byPlant: ofPlants, parts } of outputCodes()[carrier][producer]) {
      const add = (plant: PlantType, figure: UnsdFigure | undefined, orPlant?: PlantType): void => {
        if (figure) outputs.push({ carrier, source, plant, figure, orPlant });
      };
      const byPlant = ofPlants.map(get);
      add(only, byPlant[0]);
      add(chp, byPlant[1]);
      const rest = without(get(total), [...byPlant, ...parts.map(get)]);
      // Output without a plant type belongs to the type that burns fuel and has no output yet.
      const mayBeChp = source.code === COMBUSTIBLE && burnsFuel(chp) && !byPlant[1];
      if (mayBeChp && (!burnsFuel(only) || byPlant[0])) add(chp, rest);
      else add(only, rest, mayBeChp ? chp : undefined);
    }
  }
  return outputs;
}

/** Call after `addUse`: which plants burn fuel decides whose output it is. Returns what it has added by plant. */
export function addOutput(area: AreaYear, carrier: Carrier, cells: Cells): UnsdOutput[] {
  const outputs = outputsOf(area, carrier, (plant) => cells.tj(inputFlow(plant), isFuel) !== 0);
  const flow = OUTPUT_FLOW[carrier];
  cells.add(flow, TOTAL, area.get(COMMODITY[carrier], GROSS));
  for (const { source, plant, figure } of outputs) {
    cells.add(outputFlow(plant, carrier), TOTAL, figure);
    if (source.product) cells.add(flow, source.product, figure);
  }
  const series = area.area.series.get(`${COMMODITY[carrier]}T`);
  const byFuel = (row: { transaction: string }): UnsdFigure | undefined => series?.get(row.transaction)?.get(area.year);
  for (const fuel of unsdOutputFuels()) {
    const whole = byFuel(fuel);
    if (whole)
      cells.add(flow, fuel.product, without(whole, outputFuelParts().get(fuel.transaction)?.map(byFuel) ?? []));
  }
  return outputs;
}

/** Hydro, wind, nuclear heat and the like. Where an area does report such an input, as for geothermal heat, it stands. */
export function addDerivedInputs(outputs: readonly UnsdOutput[], cells: Cells): void {
  const derived = outputs.filter(({ source }) => cells.inputTj(source.product) === 0);
  for (const { carrier, source, plant, figure } of derived) {
    const efficiency = source[`${carrier}_efficiency`];
    if (efficiency) cells.add(inputFlow(plant), source.product, figure, 1 / efficiency);
  }
}
