// A recipe's own figures are used as given. These checks say where one looks like a mistake, or changes nothing.

import type { MethodResult } from "../../../schemas/accounts.ts";
import { type ChangedParameter, NATIONAL_FIGURES, type NationalFuelFactor } from "../../../schemas/own-figures.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { appliesIn, isGwp, yearsText } from "../../reference/own-figures.ts";
import { groupBy } from "../../support/collections.ts";
import { scopes } from "../fuels/factors.ts";
import type { Scope } from "../fuels/replacements.ts";

type Figure = Omit<ChangedParameter, "source">;
type Doubted = readonly [check: "unusual_figure" | "unused_figure", message: string];

/** The published figure that it replaces, in each of the life-cycle scopes that it covers. */
function defaultsOf({ item, parameter }: Figure, inScopes: readonly Scope[], parameters: Parameters): number[] {
  const fuel = parameters.ipccFuels.get(parameters.products.get(item)?.ipcc_fuel ?? item);
  const figures: Partial<Record<Figure["parameter"], number | null>> = { ...fuel, ...parameters.gwpSets.get(item) };
  if (!parameter.startsWith("upstream")) return [figures[parameter] ?? 0];
  const secap = parameters.jrcLocalEnergy.find(({ ipcc_fuel }) => ipcc_fuel === item);
  if (secap) return [secap.lca_t_per_mwh - secap.ghg_t_per_mwh];
  const [row, named] = [parameters.jrcCarriers.get(item), inScopes.filter((scope) => parameter.includes(scope))];
  return (named.length > 0 ? named : inScopes).map((scope) =>
    row ? row[`lca_${scope}_t_per_mwh`] - row.ghg_t_per_mwh : 0,
  );
}

function doubtsAbout(figure: Figure, subject: string, inScopes: readonly Scope[], parameters: Parameters): Doubted[] {
  const { item, parameter, value } = figure;
  const ratio = parameters.thresholds.max_own_figure_ratio;
  // Rounded, since an upstream figure is a difference.
  const defaults = defaultsOf(figure, inScopes, parameters).map((usual) => Number(usual.toFixed(6)));
  const doubts: Doubted[] = [];
  if (defaults.every((usual) => value > usual * ratio || value < usual / ratio)) {
    const message = `${subject}: ${parameter} is ${value}, but the default is ${defaults[0] ?? 0}. It is used as given; check its unit.`;
    doubts.push(["unusual_figure", message]);
  }
  const isBiogenic = parameters.ipccFuels.get(parameters.products.get(item)?.ipcc_fuel ?? item)?.biogenic;
  if (parameter === "co2_kg_per_tj" && isBiogenic)
    doubts.push(["unused_figure", `${subject}: the fuel is biogenic, so its CO2 is a memo item and moves no factor.`]);
  return doubts;
}

const nameOf = (item: string, { products }: Parameters): string =>
  products.has(item) ? `${products.get(item)?.name} (${item})` : item;

function nationalDoubts(row: NationalFuelFactor, users: readonly MethodResult[], parameters: Parameters): Doubted[] {
  const { geo, product: item } = row;
  const subject = `The national factor for ${nameOf(item, parameters)} in ${geo} ${yearsText(row)}`;
  const doubts = NATIONAL_FIGURES.flatMap((parameter) => {
    const value = row[parameter];
    return value === null
      ? []
      : doubtsAbout({ item, parameter, value }, subject, [scopes(parameters)(geo)], parameters);
  });
  const isUsed = users.some(({ generation, accounts }) =>
    // A country outside the method still has plants, whose electricity others import.
    [...accounts, ...generation.map(({ electricity }) => electricity)].some(
      (account) =>
        account.geo === geo && appliesIn(row, account.year) && account.terms.some((term) => term.item === item),
    ),
  );
  const unused = `${subject} moves no electricity or heat factor: no plant in this build uses that fuel there in those years.`;
  return isUsed ? doubts : [...doubts, ["unused_figure", unused]];
}

function changeDoubts(row: ChangedParameter, users: readonly MethodResult[], parameters: Parameters): Doubted[] {
  const subject = `The changed parameter for ${nameOf(row.item, parameters)}`;
  const doubts = doubtsAbout(row, subject, ["europe", "global"], parameters);
  if (!isGwp(row) || users.some(({ recipe }) => recipe.gwp === row.item)) return doubts;
  return [...doubts, ["unused_figure", `${subject} moves nothing: no method uses that GWP set. Choose it with --gwp.`]];
}

export function checkOwnFigures(results: readonly MethodResult[], parameters: Parameters): Finding[] {
  const byFile = (field: "national_factors" | "parameters"): Array<[MethodResult, ...MethodResult[]]> => [
    ...groupBy(results, ({ recipe }) => recipe[field]?.name).values(),
  ];
  const findings = (doubts: readonly Doubted[], geo = "", year: number | null = null): Finding[] =>
    doubts.map(([check, message]) => ({ severity: "warning", geo, year, check, message }));
  return [
    ...byFile("national_factors").flatMap((users) =>
      (users[0].recipe.national_factors?.rows ?? []).flatMap((row) =>
        findings(nationalDoubts(row, users, parameters), row.geo, row.first_year),
      ),
    ),
    ...byFile("parameters").flatMap((users) =>
      (users[0].recipe.parameters?.rows ?? []).flatMap((row) => findings(changeDoubts(row, users, parameters))),
    ),
  ];
}
