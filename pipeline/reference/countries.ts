import { createRequire } from "node:module";
import type { LocaleData } from "i18n-iso-countries";
import { z } from "zod";
import type { Country } from "../../schemas/factor-record.ts";
import { countryNameSchema } from "../../schemas/reference.ts";
import { WORLD } from "../../schemas/terms.ts";
import { distinct, groupBy, indexBy, once, pluck } from "../support/collections.ts";
import { countryFinder, misspeltCountries, suggestCountry } from "../support/names.ts";
import { readReference, referenceTable, rowOf } from "./table.ts";

// The library's data alone: its entry point loads some eighty languages.
const require = createRequire(import.meta.url);
type IsoCodes = [alpha2: string, alpha3: string, numeric: string];

const isoCountries = once(() => {
  const names = (require("i18n-iso-countries/langs/en.json") as LocaleData).countries;
  return (require("i18n-iso-countries/codes.json") as IsoCodes[]).map(([alpha2, alpha3, numeric]) => {
    return { alpha2, alpha3, numeric, names: [names[alpha2] ?? alpha2].flat() };
  });
});

const listedCountries = referenceTable("country-names.csv", countryNameSchema, "geo");
/** The row of the names in country-to-iso that must not be taken for a country. */
const NO_COUNTRY = "none";

/** ISO 3166, with the codes, names and additions of raw/reference/country-names.csv. */
export const countries = once((): Country[] => {
  const iso = indexBy(isoCountries(), (country) => country.alpha2);
  const listed = listedCountries().map((row) => {
    const aliases = row.aliases.split(";").filter(Boolean);
    const known = [row.geo, ...aliases].map((code) => iso.get(code)).find(Boolean);
    iso.delete(known?.alpha2 ?? "");
    const name = row.name || (known?.names[0] ?? row.geo);
    return { geo: row.geo, name, aliases: known ? [...aliases, known.alpha3, ...known.names] : aliases };
  });
  const others = [...iso.values()].map(({ alpha2: geo, alpha3, names: [name = geo, ...more] }) => {
    return { geo, name, aliases: [alpha3, ...more] };
  });
  return [...others, ...listed.filter(({ geo }) => geo !== NO_COUNTRY)];
});

type Spellings = { readonly alpha2: string; readonly names: readonly string[] };

function spellingsIn(file: string, column: string): Spellings[] {
  const rows = readReference(file, z.record(z.string(), z.string()));
  return rows.map((row) => ({ alpha2: row.geo ?? "", names: row[column]?.split(";") ?? [] }));
}

/** With the spellings of country-to-iso, UNSD and the IEA. They take 250 files, so only a rarer name loads them. */
export const withAllNames = once((): Country[] => {
  const refused = rowOf(listedCountries(), "geo", NO_COUNTRY, "country-names.csv").aliases.split(";");
  const ofLibrary = isoCountries().map(
    ({ alpha2 }): Spellings => require(`country-to-iso/data/country/${alpha2}.json`),
  );
  const lists = [ofLibrary, spellingsIn("unsd-areas.csv", "name"), spellingsIn("iea-countries.csv", "labels")];
  const byGeo = groupBy(lists.flat(), ({ alpha2 }) => finder()(alpha2)?.geo);
  return countries().map(({ geo, name, aliases }) => {
    const more = (byGeo.get(geo) ?? []).flatMap(({ names }) => names.map((each) => each.trim()));
    const all = new Set([...aliases, ...more.filter((each) => !["", geo, name, ...refused].includes(each))]);
    // ISO's library gives "Congo" to both neighbours.
    return { geo, name, aliases: [...all].filter((each) => (finder()(each)?.geo ?? geo) === geo) };
  });
});

const finder = once(() => countryFinder(countries()));
const fullFinder = once(() => countryFinder(withAllNames()));

/** The start of a remedy for a name that is not known. */
export const countryHint = (text: string): string => suggestCountry(text, withAllNames());

/** The one country that the text is a misspelling of. */
export function misspeltCountry(text: string): Country | undefined {
  const [country, other] = misspeltCountries(text, withAllNames());
  return other ? undefined : country;
}

/** By Eurostat's code, ISO alpha-2 or alpha-3, or English name, in any letter case, with or without accents. */
export function findCountry(text: string): Country | undefined {
  const geo = text.toUpperCase();
  if (isInvented(geo)) return finder()(geo) ?? { geo, name: `Invented country ${geo}`, aliases: [] };
  return finder()(text) ?? fullFinder()(text);
}

/** A country, or the world. The readers of statistics must not take the world for a country, so they do not ask here. */
export function findPlace(text: string): Country | undefined {
  return text.trim().toUpperCase() === WORLD ? { geo: WORLD, name: "World", aliases: [] } : findCountry(text);
}

/** By the three digits of ISO 3166 and UN M49. */
export function findCountryByNumber(numeric: string): Country | undefined {
  const match = isoCountries().find((country) => country.numeric === numeric.padStart(3, "0"));
  return match && findCountry(match.alpha2);
}

/** As a dataset's users know them, each once and in the order of the codes. */
export function countriesOf(rows: ReadonlyArray<{ readonly geo: string }>): Array<Country & { aliases: string[] }> {
  return distinct(pluck(rows, "geo")).map((geo) => {
    return { geo, name: countryName(geo), aliases: [...(fullFinder()(geo)?.aliases ?? [])] };
  });
}

export function countryName(geo: string): string {
  return findPlace(geo)?.name ?? geo;
}

/** ISO leaves XA to XZ to its users. XK is Kosovo. */
export function isInvented(geo: string): boolean {
  return /^X[A-JL-Z]$/.test(geo);
}
