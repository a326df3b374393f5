// What factors.xlsx shows and says of the gases and scopes.

import type { FactorUnit } from "../../../schemas/answers.ts";
import type { FactorsJson, PublishedFactor } from "../../../schemas/factors-json.ts";
import {
  type Basis,
  COUNTS_TWICE,
  type FactorMeasure,
  isGas,
  needsLossShare,
  PARTS,
  type PartMeasure,
} from "../../../schemas/terms.ts";
import { inUnit, unitText } from "../../factors/words/units.ts";
import { listed, percent } from "../../support/format.ts";
import { DOUBT_MARK } from "./workbook-cells.ts";

const UNSPLIT = `Marked "${DOUBT_MARK}": probably too low, since some imports have a factor that is not split by gas.`;
const DOUBTFUL = `Marked "${DOUBT_MARK}": the loss share is under ${percent(LOW_LOSS_SHARE)} or over ${percent(HIGH_LOSS_SHARE)}, so the split is doubtful.`;
const UNKNOWN = "Not known: the statistics give no grid losses.";

/** What each part is, and what the marks on its sheets mean. */
export const PART_NOTES: Readonly<Record<PartMeasure, readonly [meaning: string, marks: string]>> = {
  ch4: ["The mass of methane, not its CO2 equivalent. GHG includes it.", UNSPLIT],
  n2o: ["The mass of nitrous oxide, not its CO2 equivalent. GHG includes it.", UNSPLIT],
  scope2: [`Scope 2, location-based: GHG without grid losses. ${SCOPE2_NOTICE}`, `${DOUBTFUL} ${UNKNOWN}`],
  losses: [`Scope 3, category 3: grid losses. ${COUNTS_TWICE}`, `${DOUBTFUL} ${UNKNOWN}`],
  upstream: [`Scope 3, category 3: the supply chain of fuels and plants, LCA less GHG. ${UPSTREAM_NOTICE}`, ""],
};

export const sheetUnit = (measure: FactorMeasure): FactorUnit => (isGas(measure) ? "kg/MWh" : "t/MWh");

export const partsOn = (basis: Basis): PartMeasure[] =>
  PARTS.filter((part) => basis === "consumption" || !needsLossShare(part));

/** A part in its sheet's unit, and whether to mark it. */
export function partValue(
  { breakdown_columns }: FactorsJson,
  factor: PublishedFactor,
  part: PartMeasure,
): { value: number | null; isDoubtful: boolean } {
  const breakdown = namedBreakdown(breakdown_columns, factor.breakdown);
  const tPerMwh = partTPerMwh(breakdown, part);
  return {
    value: tPerMwh === null ? null : inUnit(tPerMwh, sheetUnit(part), part),
    isDoubtful: isGas(part)
      ? mayLackGases(factor.flags, breakdown)
      : needsLossShare(part) && isDoubtfulLossShare(breakdown?.loss_share ?? 0),
  };
}

/** The lines of the Read me; none if no factor has parts. */
export function partsReadMe({ factors, methods }: FactorsJson): Array<readonly [label: string, text: string]> {
  const withParts = methodsWithParts(factors);
  const without = methods.filter(({ id }) => !withParts.has(id));
  if (without.length === methods.length) return [];
  const lacking =
    without.length > 0
      ? ` A method that rounds its fuel factors has none of these sheets: ${listed(without.map(({ id }) => id))}.`
      : "";
  return [
    ...PARTS.map(
      (part) =>
        [part.toUpperCase(), `${unitText(sheetUnit(part), part)}. ${PART_NOTES[part].join(" ")}`.trim()] as const,
    ),
    ["Sums", "GHG = SCOPE2 + LOSSES, and LCA = SCOPE2 + LOSSES + UPSTREAM. The loss share is LOSSES / GHG."],
    [
      "Limits",
      `SCOPE2 and LOSSES exist only per MWh consumed. There are no market-based factors. The errors of estimates are measured for CO2 only.${lacking}`,
    ],
  ];
}
