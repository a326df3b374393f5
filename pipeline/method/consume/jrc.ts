// The JRC's trade rule: add imports at the partners' generation factors, take away exports at the country's own.
// Weak points: all exports count as home-generated, so a transit country can come out negative; and imports carry
// their partner's generation, never what that partner imported in turn.

import type { Contribution } from "../../../schemas/accounts.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { eachMeasure, type Flag, type Measures } from "../../../schemas/terms.ts";
import { groupBy, sumOf } from "../../support/collections.ts";
import { factorOf, hasFactor, perMwhOf } from "../account.ts";
import { fromMeasures, measuresOf, NO_EMISSIONS, tonnesOf } from "../emissions.ts";
import { type Adjustment, exportTerms, importTerm, NO_PARTNERS, partnerNotes, type Trader } from "./exchange.ts";
import type { PartnerFactor, PartnerFactors } from "./partner-factors.ts";
import { unknownShare } from "./partner-volumes.ts";

type UnknownImports = Extract<Recipe["trade"], { rule: "jrc" }>["unknown_imports"];
type Estimate = Extract<UnknownImports, { rule: "estimate" }>;

interface KnownPartner {
  readonly geo: string;
  readonly mwh: number;
  readonly factor: PartnerFactor;
}

/** The imports of one country-year whose partner has a factor. */
interface KnownImports {
  readonly trader: Trader;
  readonly partners: readonly KnownPartner[];
  readonly knownMwh: number;
  readonly unknownShare: number;
}

type Imports = Pick<Adjustment, "imports" | "flags" | "defaultPartners" | "estimatedPartners">;

function knownImports(trader: Trader, factors: PartnerFactors): KnownImports {
  const partners: KnownPartner[] = [];
  for (const [geo, mwh] of trader.volumes.partnerMwh) {
    const factor = factors(geo, trader.generation);
    if (factor) partners.push({ geo, mwh, factor });
  }
  const knownMwh = sumOf(partners, ({ mwh }) => mwh);
  return { trader, partners, knownMwh, unknownShare: unknownShare(trader.volumes, knownMwh) };
}

function knownMix({ partners, knownMwh }: KnownImports): Measures {
  return measuresOf(tonnesOf(partners.map(({ mwh, factor }) => ({ mwh: mwh / knownMwh, perMwh: factor.perMwh }))));
}

function atKnownMix({ trader, partners, knownMwh }: KnownImports, placedMwh: number, isEstimate = false): Imports {
  const imports = partners.map(({ geo, mwh, factor: { perMwh, generation, isFallback } }) => {
    const fallbackTPerMwh = isFallback || isEstimate ? perMwh.co2 : 0;
    return importTerm(geo, (placedMwh * mwh) / knownMwh, perMwh, fallbackTPerMwh, generation && { generation });
  });
  const notes = partnerNotes(trader.generation, partners);
  const flags = [...trader.volumes.flags, ...notes.flags];
  if (isEstimate) flags.push("imports_estimated");
  return { ...notes, imports, flags };
}

function withUnknownAtZero(known: KnownImports): Imports {
  const { importsMwh } = known.trader;
  const placed = atKnownMix(known, importsMwh * (1 - known.unknownShare));
  const rest: Contribution[] =
    known.unknownShare > 0 ? [importTerm("unknown", importsMwh * known.unknownShare, NO_EMISSIONS, 0)] : [];
  return { ...placed, imports: [...placed.imports, ...rest] };
}

/** The margin keeps a share that is exactly at the limit from being pushed over it by the unit's conversion. */
function isKnownEnough(known: KnownImports, rule: Estimate): boolean {
  return known.partners.length > 0 && known.unknownShare <= rule.max_unknown_share + 1e-12;
}

/** A ratio to a factor near zero means nothing. Only balances give or take one. */
function givesRatio({ trader: { generation } }: KnownImports, rule: Estimate): boolean {
  return (
    generation.tier === "balance" &&
    hasFactor(generation) &&
    factorOf(generation).co2 >= rule.min_generation_co2_t_per_mwh
  );
}

/** The country's import factor over its own, in the years in which it knows its imports. */
function usualRatio(years: readonly KnownImports[], rule: Estimate): Measures | undefined {
  const usable = years.filter((year) => isKnownEnough(year, rule) && givesRatio(year, rule));
  if (usable.length === 0) return undefined;
  const [mixes, own] = [usable.map(knownMix), usable.map((year) => factorOf(year.trader.generation))];
  return eachMeasure((measure) => sumOf(mixes, (mix) => mix[measure]) / sumOf(own, (factor) => factor[measure]));
}

function withUnknownEstimated(known: KnownImports, years: readonly KnownImports[], rule: Estimate): Imports {
  const { importsMwh, generation } = known.trader;
  const isCarried = generation.tier !== "balance" && known.partners.length > 0;
  if (isCarried || isKnownEnough(known, rule)) return atKnownMix(known, importsMwh);
  const ratio = givesRatio(known, rule) ? usualRatio(years, rule) : undefined;
  if (!ratio && known.partners.length > 0) return atKnownMix(known, importsMwh, true);
  const own = factorOf(generation);
  // The ratio differs by measure, and does not say how the imports divide among the gases.
  const perMwh = ratio ? fromMeasures(eachMeasure((measure) => own[measure] * ratio[measure])) : perMwhOf(generation);
  const term = importTerm("estimated", importsMwh, perMwh, perMwh.co2, { generation, ratio });
  return { ...NO_PARTNERS, imports: [term], flags: ["imports_estimated"] };
}

function adjust(known: KnownImports, years: readonly KnownImports[], rule: UnknownImports): Adjustment {
  const { trader } = known;
  const { generation } = trader;
  const exports = exportTerms(trader, perMwhOf(generation), { generation });
  const exportFlags: Flag[] = trader.exportsMwh > generation.generationMwh ? ["exports_exceed_generation"] : [];
  if (trader.importsMwh === 0) return { ...NO_PARTNERS, imports: [], exports, flags: exportFlags };
  const placed = rule.rule === "zero" ? withUnknownAtZero(known) : withUnknownEstimated(known, years, rule);
  const [{ imports, flags, defaultPartners, estimatedPartners }, { unknownShare }] = [placed, known];
  const { lacks } = trader.volumes;
  return {
    imports,
    exports,
    flags: [...flags, ...exportFlags],
    defaultPartners,
    estimatedPartners,
    unknownShare,
    lacks,
  };
}

/** An adjustment for each trader that has a generation factor. */
export function adjustByJrcRule(
  traders: readonly Trader[],
  factors: PartnerFactors,
  rule: UnknownImports,
): Map<Trader, Adjustment> {
  const usable: PartnerFactors = (partner, importer) =>
    rule.rule === "zero" && rule.also_from.includes(partner) ? undefined : factors(partner, importer);
  const known = traders.filter((trader) => hasFactor(trader.generation)).map((trader) => knownImports(trader, usable));
  const countries = groupBy(known, ({ trader }) => trader.generation.geo);
  return new Map(
    [...countries.values()].flatMap((years) => years.map((year) => [year.trader, adjust(year, years, rule)])),
  );
}
