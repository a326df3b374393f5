// The local factors, from the town's own plants and trade: EFE for electricity, and EFH for heat and for cold.

import type { NetworkResult, PlantResult, YearResult } from "../../../schemas/inventory-result.ts";
import { FLOAT_MARGIN } from "../../reference/units.ts";
import { sumOf } from "../../support/collections.ts";
import { grouped } from "../../support/format.ts";
import type { FactorBook } from "../factors/book.ts";
import type { Path } from "../model.ts";
import { GREEN_ELECTRICITY, threshold } from "../reference.ts";
import { energyMwh } from "./energy.ts";

type Network = "heat" | "cold";
type ElectricityBalance = YearResult["local_electricity"];

const production = (plants: readonly PlantResult[], carrier: Network | "electricity") => ({
  production_mwh: sumOf(plants, (plant) => plant[carrier]?.output_mwh ?? 0),
  production_t: sumOf(plants, (plant) => plant[carrier]?.emissions_t ?? 0),
});

function greenTPerMwh({ year, covenant, measure, log, ...book }: FactorBook): number {
  const own = book.own(GREEN_ELECTRICITY);
  if (own !== undefined) return own;
  if (measure !== "lca") return book.use(GREEN_ELECTRICITY, 0, "t/MWh", "Counts zero except under lca");
  const [source, at] = [year.green_electricity_source, [...year.at, "green_electricity_source"]];
  if (source) return book.fuelFactor(covenant.fuelNamed(source), undefined, at);
  const remedy = `Give green_electricity_source, such as wind, or a factor for ${GREEN_ELECTRICITY} under overrides.`;
  log.problem(at, "under lca green electricity has emissions, and nothing says what it is made from", remedy);
  return 0;
}

export function electricityBalance(usedMwh: number, plants: PlantResult[], book: FactorBook): ElectricityBalance {
  const greenMwh = book.year.green_electricity_mwh ?? 0;
  if (greenMwh > usedMwh) book.log.doubtIn(book.year, "green purchases exceed all electricity consumption.");
  const greenT = greenMwh > 0 ? greenMwh * greenTPerMwh(book) : 0;
  return { consumption_mwh: usedMwh, ...production(plants, "electricity"), green_mwh: greenMwh, green_t: greenT };
}

/** For a consumption above zero. */
export function localElectricityFactor(balance: ElectricityBalance, nationalTPerMwh: number): number {
  const localMwh = balance.production_mwh + balance.green_mwh;
  const localT = balance.production_t + balance.green_t;
  if (localMwh > balance.consumption_mwh) return localT / localMwh;
  return ((balance.consumption_mwh - localMwh) * nationalTPerMwh + localT) / balance.consumption_mwh;
}

export function networkBalance(
  carrier: Network,
  usedMwh: number,
  plants: PlantResult[],
  book: FactorBook,
): NetworkResult {
  const { year } = book;
  const isOurs = (row: { carrier?: Network }): boolean => (row.carrier ?? "heat") === carrier;
  const imports = (year.heat_imports ?? []).filter(isOurs);
  const exports = (year.heat_exports ?? []).filter(isOurs);
  const ratedT = (trade: string, rows: typeof exports): number =>
    sumOf(rows, ({ name = [], factor, source = "no source given", ...row }) => {
      const item = [`${carrier} ${trade}`, name].flat().join(", ");
      return factor === undefined ? 0 : energyMwh(row) * book.use(item, factor, "t/MWh", `The town's own: ${source}`);
    });
  const made = production(plants, carrier);
  const bought = { imports_mwh: sumOf(imports, energyMwh), imports_t: ratedT("imported", imports) };

  // Exports without a factor of their own are the town's production first, and imports passed on after that.
  const unratedMwh = sumOf(exports, (row) => (row.factor === undefined ? energyMwh(row) : 0));
  const ownMwh = Math.min(unratedMwh, made.production_mwh);
  const ownT = ownMwh && (ownMwh * made.production_t) / made.production_mwh;
  const passedT = bought.imports_mwh && ((unratedMwh - ownMwh) * bought.imports_t) / bought.imports_mwh;
  const sold = { exports_mwh: sumOf(exports, energyMwh), exports_t: ratedT("exported", exports) + ownT + passedT };

  const exceeds = (unit: "mwh" | "t"): boolean =>
    sold[`exports_${unit}`] > (made[`production_${unit}`] + bought[`imports_${unit}`]) * FLOAT_MARGIN;
  if (exports[0] && (exceeds("mwh") || exceeds("t"))) {
    const cause = `the exports of ${carrier} in ${year.year}, or their emissions, exceed production and imports`;
    book.log.problem([...exports[0].at, "amount"], cause, "Check the amounts, their units and the factors.");
  }
  return { consumption_mwh: usedMwh, ...made, ...bought, ...sold };
}

