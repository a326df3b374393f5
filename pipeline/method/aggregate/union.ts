// EU27: the members' emissions over the members' energy. Eurostat's own aggregates are never inputs.

import type { Account, Term } from "../../../schemas/accounts.ts";
import type { CountryGroup } from "../../../schemas/reference.ts";
import { EU27, type Measure } from "../../../schemas/terms.ts";
import { membersOf } from "../../reference/groups.ts";
import { compareText, entryOf, groupBy, sumOf } from "../../support/collections.ts";
import { addTo, hasNegative, sumMeasures, ZERO } from "../measures.ts";

/** A member's negative value is sound as a part of the sum. Any other withheld value is a hole in it. */
function isHole(member: Account): boolean {
  return member.withheld && (!member.flags.includes("negative") || member.flags.includes("no_fuel_input"));
}

function sumTerms(members: readonly Account[]): Term[] {
  const byItem = new Map<
    string,
    Pick<Term, "kind" | "item"> & { mwh: number; tonnes: Record<Measure, number>; fallbackCo2T: number }
  >();
  for (const member of members) {
    for (const { kind, item, mwh, tonnes, fallbackCo2T = 0 } of member.terms) {
      const sum = entryOf(byItem, item, () => ({ kind, item, mwh: 0, tonnes: { ...ZERO }, fallbackCo2T: 0 }));
      sum.mwh += mwh;
      sum.fallbackCo2T += fallbackCo2T;
      addTo(sum.tonnes, tonnes);
    }
  }
  return [...byItem.values()].sort((a, b) => compareText(a.kind, b.kind) || compareText(a.item, b.item));
}

function sumAccounts(members: readonly [Account, ...Account[]]): Account {
  const { carrier, year, basis } = members[0];
  const tonnes = sumMeasures(members, (member) => member.tonnes);
  const reason = members.some(isHole) ? "incomplete_input" : hasNegative(tonnes) ? "negative" : undefined;
  const trades = members.flatMap((member) => member.trade ?? []);
  const trade = {
    importsMwh: sumOf(trades, (steps) => steps.importsMwh),
    exportsMwh: sumOf(trades, (steps) => steps.exportsMwh),
    defaultPartners: [...new Set(trades.flatMap((steps) => steps.defaultPartners))],
  };
  return {
    carrier,
    geo: EU27,
    year,
    basis,
    energyMwh: sumOf(members, (member) => member.energyMwh),
    terms: sumTerms(members),
    tonnes,
    generationMwh: sumOf(members, (member) => member.generationMwh),
    chp: members.flatMap((member) => member.chp),
    trade: trades.length > 0 ? trade : undefined,
    members,
    // The union carries no flags of its members, but an empty value must say why.
    flags: reason ? [reason] : [],
    withheld: reason !== undefined,
  };
}

/** For each year, carrier and basis in which every member has an account. */
export function unionAccounts(accounts: readonly Account[], groups: readonly CountryGroup[]): Account[] {
  const members = membersOf([EU27], groups);
  const ofMembers = accounts.filter((account) => members.has(account.geo));
  const slices = groupBy(ofMembers, ({ carrier, year, basis }) => `${carrier} ${year} ${basis}`);
  return [...slices.values()].filter((slice) => slice.length === members.size).map(sumAccounts);
}
