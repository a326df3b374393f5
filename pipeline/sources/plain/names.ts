// The names in a plain table. People type them, so one that is not known is an error and never a row left out.

import { code, codeList, sourced } from "../../../schemas/reference.ts";
import { EU27 } from "../../../schemas/terms.ts";
import { countryNames, findCountry } from "../../reference/countries.ts";
import { flows, products } from "../../reference/shared-tables.ts";
import { readReference } from "../../reference/table.ts";
import { ENERGY_UNITS, type EnergyUnit, findEnergyUnit } from "../../reference/units.ts";
import { groupBy, once } from "../../support/collections.ts";
import { InputError } from "../../support/errors.ts";
import { listed } from "../../support/format.ts";
import { didYouMean, foldName } from "../../support/names.ts";
import { findCode } from "../eurostat/labels.ts";
import { periodOf } from "../eurostat/table.ts";
import type { Direction } from "../reader.ts";

function unknown(what: string, text: string, candidates: Iterable<string>, remedy: string): InputError {
  if (text === "") return new InputError({ cause: `the ${what} is empty`, remedy: "Fill it in on every row." });
  return new InputError({ cause: `the ${what} "${text}" is not known`, remedy: didYouMean(text, candidates) + remedy });
}

const flowsByName = once(() => groupBy(flows(), ({ name }) => foldName(name)));
/** Flows of Eurostat's balance that a plain table may hold although no build reads them. */
const unusedFlowsSchema = sourced.extend({ group: code, flows: codeList });

const unusedFlows = once(
  () => new Set(readReference("unused-flows.csv", unusedFlowsSchema).flatMap((row) => row.flows)),
);

/** Undefined for one of Eurostat's flows that no build reads. */
export function flowNamed(text: string): string | undefined {
  if (unusedFlows().has(text.toUpperCase())) return undefined;
  const named =
    flowsByName()
      .get(foldName(text))
      ?.map(({ flow }) => flow) ?? [];
  if (named.length > 1) {
    throw new InputError({ cause: `the flow "${text}" may be ${listed(named)}`, remedy: "Write one of these codes." });
  }
  const code = findCode("nrg_bal", text) ?? named[0];
  if (code) return code;
  const candidates = flows().flatMap(({ flow, name }) => [flow, name]);
  throw unknown("flow", text, candidates, "Use a code or name from raw/reference/flows.csv, or remove the row.");
}

export function productNamed(text: string): string {
  const code = findCode("siec", text);
  if (code) return code;
  const candidates = products().flatMap(({ product, name }) => [product, name]);
  throw unknown("product", text, candidates, "Use a code or name from raw/reference/products.csv.");
}

export function unitNamed(text: string, byDefault: EnergyUnit | undefined): EnergyUnit {
  const unit = text === "" ? byDefault : findEnergyUnit(findCode("unit", text) ?? text);
  if (unit) return unit;
  throw unknown("unit", text, ENERGY_UNITS, `Give net calorific energy in one of ${listed(ENERGY_UNITS)}.`);
}

export function geoNamed(text: string, what = "country"): string {
  const geo = findCountry(text)?.geo;
  if (geo === EU27) {
    throw new InputError({ cause: `"${text}" is a group of countries`, remedy: "Give each country by itself." });
  }
  if (geo) return geo;
  const candidates = countryNames();
  throw unknown(what, text, candidates, "Use an ISO 3166 code or an English name.");
}

export function partnerNamed(text: string): string {
  return findCode("partner", text) ?? geoNamed(text, "partner");
}

export function directionNamed(text: string): Direction {
  if (/^imp(orts?)?$/i.test(text)) return "imports";
  if (/^exp(orts?)?$/i.test(text)) return "exports";
  throw unknown("flow", text, ["imports", "exports"], "Write imports or exports.");
}

export function yearNamed(text: string): number {
  const year = periodOf(text);
  if (typeof year === "number") return year;
  throw new InputError({ cause: `"${text}" is not a year`, remedy: "Write the year in four digits on every row." });
}
