// What both trade rules start from and give back.

import type { Account, Contribution, Emissions, Generation } from "../../../schemas/accounts.ts";
import { CARRIER_PRODUCT, isUnusable, orZero, TOTAL } from "../../../schemas/statistics.ts";
import type { Flag } from "../../../schemas/terms.ts";
import { type PartnerVolumes, partnerVolumesOf } from "./partner-volumes.ts";
import type { TradeReports } from "./reports.ts";

/** A country-year's electricity: what it makes, buys and sells. */
export interface Trader {
  readonly generation: Account;
  readonly importsMwh: number;
  readonly exportsMwh: number;
  readonly volumes: PartnerVolumes;
  /** Imports or exports are confidential or negative, or missing although there plainly are some. */
  readonly amountIsUnknown: boolean;
  readonly provisional: boolean;
}

/** The terms that trade adds to a country's own emissions. */
export interface Adjustment {
  /** Sorted by item. */
  readonly imports: readonly Contribution[];
  readonly exports: readonly Contribution[];
  readonly flags: readonly Flag[];
  readonly unknownShare?: number;
  readonly defaultPartners: readonly string[];
  /** The table without which there is no row. */
  readonly lacks?: PartnerVolumes["lacks"];
}

export function traderOf(
  { balance, electricity }: Generation,
  trade: TradeReports,
  ignored: ReadonlySet<string>,
): Trader {
  const product = CARRIER_PRODUCT.electricity;
  const [imports, exports] = [balance.amount("IMP", product), balance.amount("EXP", product)];
  const isInTradeTable = (direction: "imports" | "exports"): boolean => {
    const report = trade.report(direction, balance.geo, balance.year);
    return report !== undefined && (report.partners.length > 0 || orZero(report.amount(TOTAL)) > 0);
  };
  // Long formats leave out the empty cells of a country that does not trade, so missing alone is no gap.
  const usesMoreThanItMakes = orZero(balance.amount("FC_E", product)) > electricity.generationMwh;
  const importsAreUnknown = imports === "missing" && (isInTradeTable("imports") || usesMoreThanItMakes);
  const exportsAreUnknown = exports === "missing" && isInTradeTable("exports");
  return {
    generation: electricity,
    importsMwh: orZero(imports),
    exportsMwh: orZero(exports),
    volumes: partnerVolumesOf(balance, trade, ignored),
    amountIsUnknown: importsAreUnknown || exportsAreUnknown || [imports, exports].some(isUnusable),
    provisional: balance.isProvisional("IMP", product) || balance.isProvisional("EXP", product),
  };
}

/** `fallbackTPerMwh` is the part of the `co2` factor that rests on a fallback factor or an estimate. */
export function importTerm(
  item: string,
  mwh: number,
  perMwh: Emissions,
  fallbackTPerMwh: number,
  valuedAt?: Contribution["valuedAt"],
): Contribution {
  return { kind: "import", item, mwh, perMwh, fallbackCo2T: fallbackTPerMwh * mwh, valuedAt };
}

export function exportTerms(
  { exportsMwh }: Trader,
  perMwh: Emissions,
  valuedAt?: Contribution["valuedAt"],
): Contribution[] {
  const mwh = -exportsMwh;
  return mwh === 0 ? [] : [{ kind: "export", item: "all", mwh, perMwh, valuedAt }];
}
