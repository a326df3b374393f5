// The IEA's flows, products and countries, by label, by the codes to 2024 and by those from 2025.

import { ieaCountrySchema, ieaFlowSchema, ieaProductSchema } from "../../../schemas/source-codes.ts";
import { EU27 } from "../../../schemas/terms.ts";
import { findCountry } from "../../reference/countries.ts";
import { readReference } from "../../reference/table.ts";
import { once } from "../../support/collections.ts";
import { foldName } from "../../support/names.ts";
import { remembered } from "../../support/remembered.ts";

export const ieaFlows = once(() => readReference("iea-flows.csv", ieaFlowSchema, (row) => row.code));
export const ieaProducts = once(() => readReference("iea-products.csv", ieaProductSchema, (row) => row.code));
const ieaCountries = once(() => readReference("iea-countries.csv", ieaCountrySchema));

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
  const byCode = ieaCountries().find((row) => row.codes.includes(text));
  const name = text.replace(/^memo\s*:\s*/i, "");
  const geo = (byCode ?? countryByName(text) ?? countryByName(name) ?? findCountry(name))?.geo;
  return geo === EU27 ? "" : geo;
});
