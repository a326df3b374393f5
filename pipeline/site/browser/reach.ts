// How recent the factors are: each tier's years and countries, and where heat ends.

import type { SiteIndex, TierReach } from "../../../schemas/site.ts";
import type { Tier } from "../../../schemas/terms.ts";
import { counted } from "../../support/format.ts";
import { type Child, h, list, note, section } from "./dom.ts";
import { TIER_LOOKS, tierSign } from "./tiers.ts";

const RESTS_ON: Readonly<Record<Tier, string>> = {
  balance: "From the country's energy balance of that year.",
  "carried-forward": "Its last balance, scaled with open data on generation by fuel.",
  "generation-mix": "Only open data on generation by fuel, at default efficiencies.",
};

function extent({ firstYear, lastYear, countries, countriesInLastYear }: TierReach): string {
  const years = firstYear === lastYear ? `${lastYear}` : `${firstYear} to ${lastYear}`;
  const partly = countriesInLastYear < countries ? ` (${countriesInLastYear} in ${lastYear})` : "";
  return `${years}, for ${counted(countries, "country", "countries")}${partly}`;
}

function heatLine(heat: TierReach | undefined, electricity: readonly TierReach[]): Child {
  if (!heat) return "There are no factors for heat.";
  const endsEarlier = electricity.some(({ lastYear }) => lastYear > heat.lastYear);
  const why = endsEarlier && note("Heat ends earlier than electricity: it needs a balance, and is never estimated.");
  return [h("strong", {}, "Heat: "), extent(heat), why];
}

export function reachSection({ reach }: SiteIndex): HTMLElement {
  const electricity = reach.filter(({ carrier }) => carrier === "electricity");
  const lines = electricity.map((each) => [
    h("strong", {}, tierSign(each.tier), `${TIER_LOOKS[each.tier].name}: `),
    extent(each),
    note(RESTS_ON[each.tier]),
  ]);
  const heat = reach.find(({ carrier }) => carrier === "heat");
  return section("reach", "How recent the factors are", list([...lines, heatLine(heat, electricity)]));
}
