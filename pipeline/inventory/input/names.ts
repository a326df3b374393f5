// The names that each field accepts. Letter case, spacing, accents and punctuation never matter.

import { z } from "zod";
import { FACTOR_TABLES, type NameList } from "../../../schemas/inventory.ts";
import type { Fuel, Sector } from "../../../schemas/inventory-reference.ts";
import { NUCLEAR_HEAT } from "../../../schemas/statistics.ts";
import { fuelHint } from "../../factors/fuel.ts";
import { countryHint, findCountry } from "../../reference/countries.ts";
import { gwpSets } from "../../reference/shared-tables.ts";
import { once } from "../../support/collections.ts";
import { closestName, foldName } from "../../support/names.ts";
import { type CovenantData, covenantData, GREEN_ELECTRICITY, NUCLEAR, TODAY, WASTE_HEAT } from "../reference.ts";
import { GROSS, GROSS_WORDS, NET_WORDS, UNITS } from "../units.ts";
import type { Field } from "./fields.ts";

type Entry = readonly [name: string, ...aliases: string[]];

export interface Choices {
  /** For a drop-down list; empty where there is no short one. */
  readonly names: readonly string[];
  find(typed: string): string | undefined;
  remedy(typed: string): string;
}

function choices(entries: readonly Entry[], hint?: string): Choices {
  const names = [...new Set(entries.map(([name]) => name))];
  const known = new Map(entries.flatMap((entry) => entry.map((spelling) => [foldName(spelling), entry[0]] as const)));
  const find = (typed: string): string | undefined => known.get(foldName(typed));
  const remedy = (typed: string): string => {
    const near = closestName(typed, entries.flat());
    return near ? `Did you mean "${find(near)}"?` : (hint ?? `Use one of: ${names.join(", ")}.`);
  };
  return { names, find, remedy };
}

function fuelChoices(entries: readonly Entry[], more = ""): Choices {
  const list = choices(entries);
  const known = `The known names are: ${list.names.join("; ")}. ${more}`.trim();
  return { ...list, remedy: (typed) => fuelHint(typed, entries.flat()) + known };
}

/** For a field that has no list to choose from. */
function unlisted(find: Choices["find"], remedy: string, hint?: (typed: string) => string): Choices {
  return { names: [], find, remedy: (typed) => (hint?.(typed) ?? "") + remedy };
}

/** A word for the calorific value may stand before or after the unit. Net is the default, so its word is dropped. */
function unitChoices(isForFuels: boolean): Choices {
  const units = UNITS.filter((unit) => isForFuels || unit.mwh);
  const plain = choices(units.map(({ name, spellings = [] }) => [name, ...spellings]));
  const beside = (typed: string, words: readonly string[]): string | undefined =>
    words
      .map(foldName)
      .flatMap((word) => [new RegExp(`^(.+)${word}$`), new RegExp(`^${word}(.+)$`)])
      .map((pattern) => plain.find(pattern.exec(foldName(typed))?.[1] ?? ""))
      .find(Boolean);
  const gross = (typed: string): string | undefined => beside(typed, GROSS_WORDS)?.concat(GROSS);
  const advice = `Keep any word for the calorific value: write "MWh${GROSS}" for gross (GCV, HHV, PCS, Hs).`;
  const metered = "Only a fuel has a gross value. Give the heat or cold that was metered.";
  return {
    names: [...plain.names, ...(isForFuels ? ["kWh", "MWh", "GJ", "TJ"].map((name) => name + GROSS) : [])],
    find: (typed) => plain.find(typed) ?? beside(typed, NET_WORDS) ?? (isForFuels ? gross(typed) : undefined),
    remedy: (typed) => (isForFuels ? `${plain.remedy(typed)} ${advice}` : gross(typed) ? metered : plain.remedy(typed)),
  };
}

