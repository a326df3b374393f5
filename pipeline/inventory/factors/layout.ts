// A release's jrc-layout.xlsx, as an inventory uses it.

import { type LayoutFigure, REMARK_WEIGHTS, type ReleaseLayout } from "../../compare/jrc-workbook/layout.ts";
import { estimateText } from "../../factors/words/estimates.ts";
import type { Log } from "../log.ts";
import type { Town } from "../model.ts";
import type { CovenantData } from "../reference.ts";
import { jrcTable } from "./published.ts";
import { citedRow } from "./release.ts";
import type { FactorTable, NationalFactor } from "./table.ts";

export function layoutTable(layout: ReleaseLayout, file: string, covenant: CovenantData): FactorTable {
  const { version, method, gwp, figures } = layout;
  // The file has no fuels.
  const fuels = jrcTable(`the workbook ${file} of grid-factors release ${version} (method ${method})`, [], covenant);
  const caveatsOn = (figure: LayoutFigure): NationalFactor["caveats"] => {
    const { estimate, remarks, measure, tPerMwh } = figure;
    const estimated = estimate && estimateText({ ...figure, basis: "consumption" }, estimate, measure);
    const otherGwp = `It weighs CH4 and N2O by the GWP set ${gwp}. Fuels and other gases take ${fuels.gwp}, unless gwp names a set.`;
    const hasOtherGwp = gwp !== fuels.gwp && measure !== "co2" && tPerMwh !== null;
    return [
      ...(estimated ? [{ weight: "heavy", text: estimated } as const] : []),
      ...remarks.map(({ kind, text }) => ({ weight: REMARK_WEIGHTS[kind], text })),
      ...(hasOtherGwp ? [{ weight: "medium", text: otherGwp } as const] : []),
    ];
  };
  return {
    ...fuels,
    workbookRelease: { version, method },
    national: (geo, measure) =>
      figures
        .filter((figure) => figure.geo === geo && figure.measure === measure)
        .map((figure) => ({
          year: figure.year,
          tPerMwh: figure.tPerMwh,
          source: citedRow(`release ${version}`, file, method, figure.tier),
          tier: figure.tier,
          caveats: caveatsOn(figure),
        })),
  };
}

/** The template pins a release and a method, and a town may forget them when it turns to a workbook. */
export function warnOnOtherPin(
  { release, method }: Town,
  { workbookRelease: own, title }: FactorTable,
  log: Log,
): void {
  if (!own) return;
  const pins = [
    release !== undefined && release !== own.version && `release ${release}`,
    method !== undefined && method.toLowerCase() !== own.method.toLowerCase() && `the method ${method}`,
  ].filter(Boolean);
  if (pins.length > 0) log.warn(`The file pins ${pins.join(" and ")}, but electricity takes the factors of ${title}.`);
}
