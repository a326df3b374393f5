// Takes one file's figures from its reader, in Eurostat's codes.

import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Content } from "../../../schemas/datapackage.ts";
import type { PlantType } from "../../../schemas/plants.ts";
import {
  type Amount,
  countryYear,
  type GenerationMix,
  type GeoYear,
  type GridLoss,
  orZero,
} from "../../../schemas/statistics.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { productCodes } from "../../reference/shared-tables.ts";
import type { EnergyUnit } from "../../reference/units.ts";
import { entryOf } from "../../support/collections.ts";
import { refuse, WRONG_FILE, warning } from "../../support/errors.ts";
import { LIMITS } from "../files/limits.ts";
import { keepOnce, type OddFigure, unknownFuelOf, withheldFinding } from "../withhold.ts";
import { addLayers } from "./combine.ts";
import * as grid from "./grid.ts";
import { type CellSeries, StoredSeries } from "./series.ts";

const MOST_EDITIONS = 20;

interface SeriesKey {
  /** A country's code as `findCountry` gives it. Readers drop aggregates. */
  readonly geo: string;
  readonly unit: EnergyUnit;
  /**
   * Where several of a provider's codes make one cell, each names a part. Parts are added up, also across files.
   * Each name costs memory, so use few ("2", "3", or a plant type).
   */
  readonly part?: string;
}

export interface BalanceKey extends SeriesKey {
  readonly flow: string;
  readonly product: string;
}

type PlacedLoss = GridLoss & Pick<GenerationMix, "place">;

/** A series that is of no use, and of no harm while it is empty. */
export function onlyZeros(object: (year: number, amount: Amount) => void): CellSeries {
  return {
    put(year, amount) {
      if (amount !== 0 && amount !== "missing") object(year, amount);
    },
  };
}

/** For the tables that have one row for each country and year. A row may be given again if its figures are the same. */
function addRow<T extends GeoYear & { readonly place: string }>(rows: Map<string, T>, row: T): void {
  const held = rows.get(countryYear(row)) ?? row;
  if (held !== row && !isDeepStrictEqual({ ...held, place: row.place }, row)) {
    const remedy =
      "Keep the right one. Two editions can be separate sources in raw/sources.json, the preferred one first.";
    refuse(`${countryYear(row)} has two different rows: ${held.place}, and ${row.place}`, remedy);
  }
  // The order of the files must not decide which place a finding names.
  if (row.place <= held.place) rows.set(countryYear(row), row);
}

/**
 * It refuses two values for one cell and a plant input of an unknown product. Its errors name no place: see `locate`.
 * A negative plant input, negative trade and trade with an unknown partner withhold their country-year.
 */
export class Sink {
  readonly layers: grid.Layers = new Map();
  readonly mixes = new Map<string, GenerationMix>();
  readonly gridLosses = new Map<string, PlacedLoss>();
  /** The products that the file names under a plant input, with a figure or without. */
  readonly products = new Set<string>();
  readonly editions = new Set<string>();
  readonly findings = new Map<string, Finding>();
  readonly oddFigures = new Map<string, OddFigure>();
  reasonToPassOver?: string;
  /** For what only the whole file shows. It is asked at the end; if it gives a reason, the figures are dropped. */
  reasonToDrop?: () => string | undefined;

  private readonly geos = new Set<string>();
  private pageCount = 0;

  constructor(readonly file: string) {}

  /** The tables that the reader has begun. */
  get content(): Content[] {
    const content: Content[] = [...this.layers.values()].map((layer) => layer.table);
    if (this.mixes.size > 0) content.push("generation");
    if (this.gridLosses.size > 0) content.push("losses");
    return content;
  }

  /** Undefined if no build uses the cell (raw/reference/flows.csv and products.csv). */
  balance(key: BalanceKey): CellSeries | undefined {
    const flow = grid.balanceSlots().byFlow.get(key.flow);
    const slot = flow?.byProduct.get(key.product);
    if (flow && slot !== undefined) {
      if (flow.isPlantInput) this.products.add(key.product);
      return this.series("balances", key, slot, flow.isPlantInput);
    }
    if (!flow?.isPlantInput || productCodes().has(key.product)) return undefined;
    return onlyZeros((year, amount) =>
      refuse(
        `the product "${key.product}" is unknown, but ${key.geo} ${year} has a plant input of it (${key.flow}: ${amount} ${key.unit})`,
        "Map it in raw/reference/products.csv: as a detailed product with its IPCC fuel, or as an aggregate if its members are listed too. A detailed product also needs its family in raw/reference/fuel-families.csv. A new label of a known product goes in raw/reference/eurostat-labels.csv.",
      ),
    );
  }

