// What the worldwide tables for estimates share: countries and aggregates in one list.

import { z } from "zod";
import { sourced } from "../../../schemas/reference.ts";
import { isAggregate, WORLD } from "../../../schemas/terms.ts";
import { countryHint, findCountry, misspeltCountry } from "../../reference/countries.ts";
import { readReference } from "../../reference/table.ts";
import { once, remembered } from "../../support/collections.ts";
import { warning } from "../../support/errors.ts";
import { foldName } from "../../support/names.ts";
import { isBlank } from "../../support/numbers.ts";
import type { SavedRow } from "../../support/table.ts";
import type { Sink } from "../cells/sink.ts";
import { type Input, placeIn } from "../files/input.ts";

const aggregates = once(() => {
  const rows = readReference("aggregates.csv", sourced.extend({ names: z.string() }));
  return new Set(rows.flatMap(({ names }) => names.split(";").map(foldName)));
});

/** Undefined for an aggregate other than the world, and after a fault. */
function placeCountry(code: string, name: string, onFault: (fault: string) => undefined): string | undefined {
  const hasCode = !isBlank(code) && !/^OWID_/i.test(code);
  const find = (text: string): string | undefined =>
    /^(world|(OWID_WRL|WLD))$/i.test(text) ? WORLD : findCountry(text)?.geo;
  const [byCode, byName] = [isBlank(code) ? undefined : find(code), find(name)];
  if (byCode && byName && byCode !== byName) return onFault(`the code "${code}" is not that of "${name}"`);
  const geo = byCode ?? byName;
  if (geo) return geo === WORLD || !isAggregate(geo) ? geo : undefined;
  const isListed = [code, name].some((text) => aggregates().has(foldName(text)));
  // An aggregate has no country code. Nor has Kosovo, so a name that is close to a country's is not let go.
  if (isListed || !(hasCode || name === "" || misspeltCountry(name))) return undefined;
  return onFault(`the country "${name}" with the code "${code}" is unknown`);
}

/** The country that the name of a row which is left out probably means. */
export const meantBy = remembered((name): string | undefined => {
  if (aggregates().has(foldName(name))) return undefined;
  const geo = (findCountry(name) ?? misspeltCountry(name))?.geo;
  return geo && isAggregate(geo) ? undefined : geo;
});

/** Gives a row's geo, or nothing if the row is left out. An unknown country gives one finding, at its first row. */
export function countryPlacer(input: Input, sink: Sink, codeColumn: string, nameColumn: string) {
  const known = new Map<string, string | undefined>();
  return (row: SavedRow<string>): string | undefined => {
    const [code = "", name = ""] = [row.cells[codeColumn], row.cells[nameColumn]];
    function report(fault: string): undefined {
      const hint = findCountry(name) ? "" : countryHint(name);
      const cell = `${placeIn(input, row)}, column ${codeColumn}`;
      const message = `${cell}: ${fault}, so its rows are left out. ${hint}Fix the code, or add the country to raw/reference/country-names.csv.`;
      sink.finding(warning("unknown_country", message));
      sink.passOver(`${row.place}, column ${codeColumn}: ${fault}, and no other row is of use`);
    }
    const key = `${code}\n${name}`;
    if (!known.has(key)) known.set(key, placeCountry(code, name, report));
    return known.get(key);
  };
}
