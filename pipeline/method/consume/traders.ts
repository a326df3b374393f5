// Puts each country-year's generation beside its trade. No CHP rule or fuel factor changes that trade, so it is worked
// out once for all the recipes that find their partners in the same way.

import type { Account, Doubt, EnergySystem } from "../../../schemas/accounts.ts";
import type { EstimatedGeneration, Traded } from "../../../schemas/estimates.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { CARRIER_PRODUCT, UNSD } from "../../../schemas/statistics.ts";
import { membersOf } from "../../reference/groups.ts";
import { entryOf, groupBy, nearestYear, once } from "../../support/collections.ts";
import { isOfBalance, restsOnBalance } from "../account.ts";
import type { Trader } from "./exchange.ts";
import { lineWeights, withInferredPartners } from "./inferred-partners.ts";
import { latestVolumes, partnerVolumesOf } from "./partner-volumes.ts";
import { namesCountry, type TradeReports } from "./reports.ts";
import { tradeDoubts } from "./trade-doubts.ts";

/** One country's electricity in one year, from its balance or estimated. */
export type CountryYear = {
  readonly electricity: Account;
  readonly traded: Traded;
  /** The generation of a larger territory, of which the balance covers a part. */
  readonly territory?: Account;
} & (
  | { readonly system: EnergySystem; readonly estimated?: undefined }
  | { readonly system?: undefined; readonly estimated: EstimatedGeneration }
);

export type TradeRule = Exclude<Recipe["trade"], { rule: "none" }>;

/** `countries` are all of the build's country-years, under any recipe. */
export type Traders = (
  countries: readonly CountryYear[],
  rule: TradeRule,
  isWanted: (geo: string) => boolean,
) => Trader[];

type Years = (geo: string) => ReadonlyArray<Traded & { readonly year: number }>;

/** A `generation-mix` is a trader only if the recipe infers partners. */
export function tradersIn(reports: TradeReports, parameters: Parameters): Traders {
  const weightsOf = lineWeights(parameters);

  function tradeOf(country: CountryYear, yearsOf: Years, ignored: ReadonlySet<string>, infers: boolean): Trader {
    const { electricity, system, traded, territory } = country;
    const { geo, year } = electricity;
    const [importsMwh, exportsMwh] = [traded.importsMwh || 0, traded.exportsMwh || 0];
    const inYear = (of: string, then: number) => yearsOf(of).find((one) => one.year === then);
    const volumesIn = (then: number) =>
      partnerVolumesOf({ geo, year: then }, inYear(geo, then)?.importsMwh ?? 0, reports, ignored);
    const reported = system ? volumesIn(year) : latestVolumes(year, reports, volumesIn);
    // A neighbour's exports may be unknown, or its open data may end before an estimate. Its nearest year stands in.
    const exportsOf = (of: string): number => {
      const known = yearsOf(of).filter((one) => one.exportsMwh >= 0);
      return isOfBalance(electricity) && !inYear(of, year) ? 0 : (nearestYear(known, year)?.exportsMwh ?? 0);
    };
    const beyondMwh = territory ? territory.generationMwh - electricity.generationMwh : 0;
    const report = reports.report("imports", geo, year);
    const importer = { geo, importsMwh, beyondMwh, hasReport: report !== undefined };
    const weights = (named: readonly string[]) => weightsOf(geo, exportsOf, [...ignored, ...named]);
    const volumes = infers ? withInferredPartners(importer, reported, weights, parameters) : reported;
    // A reporter's report is due for every year of its balances, except for those that only UNSD has.
    const isDue = system?.balance.provider !== UNSD ? reports.isReporter(geo) : report && !volumes.isInferred;
    const restsOnTables = system && (!infers || (isDue && !territory));
    const ofTables = restsOnTables
      ? tradeDoubts(electricity, importsMwh, reported, reports, parameters.thresholds)
      : [];
    const ofLines = volumes.partnerMwh
      .filter(([from]) => volumes.inferredPartners?.includes(from) && Number.isNaN(inYear(from, year)?.exportsMwh))
      .map(([from, mwh]): Doubt => ({ flag: "incomplete_input", share: mwh / volumes.totalMwh, from }));
    return {
      generation: electricity,
      volumes,
      provisional: ["IMP", "EXP"].some((flow) => system?.balance.isProvisional(flow, CARRIER_PRODUCT.electricity)),
      tableDoubts: [...ofTables, ...ofLines],
      isReported: !territory && (report?.partners ?? []).some(([to]) => namesCountry(to)),
      useQuality: system?.useQuality.electricity ?? { flags: [] },
      importsMwh,
      exportsMwh,
      amountIsUnknown: Number.isNaN(traded.importsMwh + traded.exportsMwh),
    };
  }

  const byRule = new Map<string, Map<Traded, Trader>>();
  return (countries, { ignored_partners, partners_from_lines: infers = false }, isWanted) => {
    const ignored = membersOf(ignored_partners, parameters.groups);
    const known = entryOf(byRule, `${infers} ${ignored_partners}`, () => new Map<Traded, Trader>());
    const trading = countries.filter(({ electricity }) => infers || restsOnBalance(electricity));
    const series = once(() => {
      const years = trading.map(({ electricity: { geo, year }, traded, estimated }) => {
        const ofBalance = estimated?.estimate.tier === "generation-mix" && estimated.estimate.balanceExportsMwh;
        return { geo, year, importsMwh: traded.importsMwh, exportsMwh: ofBalance || traded.exportsMwh };
      });
      return groupBy(years, ({ geo }) => geo);
    });
    return trading
      .filter(({ electricity }) => isWanted(electricity.geo))
      .map((country) => {
        const trade = entryOf(known, country.traded, () =>
          tradeOf(country, (geo) => series().get(geo) ?? [], ignored, infers),
        );
        return { ...trade, generation: country.electricity };
      });
  };
}
