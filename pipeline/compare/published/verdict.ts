// Whether a dataset reproduces the JRC's EU tables: the part of `factors verify` that decides, and that a release records.

import type { Dataset } from "../../../schemas/datapackage.ts";
import { releaseDescriptorSchema } from "../../../schemas/release.ts";
import { DEFAULT_METHOD } from "../../../schemas/terms.ts";
import type { JrcComparison, Verdict } from "../../../schemas/verification.ts";
import { JRC_SETS, jrcSetOf } from "../../reference/jrc-gaps.ts";
import { jrcElectricity } from "../../reference/shared-tables.ts";
import { thresholdsIn } from "../../reference/table.ts";
import { counted, grouped, percent } from "../../support/format.ts";
import { compareWithJrc } from "./jrc-comparison.ts";

export const criterion = thresholdsIn<"tolerance_t_per_mwh" | "required_share" | "low_factor_t_per_mwh">(
  "verification.csv",
);

export function verdictOn({ method, cells, matched }: Pick<JrcComparison, "method" | "cells" | "matched">): Verdict {
  const required_share = criterion("required_share");
  const passed = cells > 0 && matched / cells >= required_share;
  return { passed, method, cells, matched, tolerance_t_per_mwh: criterion("tolerance_t_per_mwh"), required_share };
}

/** What a release recorded, since the criteria may have changed since then. Otherwise it is worked out from the tables. */
export function verdictOf(dataset: Dataset): Verdict {
  const recorded = releaseDescriptorSchema.safeParse(dataset.descriptor).data?.grid_factors.release.verification;
  if (recorded) return recorded;
  const published = jrcElectricity().filter((figure) => jrcSetOf(figure) === "eu");
  const balances = dataset.rows("electricity").filter(({ tier }) => tier === "balance");
  const under = (method: string): Omit<JrcComparison, "title"> =>
    compareWithJrc(method, published, balances, criterion("tolerance_t_per_mwh"));
  const [followed, usual] = [under(JRC_SETS.eu.method), under(DEFAULT_METHOD)];
  const isComparable = usual.cells > 0 && usual.cells === followed.cells;
  return { ...verdictOn(followed), ...(isComparable && { default_matched: usual.matched }) };
}

/** Rounded down, so that a share just short of the limit never reads as reaching it. */
export function shareText({ matched, cells }: Pick<Verdict, "cells" | "matched">): string {
  return cells === 0 ? "-" : percent(Math.floor((1000 * matched) / cells) / 1000, 1);
}

/** `950 of 1,000 cells of the EU tables (95.0%) are within 0.005 t/MWh under com-2024-published; 85% must be` */
export function agreementText(verdict: Verdict): string {
  const { method, cells, matched, tolerance_t_per_mwh, required_share } = verdict;
  if (cells === 0) return `no row of ${method} can be compared with the JRC's EU tables`;
  const found = `${grouped(matched)} of ${counted(cells, "cell")} of the EU tables (${shareText(verdict)})`;
  return `${found} are within ${tolerance_t_per_mwh} t/MWh under ${method}; ${percent(required_share)} must be`;
}

export function verdictLine(verdict: Verdict): string {
  if (verdict.cells === 0) return `Not verified: ${agreementText(verdict)}.`;
  const { passed, cells, default_matched: matched } = verdict;
  const ofDefault =
    matched === undefined
      ? ""
      : ` The default method, ${DEFAULT_METHOD}, matches ${grouped(matched)} (${shareText({ matched, cells })}).`;
  return `Verification against the JRC's figures ${passed ? "passed" : "failed"}: ${agreementText(verdict)}. That method imitates those tables, and some of its rules were inferred from them.${ofDefault}`;
}
