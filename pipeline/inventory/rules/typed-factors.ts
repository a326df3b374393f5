// Factors and calorific values that a town types. One that is far from the usual gets a warning, with the unit that fits.

import type { Fuel } from "../../../schemas/inventory-reference.ts";
import { isLargeGap } from "../../reference/jrc-gaps.ts";
import { MWH_PER_UNIT } from "../../reference/units.ts";
import { groupBy, timesApart } from "../../support/collections.ts";
import { type Calculation, overrideName } from "../factors/book.ts";
import { type NationalFactor, tableFactor } from "../factors/table.ts";
import { type EnergyUse, type Override, type RoadTransport, type Year, yearsOf } from "../model.ts";
import { NETWORKS, threshold } from "../reference.ts";
import { isAmbiguousVolume, unitNamed } from "../units.ts";
import { HEAT_TRADE } from "./notation.ts";

/** A unit that the figure may really be in, and what turns it into the right one. */
type Reading = readonly [unit: string, times: number];

interface Expected {
  readonly usual: number;
  readonly least: number;
  readonly most: number;
  readonly readings: readonly Reading[];
  /** True figures lie near `usual`, so it tells one reading from another. */
  readonly isNarrow: boolean;
}

type YearCheck = Calculation & { readonly year: Year };

const shown = (value: number): number => Number(value.toPrecision(3));

/** The one or two readings that make the figure a usual one. Where `usual` cannot tell, the commoner unit comes first. */
function likelyReadings(value: number, { usual, least, most, readings, isNarrow }: Expected): Array<[string, number]> {
  const fits = [...groupBy(readings, ([, times]) => shown(times)).values()]
    .map((same): [string, number] => [same.map(([unit]) => unit).join(" or "), value * same[0][1]])
    .filter(([, right]) => right >= least && right <= most);
  if (!isNarrow) return fits.slice(0, 2);
  const misfit = ([, right]: [string, number]): number => timesApart(right, usual);
  const near = fits.filter((fit) => misfit(fit) <= threshold("most_misfit_of_unit"));
  return near.sort((a, b) => misfit(a) - misfit(b)).slice(0, 1);
}

function check({ year, log }: YearCheck, subject: string, value: number, unit: string, expected: Expected): void {
  // Zero is a true factor for renewables and waste heat, but not for what has a usual value.
  if ((value === 0 && !expected.isNarrow) || (value >= expected.least && value <= expected.most)) return;
  const far = `${subject}, ${value} ${unit}, is far ${value < expected.least ? "below" : "above"} the usual ${shown(expected.usual)}.`;
  const guesses = likelyReadings(value, expected).map(([name, right]) => `If it is in ${name}, write ${shown(right)}.`);
  log.doubtIn(year, `${far} ${guesses.join(" ") || "Check its unit and its decimal mark."}`);
}

/** Tonnes, kilograms and grams for each of these amounts of energy. */
function perEach(mwhPer: Readonly<Record<string, number | null | undefined>>): Reading[] {
  return Object.entries(mwhPer).flatMap(([name, mwh]) =>
    mwh ? Object.entries({ t: 1, kg: 1e-3, g: 1e-6 }).map(([mass, t]): Reading => [`${mass}/${name}`, t / mwh]) : [],
  );
}

const { kWh, MWh, GJ, TJ, toe } = MWH_PER_UNIT;
const PER_ENERGY = perEach({ kWh, GJ, MWh, TJ });

function around(usual: number, ratio: number, readings: readonly Reading[]): Expected {
  return { usual, least: usual / ratio, most: usual * ratio, readings, isNarrow: true };
}

/** For what no table can tell: `kind` names three rows of the thresholds. */
function broad(kind: string, readings: readonly Reading[] = PER_ENERGY): Expected {
  const [usual = 0, least = 0, most = 0] = ["usual", "least", "most"].map((bound) => threshold(`${bound}_${kind}`));
  return { usual, least, most, readings, isNarrow: false };
}

