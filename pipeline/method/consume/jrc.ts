// The JRC's trade rule: add imports at the partners' generation factors, take away exports at the country's own.
// Weak points: all exports count as home-generated, so a transit country can come out negative; and imports carry
// their partner's generation, never what that partner imported in turn.

import type { Account, Contribution, Doubt, Emissions } from "../../../schemas/accounts.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { eachMeasure, type Flag, type Measures } from "../../../schemas/terms.ts";
import { groupBy, oncePer, sumOf } from "../../support/collections.ts";
import { factorOf, hasFactor, isOfBalance, perMwhOf } from "../account.ts";
import { fromMeasures, measuresOf, NO_EMISSIONS, scaled, tonnesOf } from "../emissions.ts";
import { type Adjustment, exportTerms, importTerm, type Trader } from "./exchange.ts";
import type { Origins, Partner } from "./origins.ts";
import { partnerNotes } from "./origins.ts";
import { unknownShare } from "./partner-volumes.ts";
import { SHARE_MARGIN } from "./reports.ts";
import { uncounted } from "./trade-doubts.ts";

type UnknownImports = Extract<Recipe["trade"], { rule: "jrc" }>["unknown_imports"];
type Estimate = Extract<UnknownImports, { rule: "estimate" }>;

/** The imports of one country-year whose partner has a factor. */
interface KnownImports extends Origins {
  readonly partners: ReadonlyArray<Required<Partner>>;
  readonly knownMwh: number;
  readonly unknownShare: number;
}

type Imports = Pick<Adjustment, "imports" | "flags" | "doubts" | "partners">;

function knownImports({ trader, partners: all, doubts }: Origins, zeroed: readonly string[]): KnownImports {
  const partners = all.filter((one): one is Required<Partner> => one.factor !== undefined && !zeroed.includes(one.geo));
  const knownMwh = sumOf(partners, ({ volumeMwh }) => volumeMwh);
  return { trader, partners, knownMwh, unknownShare: unknownShare(trader.volumes, knownMwh), doubts };
}

function knownMix({ partners, knownMwh }: KnownImports): Measures {
  const shares = partners.map(({ volumeMwh, factor }) => ({ mwh: volumeMwh / knownMwh, perMwh: factor.perMwh }));
  return measuresOf(tonnesOf(shares));
}

function atKnownMix({ trader, partners, knownMwh }: KnownImports, placedMwh: number, isEstimate = false): Imports {
  const imports = partners.map(({ geo, volumeMwh, factor: { perMwh, generation, isFallback } }) => {
    const fallbackTPerMwh = isFallback || isEstimate ? perMwh.co2 : 0;
    return importTerm(
      geo,
      (placedMwh * volumeMwh) / knownMwh,
      perMwh,
      fallbackTPerMwh,
      generation && { account: generation },
    );
  });
  const notes = partnerNotes(trader.generation, partners);
  const flags = [...trader.volumes.flags, ...notes.flags];
  if (isEstimate) flags.push("imports_estimated");
  return { imports, flags, doubts: uncounted(trader, partners), partners: notes.partners };
}

function withUnknownAtZero(known: KnownImports): Imports {
  const { importsMwh } = known.trader;
  const placed = atKnownMix(known, importsMwh * (1 - known.unknownShare));
  const rest: Contribution[] =
    known.unknownShare > 0 ? [importTerm("unknown", importsMwh * known.unknownShare, NO_EMISSIONS, 0)] : [];
  const doubts: Doubt[] = [{ flag: "imports_uncounted", share: known.unknownShare }];
  return { ...placed, imports: [...placed.imports, ...rest], doubts };
}

function isKnownEnough(known: KnownImports, rule: Estimate): boolean {
  return known.partners.length > 0 && known.unknownShare <= rule.max_unknown_share + SHARE_MARGIN;
}

/** A ratio to a factor near zero means nothing. Only balances give or take one. */
function givesRatio({ trader: { generation } }: KnownImports, rule: Estimate): boolean {
  return (
    isOfBalance(generation) && hasFactor(generation) && factorOf(generation).co2 >= rule.min_generation_co2_t_per_mwh
  );
}

