// Checks of each balance against itself.

import type { EnergySystem } from "../../../schemas/accounts.ts";
import type { Thresholds } from "../../../schemas/parameters.ts";
import { eurostatCode, inputFlow } from "../../../schemas/plants.ts";
import { CARRIER_PRODUCT, orZero, TOTAL } from "../../../schemas/statistics.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { CARRIERS } from "../../../schemas/terms.ts";
import { percent } from "../../support/format.ts";
import { grossOutputMwh } from "../allocate/plants.ts";
import { findingsOf, gwh, type Hit } from "./finding.ts";

function inputsAgainstTotal({ balance, plants }: EnergySystem, limits: Thresholds): Hit[] {
  const { geo, year } = balance;
  return plants.flatMap(({ type, inputMwh }) => {
    const subject = inputFlow(type);
    const totalMwh = balance.amount(subject, TOTAL);
    if (typeof totalMwh !== "number" || Math.abs(totalMwh - inputMwh) <= limits.rounding_mwh) return [];
    const message = `The detailed products of ${subject} add up to ${gwh(inputMwh)}, but its TOTAL is ${gwh(totalMwh)}.`;
    return [{ geo, year, subject, size: Math.abs(totalMwh - inputMwh), message }];
  });
}

function supplyAgainstUse({ balance }: EnergySystem, limits: Thresholds): Hit[] {
  const { geo, year } = balance;
  const uses = ["TI_E", balance.absentFlows.has("NRG_E") ? "NRG_EHG_E" : "NRG_E", "DL", "FC_E"];
  // Without these, use is bound to fall somewhat short.
  const useIsPartial = ["NRG_E", "DL"].some((flow) => balance.absentFlows.has(flow));
  return CARRIERS.flatMap((carrier) => {
    const mwh = (flow: string): number => orZero(balance.amount(flow, CARRIER_PRODUCT[carrier]));
    // Gross output leaves out recovered heat, which these two flows have where the source gives them.
    const availableMwh = Math.max(grossOutputMwh(balance, carrier), mwh("TO")) + mwh("PPRD") + mwh("IMP");
    const supplyMwh = availableMwh - mwh("EXP");
    const useMwh = uses.reduce((sum, flow) => sum + mwh(flow), 0);
    const gapMwh = Math.abs(useMwh - supplyMwh);
    const allowed = useIsPartial && useMwh < supplyMwh ? "max_partial_balance_gap_share" : "max_balance_gap_share";
    if (gapMwh <= Math.max(limits.min_checked_mwh, availableMwh * limits[allowed])) return [];
    const message = `The ${carrier} balance does not close: output and net imports are ${gwh(supplyMwh)}, use and losses ${gwh(useMwh)}.`;
    return [{ geo, year, subject: carrier, size: gapMwh, message }];
  });
}

function wrongSigns({ balance }: EnergySystem): Hit[] {
  const { geo, year } = balance;
  return CARRIERS.flatMap((carrier) =>
    ["IMP", "EXP", "NRG_EHG_E", "DL"].flatMap((flow) => {
      const mwh = orZero(balance.amount(flow, CARRIER_PRODUCT[carrier]));
      if (mwh >= 0) return [];
      const message = `${flow} of ${carrier} has the wrong sign (${gwh(-mwh)}), so what rests on it is withheld.`;
      return [{ geo, year, subject: `${flow} ${carrier}`, size: -mwh, message }];
    }),
  );
}

function plantEfficiencies({ balance, plants, unfuelledMwh }: EnergySystem, limits: Thresholds): Hit[] {
  const { geo, year } = balance;
  return plants.flatMap(({ type, inputMwh, outputMwh: { electricity, heat } }) => {
    const outputMwh = electricity + heat;
    if (inputMwh === 0 || outputMwh === 0 || Math.max(inputMwh, outputMwh) < limits.min_checked_mwh) return [];
    const efficiency = outputMwh / inputMwh;
    const fuelledMwh = outputMwh - Math.min(electricity, unfuelledMwh.electricity) - Math.min(heat, unfuelledMwh.heat);
    if (efficiency >= limits.min_plant_efficiency && fuelledMwh / inputMwh <= limits.max_plant_efficiency) return [];
    const message = `${eurostatCode(type)} plants make ${gwh(outputMwh)} from ${gwh(inputMwh)}: an efficiency of ${percent(efficiency)}.`;
    return [{ geo, year, subject: type, size: Math.abs(Math.log(efficiency)), message }];
  });
}

export function checkBalances(systems: readonly EnergySystem[], limits: Thresholds): Finding[] {
  const hits = (check: (system: EnergySystem, limits: Thresholds) => Hit[]): Hit[] =>
    systems.flatMap((system) => check(system, limits));
  return [
    ...findingsOf("inputs_against_total", "warning", hits(inputsAgainstTotal)),
    ...findingsOf("balance_does_not_close", "warning", hits(supplyAgainstUse)),
    ...findingsOf("wrong_sign", "warning", hits(wrongSigns)),
    ...findingsOf("plant_efficiency", "warning", hits(plantEfficiencies)),
  ];
}
