// Holds the GHG tables of the JRC's 2022 workbook against its CO2 tables. Without trade, CH4 and N2O can only add a little.

import type { JrcElectricity } from "../../../schemas/reference.ts";
import { countryName } from "../../reference/countries.ts";
import { thresholdsIn } from "../../reference/table.ts";
import { groupBy } from "../../support/collections.ts";

type Series = readonly [JrcElectricity, ...JrcElectricity[]];

const limit = thresholdsIn<"most_other_gases_share" | "most_other_gases_t_per_mwh">("verification.csv");

const inYear = (series: readonly JrcElectricity[], year: number): number | undefined =>
  series.find((figure) => figure.year === year)?.t_per_mwh;

function fits({ year, t_per_mwh: ghg }: JrcElectricity, series: Series): boolean {
  const co2 = inYear(series, year);
  if (co2 === undefined || ghg < co2) return false;
  return ghg - co2 <= co2 * limit("most_other_gases_share") + limit("most_other_gases_t_per_mwh");
}

function faultsOf(ghg: Series, own: Series, all: readonly Series[]): Array<[JrcElectricity, string]> {
  // A copy may have fewer years in one table than in another.
  const misfits = ghg.filter((figure) => inYear(own, figure.year) !== undefined && !fits(figure, own));
  const name = countryName(ghg[0].geo);
  if (misfits.length === 0) return [];
  // In a shifted row some years fit by chance, so the whole row goes. One year alone cannot show a shift.
  const owner = all.find((other) => ghg.every((figure) => fits(figure, other)));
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

/** The GHG figures that the workbook's own CO2 figures contradict, each with the reason. */
export function contradicted(figures: readonly JrcElectricity[]): Map<JrcElectricity, string> {
  const series = groupBy(figures, ({ table, geo }) => `${table} ${geo}`);
  const all = [...series.values()];
  return new Map(
    all.flatMap((ghg) => {
      const { measure, table, geo } = ghg[0];
      const own = measure === "ghg" ? series.get(`${table - 1} ${geo}`) : undefined;
      const co2 = all.filter(([first]) => first.table === table - 1);
      return own ? faultsOf(ghg, own, co2) : [];
    }),
  );
}
