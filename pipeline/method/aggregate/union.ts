// EU27 and WORLD: the members' emissions over the members' energy. Eurostat's own aggregates are never inputs.

import type { Account, BeforeTrade, Contribution, Doubt } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { EU27, type Flag, WORLD } from "../../../schemas/terms.ts";
import { membersOf } from "../../reference/groups.ts";
import { compareText, groupBy, once, pluck, sumOf } from "../../support/collections.ts";
import { flagged, isOfBalance } from "../account.ts";
import { isNegative, scaled, tonnesOf } from "../emissions.ts";

/** What trade does to one member's value cancels in the sum. Any other withheld value is a hole in it. */
function isHole(member: Account): boolean {
  return member.withheldFor?.some((reason) => reason !== "negative" && reason !== "trade_distorts") ?? false;
}

/** Several times quicker than `flat`. */
const joined = <T>(lists: ReadonlyArray<readonly T[]>): T[] => ([] as T[]).concat(...lists);

function sumOfSame(same: readonly Contribution[]): Contribution {
  const { kind, item, perMwh, source } = same[0] as Contribution;
  let mwh = 0;
  let fallbackCo2T = 0;
  let hasOneFactor = true;
  for (const term of same) {
    mwh += term.mwh;
    fallbackCo2T += term.fallbackCo2T ?? 0;
    hasOneFactor &&= term.perMwh === perMwh;
  }
  if (hasOneFactor) return { kind, item, mwh, perMwh, source, fallbackCo2T };
  return { kind, item, mwh, perMwh: scaled(tonnesOf(same), mwh === 0 ? 0 : 1 / mwh), fallbackCo2T };
}

function sumTerms(members: readonly Account[]): Contribution[] {
  const sums = [...groupBy(joined(members.map((member) => member.terms)), (term) => term.item).values()].map(sumOfSame);
  return sums.sort((a, b) => compareText(a.kind, b.kind) || compareText(a.item, b.item));
}

/** The doubts of the members that weigh in the sum. */
function memberDoubts(members: readonly Account[], co2T: number, leastShare: number): Doubt[] {
  const weighty = members.filter(({ tonnes, doubts }) => doubts && tonnes.co2 > co2T * leastShare);
  return weighty.flatMap(({ geo, doubts = [] }) => doubts.map((doubt) => ({ ...doubt, from: doubt.from ?? geo })));
}

type Members = readonly [Account, ...Account[]];

const generationOf = (members: readonly Account[]): number => sumOf(members, (member) => member.generationMwh);

/** The members that agree in something and make most of the output. One island does not make the world a guess. */
function largestGroup(members: Members, keyOf: (member: Account) => unknown): Members {
  return [...groupBy(members, keyOf).values()].reduce((most, group) =>
    generationOf(group) > generationOf(most) ? group : most,
  );
}

/** A few small members that do not know their losses take the share of the others. */
function lossesOf(members: Members, mostUnknownShare: number): number | undefined {
  const known = members.filter((member) => member.lossesMwh !== undefined);
  const energyMwh = (some: readonly Account[]): number => sumOf(some, (member) => Math.max(0, member.energyMwh));
  const knownShare = known.length === members.length ? 1 : energyMwh(known) / energyMwh(members);
  return knownShare >= 1 - mostUnknownShare ? sumOf(known, (member) => member.lossesMwh ?? 0) / knownShare : undefined;
}

function sumAccounts(geo: string, members: Members, { thresholds }: Parameters): Account {
  const { carrier, year, basis } = members[0];
  const tonnes = tonnesOf(members.map((member) => ({ mwh: 1, perMwh: member.tonnes })));
  const reason = members.some(isHole) ? "incomplete_input" : isNegative(tonnes) ? "negative" : undefined;
  const terms = once(() => sumTerms(members));
  const trades = pluck(members, "trade").filter((steps) => steps !== undefined);
  const trade = {
    importsMwh: sumOf(trades, (steps) => steps.importsMwh),
    exportsMwh: sumOf(trades, (steps) => steps.exportsMwh),
    defaultPartners: [...new Set(joined(trades.map((steps) => steps.defaultPartners)))],
    estimatedPartners: [...new Set(joined(trades.map((steps) => steps.estimatedPartners)))],
  };
  const main = largestGroup(members, ({ tier }) => tier);
  const { tier, anchorYear } = largestGroup(main, (member) => member.anchorYear)[0];
  const estimatedMwh = generationOf(members.filter((member) => !isOfBalance(member)));
  const doubts = reason ? [] : memberDoubts(members, tonnes.co2, thresholds.min_member_share);
  const flags: Flag[] = pluck(doubts, "flag");
  if (tier !== "balance") flags.push("estimated");
  return {
    carrier,
    geo,
    year,
    basis,
    energyMwh: sumOf(members, (member) => member.energyMwh),
    // Summed on demand: the range over the CHP rules needs only the tonnes.
    get terms() {
      return terms();
    },
    tonnes,
    generationMwh: generationOf(members),
    lossesMwh: lossesOf(members, thresholds.max_input_shortfall_share),
    suppliedMwh: basis === "consumption" ? sumOf(members, (member) => member.suppliedMwh ?? 0) : undefined,
    // An estimate has no plants of its own, so the others would be only a part.
    chp: estimatedMwh === 0 ? joined(members.map((member) => member.chp)) : [],
    trade: trades.length > 0 ? trade : undefined,
    members,
    // The sum carries no other flags of its members, but an empty value must say why.
    flags: reason ? [...flags, reason] : flags,
    withheldFor: reason && [reason],
    doubts,
    tier,
    anchorYear,
    estimatedShare: estimatedMwh > 0 ? estimatedMwh / generationOf(members) : 0,
  };
}

/** For each year, carrier and basis in which every member has an account. */
export function unionAccounts(accounts: readonly Account[], parameters: Parameters): Account[] {
  const members = membersOf([EU27], parameters.groups);
  const ofMembers = accounts.filter((account) => members.has(account.geo));
  const slices = groupBy(ofMembers, ({ carrier, year, basis }) => `${carrier} ${year} ${basis}`);
  return [...slices.values()]
    .filter((slice) => slice.length === members.size)
    .map((slice) => sumAccounts(EU27, slice, parameters));
}

/** For each year and basis in which the countries make nearly all of the world's electricity. */
export function worldAccounts(
  countries: readonly BeforeTrade[],
  worldMwh: ReadonlyMap<number, number>,
  parameters: Parameters,
): Account[] {
  const rules = parameters.estimates;
  const usable = countries.filter(({ account }) => worldMwh.has(account.year) && !isHole(account));
  return [...groupBy(usable, ({ account }) => `${account.year} ${account.basis}`).values()].flatMap((slice) => {
    const world = sumAccounts(WORLD, pluck(slice, "account") as [Account, ...Account[]], parameters);
    if (world.generationMwh < rules.min_world_share * (worldMwh.get(world.year) ?? 0)) return [];
    // The countries' trade should cancel. If it does not, some figure is wrong, and the sum of consumption with it.
    const netMwh = Math.abs(sumOf(slice, ({ netImportsMwh }) => netImportsMwh || 0));
    return netMwh > world.generationMwh * rules.max_world_net_trade_share ? flagged(world, "trade_distorts") : world;
  });
}
