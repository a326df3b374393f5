// Why two methods differ. Each gives: generation factor x generation for each unit consumed + imports - exports.
// Changing one part at a time splits the gap between them exactly.

import type { Difference, FactorUnit } from "../../../schemas/answers.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { sumOf } from "../../support/collections.ts";
import { signed } from "../../support/format.ts";
import { partnerNames } from "../words/jrc.ts";
import { unitParts } from "../words/units.ts";
import type { Working } from "./working.ts";

/** Steps smaller than this share of the largest are not worth a place on the screen. */
const MINOR_SHARE = 0.1;
/** In units of the last decimal shown: less may pass for rounding. */
const MINOR_REST = 2;
const MINOR_UNKNOWN_SHARE = 0.005;
const MOST_STEPS = 2;

const DENOMINATORS: Readonly<Record<Recipe["denominator"], string>> = {
  "final-consumption": "divided by final consumption",
  "net-of-own-use-and-losses": "divided by net generation",
};

function generationReason(ours: Working, other: Working): string {
  const [a, b] = [ours.recipe, other.recipe];
  const efficiencies = ({ chp }: Recipe): string => `${chp.heat_efficiency} and ${chp.electrical_efficiency}`;
  const byEnergy = (working: Working): boolean => working.flags.includes("chp_by_energy");
  const rounding = b.fuel_factor_decimals === null ? "unrounded" : `rounded to ${b.fuel_factor_decimals} decimals`;
  const causes = [
    a.fuel_factors !== b.fuel_factors && `the ${b.fuel_factors} fuel factors`,
    a.gwp !== b.gwp && `the ${b.gwp} GWPs`,
    a.national_factors?.name !== b.national_factors?.name &&
      [ours, other].some((working) => working.takesNationalFactor) &&
      (b.national_factors ? `the national factors of ${b.national_factors.name}` : "no national factors"),
    a.parameters?.name !== b.parameters?.name &&
      (b.parameters ? `the parameters of ${b.parameters.name}` : "no changed parameters"),
    a.chp.rule !== b.chp.rule && `the CHP rule ${b.chp.rule}`,
    efficiencies(a) !== efficiencies(b) && `CHP efficiencies of ${efficiencies(b)}`,
    a.chp.rule === b.chp.rule &&
      byEnergy(ours) !== byEnergy(other) &&
      (byEnergy(other) ? "a CHP split by energy" : "a CHP share below zero"),
  ].filter((cause) => cause !== false);
  if (causes.length > 0) return causes.join(" and ");
  return a.fuel_factor_decimals === b.fuel_factor_decimals ? "another generation factor" : `fuel factors ${rounding}`;
}

const isTraced = ({ recipe }: Working): boolean => recipe.trade.rule === "flow-traced";

/** Whether imports with no known factor carry no emissions. */
export function zeroesImports({ terms }: Working): boolean {
  return terms.some((term) => term.item === "unknown");
}

/** The imports that a method with fallback factors counts and the JRC's numbers do not: "from Belarus, Russia". */
export function uncountedImports({ terms, steps }: Working): string {
  const partners = terms.filter((term) => term.stand_in && term.item !== "estimated").map((term) => term.name);
  const isEstimated = terms.some((term) => term.item === "estimated");
  const unknown = partners.length === 0 || isEstimated || (steps?.unknown_share ?? 0) > MINOR_UNKNOWN_SHARE;
  return [partners.length > 0 && `from ${partnerNames(partners)}`, unknown && "of unknown origin"]
    .filter(Boolean)
    .join(", and ");
}

function importsReason(ours: Working, other: Working): string {
  const traced = `at partners' ${isTraced(other) ? "traced mixes" : "generation factors"}`;
  const also = isTraced(ours) === isTraced(other) ? "" : `, the rest ${traced}`;
  if (zeroesImports(other) && !zeroesImports(ours)) return `imports ${uncountedImports(ours)} count as zero${also}`;
  if (zeroesImports(ours) && !zeroesImports(other)) return `imports ${uncountedImports(other)} carry emissions${also}`;
  return isTraced(ours) === isTraced(other) ? "the partners' factors differ" : `imports ${traced}`;
}

function partsOf({ value, generationFactor, steps, terms }: Working) {
  const generation = steps?.generation_mwh_per_mwh;
  if (value === null || generationFactor === null || typeof generation !== "number") return undefined;
  const trade = value - generationFactor * generation;
  const imports = sumOf(terms, (term) => (term.kind === "import" ? term.emissions : 0));
  return { generationFactor, generation, trade, imports };
}

/** What takes our value to the other's, the largest step first. */
export function differences(ours: Working, other: Working): Difference[] {
  const [a, b] = [partsOf(ours), partsOf(other)];
  if (!a || !b) return [];
  const steps: Difference[] = [];
  const add = (step: Difference["step"], effect: number, reason: string): void =>
    void steps.push({ step, effect: Number(effect.toFixed(6)), reason });
  add("generation", (b.generationFactor - a.generationFactor) * b.generation, generationReason(ours, other));
  add("denominator", a.generationFactor * (b.generation - a.generation), DENOMINATORS[other.recipe.denominator]);
  if (ours.countsTrade && other.countsTrade) {
    const exportsAt = isTraced(other) ? "the mix of home and imported power" : "its own generation factor";
    add("imports", b.imports - a.imports, importsReason(ours, other));
    add("exports", b.trade - b.imports - (a.trade - a.imports), `exports at ${exportsAt}`);
  } else if (ours.countsTrade || other.countsTrade) {
    add("trade", b.trade - a.trade, `imports and exports ${other.countsTrade ? "counted" : "left out"}`);
  }
  return steps.filter(({ effect }) => effect !== 0).sort((x, y) => Math.abs(y.effect) - Math.abs(x.effect));
}

/** The steps that matter, each as "reason (effect)", and what the others add up to. */
export function mainSteps(
  steps: readonly Difference[],
  unit: FactorUnit,
  decimals = unitParts(unit).decimals,
): string[] {
  const least = Math.max(0.5 * 10 ** -decimals, MINOR_SHARE * Math.abs(steps[0]?.effect ?? 0));
  const main = steps.filter(({ effect }) => Math.abs(effect) >= least).slice(0, MOST_STEPS);
  const others = steps.slice(main.length);
  const rest = {
    reason: others.length === 1 ? others[0]?.reason : "smaller steps",
    effect: sumOf(others, (step) => step.effect),
  };
  const shown = Math.abs(rest.effect) >= MINOR_REST * 10 ** -decimals ? [...main, rest] : main;
  return shown.map(({ reason, effect }) => `${reason} (${signed(effect, decimals)})`);
}