  /** Electricity only. `partner` is a country's code, `TOTAL`, `NSP`, or a residual group such as `EUR_OTH`. */
  trade(table: grid.Direction, partner: string, key: SeriesKey): CellSeries {
    const slot = grid.partnerSlots().byPartner.get(partner);
    if (slot !== undefined) return this.series(table, key, slot, true);
    const remedy =
      "Add a country to raw/reference/country-names.csv, or a residual group to raw/reference/eurostat-labels.csv.";
    return onlyZeros((year) => {
      const cause = `The partner "${partner}" in the ${table} of ${key.geo} ${year} is unknown`;
      keepOnce(this.oddFigures, { table, geo: key.geo, year, codes: [partner], check: "unknown_code", cause, remedy });
    });
  }

  /** For estimates: all electricity imports or exports. A negative figure is kept, and withholds what rests on it. */
  tradeTotal(direction: grid.Direction, key: SeriesKey): CellSeries {
    const series = this.series("trade-totals", key, grid.DIRECTIONS.indexOf(direction), false);
    return {
      put: (year, amount, provisional) => {
        series.put(year, amount, provisional);
        if (orZero(amount) >= 0) return;
        const cell = `${basename(this.file)}, ${grid.TRADE_FLOW[direction]} of ${key.geo} in ${year}`;
        const message = `${cell}: the ${direction} are ${amount} ${key.unit}, but trade cannot be negative. Check the sign.`;
        this.finding(warning("negative_figure", message, { geo: key.geo, year }));
      },
    };
  }

  /** For estimates. A row with a negative figure, or with a total of zero, is compared with its repeats and then dropped. */
  generation(row: GenerationMix): void {
    addRow(this.mixes, row);
  }

  /** For estimates. */
  losses(row: PlacedLoss): void {
    addRow(this.gridLosses, row);
  }

  /** The file's own date or edition. */
  edition(text: string): void {
    if (text !== "" && this.editions.size < MOST_EDITIONS) this.editions.add(text);
  }

  /** An assumption that the reader had to make. Equal findings are kept once. */
  finding(finding: Finding): void {
    this.findings.set(JSON.stringify(finding), finding);
  }

  /** Says that a code is in no row of `list`, a file of raw/reference/. */
  leaveOut(what: string, list: string): void {
    const message = `${what} is not known and was left out. To use it, add it to raw/reference/${list}.`;
    this.finding(warning("unknown_code", message));
  }

  /** Says that some of these plants' fuel is not in the file. */
  withhold(where: GeoYear, plants: readonly PlantType[], reason: string, remedy = ""): void {
    for (const [flow, product] of unknownFuelOf(plants))
      this.balance({ geo: where.geo, flow, product, unit: "TJ", part: "unknown" })?.put(where.year, "confidential");
    this.finding(withheldFinding(where, reason, remedy));
  }

  /** Why the file is of no use, such as being another dataset. Shown if it gives no figure. */
  passOver(reason: string): void {
    this.reasonToPassOver ??= reason;
  }

  /** Takes over the figures of another file of the same source. */
  add(other: Sink): void {
    addLayers(this.layers, other.layers);
    for (const row of other.mixes.values()) this.generation(row);
    for (const row of other.gridLosses.values()) this.losses(row);
    for (const product of other.products) this.products.add(product);
    for (const figure of other.oddFigures.values()) keepOnce(this.oddFigures, figure);
    for (const finding of other.findings.values()) this.finding(finding);
  }

  newPage(table: grid.Table, geo: string, year: number): grid.Page {
    if (++this.pageCount > LIMITS.pages)
      refuse("the file spreads over too many countries, years and units", WRONG_FILE);
    return grid.newPage(geo, year, grid.slotNames(table).length, this.file);
  }

  private series(table: grid.Table, { geo, unit, part = "" }: SeriesKey, slot: number, neverNegative: boolean) {
    if (this.geos.add(geo).size > LIMITS.countries)
      refuse(`the file has more than ${LIMITS.countries} countries`, WRONG_FILE);
    const id = table === "balances" && part === "" ? unit : `${table} ${unit} ${part}`;
    const layer = entryOf(this.layers, id, () => ({ table, unit, part, byCountry: new Map() }));
    return new StoredSeries(this, layer, geo, slot, neverNegative);
  }
}