/** The net MWh in a tonne, a litre and a cubic metre of gas, where the fuel has a standard value. */
function energyIn(fuel: Fuel, { table, covenant }: Calculation): Record<"t" | "l" | "m3", number> {
  return {
    t: table.combustion.get(fuel.ipcc_fuel)?.ncv_mwh_per_t ?? 0,
    l: (covenant.conversion(fuel, "kwh_per_litre")?.value ?? 0) * kWh,
    m3: (covenant.conversion(fuel, "kwh_per_normal_m3")?.value ?? 0) * kWh,
  };
}

function expectedForFuel(fuel: Fuel, sustainable: boolean | undefined, calculation: Calculation): Expected {
  const burnt = calculation.covenant.burntCo2TPerMwh(fuel);
  const readings = [...PER_ENERGY, ...perEach({ ...energyIn(fuel, calculation), toe })];
  const ratio = threshold("most_fuel_factor_ratio");
  if (fuel.kind === "fossil")
    return around(tableFactor(fuel, undefined, calculation)?.tPerMwh ?? burnt, ratio, readings);
  if (fuel.kind !== "biomass") return broad("renewable_t_per_mwh");
  const biomass = broad("biomass_t_per_mwh", readings);
  if (sustainable === false) return { ...around(burnt, ratio, readings), most: biomass.most };
  return { ...biomass, usual: tableFactor(fuel, sustainable, calculation)?.tPerMwh || biomass.usual };
}

/** The national factors that are near enough to the year to judge by, the nearest first. */
function nearby(factors: ReadonlyArray<Pick<NationalFactor, "year" | "tPerMwh">>, { year }: Year): number[] {
  const apart = (row: { year: number | null }): number => Math.abs((row.year ?? Number.POSITIVE_INFINITY) - year);
  const near = factors.filter((row) => apart(row) <= threshold("most_years_to_national_factor"));
  return near.sort((a, b) => apart(a) - apart(b)).flatMap((row) => row.tPerMwh ?? []);
}

function printedByJrc({ covenant, geo, measure }: Calculation): Array<{ year: number; tPerMwh: number }> {
  const printed = covenant.jrcElectricity().filter((row) => row.geo === geo && row.measure === measure);
  return printed.map((row) => ({ year: row.year, tPerMwh: row.t_per_mwh }));
}

function expectedForGrid(context: YearCheck): Expected {
  const { table, geo, measure, year } = context;
  const usual = nearby([...table.national(geo, measure), ...printedByJrc(context)], year).find(Boolean);
  const any = broad("grid_t_per_mwh");
  if (!usual) return any;
  const near = around(usual, threshold("most_national_factor_ratio"), PER_ENERGY);
  // A town on a clean grid may rightly take a wider region's factor.
  return { ...near, most: Math.min(any.most, Math.max(near.most, any.usual)) };
}

/** Where the table is far from the JRC's, a town is told to take the JRC's figure. Its workbook lies near the printed years. */
function isLikeTheJrcs(tPerMwh: number, context: YearCheck): boolean {
  const printed = nearby(printedByJrc(context), context.year);
  const isBetween = tPerMwh >= Math.min(...printed) && tPerMwh <= Math.max(...printed);
  return isBetween || (tPerMwh > 0 && printed.some((figure) => !isLargeGap(tPerMwh, figure)));
}

function checkFactor(row: Omit<Override, "at" | "source">, context: YearCheck): void {
  const [{ carrier, factor, sustainable }, { covenant, measure, year, log }] = [row, context];
  if (carrier === "electricity" && isLikeTheJrcs(factor, context)) return;
  const subject = `the factor for ${overrideName(row)}`;
  const against = (expected: Expected): void => check(context, subject, factor, "t/MWh", expected);
  const fuel = covenant.fuelOf(row) ?? covenant.fuelsCoveredBy(carrier)[0];
  if (carrier === "electricity") against(expectedForGrid(context));
  else if (NETWORKS.includes(carrier)) against(broad("heat_t_per_mwh"));
  else against(fuel ? expectedForFuel(fuel, sustainable, context) : broad("renewable_t_per_mwh"));

  // Only for gas is the gap between gross and net wider than that between one supply and another.
  if (fuel?.carrier !== "natural gas" || measure === "lca") return;
  const net = factor / (covenant.conversion(fuel, "net_per_gross")?.value ?? 1);
  if (timesApart(net, covenant.burntCo2TPerMwh(fuel)) > threshold("most_misfit_of_gross_factor")) return;
  log.warnIn(year, `${subject}, ${factor} t/MWh, looks like one per MWh gross. If it is, write ${shown(net)}.`);
}

