// Space heating and cooling, corrected to an average year: consumption x average degree days / that year's.

import type { WeatherCorrection, YearResult } from "../../../schemas/inventory-result.ts";
import { sumOf, timesApart } from "../../support/collections.ts";
import { counted, grouped } from "../../support/format.ts";
import type { FactorBook } from "../factors/book.ts";
import { type Consumption, type Year, yearsOf } from "../model.ts";
import { threshold } from "../reference.ts";

export const SEASONS = ["heating", "cooling"] as const;
type Season = (typeof SEASONS)[number];
type Corrections = Pick<YearResult, `${Season}_correction`>;

function degreeDaysOf(year: Year, season: Season, { town, covenant }: FactorBook): number | undefined {
  const baseC =
    season === "heating" ? (town.heating_base_c ?? covenant.threshold("heating_base_c")) : town.cooling_base_c;
  const [stated, daily = []] = [year[`${season}_degree_days`], year.daily_temperatures_c];
  if (stated !== undefined || daily.length === 0 || baseC === undefined) return stated;
  return sumOf(daily, (meanC) => Math.max(0, season === "heating" ? baseC - meanC : meanC - baseC));
}

function correctionOf(season: Season, book: FactorBook): WeatherCorrection | null {
  const { town, year, log } = book;
  const field = `${season}_degree_days`;
  const given = town[`average_${season}_degree_days`];
  const days = degreeDaysOf(year, season, book);
  if (!year.consumption?.some((row) => row[`space_${season}_percent`])) {
    if (days !== undefined) log.warnIn(year, `no row has a space_${season}_percent, so none is corrected.`);
    return null;
  }
  if (given === undefined && yearsOf(town).every((each) => degreeDaysOf(each, season, book) === undefined)) {
    log.warn(`Space ${season} is not corrected for the weather, since no year has ${field}.`);
    return null;
  }
  const average = given ?? degreeDaysOf(town, season, book);
  if (!days || !average) {
    const lacking = days ? town : year;
    const cause = `the correction of space ${season} needs degree days above zero for ${lacking.year}`;
    const daily = `daily_temperatures_c${season === "cooling" ? " and cooling_base_c" : ""}`;
    log.problem([...lacking.at, field], cause, `Give ${field}, or ${daily}.`);
    return null;
  }
  if (year[`${season}_degree_days`] !== undefined && year.daily_temperatures_c?.length) {
    log.warnIn(year, `space ${season} is corrected by ${field}, not by the daily temperatures.`);
  }
  if (given === undefined) log.note(`The baseline year's ${season} degree days are taken as the long-term average.`);
  if (timesApart(average, days) > threshold("most_degree_day_ratio"))
    log.doubtIn(year, `${grouped(days)} ${season} degree days are far from the average, ${grouped(average)}.`);
  return { degree_days: days, average_degree_days: average, ratio: average / days };
}

export function correctionsOf(book: FactorBook): Corrections {
  const days = book.year.daily_temperatures_c?.length ?? 0;
  if (![0, 365, 366].includes(days))
    book.log.doubtIn(book.year, `the daily temperatures cover ${counted(days, "day")}, not the year.`);
  return { heating_correction: correctionOf("heating", book), cooling_correction: correctionOf("cooling", book) };
}

export function correctedMwh(mwh: number, row: Consumption, corrections: Corrections): number {
  const change = (season: Season): number =>
    ((row[`space_${season}_percent`] ?? 0) / 100) * ((corrections[`${season}_correction`]?.ratio ?? 1) - 1);
  return mwh * (1 + change("heating") + change("cooling"));
}
