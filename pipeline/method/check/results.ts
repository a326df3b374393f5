// Checks of the computed factors.

import type { EnergySystem, MethodResult } from "../../../schemas/accounts.ts";
import type { Parameters, Thresholds } from "../../../schemas/parameters.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { CARRIERS, DEFAULT_METHOD } from "../../../schemas/terms.ts";
import { flatMapped, groupBy, sumOf } from "../../support/collections.ts";
import { grouped } from "../../support/format.ts";
import { factorOf, hasFactor } from "../account.ts";
import { disorderOf } from "../emissions.ts";
import { factorFor, fuelFactorsByCountry } from "../fuels/factors.ts";
import { findingsOf, type Hit } from "./finding.ts";

function jumps({ recipe, accounts }: MethodResult, limits: Thresholds): Hit[] {
  const consumed = accounts.filter((account) => account.basis === "consumption" && hasFactor(account));
  return consumed.flatMap((account, at) => {
    const { carrier, geo, year } = account;
    const previous = consumed[at - 1];
    if (previous?.carrier !== carrier || previous.geo !== geo || previous.year !== year - 1) return [];
    const [before, after] = [factorOf(previous).co2, factorOf(account).co2];
    const size = Math.abs(after - before);
    if (size <= Math.max(limits.max_jump_t_per_mwh, before * limits.max_jump_share)) return [];
    const message = `The co2 factor of ${carrier} under ${recipe.id} goes from ${grouped(before, 3)} to ${grouped(after, 3)} t/MWh in a year.`;
    return [{ geo, year, subject: carrier, size, message }];
  });
}

function measuresOutOfOrder({ recipe, accounts }: MethodResult): Hit[] {
  return accounts.filter(hasFactor).flatMap((account) => {
    const { carrier, geo, year, basis } = account;
    const { co2, ghg, lca } = factorOf(account);
    const size = disorderOf({ co2, ghg, lca });
    if (size === 0) return [];
    const subject = `${recipe.id}, ${carrier}, ${basis}`;
    const message = `${subject}: co2 <= ghg <= lca does not hold (${[co2, ghg, lca].map((value) => grouped(value, 6)).join(", ")}).`;
    return [{ geo, year, subject, size, message }];
  });
}

/** Sums the plants' fuel afresh. Tonnes get lost where plants burn fuel for a carrier that has no output. */
function emissionsNotConserved(
  { recipe, generation }: MethodResult,
  systems: readonly EnergySystem[],
  parameters: Parameters,
): Hit[] {
  const fuelFactors = fuelFactorsByCountry(recipe, parameters);
  const allocated = new Map(
    generation.map((country) => [country.system.balance, CARRIERS.map((carrier) => country[carrier])]),
  );
  return flatMapped(systems, ({ balance, plants }) => {
    const { geo, year } = balance;
    const factors = fuelFactors(balance);
    const plantsT = sumOf(plants, (plant) =>
      sumOf(plant.inputs, ([product, mwh]) => mwh * factorFor(factors, product).perMwh.co2),
    );
    const placed = (allocated.get(balance) ?? []).filter((account) => account.energyMwh > 0 || account.withheldFor);
    const placedT = sumOf(placed, (account) => account.tonnes.co2 / (account.linkRatio ?? 1));
    const size = Math.abs(plantsT - placedT);
    if (size <= plantsT * 1e-9) return [];
    const message = `Under ${recipe.id}, electricity and heat carry ${grouped(placedT)} t CO2, but the plants emit ${grouped(plantsT)} t.`;
    return [{ geo, year, subject: recipe.id, size: size / plantsT, message }];
  });
}

export function checkResults(
  results: readonly MethodResult[],
  systems: readonly EnergySystem[],
  parameters: Parameters,
): Finding[] {
  // One method is enough to show a jump in the data.
  const main = results.find(({ recipe }) => recipe.id === DEFAULT_METHOD) ?? results[0];
  const allocations = [...groupBy(results, (result) => result.generation).values()].map(([first]) => first);
  const lost = groupBy(
    allocations.flatMap((result) => emissionsNotConserved(result, systems, parameters)),
    (hit) => (hit.size > parameters.thresholds.max_input_shortfall_share ? "error" : "warning"),
  );
  return [
    ...findingsOf("jump", "info", main ? jumps(main, parameters.thresholds) : []),
    ...findingsOf("measures_out_of_order", "warning", results.flatMap(measuresOutOfOrder)),
    ...[...lost].flatMap(([severity, hits]) => findingsOf("emissions_not_conserved", severity, hits)),
  ];
}
