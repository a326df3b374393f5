// Puts each country-year's generation beside its trade. No CHP rule or fuel factor changes that trade, so it is worked
// out once for all the recipes that ignore the same partners.

import type { Account, EnergySystem } from "../../../schemas/accounts.ts";
import type { EstimatedGeneration, Traded } from "../../../schemas/estimates.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { CARRIER_PRODUCT } from "../../../schemas/statistics.ts";
import { membersOf } from "../../reference/groups.ts";
import { entryOf } from "../../support/collections.ts";
import { restsOnBalance } from "../account.ts";
import type { Trader } from "./exchange.ts";
import { latestVolumes, partnerVolumesOf } from "./partner-volumes.ts";
import type { TradeReports } from "./reports.ts";
import { tradeDoubts } from "./trade-doubts.ts";

/** One country's electricity in one year, from its balance or estimated. */
export type CountryYear = { readonly electricity: Account; readonly traded: Traded } & (
  | { readonly system: EnergySystem; readonly estimated?: undefined }
  | { readonly system?: undefined; readonly estimated: EstimatedGeneration }
);

/** `countries` are all of the build's country-years, under any recipe. */
export type Traders = (countries: readonly CountryYear[], ignoredPartners: readonly string[]) => Trader[];

type Trade = Omit<Trader, "generation">;

const amountsOf = ({ importsMwh, exportsMwh }: Traded) => ({
  importsMwh: importsMwh || 0,
  exportsMwh: exportsMwh || 0,
  amountIsUnknown: Number.isNaN(importsMwh + exportsMwh),
});

/** A `generation-mix` is no trader, since its partners are not known. */
export function tradersIn(reports: TradeReports, { groups, thresholds }: Parameters): Traders {
  function ofBalance({ balance, useQuality }: EnergySystem, traded: Traded, ignored: ReadonlySet<string>): Trade {
    const volumes = partnerVolumesOf(balance, traded.importsMwh, reports, ignored);
    return {
      volumes,
      provisional: ["IMP", "EXP"].some((flow) => balance.isProvisional(flow, CARRIER_PRODUCT.electricity)),
      tableDoubts: tradeDoubts(balance, traded.importsMwh, volumes, reports, thresholds),
      useQuality: useQuality.electricity,
      ...amountsOf(traded),
    };
  }

  function ofEstimate(country: CountryYear, trading: readonly CountryYear[], ignored: ReadonlySet<string>): Trade {
    const { geo } = country.electricity;
    const years = trading.filter(({ electricity }) => electricity.geo === geo);
    const volumes = latestVolumes(country.electricity.year, reports, (year) => {
      const then = years.find(({ electricity }) => electricity.year === year);
      return partnerVolumesOf({ geo, year }, then?.traded.importsMwh ?? 0, reports, ignored);
    });
    return { volumes, provisional: false, tableDoubts: [], useQuality: { flags: [] }, ...amountsOf(country.traded) };
  }

  const byIgnored = new Map<string, Map<Traded, Trade>>();
  return (countries, ignoredPartners) => {
    const ignored = membersOf(ignoredPartners, groups);
    const known = entryOf(byIgnored, ignoredPartners.join(), () => new Map<Traded, Trade>());
    const trading = countries.filter(({ electricity }) => restsOnBalance(electricity));
    return trading.map((country) => {
      const { electricity, system, traded } = country;
      const trade = entryOf(known, traded, () =>
        system ? ofBalance(system, traded, ignored) : ofEstimate(country, trading, ignored),
      );
      return { generation: electricity, ...trade };
    });
  };
}
