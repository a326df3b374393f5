// What the IEA's four layouts write alike: flows, products and countries (by label, by the codes to 2024 and by those
// from 2025), and markers, years and units.

import { z } from "zod";
import { code, codeList, labelList, sourced, yesNo } from "../../../schemas/reference.ts";
import type { Amount } from "../../../schemas/statistics.ts";
import { EU27 } from "../../../schemas/terms.ts";
import { findCountry } from "../../reference/countries.ts";
import { referenceTable } from "../../reference/table.ts";
import { type EnergyUnit, findEnergyUnit } from "../../reference/units.ts";
import { once, remembered } from "../../support/collections.ts";
import { refuse } from "../../support/errors.ts";
import { foldName } from "../../support/names.ts";
import { isBlank, type NumberReader } from "../../support/numbers.ts";
import type { TextRow } from "../files/text/row.ts";

const ieaFlowSchema = sourced.extend({
  code,
  code_from_2025: code,
  labels: labelList,
  /**
   * `plant` and `conversion`: inputs are negative and outputs positive. `output`: gross output by fuel.
   * `positive` and `negative`: the sign that the IEA gives the flow. `pumping`: own use to the IEA, transformation here.
   */
  kind: z.enum(["plant", "conversion", "output", "positive", "negative", "pumping"]),
  flow: code,
  /** Whether a transformation flow has the same label. */
  label_shared: yesNo,
});

export type IeaFlow = z.infer<typeof ieaFlowSchema>;

const ieaProductSchema = sourced.extend({
  code,
  codes_from_2025: codeList,
  labels: labelList,
  /** `output`: it names the origin of output and is never an input. `memo` and `group` repeat other products. */
  kind: z.enum(["detailed", "output", "total", "memo", "group"]),
  product: z.string(),
});

/** An empty `geo` marks an aggregate. A code that ends in `*` stands for all that begin like it. */
const ieaCountrySchema = sourced.extend({ geo: z.string(), codes: codeList, labels: labelList });

export const ieaFlows = referenceTable("iea-flows.csv", ieaFlowSchema, "code");
export const ieaProducts = referenceTable("iea-products.csv", ieaProductSchema, "code");
const ieaCountries = referenceTable("iea-countries.csv", ieaCountrySchema);

/** The IEA's web service can write `CODE: label`. */
function remembering<T>(find: (text: string) => T | undefined): (text: string) => T | undefined {
  return remembered((text) => find(text) ?? find(text.replace(/^([A-Z\d_]+):.*/, "$1")));
}

function finder<T>(rows: () => readonly T[], namesOf: (row: T) => string[]): (text: string) => T | undefined {
  const index = once(() => new Map(rows().flatMap((row) => namesOf(row).map((name) => [foldName(name), row]))));
  return (text) => index().get(foldName(text));
}

/** Only the flows that a build uses. A label that transformation and own use share needs its `(energy)`. */
export const findIeaFlow = remembering(
  finder(ieaFlows, ({ code, code_from_2025, labels, label_shared }) => [
    code,
    code_from_2025,
    ...labels.flatMap((label) => [`${label} (energy)`, ...(label_shared ? [] : [label, `${label} (transf.)`])]),
  ]),
);

/** The own-use flow with a label that may as well mean transformation. */
export const findIeaFlowBySharedLabel = remembering(finder(ieaFlows, (row) => (row.label_shared ? row.labels : [])));

export const findIeaProduct = remembering(
  finder(ieaProducts, (row) => [row.code, ...row.codes_from_2025, ...row.labels]),
);

const countryByName = finder(ieaCountries, (row) => [...row.codes, ...row.labels]);

/** A country's code; empty for an aggregate; undefined for a name that is not known. */
export const findIeaGeo = remembering((text) => {
  // Letter case counts first: CONGO is the Democratic Republic, and "Congo" its neighbour.
  const isCode = (code: string): boolean => (code.endsWith("*") ? text.startsWith(code.slice(0, -1)) : code === text);
  const byCode = ieaCountries().find((row) => row.codes.some(isCode));
  const name = text.replace(/^memo\s*:\s*/i, "");
  const geo = (byCode ?? countryByName(text) ?? countryByName(name) ?? findCountry(name))?.geo;
  return geo === EU27 ? "" : geo;
});

/** `..` is missing (a spreadsheet may turn it into an ellipsis), `x` not applicable and `c` confidential. */
export function ieaAmount(row: TextRow, column: number, numbers: NumberReader, qualifier = ""): Amount {
  let value = row.plainNumber(column, numbers);
  if (Number.isNaN(value)) {
    const text = row.text(column);
    if (text === "c" || text === "C") return "confidential";
    if (!isBlank(text) && !/^(\.\.\.|…|x)$/i.test(text)) value = numbers.read(text);
  }
  if (!value && (qualifier === "C" || qualifier === "c")) return "confidential";
  return Number.isNaN(value) ? "missing" : value;
}

/** `2016`, or `2017E` for an estimate. */
export function findPeriod(text: string): { year: number; provisional: boolean } | undefined {
  const match = /^(\d{4})(?:\.0+)? ?(e|p|provisional)?$/i.exec(text);
  return match ? { year: Number(match[1]), provisional: match[2] !== undefined } : undefined;
}

export function ieaUnit(text: string): EnergyUnit {
  const unit = findEnergyUnit(text.replace(/:.*/, "").replace(/^terajoules?$/i, "TJ"));
  const remedy =
    "Export the Extended Energy Balances in TJ or ktoe. The World Energy Statistics, in tonnes, will not do.";
  return unit ?? refuse(`"${text}" is not a unit of energy`, remedy);
}
