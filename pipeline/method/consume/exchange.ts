// What both trade rules start from and give back.

import type { Account, Contribution, Emissions, TradeSteps } from "../../../schemas/accounts.ts";
import type { Traded } from "../../../schemas/estimates.ts";
import { type Balance, CARRIER_PRODUCT, isUnusable, orZero, TOTAL } from "../../../schemas/statistics.ts";
import type { Flag } from "../../../schemas/terms.ts";
import { grossOutputMwh } from "../allocate/plants.ts";
import type { PartnerFactor } from "./partner-factors.ts";
import type { PartnerVolumes } from "./partner-volumes.ts";
import type { TradeReports } from "./reports.ts";

/** A country-year's electricity: what it makes, buys and sells. */
export interface Trader {
  readonly generation: Account;
  readonly importsMwh: number;
  readonly exportsMwh: number;
  readonly volumes: PartnerVolumes;
  /** Imports or exports are not known, and count as zero above. */
  readonly amountIsUnknown: boolean;
  readonly provisional: boolean;
}

/** The terms that trade adds to a country's own emissions. */
export interface Adjustment extends Omit<TradeSteps, keyof Traded> {
  /** Sorted by item. */
  readonly imports: readonly Contribution[];
  readonly exports: readonly Contribution[];
  readonly flags: readonly Flag[];
  /** The table without which there is no row. */
  readonly lacks?: PartnerVolumes["lacks"];
}

/** NaN where the balance's figure is confidential or negative, or missing although there plainly is some trade. */
export function tradedBy(balance: Balance, trade: TradeReports): Traded {
  const product = CARRIER_PRODUCT.electricity;
  const mwhOf = (flow: string, direction: "imports" | "exports", isNeeded = false): number => {
    const amount = balance.amount(flow, product);
    if (amount !== "missing") return isUnusable(amount) ? Number.NaN : orZero(amount);
    // Long formats leave out the empty cells of a country that does not trade, so missing alone is no gap.
    const report = trade.report(direction, balance.geo, balance.year);
    return isNeeded || (report && (report.partners.length > 0 || orZero(report.amount(TOTAL)) > 0)) ? Number.NaN : 0;
  };
  const usesMoreThanItMakes = orZero(balance.amount("FC_E", product)) > grossOutputMwh(balance, "electricity");
  return { importsMwh: mwhOf("IMP", "imports", usesMoreThanItMakes), exportsMwh: mwhOf("EXP", "exports") };
}

export function traderOf(generation: Account, traded: Traded, volumes: PartnerVolumes, provisional = false): Trader {
  const amountIsUnknown = Number.isNaN(traded.importsMwh + traded.exportsMwh);
  const [importsMwh, exportsMwh] = [traded.importsMwh || 0, traded.exportsMwh || 0];
  return { generation, importsMwh, exportsMwh, volumes, amountIsUnknown, provisional };
}

/** What the partners' factors mean for the row of `importer`. */
export function partnerNotes(
  importer: Account,
  partners: ReadonlyArray<{ readonly geo: string; readonly factor?: PartnerFactor }>,
): Pick<Adjustment, "flags" | "defaultPartners" | "estimatedPartners"> {
  const those = (test: (factor: PartnerFactor) => boolean): string[] =>
    partners.filter(({ factor }) => factor && test(factor)).map(({ geo }) => geo);
  const estimatedPartners = those(({ isEstimate }) => isEstimate);
  const flags: Flag[] = those(({ generation }) => !generation).length > 0 ? ["partner_default"] : [];
  if (estimatedPartners.length > 0 && importer.tier === "balance") flags.push("partner_estimated");
  return { flags, defaultPartners: those(({ isFallback }) => isFallback), estimatedPartners };
}

export const NO_PARTNERS = { flags: [], defaultPartners: [], estimatedPartners: [] } as const;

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