/** Also in the line of JSON that a message offers. */
function hashIn(typed: string): string | undefined {
  const digits = /^(?:sha-?256 ?: ?)?([\da-f]{64})$/i.exec(typed.replace(/^.*release_hash\W*|"|,$/g, ""))?.[1];
  return digits && `sha256:${digits.toLowerCase()}`;
}

const versionIn = (typed: string): string | undefined => /^v?(\d+\.\d+\.\d+)$/i.exec(typed)?.[1];

function tableChoices(): Choices {
  const tables = choices(
    FACTOR_TABLES.map((name): Entry => [name, name.slice(name.lastIndexOf("-") + 1)]),
    `Use one of ${FACTOR_TABLES.join(", ")}, or the path of the JRC's workbook or of a release's jrc-layout.xlsx, ending in .xlsx.`,
  );
  return { ...tables, find: (typed) => (/^[^\0]+\.xlsx$/i.test(typed) ? typed : tables.find(typed)) };
}

function covenantLists({ sectors, carriers, fuels, fuelsCoveredBy }: CovenantData) {
  const sectorsOf = (...kinds: Sector["kind"][]): Entry[] =>
    sectors().flatMap((row): Entry[] => (kinds.includes(row.kind) ? [[row.sector, ...row.aliases]] : []));
  const fuelsOf = (...kinds: Fuel["kind"][]): Entry[] =>
    fuels().flatMap((row): Entry[] => (kinds.includes(row.kind) ? [[row.fuel, ...row.aliases]] : []));
  /** A fuel's own name may stand for its carrier. Wind and its like reach consumers only as electricity. */
  const consumable = (): Entry[] => [
    ...carriers()
      .filter(({ carrier }) => fuelsCoveredBy(carrier)[0]?.kind !== "renewable electricity")
      .map((row): Entry => [row.carrier, ...row.aliases]),
    ...fuelsOf("fossil", "biomass"),
  ];
  return {
    "energy sector": once(() => choices(sectorsOf("buildings", "transport", "outside"))),
    "transport sector": once(() => choices(sectorsOf("transport"))),
    "non-energy sector": once(() => choices(sectorsOf("waste", "non-energy", "outside"))),
    sector: once(() => choices(sectorsOf("buildings", "transport", "waste", "non-energy"))),
    carrier: once(() => fuelChoices(consumable(), "Give wind, hydro or solar power as the source of a plant.")),
    fuel: once(() => fuelChoices(fuelsOf("fossil", "biomass"))),
    biofuel: once(() => fuelChoices(fuelsOf("biomass"))),
    "renewable source": once(() => fuelChoices(fuelsOf("renewable electricity", "renewable heat"))),
    "plant source": once(() => {
      const others: Entry[] = [[WASTE_HEAT], [NUCLEAR, "nuclear heat", NUCLEAR_HEAT]];
      const entries = [...fuelsOf("renewable electricity", "renewable heat"), ...others];
      return fuelChoices(entries, "For a plant that burns fuel, leave it empty and list its fuels.");
    }),
    "factor carrier": once(() =>
      fuelChoices([...consumable(), [GREEN_ELECTRICITY], ...fuelsOf("renewable electricity")]),
    ),
  };
}

const LISTS: Readonly<Record<NameList, () => Choices>> = {
  country: () =>
    unlisted((typed) => findCountry(typed)?.geo, "Use its English name, or a code such as PL.", countryHint),
  "factor table": once(tableChoices),
  version: () => unlisted(versionIn, "Give three numbers, such as 1.0.0. For a folder, use --from."),
  hash: () => unlisted(hashIn, 'Give "sha256:" and 64 letters and digits, as the template does.'),
  // The release decides which sets there are. Today's list serves the template's menu.
  gwp: once(() => ({ ...choices(gwpSets().map(({ set }) => [set])), find: (typed) => typed })),
  unit: once(() => unitChoices(true)),
  "energy unit": once(() => unitChoices(false)),
  ...covenantLists(TODAY),
};

const YES_NO = choices([
  ["yes", "true", "y", "1"],
  ["no", "false", "n", "0"],
]);

/** Nothing for a number or free text. */
export function choicesOf({ names, schema }: Field): Choices | undefined {
  if (names) return LISTS[names]();
  if (schema instanceof z.ZodBoolean) return YES_NO;
  return schema instanceof z.ZodEnum ? choices(schema.options.map((option) => [String(option)])) : undefined;
}

/** A name that the release knew keeps the meaning that it had there. */
export function choicesUnder({ read }: CovenantData): typeof choicesOf {
  if (read === TODAY.read) return choicesOf;
  const frozen: Partial<typeof LISTS> = covenantLists(covenantData(read, read));
  return (field) => {
    const [own, today] = [field.names && frozen[field.names]?.(), choicesOf(field)];
    return own && today ? { ...today, find: (typed) => own.find(typed) ?? today.find(typed) } : today;
  };
}
