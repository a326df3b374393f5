// What the estimates hand to the later steps of the method.

import type { Account, EnergySystem, Generation } from "./accounts.ts";
import type { Recipe } from "./recipe.ts";
import type { FuelFamily } from "./reference.ts";
import type { Flag, Weakness } from "./terms.ts";

/** How one family's generation becomes fuel: the anchor's fuel x `ratio`, plus `addedMwh` of its default product. */
export interface Scaling {
  readonly family: FuelFamily;
  /** Of the estimated year's generation. */
  readonly share: number;
  /** This and `ratio` are there only with an anchor. */
  readonly anchorShare?: number;
  readonly ratio?: number;
  readonly addedMwh: number;
}

/** NaN is an amount that is not known. */
export interface Traded {
  readonly importsMwh: number;
  readonly exportsMwh: number;
}

interface Common extends Traded {
  readonly geo: string;
  readonly year: number;
  readonly generationMwh: number;
  /** Generation and net imports, over those of the anchor, or else of the years around. NaN if either is not known. */
  readonly supplyRatio: number;
  readonly scalings: readonly Scaling[];
  readonly flags: readonly Flag[];
  readonly weakFor: readonly Weakness[];
}

export interface CarriedForward extends Common {
  readonly tier: "carried-forward";
  readonly anchor: EnergySystem;
  /** Whether imports and exports rest on another year's. */
  readonly isTradeCarried: boolean;
}

export interface FromMix extends Common {
  readonly tier: "generation-mix";
  /** Of the nearest balance, though that is withheld. The open data has only net trade, which is too little to weigh a line. */
  readonly balanceExportsMwh?: number;
  /** Absent without a figure for grid losses; NaN if that figure cannot be right. */
  readonly use?: {
    readonly denominatorMwh: Readonly<Record<Recipe["denominator"], number>>;
    readonly lossesMwh: number;
    readonly suppliedMwh: number;
    /** The part of them that net generation deducts: less than all, for an importer. */
    readonly ownLossesMwh?: number;
    readonly weakFor: readonly Weakness[];
  };
}

/** A year that takes the heat of another year's balance as it is. */
export interface HeldHeat {
  readonly geo: string;
  readonly year: number;
  readonly anchor: EnergySystem;
  readonly flags: readonly Flag[];
}

/** One country-year's estimated energy, which is the same under every recipe. */
export type Estimate = CarriedForward | FromMix;

/** An estimate on the generation basis, with a recipe's CHP split and fuel factors. */
export type EstimatedGeneration = { readonly electricity: Account } & (
  | { readonly estimate: CarriedForward; readonly anchor: Generation }
  | { readonly estimate: FromMix; readonly anchor?: undefined }
);
