// The names in a plain table. People type them, so one that is not known is an error and never a row left out.

import { code, codeList, sourced } from "../../../schemas/reference.ts";
import { EU27 } from "../../../schemas/terms.ts";
import { countryHint, findCountry } from "../../reference/countries.ts";
import { flows, products } from "../../reference/shared-tables.ts";
import { readReference } from "../../reference/table.ts";
import { ENERGY_UNITS, type EnergyUnit, findEnergyUnit } from "../../reference/units.ts";
import { groupBy, once, pluck } from "../../support/collections.ts";
import { refuse } from "../../support/errors.ts";
import { listed } from "../../support/format.ts";
import { didYouMean, foldName } from "../../support/names.ts";
import { DIRECTIONS, type Direction } from "../cells/grid.ts";
import { findCode } from "../eurostat/labels.ts";
import { periodOf } from "../eurostat/table.ts";

function refuseUnknown(what: string, text: string, candidates: Iterable<string>, remedy: string): never {
  if (text === "") refuse(`the ${what} is empty`, "Fill it in on every row.");
  return refuse(`the ${what} "${text}" is not known`, didYouMean(text, candidates) + remedy);
}

const flowsByName = once(() => groupBy(flows(), ({ name }) => foldName(name)));
/** Flows of Eurostat's balance that a plain table may hold although no build reads them. */
const unusedFlows = once(() => {
  const rows = readReference("unused-flows.csv", sourced.extend({ group: code, flows: codeList }));
  return new Set(rows.flatMap((row) => row.flows));
});

/** Undefined for one of Eurostat's flows that no build reads. */
export function flowNamed(text: string): string | undefined {
  if (unusedFlows().has(text.toUpperCase())) return undefined;
  const named = pluck(flowsByName().get(foldName(text)) ?? [], "flow");
  if (named.length > 1) refuse(`the flow "${text}" may be ${listed(named)}`, "Write one of these codes.");
  const code = findCode("nrg_bal", text) ?? named[0];
  if (code) return code;
  const candidates = flows().flatMap(({ flow, name }) => [flow, name]);
  return refuseUnknown("flow", text, candidates, "Use a code or name from raw/reference/flows.csv, or remove the row.");
}

export function productNamed(text: string): string {
  const code = findCode("siec", text);
  if (code) return code;
  const candidates = products().flatMap(({ product, name }) => [product, name]);
  return refuseUnknown("product", text, candidates, "Use a code or name from raw/reference/products.csv.");
}

export function unitNamed(text: string, byDefault: EnergyUnit | undefined): EnergyUnit {
  const unit = text === "" ? byDefault : findEnergyUnit(findCode("unit", text) ?? text);
  return (
    unit ?? refuseUnknown("unit", text, ENERGY_UNITS, `Give net calorific energy in one of ${listed(ENERGY_UNITS)}.`)
  );
}

export function geoNamed(text: string, what = "country"): string {
  const geo = findCountry(text)?.geo;
  if (geo === EU27) refuse(`"${text}" is a group of countries`, "Give each country by itself.");
  return geo ?? refuseUnknown(what, text, [], `${countryHint(text)}Use an ISO 3166 code or an English name.`);
}

export const partnerNamed = (text: string): string => findCode("partner", text) ?? geoNamed(text, "partner");

export function directionNamed(text: string): Direction {
  if (/^imp(orts?)?$/i.test(text)) return "imports";
  return /^exp(orts?)?$/i.test(text) ? "exports" : refuseUnknown("flow", text, DIRECTIONS, "Write imports or exports.");
}

export function yearNamed(text: string): number {
  const year = periodOf(text);
  return typeof year === "number"
    ? year
    : refuse(`"${text}" is not a year`, "Write the year in four digits on every row.");
}