function checkCalorificValue(row: EnergyUse, context: YearCheck): void {
  const fuel = context.covenant.fuelOf(row);
  if (!fuel || row.kwh_per_unit === undefined) return;
  const unit = unitNamed(unitNamed(row.unit).multiple?.[1] ?? row.unit);
  if (isAmbiguousVolume(unit, fuel)) return;
  const { t, l } = energyIn(fuel, context);
  const readings: Reading[] = Object.entries({ MWh, GJ, MJ: GJ / 1000, kcal: toe / 1e7, Wh: kWh / 1000 }).map(
    ([name, mwh]) => [`${name}/${unit.name}`, mwh / kWh],
  );
  if (unit.tonnes)
    readings.push(["kWh/kg", unit.tonnes * 1000], ["MJ/kg", (unit.tonnes * GJ) / kWh], ["kWh/t", unit.tonnes]);
  else if (unit.normalM3) readings.push([`kWh per 1000 ${unit.name}`, 1e-3]);

  const ratio = threshold("most_calorific_ratio");
  const standard = (unit.tonnes ?? 0) * t + (unit.litres ?? 0) * l;
  // No fuel is much denser than water, and loose wood is far lighter.
  const asWater = ((unit.litres ?? 0) * t) / 1000 / kWh;
  let expected: Expected | undefined;
  if (unit.normalM3 && ["natural gas", "biogas"].includes(fuel.fuel)) expected = broad("gas_kwh_per_m3", readings);
  else if (standard > 0) expected = around(standard / kWh, ratio, readings);
  else if (asWater > 0 && fuel.fuel !== "natural gas")
    expected = { ...around(asWater / 2, ratio * 2, readings), most: asWater * 2, isNarrow: false };
  if (expected) check(context, `kwh_per_unit of ${fuel.fuel}`, row.kwh_per_unit, `kWh per ${unit.name}`, expected);
}

function checkVehicle(row: RoadTransport, context: YearCheck): void {
  const subject = `the use of ${row.vehicle ?? row.carrier}`;
  const litres = broad("litres_per_km", [["litres per 100 km", 0.01]]);
  const kwh = broad("kwh_per_km", Object.entries({ "kWh per 100 km": 0.01, "Wh per km": 1e-3, "MWh per km": 1e3 }));
  check(context, subject, row.litres_per_km ?? 0, "litres per km", litres);
  check(context, subject, row.kwh_per_km ?? 0, "kWh per km", kwh);
}

export function warnOnTypedFactors(calculation: Calculation): void {
  const { town } = calculation;
  for (const year of yearsOf(town)) {
    const context = { ...calculation, year };
    const { national_electricity_factor: national, consumption = [], plants = [] } = year;
    if (national !== undefined) checkFactor({ carrier: "electricity", factor: national }, context);
    for (const row of year.overrides ?? []) checkFactor(row, context);
    for (const { name, carrier = "heat", factor = 0 } of HEAT_TRADE.flatMap((list) => year[list] ?? []))
      check(context, `the factor for ${name ?? `traded ${carrier}`}`, factor, "t/MWh", broad("heat_t_per_mwh"));
    for (const row of [...consumption, ...plants.flatMap(({ fuels = [] }) => fuels)]) checkCalorificValue(row, context);
    for (const row of year.road_transport ?? []) checkVehicle(row, context);
  }
  for (const { carrier, factor, ...row } of town.recalculations ?? [])
    if (carrier && factor !== undefined) checkFactor({ ...row, carrier, factor }, { ...calculation, year: town });
}
