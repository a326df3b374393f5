// What must be said of a factor's gases and scopes, and of the grid losses that it holds.

import type { FactorEstimate, FactorUnit } from "../../../schemas/answers.ts";
import type { PublishedFactor } from "../../../schemas/factors-json.ts";
import type { Row } from "../../../schemas/tables.ts";
import {
  type Basis,
  type Carrier,
  type FactorMeasure,
  type Flag,
  isAggregate,
  isGas,
  needsLossShare,
  type PartMeasure,
  type Tier,
} from "../../../schemas/terms.ts";
import { KG_PER_T } from "../../reference/units.ts";
import { percent } from "../../support/format.ts";
import { amountText } from "./units.ts";

/** A row of breakdown.csv, without its key. */
export type Breakdown = Omit<Row<"breakdown">, "method" | "carrier" | "geo" | "year" | "basis">;

/** From the list that factors.json has for each factor, which takes a third of the room of named fields. */
export function namedBreakdown(
  columns: readonly string[] = [],
  cells?: ReadonlyArray<number | null>,
): Breakdown | undefined {
  return cells && (Object.fromEntries(columns.map((column, at) => [column, cells[at] ?? null])) as Breakdown);
}

/** The methods of a factors.json whose factors have gases and scopes. */
export function methodsWithParts(factors: readonly PublishedFactor[]): Set<string> {
  return new Set(factors.flatMap(({ method, breakdown }) => (breakdown ? method : [])));
}

/** Null if the row has no value of this part. */
export function partTPerMwh(breakdown: Breakdown | undefined, part: PartMeasure): number | null {
  if (!isGas(part)) return breakdown?.[`${part}_t_per_mwh`] ?? null;
  const kg = breakdown?.[`${part}_kg_per_mwh`] ?? null;
  return kg === null ? null : kg / KG_PER_T;
}

/** What these notes need to know of a row. */
export interface DividedRow {
  readonly geo: string;
  readonly carrier: Carrier;
  readonly basis: Basis;
  readonly tier: Tier;
  readonly flags: readonly Flag[];
  readonly estimate?: FactorEstimate | null;
  readonly breakdown?: Breakdown;
  /** The method's GWP set. */
  readonly gwp?: string;
}
export type WeightedNote = readonly [weight: "heavy" | "medium" | "light", text: string];

export const COUNTS_TWICE =
  "The consumption factors co2, ghg and lca already include the losses, so adding losses to one of them counts them twice. Add losses only to scope2.";
export const SCOPE2_NOTICE =
  "It includes the own use of the plants and the energy sector, so it is usually above a factor per gross MWh generated, such as the IEA's.";
export const UPSTREAM_NOTICE =
  "Unless the method has its own, it follows the JRC's life-cycle figures, which are under AR6 whatever the method's GWP set. They have none for nuclear power, so the value is too low where that is large.";

/** The tables' last decimal. */
const LEAST_T_PER_MWH = 1e-6;
/** Nearly all networks lose between these shares. */
export const [LOW_LOSS_SHARE, HIGH_LOSS_SHARE] = [0.01, 0.3];

export const isDoubtfulLossShare = (share: number): boolean => share < LOW_LOSS_SHARE || share > HIGH_LOSS_SHARE;

/** Some published fallback factors, such as Russia's, have a ghg equal to their co2, and so leave no other_co2e. */
export const mayLackGases = (flags: readonly string[], breakdown: Breakdown | undefined): boolean =>
  Boolean(breakdown?.other_co2e_t_per_mwh) || flags.includes("partner_default");

const lossShareText = (share: number): string => percent(share, share > 0 && share < 0.001 ? 3 : 1);

function gasNotes(gas: "ch4" | "n2o", { breakdown, gwp, flags }: DividedRow, unit: FactorUnit): WeightedNote[] {
  const [co2e, unsplit] = [breakdown?.[`${gas}_co2e_t_per_mwh`] ?? 0, breakdown?.other_co2e_t_per_mwh ?? 0];
  const isTiny = co2e === 0 && breakdown?.[`${gas}_kg_per_mwh`] !== 0;
  const amount = `${isTiny ? "under " : ""}${amountText(isTiny ? LEAST_T_PER_MWH : co2e, unit, "ghg")}`;
  const mass: WeightedNote = ["medium", `This is the mass of the gas. In ghg it counts as ${amount} (GWP set ${gwp}).`];
  if (!mayLackGases(flags, breakdown)) return [mass];
  if (unsplit === 0)
    return [
      [
        "medium",
        "The mass may be too low: where a partner's fallback factor is a published one, its imports add no CH4 or N2O.",
      ],
      mass,
    ];
  const lacking = `The mass is too ${unsplit > 0 ? "low" : "high"}: some imports have a factor that is not split by gas. Their CH4 and N2O, together ${amountText(unsplit, unit, "ghg")}, are in ghg but not here.`;
  return [["heavy", lacking], mass];
}

/** Where the loss share comes from, and whether to believe it. */
function lossShareNotes({ geo, carrier, tier, estimate }: DividedRow, share: number): WeightedNote[] {
  const size = `A loss share of ${lossShareText(share)}`;
  const doubt =
    share === 0
      ? `The statistics report no losses of ${carrier}, so losses is zero and scope2 equals ghg. Every network has some: they are probably counted under another heading.`
      : share < LOW_LOSS_SHARE
        ? `${size} is very low: the statistics may count some losses under another heading.`
        : `${size} is very high, so the split of ghg into scope2 and losses is doubtful. Usual causes are ${carrier} that is used but not paid for, and imports or exports that are large beside the country's own use.`;
  const notes: WeightedNote[] = isDoubtfulLossShare(share) ? [["heavy", doubt]] : [];
  if (tier === "balance" || isAggregate(geo)) return notes;
  const origin = estimate?.anchor_year
    ? `The loss share is that of ${estimate.anchor_year}.`
    : "The losses are the World Bank's figure for the country's nearest year, or the world's if it has none.";
  return [...notes, ["medium", origin]];
}

export function partCaveats(
  row: DividedRow,
  { measure, unit }: { measure: FactorMeasure; unit: FactorUnit },
): WeightedNote[] {
  const share = row.breakdown?.loss_share ?? null;
  const lost = share ? ` (${lossShareText(share)} of the ${row.carrier} supplied)` : "";
  if (isGas(measure)) {
    const included: WeightedNote[] = row.basis === "consumption" ? [["light", `It includes grid losses${lost}.`]] : [];
    return [...gasNotes(measure, row, unit), ...included];
  }
  if (measure === "upstream") {
    const also = row.basis === "consumption" ? ", also for the energy that the grid loses" : "";
    return [
      ["medium", `This is for Scope 3, category 3: the supply chain of fuels and plants${also}. ${UPSTREAM_NOTICE}`],
    ];
  }
  if (row.basis === "generation") return [];
  if (!needsLossShare(measure))
    return [
      [
        "light",
        `It includes grid losses${share ? ` (${lossShareText(share)} of this factor)` : ""}, so adding a loss factor counts them twice.`,
      ],
    ];
  const meaning =
    measure === "scope2"
      ? `This is Scope 2, location-based and not market-based. It leaves out grid losses${lost}, which are the measure losses. ${SCOPE2_NOTICE}`
      : `This is for Scope 3, category 3: grid losses${lost}. ${COUNTS_TWICE}`;
  return [["medium", meaning], ...(share === null ? [] : lossShareNotes(row, share))];
}
