// Holds the GHG tables of the JRC's workbook against its other tables. A warning ends once the JRC corrects its figures.

import type { JrcElectricity } from "../../../schemas/reference.ts";
import { countryName } from "../../reference/countries.ts";
import { thresholdsIn } from "../../reference/table.ts";
import { groupBy } from "../../support/collections.ts";

export type WorkbookFigure = Omit<JrcElectricity, "t_per_mwh"> & {
  /** Null if the workbook contradicts itself there. `warning` then says how. */
  readonly t_per_mwh: number | null;
  /** Absent for the edition of 2024. */
  readonly edition?: 2022;
};
export type Figure = JrcElectricity & WorkbookFigure;
type Series = readonly [Figure, ...Figure[]];

const REPEAT_WARNING =
  "The JRC's GHG table repeats its life-cycle table for this country, so this figure is probably too high.";
const UNCHECKED_WARNING =
  "This copy has no CO2 figure to check this one against. Some GHG rows of the 2022 workbook are those of another country.";

const limit = thresholdsIn<"most_other_gases_share" | "most_other_gases_t_per_mwh">("verification.csv");

const inYear = (series: Series | undefined, year: number): number | undefined =>
  series?.find((figure) => figure.year === year)?.t_per_mwh;

/** The edition of 2022 has no trade, and then CH4 and N2O can only add a little. */
function fits({ year, t_per_mwh: ghg }: Figure, series: Series | undefined): boolean {
  const co2 = inYear(series, year);
  if (co2 === undefined || ghg < co2) return false;
  return ghg - co2 <= co2 * limit("most_other_gases_share") + limit("most_other_gases_t_per_mwh");
}

function faultsOf(ghg: Series, own: Series | undefined, all: readonly Series[]): Array<[Figure, string]> {
  // A copy may have fewer years in one table than in another.
  const misfits = ghg.filter((figure) => inYear(own, figure.year) !== undefined && !fits(figure, own));
  const name = countryName(ghg[0].geo);
  if (misfits.length === 0) return [];
  // In a shifted row some years fit by chance, so the whole row goes. One year alone cannot show a shift.
  const owner = all.find((other) => other[0].table === ghg[0].table - 1 && ghg.every((figure) => fits(figure, other)));
  if (ghg.length > 1 && (owner || misfits.length > ghg.length / 2)) {
    const fault = owner
      ? `is shifted: it matches the CO2 figures of ${countryName(owner[0].geo)}, not its own`
      : "does not match its CO2 figures, and is probably that of another country";
    return ghg.map((figure) => [figure, `In the workbook, the GHG row of ${name} ${fault}.`]);
  }
  return misfits.map((figure) => {
    const [given, co2] = [figure.t_per_mwh, inYear(own, figure.year) ?? 0];
    const both = `a GHG figure of ${given.toFixed(4)} and a CO2 figure of ${co2.toFixed(4)}`;
    const fault = given < co2 ? "GHG cannot be less than CO2" : "CH4 and N2O cannot add that much";
    return [figure, `The workbook gives ${name} in ${figure.year} ${both}, but ${fault}.`];
  });
}

export function crossChecked(figures: readonly Figure[]): WorkbookFigure[] {
  const series = groupBy(figures, ({ table, geo }) => `${table} ${geo}`);
  // A GHG table comes after that of CO2, and before that of the life cycle.
  const beside = ({ table, geo }: Figure, step: -1 | 1) => series.get(`${table + step} ${geo}`);
  const all = [...series.values()];
  const checked = all.filter(([{ measure, edition }]) => measure === "ghg" && edition === 2022);
  const faults = new Map(checked.flatMap((ghg) => faultsOf(ghg, beside(ghg[0], -1), all)));
  return figures.map((figure) => {
    const { measure, edition, year, t_per_mwh } = figure;
    const fault = faults.get(figure);
    if (measure !== "ghg") return figure;
    if (fault) return { ...figure, t_per_mwh: null, warning: fault };
    if (edition === 2022 && inYear(beside(figure, -1), year) === undefined)
      return { ...figure, warning: UNCHECKED_WARNING };
    const repeats = t_per_mwh > 0 && inYear(beside(figure, 1), year) === t_per_mwh;
    return repeats ? { ...figure, warning: REPEAT_WARNING } : figure;
  });
}
