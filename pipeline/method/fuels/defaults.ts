// The figure that a national factor or a changed parameter replaces.

import type { ChangedParameter } from "../../../schemas/own-figures.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import type { FactorSets } from "../../reference/own-figures.ts";
import type { Scope } from "./factors.ts";
import { productFactor, scopes } from "./factors.ts";

/** A national factor if it has a country, else a changed parameter. */
export type OwnFigure = Omit<ChangedParameter, "source"> & { readonly geo?: string };

const SCOPES = ["europe", "global"] as const;

/** One for each life-cycle scope that the figure covers; none if no product, IPCC fuel or GWP set has it. */
export function defaultFigures(
  { geo, item, parameter }: OwnFigure,
  sets: FactorSets,
  parameters: Parameters,
): number[] {
  const product = parameters.products.get(item);
  const inScope = (scope: Scope): number | null | undefined => {
    // A stored recipe may name a GWP set that today's files lack.
    const factor = product && parameters.gwpSets.has(sets.gwp) ? productFactor(product, scope, sets, parameters) : null;
    if (parameter.startsWith("upstream")) return factor?.perMwh.upstreamCo2e;
    const figures: Partial<Record<OwnFigure["parameter"], number | null>> | undefined =
      factor?.burnt ?? parameters.gwpSets.get(item) ?? parameters.ipccFuels.get(item);
    return figures?.[parameter];
  };
  const only = geo ? scopes(parameters)(geo) : SCOPES.find((scope) => parameter.includes(scope));
  // Rounded, since an upstream figure is a difference.
  return (only ? [only] : SCOPES).flatMap((scope) => inScope(scope)?.toFixed(6) ?? []).map(Number);
}