function warnIfApart(carrier: Network, suppliedMwh: number, usedMwh: number, { year, log }: FactorBook): void {
  const both = `${grouped(suppliedMwh)} MWh of ${carrier} are supplied and ${grouped(usedMwh)} MWh consumed`;
  if (usedMwh === 0 && suppliedMwh > 0)
    log.doubtIn(
      year,
      `${both}, so the emissions of that ${carrier} are in no sector. Add its consumption or its export.`,
    );
  else if (usedMwh < suppliedMwh * (1 - threshold("most_heat_loss_share")))
    log.doubtIn(year, `${both}: too far apart for network losses. Is some consumption or an export missing?`);
  else if (usedMwh > suppliedMwh * (1 + threshold("most_heat_excess_share")))
    log.doubtIn(year, `${both}: too far apart, and the factor is too low. Is a plant or an import missing?`);
}

const netSupplyMwh = (balance: NetworkResult): number =>
  Math.max(0, balance.production_mwh + balance.imports_mwh - balance.exports_mwh);

/** The consumption that nothing listed supplies. A shortfall of rounding's size is none. */
export function shortfallMwh(balance: NetworkResult, covenant: FactorBook["covenant"]): number {
  const suppliedMwh = netSupplyMwh(balance);
  const isShort = balance.consumption_mwh > suppliedMwh * (1 + covenant.threshold("most_heat_excess_share"));
  return isShort ? balance.consumption_mwh - suppliedMwh : 0;
}

/**
 * EFH = (emissions of production + of imports - of exports) / consumption, and the MWh that nothing supplies if they
 * take the national factor. Null if none is consumed. `at` is the first row that consumes some.
 */
export function networkFactor(
  carrier: Network,
  balance: NetworkResult,
  at: Path,
  book: FactorBook,
): [tPerMwh: number | null, nationalMwh?: number] {
  const [{ year, town, covenant, log }, usedMwh] = [book, balance.consumption_mwh];
  const suppliedMwh = netSupplyMwh(balance);
  const suppliedT = Math.max(0, balance.production_t + balance.imports_t - balance.exports_t);
  const isSupplied = balance.production_mwh + balance.imports_mwh > balance.exports_mwh * FLOAT_MARGIN;
  const own = usedMwh > 0 ? book.own(carrier) : undefined;
  if (own !== undefined) {
    if (isSupplied) log.warnIn(year, `${carrier} takes the factor under overrides, not that of its supply.`);
    return [own];
  }
  const restMwh = carrier === "heat" ? shortfallMwh(balance, covenant) : 0;
  const national = restMwh > 0 ? book.nationalHeat() : undefined;
  if (national !== undefined) return [((isSupplied ? suppliedT : 0) + restMwh * national) / usedMwh, restMwh];
  if (isSupplied) warnIfApart(carrier, suppliedMwh, usedMwh, book);
  if (usedMwh === 0) return [null];
  if (isSupplied) return [suppliedT / usedMwh];

  // For a later year, the other two ways would count heat otherwise than the baseline does, or move the baseline.
  const choice = `Or set use_national_heat_factor to yes (true): that takes the national heat factor, which is grid-factors' own and not the JRC's, and the result says so.`;
  const first = `Add its plant, a row under heat_imports, or a factor under overrides.${carrier === "heat" ? ` ${choice}` : ""}`;
  const remedy = year === town ? first : `Add its plant, or a row under heat_imports, for ${year.year}.`;
  log.problem(at, `${carrier} is consumed in ${year.year}, but no plant or import supplies it`, remedy);
  return [null];
}
