import { basename } from "node:path";
import type { Dataset } from "../../../schemas/datapackage.ts";
import type { JrcComparison, Verification } from "../../../schemas/verification.ts";
import { JRC_SETS, type JrcSet } from "../../dataset/words/jrc-tables.ts";
import { jrcElectricity } from "../../reference/shared-tables.ts";
import { thresholdsIn } from "../../reference/table.ts";
import { readJrcWorkbook } from "../jrc-workbook.ts";
import { compareWithJrc } from "./jrc.ts";
import { checkAllocation, compareWithLbnl } from "./lbnl.ts";

export interface VerifyOptions {
  /** A copy of the JRC's workbook, to compare with instead of the report's tables. */
  readonly against?: string;
}

const criterion = thresholdsIn<"tolerance_t_per_mwh" | "required_share" | "low_factor_t_per_mwh">("verification.csv");

/** Compares a build or release with the figures that the JRC and LBNL published. */
export async function verifyDataset(dataset: Dataset, { against }: VerifyOptions = {}): Promise<Verification> {
  const figures = against === undefined ? jrcElectricity() : await readJrcWorkbook(against);
  const tolerance = criterion("tolerance_t_per_mwh");
  const required = criterion("required_share");
  const balances = dataset.rows("electricity").filter(({ tier }) => tier === "balance");
  const estimates = dataset.rows("electricity").filter(({ tier }) => tier !== "balance");
  const compare = (set: JrcSet, rows = balances): JrcComparison => {
    const { tables, title } = JRC_SETS[set];
    const where = against === undefined ? `JRC 2024 Tables ${tables[0]}-${tables[2]}` : basename(against);
    return { title: `${where}: ${title}`, ...compareWithJrc(set, figures, rows, tolerance) };
  };
  const eu = compare("eu");
  return {
    format_version: 1,
    dataset: dataset.name,
    sample: dataset.descriptor.grid_factors.sample,
    passed: eu.share !== null && eu.share >= required,
    tolerance_t_per_mwh: tolerance,
    required_share: required,
    eu,
    other: compare("other"),
    lbnl: compareWithLbnl(dataset, criterion("low_factor_t_per_mwh")),
    allocation: checkAllocation(dataset),
    estimates:
      estimates.length > 0
        ? { eu: compare("eu", estimates), other: compare("other", estimates), accuracy: dataset.rows("accuracy") }
        : null,
  };
}
