// "What changed": a release's own changes.json, in words for readers who do not know the countries' codes.

import type { Dataset } from "../../schemas/datapackage.ts";
import { CHANGES_FILE, type Diff, diffSchema, type InputChange, type Move } from "../../schemas/diff.ts";
import { releaseDescriptorSchema } from "../../schemas/release.ts";
import type { ChangesData } from "../../schemas/site-changes.ts";
import { isSlight, rankedMoves } from "../compare/datasets/moves.ts";
import { capped, describeCauses, fuelLine, inputLines, pairLines, replacedLine } from "../compare/datasets/report.ts";
import { readJsonResource } from "../dataset/open.ts";
import { storeOf } from "../dataset/store.ts";
import { recordOf } from "../factors/record.ts";
import { hasKey } from "../factors/stored.ts";
import { wordedCaveats } from "../factors/words/caveats.ts";
import { termLabel } from "../factors/words/labels.ts";
import { countryName } from "../reference/countries.ts";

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

const withNames = (text: string): string => text.replace(COUNTRY_PLACES, countryName);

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

export function changesData(dataset: Dataset, diff: Diff): ChangesData {
  const { old, counts, reasons, countries, new_countries, empty_rows, method, rounding_t_per_mwh } = diff;
  const store = storeOf(dataset);
  const moves = rankedMoves(diff).flatMap((move) => {
    const row = store.factors(move.carrier, move.geo).find(hasKey({ ...move, method }));
    if (!row) return [];
    const caveats = wordedCaveats(recordOf(store, row, move.measure)).filter(({ weight }) => weight === "heavy");
    return { ...move, caveats, causes: namedCauses(move), slight: isSlight(move) };
  });
  const cut = (lines: readonly string[]): string[] => capped(lines, MOST_LINES, CHANGES_FILE);
  const accepted = releaseDescriptorSchema.safeParse(dataset.descriptor).data?.grid_factors.release.accepted ?? [];
  const named = {
    ...diff,
    inputs: diff.inputs.map(namedInput),
    paired: diff.paired.map((pair) => ({ ...pair, differences: pair.differences.map(withNames) })),
  };
  const pairs = pairLines(named, MOST_LINES).map((line) => `paired methods ${line}`);
  return {
    ...{ old, counts, reasons, countries, new_countries, empty_rows, method, rounding_t_per_mwh },
    accepted: accepted.map(({ gate, reason, summary }) => {
      const cases = diff.gates.find((tripped) => tripped.gate === gate)?.cases ?? [];
      return { reason, summary: withNames(summary), cases: cut(cases).map(withNames) };
    }),
    inputs: cut([...pairs, ...inputLines(named, MOST_LINES)]),
    fuels: cut(diff.fuels.map(fuelLine)),
    replaced: diff.replaced.map(replacedLine),
    moves,
    movesLeftOut: (diff.ranked_count ?? diff.move_count) - moves.length,
  };
}
