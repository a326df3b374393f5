// What to select in a download, in the codes that its provider uses.

import type { Provider } from "../../schemas/datapackage.ts";
import { TOTAL } from "../../schemas/statistics.ts";
import { flows } from "../reference/codes.ts";
import { ieaFlows } from "./iea/codes.ts";
import { unsdTransactions } from "./unsd/codes.ts";

const NEEDED_ROLES = ["plant_input", "gross_output", "plant_output", "supply"];

function codesOf(provider: Provider, flow: string): string[] {
  if (provider === "iea") {
    // The IEA gives a plant's output in the row of its input.
    const row = flow.replace(/^G[EH]P_(\w+)$/, "TI_EHG_$1_E");
    return ieaFlows().flatMap((known) => (known.flow === row ? [known.code] : []));
  }
  if (provider !== "unsd") return [flow];
  if (/^G[EH]P/.test(flow)) return [`${flow.includes("_") ? "015 and 016" : "01"} (${flow.slice(0, 3)})`];
  return unsdTransactions().flatMap((known) => (known.flow === flow ? [known.transaction] : []));
}

/** `wanted` are Eurostat's codes. */
export function flowsAsNamedBy(provider: Provider, wanted: readonly string[]): string[] {
  return [...new Set(wanted.flatMap((flow) => codesOf(provider, flow)))];
}

export function whatToSelect(provider: Provider): string {
  const needed = flows().flatMap(({ flow, role }) => (NEEDED_ROLES.includes(role) ? [flow] : []));
  const list = flowsAsNamedBy(provider, needed).join(", ");
  return {
    eurostat: `From Eurostat's nrg_bal_c, select every product with ${TOTAL}, and the flows ${list}.`,
    iea: `From the IEA's Extended Energy Balances, select every product, and the flows ${list}.`,
    unsd: "From UNSD's Energy Statistics, download every commodity and transaction, as `factors fetch --source unsd` does.",
    plain: `Give every fuel, and those of these flows that the country has: ${list}.`,
  }[provider];
}
