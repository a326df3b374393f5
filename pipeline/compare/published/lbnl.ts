import { from, op } from "arquero";
import type { Dataset } from "../../../schemas/datapackage.ts";
import { CARRIERS, type Carrier } from "../../../schemas/terms.ts";
import type { AllocationCheck, LbnlComparison } from "../../../schemas/verification.ts";
import { lbnlFactors } from "../../reference/shared-tables.ts";
import { MWH_PER_TJ } from "../../reference/units.ts";
import { groupBy, indexBy, quantile } from "../../support/collections.ts";

const METHOD = "lbnl-2015";

function medianOf(sizes: readonly number[]): number | null {
  const middle = quantile(sizes, 0.5);
  return Number.isFinite(middle) ? middle : null;
}

/** LBNL's Appendix C against our `lbnl-2015` from balances, for each carrier. */
export function compareWithLbnl(dataset: Dataset, lowTPerMwh: number): LbnlComparison[] {
  return CARRIERS.map((carrier: Carrier) => {
    const rows = dataset
      .rows(carrier)
      .filter((row) => row.method === METHOD && row.basis === "consumption" && row.tier === "balance");
    const ours = indexBy(rows, (row) => `${row.geo} ${row.year}`);
    const countries = lbnlFactors().flatMap(({ geo, year, electricity_g_per_kwh, heat_t_per_tj }) => {
      const published = carrier === "heat" ? (heat_t_per_tj ?? 0) / MWH_PER_TJ : electricity_g_per_kwh / 1000;
      const value = ours.get(`${geo} ${year}`)?.co2_t_per_mwh;
      // No gap can be relative to zero.
      if (value === undefined || published === 0) return [];
      const relative_gap = value === null ? null : value / published - 1;
      return [{ geo, year, published_t_per_mwh: Number(published.toFixed(6)), ours_t_per_mwh: value, relative_gap }];
    });
    const size = (country: (typeof countries)[number]): number => Math.abs(country.relative_gap ?? Infinity);
    countries.sort((a, b) => size(b) - size(a) || 0);
    const notLow = countries.filter((country) => country.published_t_per_mwh >= lowTPerMwh).map(size);
    const without_low = {
      under_t_per_mwh: lowTPerMwh,
      countries: notLow.length,
      median_relative_gap: medianOf(notLow),
    };
    return { carrier, method: METHOD, median_relative_gap: medianOf(countries.map(size)), without_low, countries };
  });
}

interface Total extends Readonly<Record<Carrier, number>> {
  readonly geo: string;
  readonly year: number;
}

/** Tonnes of each carrier by country and year, leaving out the country-years with a withheld part. */
function totals(rows: readonly { geo: string; year: number; carrier: string; co2_t: number | null }[]): Total[] {
  const sums = from([...rows], ["geo", "year", "carrier", "co2_t"])
    .groupby("geo", "year", "carrier")
    .rollup({ co2_t: op.sum("co2_t"), withheld: op.invalid("co2_t") });
  const wide = sums.groupby("geo", "year").pivot("carrier", ["co2_t", "withheld"]).orderby("geo", "year");
  return (wide.objects() as Array<Record<string, number> & Total>)
    .filter((sum) => !sum.withheld_electricity && !sum.withheld_heat)
    .map(({ geo, year, co2_t_electricity: electricity = 0, co2_t_heat: heat = 0 }) => ({
      geo,
      year,
      electricity,
      heat,
    }));
}

/** LBNL's own check. It is near 1 for a country that trades little, and far from it for a large importer or exporter. */
export function checkAllocation(dataset: Dataset): AllocationCheck[] {
  const method = dataset.descriptor.grid_factors.recipes.find((recipe) => recipe.sectors)?.id;
  const generated = dataset.rows("emissions").filter((row) => row.method === method && row.basis === "generation");
  const plantsByYear = indexBy(totals(generated), ({ geo, year }) => `${geo} ${year}`);
  const bought = dataset
    .rows("sectors")
    .flatMap((row) => (row.source === "direct" ? [] : { ...row, carrier: row.source }));
  const ratios = totals(bought).flatMap((indirect) => {
    const { geo, year } = indirect;
    const plants = plantsByYear.get(`${geo} ${year}`);
    if (!plants || plants.electricity + plants.heat === 0) return [];
    const ratioOf = (carrier: Carrier): number | null =>
      plants[carrier] > 0 ? indirect[carrier] / plants[carrier] : null;
    const [indirect_co2_t, plants_co2_t] = [indirect.electricity + indirect.heat, plants.electricity + plants.heat];
    const ratio = indirect_co2_t / plants_co2_t;
    const ratios = { ratio, electricity_ratio: ratioOf("electricity"), heat_ratio: ratioOf("heat") };
    return { geo, year, indirect_co2_t, plants_co2_t, ...ratios };
  });
  return [...groupBy(ratios, ({ geo }) => geo).values()].map((years) => ({
    ...(years.at(-1) ?? years[0]),
    lowest_ratio: Math.min(...years.map(({ ratio }) => ratio)),
    highest_ratio: Math.max(...years.map(({ ratio }) => ratio)),
  }));
}
