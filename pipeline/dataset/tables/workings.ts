// workings.csv and scaling.csv: the steps behind each factor, as shares and ratios, so that a release holds no source cell.

import type { Account, ChpShare, MethodResult } from "../../../schemas/accounts.ts";
import type { Estimate } from "../../../schemas/estimates.ts";
import type { PlantType } from "../../../schemas/plants.ts";
import type { Row } from "../../../schemas/tables.ts";
import { inferredShare } from "../../method/account.ts";
import { compareText, sumOf } from "../../support/collections.ts";
import { listCell } from "./factors.ts";

function ratio(part: number | undefined, whole: number): number | null {
  return part !== undefined && whole > 0 ? part / whole : null;
}

type ChpSteps = Record<"input" | "heat" | "electricity" | "share", number | null> & { rule: string };

const NO_CHP = { input: null, heat: null, electricity: null, share: null, rule: "" };

/** Summed, since EU27 has a plant of the type from each member. */
function chpSteps({ chp, energyMwh }: Account, type: PlantType): ChpSteps {
  const splits = chp.filter(({ plant }) => plant.type === type);
  if (splits.length === 0) return NO_CHP;
  const inputMwh = sumOf(splits, ({ plant }) => plant.inputMwh);
  const perInput = (mwh: (split: ChpShare) => number): number | null => ratio(sumOf(splits, mwh), inputMwh);
  const rule = splits[0]?.rule ?? "";
  return {
    input: ratio(inputMwh || undefined, energyMwh),
    heat: perInput(({ plant }) => plant.outputMwh.heat),
    electricity: perInput(({ plant }) => plant.outputMwh.electricity),
    share: perInput(({ plant, share }) => plant.inputMwh * share),
    rule: splits.every((split) => split.rule === rule) ? rule : "",
  };
}

function fallbackShare({ terms }: Account): number {
  const fallbackT = sumOf(terms, (term) => term.fallbackCo2T ?? 0);
  if (fallbackT === 0) return 0;
  const positiveT = sumOf(terms, (term) => Math.max(0, term.perMwh.co2 * term.mwh));
  return ratio(fallbackT, positiveT) ?? 0;
}

/** A flag that the row's own statistics earn too is left out. */
function doubtsFromOthers({ doubts = [], withheldFor }: Account): string[] {
  const others = doubts.filter(({ flag }) => doubts.every((other) => other.flag !== flag || other.from));
  return withheldFor ? [] : others.map(({ flag, from }) => `${flag}:${from}`);
}

const weaknessesOf = ({ weakFor = [], doubts = [] }: Account): string[] =>
  weakFor.concat(doubts.flatMap(({ cause, from }) => (cause && !from ? cause : [])));

export function* workingRows(results: readonly MethodResult[]): Iterable<Row<"workings">> {
  for (const { recipe, accounts } of results) {
    for (const account of accounts) {
      const { carrier, geo, year, basis, energyMwh, trade, nuclearApart } = account;
      const main = chpSteps(account, "main-chp");
      const auto = chpSteps(account, "auto-chp");
      yield {
        method: recipe.id,
        carrier,
        geo,
        year,
        basis,
        main_chp_input_mwh_per_mwh: main.input,
        main_chp_heat_per_input: main.heat,
        main_chp_electricity_per_input: main.electricity,
        main_chp_share: main.share,
        auto_chp_input_mwh_per_mwh: auto.input,
        auto_chp_heat_per_input: auto.heat,
        auto_chp_electricity_per_input: auto.electricity,
        auto_chp_share: auto.share,
        generation_mwh_per_mwh: ratio(account.generationMwh || (trade ? 0 : undefined), energyMwh),
        imports_mwh_per_mwh: ratio(trade?.importsMwh, energyMwh),
        exports_mwh_per_mwh: ratio(trade?.exportsMwh, energyMwh),
        unknown_share: trade?.unknownShare ?? null,
        fallback_share: account.withheldFor ? null : fallbackShare(account),
        default_partners: listCell(trade?.defaultPartners),
        main_chp_rule: main.rule,
        auto_chp_rule: auto.rule,
        withheld_for: listCell(account.withheldFor),
        estimated_partners: listCell(trade?.estimatedPartners),
        anchor_year: account.anchorYear ?? null,
        weak_for: listCell(weaknessesOf(account)),
        doubts_from: listCell(doubtsFromOthers(account)),
        nuclear_apart_co2_t_per_mwh: nuclearApart?.co2 ?? null,
        nuclear_apart_ghg_t_per_mwh: nuclearApart?.ghg ?? null,
        nuclear_apart_lca_t_per_mwh: nuclearApart?.lca ?? null,
        provider: account.provider ?? "",
        link_ratio: account.linkRatio ?? null,
        estimated_share: account.estimatedShare ?? null,
        use_link_ratio: account.useLinkRatio ?? null,
        supplied_mwh_per_mwh: ratio(account.suppliedMwh || undefined, energyMwh),
        inferred_partners: listCell(trade?.inferredPartners),
        inferred_share: inferredShare(account) ?? null,
      };
    }
  }
}

export function* scalingRows(estimates: readonly Estimate[]): Iterable<Row<"scaling">> {
  for (const { geo, year, generationMwh, scalings } of estimates) {
    const used = scalings.filter(({ share, anchorShare = 0 }) => share + anchorShare > 0);
    for (const scaling of used.sort((a, b) => compareText(a.family.family, b.family.family))) {
      const { family, default_product, default_efficiency } = scaling.family;
      const { share, anchorShare: anchor_share = null, ratio = null } = scaling;
      const added_mwh_per_mwh = scaling.addedMwh / generationMwh;
      yield { geo, year, family, share, anchor_share, ratio, added_mwh_per_mwh, default_product, default_efficiency };
    }
  }
}
