// The plants' own use of electricity may move into final consumption, as UNSD's China does in 2019. The balance still
// closes, but every factor per MWh consumed falls by that share.

import type { EnergySystem } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { oncePer } from "../../support/collections.ts";
import { percent } from "../../support/format.ts";
import { grossOutputMwh } from "../allocate/plants.ts";
import { flowsOf } from "../allocate/supply.ts";
import type { Anomaly, Effect } from "./finding.ts";

function sharesOf({ balance }: EnergySystem) {
  const [mwh, grossMwh] = [flowsOf(balance, "electricity"), grossOutputMwh(balance, "electricity")];
  const final = mwh("FC_E") / (grossMwh + mwh("IMP") - mwh("EXP"));
  return { year: balance.year, grossMwh, own: mwh("NRG_EHG_E") / grossMwh, final };
}

/** By year: the last year that shows the own use. Where output falls at the break, it may only have become net. */
const lastShown = oncePer((series: readonly EnergySystem[], { thresholds: limits }: Parameters) => {
  const years = series.map(sharesOf).sort((a, b) => a.year - b.year);
  const shown = new Map<number, (typeof years)[number]>();
  for (const [at, now] of years.entries()) {
    const before = years[at - 1];
    if (!before || !(now.own < limits.max_input_shortfall_share)) continue;
    const isBreak =
      before.own > limits.max_balance_gap_share &&
      now.grossMwh >= before.grossMwh &&
      now.final - before.final > before.own / 2;
    const last = isBreak ? before : shown.get(before.year);
    if (last) shown.set(now.year, last);
  }
  return shown;
});

export function ownUseVanishes(
  { balance }: EnergySystem,
  parameters: Parameters,
  series: readonly EnergySystem[],
): Anomaly[] {
  const last = lastShown(series, parameters).get(balance.year);
  if (!last) return [];
  const message = `The plants' own use was ${percent(last.own)} of their electricity in ${last.year}, and then seems to count as final consumption. Factors per MWh consumed are probably too low by about that share.`;
  const effect: Effect = {
    flag: "incomplete_input",
    carriers: ["electricity"],
    basis: "consumption",
    share: last.own,
    cause: "own_use_vanished",
  };
  return [{ subject: "electricity", size: 0, message, effects: [effect] }];
}
