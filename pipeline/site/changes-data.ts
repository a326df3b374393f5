// "What changed": a release's own changes.json, in words for readers who do not know the countries' codes.

import { dirname, resolve } from "node:path";
import type { Dataset } from "../../schemas/datapackage.ts";
import { CHANGES_FILE, type Diff, diffSchema, type InputChange, type Move } from "../../schemas/diff.ts";
import type { Caveat } from "../../schemas/factor-record.ts";
import type { Recipe } from "../../schemas/recipe.ts";
import { releaseDescriptorSchema } from "../../schemas/release.ts";
import type { ChangesData } from "../../schemas/site-changes.ts";
import { diffDatasets } from "../compare/datasets/diff.ts";
import { cutMoves, isSlight, rankedMoves } from "../compare/datasets/moves.ts";
import {
  capped,
  describeCauses,
  fuelLine,
  inputLines,
  pairLines,
  replacedLine,
  tierNote,
} from "../compare/datasets/report.ts";
import { addedSentences } from "../compare/datasets/words.ts";
import { openDataset } from "../dataset/find.ts";
import { readJsonResource } from "../dataset/open.ts";
import { storeOf } from "../dataset/store.ts";
import { listReleases } from "../dataset/versions.ts";
import { recordOf } from "../factors/record.ts";
import { hasKey } from "../factors/stored.ts";
import { wordedCaveats } from "../factors/words/caveats.ts";
import { termLabel } from "../factors/words/labels.ts";
import { countryName } from "../reference/countries.ts";
import { MOVES_KEPT } from "../release/files/write.ts";

const MOST_LINES = 40;

const CODE = String.raw`\b(?:[A-Z]{2}|EU27|WORLD)\b`;
/** Where the diff's own sentences have a country. Two capitals in any other place may be someone's text. */
const COUNTRY_PLACES = new RegExp(
  [
    String.raw`(?<=^|[:;] )${CODE}(?= \d{4})`,
    String.raw`(?<= in )${CODE}(?= \()`,
    String.raw`(?<=\b(?:countries|applies_to|ignored_partners|also_from) from [^;]*)${CODE}`,
    `(?<=(?:im|ex)ports (?:from|to) )${CODE}$`,
  ].join("|"),
  "g",
);

/** The group INVENTED is only there for the sample. */
const withNames = (text: string): string => text.replace(COUNTRY_PLACES, countryName).replaceAll(",INVENTED", "");

/** A recipe's fields that move values, as a reader would call them. */
const RULE_WORDS: Readonly<Partial<Record<keyof Recipe, string>>> = {
  trade: "how imports and exports count",
  chp: "how the fuel of CHP plants is split",
  denominator: "what counts as consumed",
  heat_denominator: "what counts as heat consumed",
  electric_heat: "the power of boilers and heat pumps",
  plant_life_cycle: "the life-cycle figures of some plants",
  scopes: "what the scopes are divided by",
  gwp: "the GWP set",
  fuel_factors: "the fuel factors",
  national_factors: "national fuel factors",
};

function changedRules({ inputs }: Diff): string[] {
  const details = inputs.flatMap(({ kind, change, detail }) =>
    kind === "recipe" && change === "changed" ? detail.split("; ") : [],
  );
  return Object.entries(RULE_WORDS).flatMap(([field, words]) =>
    details.some((one) => one.split(/[. ]/)[0] === field) ? words : [],
  );
}

/** A correction's reason, an edition and a recipe's title are free text, and stay as they are. */
function namedInput(input: InputChange): InputChange {
  const { kind, name, change, detail } = input;
  if (kind === "correction")
    return {
      ...input,
      name: withNames(name.replace(" imports ", " imports from ").replace(" exports ", " exports to ")),
    };
  return kind === "recipe" && change === "changed" ? { ...input, detail: withNames(detail) } : input;
}

function namedCauses(move: Move): string {
  const causes = move.causes.map((cause) =>
    cause.kind === "import" ? { ...cause, label: termLabel(cause, countryName(cause.item)) } : cause,
  );
  return describeCauses({ ...move, causes });
}

/** Undefined for a build, and for a first release. */
export function changesOf(dataset: Dataset): Diff | undefined {
  const resource = dataset.descriptor.resources.find(({ path }) => path === CHANGES_FILE);
  const diff = resource && readJsonResource(dataset, resource, diffSchema);
  return diff?.old ? diff : undefined;
}

/** An earlier changes.json has no reasons. They are worked out anew, if the release before is beside this one. */
export function explained(dataset: Dataset, stored: Diff): Diff {
  const [releases, version] = [dirname(resolve(dataset.folder)), stored.old?.version ?? ""];
  if (stored.reasons.length > 0 || stored.counts.revised === 0 || !listReleases(releases).includes(version))
    return stored;
  const diff = diffDatasets(openDataset(version, { releases }), dataset);
  return { ...diff, ...cutMoves(diff, MOVES_KEPT), gates: stored.gates };
}

/** Beside a move of one year, the JRC's figure of another would be taken for a third value of that year. */
function cautionsOf(caveats: readonly Caveat[], year: number): Caveat[] {
  return caveats.flatMap((caveat): Caveat[] => {
    if (caveat.weight !== "heavy" || (caveat.code === "jrc_gap" && caveat.data.figure.year !== year)) return [];
    return [caveat.code === "fallback" ? { ...caveat, data: { ...caveat.data, jrc: null } } : caveat];
  });
}

export function changesData(dataset: Dataset, diff: Diff): ChangesData {
  const { old, counts, reasons, countries, new_countries, empty_rows, method, rounding_t_per_mwh } = diff;
  const store = storeOf(dataset);
  const moves = rankedMoves(diff).flatMap((move) => {
    const row = store.factors(move.carrier, move.geo).find(hasKey({ ...move, method }));
    if (!row) return [];
    const record = recordOf(store, row, move.measure);
    const caveats = wordedCaveats({ ...record, caveats: cautionsOf(record.caveats, move.year) });
    return { ...move, caveats, causes: namedCauses(move), tiers: tierNote(move), slight: isSlight(move) };
  });
  const cut = (lines: readonly string[]): string[] => capped(lines, MOST_LINES, CHANGES_FILE);
  const accepted = releaseDescriptorSchema.safeParse(dataset.descriptor).data?.grid_factors.release.accepted ?? [];
  const named = {
    ...diff,
    inputs: diff.inputs.map(namedInput),
    paired: diff.paired.map((pair) => ({ ...pair, differences: pair.differences.map(withNames) })),
  };
  const pairs = pairLines(named, MOST_LINES).map((line) => `paired methods ${line}`);
  const linesOn = (areRecipes: boolean): string[] =>
    inputLines({ ...named, inputs: named.inputs.filter(({ kind }) => (kind === "recipe") === areRecipes) }, MOST_LINES);
  return {
    ...{ old, counts, reasons, countries, new_countries, empty_rows, method, rounding_t_per_mwh },
    accepted: accepted.map(({ gate, reason, summary }) => {
      const cases = diff.gates.find((tripped) => tripped.gate === gate)?.cases ?? [];
      return { reason, summary: withNames(summary), cases: cut(cases).map(withNames) };
    }),
    news: addedSentences(diff),
    rules: changedRules(diff),
    recipes: cut([...pairs, ...linesOn(true)]),
    inputs: cut(linesOn(false)),
    fuels: cut(diff.fuels.map(fuelLine)),
    replaced: diff.replaced.map(replacedLine),
    moves,
    moveCount: diff.ranked_count ?? diff.move_count,
    revisedParts: diff.tables.find(({ table }) => table === "breakdown")?.rows?.revised ?? 0,
  };
}
