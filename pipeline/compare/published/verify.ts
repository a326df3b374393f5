import { basename } from "node:path";
import type { Dataset } from "../../../schemas/datapackage.ts";
import { DEFAULT_METHOD } from "../../../schemas/terms.ts";
import type { JrcComparison, Verification } from "../../../schemas/verification.ts";
import { JRC_SETS, type JrcSet, jrcSetOf } from "../../reference/jrc-gaps.ts";
import { jrcElectricity } from "../../reference/shared-tables.ts";
import { sortedGroups } from "../../support/collections.ts";
import { readJrcWorkbook, type WorkbookFigure } from "../jrc-workbook/read.ts";
import { compareWithJrc, countedFigures, criterion, providerIn, verdictOn } from "./jrc.ts";
import { checkAllocation, compareWithLbnl, compareWorld } from "./lbnl.ts";

export interface VerifyOptions {
  /** A copy of the JRC's workbook, to compare with instead of the report's tables. */
  readonly against?: string;
}

const EU_OF_2022 = { title: "the EU and the UK, without trade", method: JRC_SETS.other.method };
const NOTES_OF_2022 = [
  `This is the JRC's edition of 2022. It leaves out imports and exports, so it is compared with ${JRC_SETS.other.method}.`,
  "Its life-cycle tables are not compared: they do not rest on the life-cycle factors of 2024, which the methods here use.",
  "Its Table 9 (GHG under the GWPs of SAR) is never used: as published, it holds CO2 alone, and has Table 8's shifted rows.",
];

function agreementOf(comparison: Omit<JrcComparison, "title">): Verification["default_method"] {
  const { method, cells, matched, withheld, share, median_gap_t_per_mwh, p90_gap_t_per_mwh, by_measure } = comparison;
  return { method, cells, matched, withheld, share, median_gap_t_per_mwh, p90_gap_t_per_mwh, by_measure };
}

/** Compares a build or release with the figures that the JRC and LBNL published. */
export async function verifyDataset(dataset: Dataset, { against }: VerifyOptions = {}): Promise<Verification> {
  const figures: readonly WorkbookFigure[] = against === undefined ? jrcElectricity() : await readJrcWorkbook(against);
  const isOf2022 = figures[0]?.edition === 2022;
  const balances = dataset.rows("electricity").filter(({ tier }) => tier === "balance");
  const estimates = dataset.rows("electricity").filter(({ tier }) => tier !== "balance");
  const figuresOf = (set: JrcSet): WorkbookFigure[] =>
    figures.filter((figure) => jrcSetOf(figure) === set && !(isOf2022 && figure.measure === "lca"));
  const compare = (set: JrcSet, rows = balances, some = figuresOf(set)): JrcComparison => {
    const { tables, title, method } = isOf2022 && set === "eu" ? { ...JRC_SETS.eu, ...EU_OF_2022 } : JRC_SETS[set];
    const where = against === undefined ? `JRC 2024 Tables ${tables[0]}-${tables[2]}` : basename(against);
    const withCauses = rows === balances && !isOf2022;
    return { title: `${where}: ${title}`, ...compareWithJrc(method, some, rows, { withCauses }) };
  };
  const providerOf = providerIn(dataset);
  const byProvider = (set: JrcSet) =>
    sortedGroups(figuresOf(set), (figure) => providerOf(figure) ?? "").flatMap(([provider, some]) =>
      provider ? { provider, ...compare(set, balances, some) } : [],
    );
  const counted = countedFigures(dataset, figuresOf("eu"));
  const eu = compare("eu", balances, counted.figures);
  const { passed, tolerance_t_per_mwh, required_share } = verdictOn(eu);
  return {
    format_version: 1,
    dataset: dataset.name,
    sample: dataset.descriptor.grid_factors.sample,
    passed,
    tolerance_t_per_mwh,
    required_share,
    ...(isOf2022 && { notes: NOTES_OF_2022 }),
    ...counted.mark,
    eu,
    ...(!isOf2022 && { default_method: agreementOf(compareWithJrc(DEFAULT_METHOD, counted.figures, balances)) }),
    other: compare("other"),
    by_provider: { eu: byProvider("eu"), other: byProvider("other") },
    lbnl: compareWithLbnl(dataset, criterion("low_factor_t_per_mwh")),
    lbnl_world: compareWorld(dataset, criterion("least_world_share")),
    allocation: checkAllocation(dataset),
    estimates:
      estimates.length > 0
        ? { eu: compare("eu", estimates), other: compare("other", estimates), accuracy: dataset.rows("accuracy") }
        : null,
  };
}