/** The country's import factor over its own, in the years in which it knows its imports. */
const usualRatio = oncePer((years: readonly KnownImports[], rule: Estimate): Measures | undefined => {
  const usable = years.filter(
    (year) => !year.trader.volumes.isInferred && isKnownEnough(year, rule) && givesRatio(year, rule),
  );
  if (usable.length === 0) return undefined;
  const [mixes, own] = [usable.map(knownMix), usable.map((year) => factorOf(year.trader.generation))];
  return eachMeasure((measure) => sumOf(mixes, (mix) => mix[measure]) / sumOf(own, (factor) => factor[measure]));
});

/** The ratio differs by measure, and does not say how the imports divide among the gases. */
function timesRatio(generation: Account, ratio: Measures, rule: Estimate): Emissions {
  const [own, gases] = [factorOf(generation), perMwhOf(generation)];
  const { co2, upstreamCo2e, otherCo2e, ...none } = fromMeasures(
    eachMeasure((measure) => own[measure] * ratio[measure]),
  );
  const by = otherCo2e / (own.ghg - own.co2);
  const splits = rule.split_by_gas && Number.isFinite(by) && by >= 0;
  return { ...(splits ? scaled(gases, by) : { ...none, otherCo2e }), co2, upstreamCo2e };
}

function withUnknownEstimated(known: KnownImports, years: readonly KnownImports[], rule: Estimate): Imports {
  const { importsMwh, generation } = known.trader;
  const isCarried = generation.tier !== "balance" && known.partners.length > 0;
  if (isCarried || isKnownEnough(known, rule)) return atKnownMix(known, importsMwh);
  const ratio = givesRatio(known, rule) ? usualRatio(years, rule) : undefined;
  if (!ratio && known.partners.length > 0) return atKnownMix(known, importsMwh, true);
  const perMwh = ratio ? timesRatio(generation, ratio, rule) : perMwhOf(generation);
  const term = importTerm("estimated", importsMwh, perMwh, perMwh.co2, { account: generation, ratio });
  return { imports: [term], flags: ["imports_estimated"], doubts: [] };
}

/** An estimate by the usual ratio rests on all of a country's years, so a gap in any of them touches it. */
const gapsInOtherYears = oncePer((years: readonly KnownImports[]): Doubt[] => {
  const gaps = years.flatMap(({ trader: { generation }, doubts }): Doubt[] =>
    generation.withheldFor ? [{ flag: "incomplete_input", share: 1 }] : [...doubts, ...(generation.doubts ?? [])],
  );
  return gaps.filter(({ flag }) => flag === "incomplete_input");
});

function adjust(known: KnownImports, years: readonly KnownImports[], rule: UnknownImports): Adjustment {
  const { trader, unknownShare } = known;
  const { generation } = trader;
  const exportFlags: Flag[] = trader.exportsMwh > generation.generationMwh ? ["exports_exceed_generation"] : [];
  // A country that generates nothing can only export what it imports.
  const exportsOf = (imports: readonly Contribution[]): Contribution[] =>
    hasFactor(generation)
      ? exportTerms(trader, perMwhOf(generation), { account: generation })
      : exportTerms(trader, scaled(tonnesOf(imports), 1 / trader.importsMwh));
  if (trader.importsMwh === 0) return { imports: [], exports: exportsOf([]), flags: exportFlags, doubts: [] };
  const placed = rule.rule === "zero" ? withUnknownAtZero(known) : withUnknownEstimated(known, years, rule);
  const [flags, doubts] = [placed.flags.concat(exportFlags), known.doubts.concat(placed.doubts)];
  if (flags.includes("imports_estimated") && isOfBalance(generation)) doubts.push(...gapsInOtherYears(years));
  const { imports, partners } = placed;
  return { imports, exports: exportsOf(imports), flags, doubts, partners, unknownShare, lacks: trader.volumes.lacks };
}

/** An adjustment for each trader that has a generation factor, or generates nothing and knows the factor of some imports. */
export function adjustByJrcRule(origins: readonly Origins[], rule: UnknownImports): Map<Trader, Adjustment> {
  const known = origins.map((each) => knownImports(each, rule.rule === "zero" ? rule.also_from : []));
  const canAdjust = ({ trader: { generation, importsMwh }, partners }: KnownImports): boolean =>
    hasFactor(generation) || (generation.generationMwh === 0 && importsMwh > 0 && partners.length > 0);
  const countries = groupBy(known, ({ trader }) => trader.generation.geo);
  const adjustments = new Map<Trader, Adjustment>();
  for (const years of countries.values())
    for (const year of years.filter(canAdjust)) adjustments.set(year.trader, adjust(year, years, rule));
  return adjustments;
}
