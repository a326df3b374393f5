// How a gas or a scope follows from ghg or lca.

import type { Derivation, Explanation, FactorUnit } from "../../../schemas/answers.ts";
import { type FactorMeasure, isGas, type Measures, needsLossShare, type PartMeasure } from "../../../schemas/terms.ts";
import { wrapped } from "../../render/answer.ts";
import { columns } from "../../support/format.ts";
import { type Breakdown, COUNTS_TWICE } from "../words/parts.ts";
import { decimalsFor, inUnit, unitText, valueText } from "../words/units.ts";

type Name = Derivation["parts"][number]["name"];

/** `values` are in `unit`. */
export function derivationOf(
  { measure, unit, gwp }: { readonly measure: PartMeasure; readonly unit: FactorUnit; readonly gwp: string },
  values: Measures,
  breakdown: Breakdown,
): Derivation {
  const names: Name[] = isGas(measure)
    ? ["co2", "ch4_co2e", "n2o_co2e", "other_co2e"]
    : needsLossShare(measure)
      ? ["scope2", "losses"]
      : ["ghg", "upstream"];
  const parts = names.map((name) => ({
    name,
    value: name === "co2" || name === "ghg" ? values[name] : inUnit(breakdown[`${name}_t_per_mwh`] ?? 0, unit),
  }));
  return { whole: measure === "upstream" ? "lca" : "ghg", parts, loss_share: breakdown.loss_share, gwp };
}

/** The parts as a sum, each with its arithmetic. */
export function derivationLines({
  derivation,
  values,
  value,
  measure,
  unit,
  basis,
}: Explanation<FactorMeasure>): string[] {
  if (!derivation) return [];
  const { whole, parts, loss_share: share, gwp } = derivation;
  const own = parts.find(({ name }) => name.startsWith(measure))?.value ?? 0;
  const decimals = decimalsFor(own, unit);
  const ghg = values.ghg.toFixed(decimals);
  const gas = (name: FactorMeasure): string =>
    name === measure ? `${valueText(value, unit, measure)} ${unitText(unit, measure)} x its GWP in ${gwp}` : "";
  const remarks: Record<Name, string> = {
    co2: "",
    ch4_co2e: gas("ch4"),
    n2o_co2e: gas("n2o"),
    other_co2e: "imports that are not split by gas",
    scope2: `${ghg} x (1 - ${share?.toFixed(6)})`,
    losses: `${ghg} x ${share?.toFixed(6)}, the loss share: losses / (${basis} + losses)`,
    ghg: "",
    upstream: "the sum below: each factor there is lca less ghg",
  };
  const shown = parts.filter((part) => part.name !== "other_co2e" || part.value !== 0);
  const rows = [
    [`The parts of ${whole}`, unitText(unit, whole), ""],
    ...shown.map((part, at) => [
      `${at === 0 ? " " : "+"} ${part.name}`,
      part.value.toFixed(decimals),
      remarks[part.name],
    ]),
    [`= ${whole}`, values[whole].toFixed(decimals), whole === "ghg" ? "the sum below" : ""],
  ];
  // The answer for losses has this among its notes.
  return [...columns(rows, "lrl", ""), ...(measure === "scope2" ? wrapped(COUNTS_TWICE) : [])];
}
