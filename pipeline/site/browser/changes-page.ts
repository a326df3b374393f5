// What changed since the release before. Long lists are folded, so that the page stays short for any release.

import type { Change, Reason } from "../../../schemas/diff.ts";
import type { SiteIndex } from "../../../schemas/site.ts";
import { CHANGES_DATA, type ChangesData, type ShownMove } from "../../../schemas/site-changes.ts";
import {
  CHANGE_WORDS,
  COUNTING,
  countriesText,
  largestText,
  reasonText,
  toldCounts,
} from "../../compare/datasets/words.ts";
import { HEAT_NOTICE } from "../../factors/words/caveats.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { distinct, groupBy, pluck } from "../../support/collections.ts";
import { capitalised, counted, grouped, listed, signed } from "../../support/format.ts";
import { changedCountries, changedFlags, listSection } from "./changes-countries.ts";
import { load } from "./data.ts";
import { type Child, div, download, folded, h, list, note, paragraph, section, small, stack, strong } from "./dom.ts";
import { type Context, countryView, link } from "./state.ts";
import { type TableColumn, table } from "./table.ts";
import { cautionNotes, figure } from "./values.ts";
import { datasetName, measureName, nameOf } from "./words.ts";

const MOST_MOVES = 6;
const MOST_NEW_COUNTRIES = 25;
const RARE_CHANGES: readonly Change[] = ["upgraded", "downgraded", "rounding"];

const REASON_MEANINGS: Readonly<Record<Reason, string>> = {
  better_source: "An energy balance, or a nearer one, replaces what the value rested on.",
  weaker_source: "The value now rests on less than before.",
  recipe: "The rules of the method, or its fuel factors, are not the same.",
  statistics: "The country's own figures are new or corrected.",
  recipe_or_statistics: "Both the rules and the figures changed, and their parts cannot be told apart.",
  partner: "The factor of a country that supplies its imports moved.",
  code: "The rules and the figures are the same, but the calculation is not.",
};

function movesTable(index: SiteIndex, { method }: ChangesData, moves: readonly ShownMove[]): HTMLElement {
  const isMixed = distinct(pluck(moves, "measure")).length > 1;
  const story = ({ caveats, causes, tiers, measure, geo, year, carrier, basis }: ShownMove): Child => [
    link(countryView(index), { geo, year, method, carrier, basis, measure }, `${nameOf(index, geo)}, ${year}`),
    ` ${energyWords({ carrier, basis })}${tiers}`,
    (isMixed || measure !== "ghg") && ` (${measureName(measure)})`,
    note(capitalised(causes)),
    cautionNotes({ caveats, method, geo, year, unit: "t/MWh" }),
  ];
  // With enough decimals for the move to show.
  const column = (title: string, key: `${"old" | "new" | "change"}_t_per_mwh`): TableColumn<ShownMove> => ({
    title,
    class: "number",
    cell: (move) => {
      const size = Math.abs(move.change_t_per_mwh);
      const decimals = size >= 0.01 ? 3 : size >= 0.0001 ? 4 : 6;
      const text = (key === "change_t_per_mwh" ? signed : grouped)(move[key], decimals);
      return figure(text, move[key].toFixed(6));
    },
  });
  const columns = [
    { title: "Factor, and why it moved", cell: story },
    column("Before", "old_t_per_mwh"),
    column("Now", "new_t_per_mwh"),
    column("Move", "change_t_per_mwh"),
  ];
  return div("moves", table("Revised factors", columns, moves));
}

/** Each country's largest comes first. Estimates stand apart, since their usual revisions would hide those of the balances. */
function revisions(index: SiteIndex, changes: ChangesData, ofEstimates: boolean): Child {
  const moves = changes.moves.filter(({ tier }) => (tier !== "balance") === ofEstimates);
  if (moves.length === 0) return undefined;
  const leaders = [...groupBy(moves, ({ geo }) => geo).values()].map(([move]) => move);
  const largest = leaders.filter(({ slight }) => !slight).slice(0, MOST_MOVES);
  const rest = moves.filter((move) => !largest.includes(move));
  return section(
    ofEstimates ? "estimate-moves" : "moves",
    ofEstimates ? "The largest moves of estimates" : "The largest moves",
    small(
      `Under the method ${changes.method}, in t/MWh. `,
      largest.length === 0 ? "All of them are very small. " : "The table has one for each country. ",
      changes.moveCount > changes.moves.length &&
        `Of the method's ${counted(changes.moveCount, "move")} in all, the release lists only the largest.`,
    ),
    moves.some(({ carrier }) => carrier === "heat") && small(HEAT_NOTICE),
    largest.length > 0 && movesTable(index, changes, largest),
    rest.length > 0 &&
      folded(counted(rest.length, largest.length > 0 ? "other move" : "small move"), movesTable(index, changes, rest)),
  );
}

function whatIsNew(index: SiteIndex, changes: ChangesData): Child {
  const better = pluck(
    changes.countries.filter(({ change }) => change === "upgraded"),
    "geo",
  );
  const names = changes.new_countries.map((geo) => nameOf(index, geo)).sort();
  const items = [
    better.length > 0 &&
      `A better tier replaces ${counted(changes.counts.upgraded, "estimate")}, for ${countriesText(better)}.`,
    ...changes.news,
    names.length > 0 && names.length <= MOST_NEW_COUNTRIES && small(`The new countries: ${names.join("; ")}.`),
  ].filter(Boolean);
  return items.length > 0 && section("new", "What is new", list(items));
}

/** The reason of most moves is first. */
function whyMoved(
  index: SiteIndex,
  { reasons, rules: changedRules, recipes, revisedParts, counts }: ChangesData,
): Child {
  const which = changedRules.length > 0 ? ` The changes are in ${listed(changedRules)}.` : "";
  const both =
    counts.upgraded + counts.downgraded > 0 && small("This counts the revised factors and those on another tier.");
  const items = reasons.map((count) => {
    const { method, carrier, basis, geo, year, measure } = count.largest;
    const place = link(countryView(index), { geo, year, method, carrier, basis, measure }, nameOf(index, geo));
    return [
      strong(reasonText(count)),
      small(
        `${REASON_MEANINGS[count.reason]}${count.reason === "recipe" ? which : ""} For example `,
        place,
        `, ${largestText(count.largest)}.`,
      ),
    ];
  });
  const parts =
    revisedParts > 0 &&
    small(`The gases or scopes of ${counted(revisedParts, "factor")} moved too. They are not ranked here.`);
  const rules =
    recipes.length > 0 &&
    folded("What changed in the recipes", list(recipes.map(capitalised), "ruled"), { id: "recipes" });
  return (
    (items.length > 0 || parts || rules) && section("why", "Why values moved", both, list(items, "ruled"), parts, rules)
  );
}

function summary(index: SiteIndex, changes: ChangesData): HTMLElement {
  const counts = toldCounts(changes);
  const tiles = (Object.keys(CHANGE_WORDS) as Change[])
    .filter((change) => !RARE_CHANGES.includes(change) || counts[change] > 0)
    .map((change) => h("li", { "data-change": change }, strong(grouped(counts[change])), " ", CHANGE_WORDS[change]));
  return section(
    "summary",
    `From ${changes.old?.name} to ${datasetName(index)}`,
    h("ul", { class: "counts" }, tiles),
    small(
      `${COUNTING} `,
      counts.rounding > 0 && `A move under ${changes.rounding_t_per_mwh} t/MWh counts as rounding. `,
      ["More is in ", download("CHANGES.md"), " and ", download("changes.json"), "."],
    ),
  );
}

export async function changesPage({ index }: Context): Promise<Child> {
  if (!index.hasChanges) return paragraph("There is no earlier release to compare with.");
  const changes = await load(CHANGES_DATA);
  const accepted = [...groupBy(changes.accepted, ({ reason }) => reason)].map(([reason, gates]) => [
    reason,
    gates.map(({ summary, cases }) => div("small", folded(capitalised(summary), list(cases)))),
  ]);
  const reasons = listSection("accepted", "Why the maintainers accepted it", accepted, "reason");
  const [replaced, inputs] = [changes.replaced.map(capitalised), changes.inputs.map(capitalised)];
  return div("changes", [
    summary(index, changes),
    div("pair", whatIsNew(index, changes), whyMoved(index, changes)),
    div("lead", [
      stack(reasons, changedCountries(index, changes)),
      stack(revisions(index, changes, false), revisions(index, changes, true)),
    ]),
    div("pair", [
      changedFlags(index, changes),
      stack(
        listSection("replaced", "How far off the replaced estimates were", replaced, "comparison"),
        listSection("inputs", "What differs in the inputs and tables", inputs, "difference"),
        listSection("fuels", "Fuel factors", changes.fuels, "fuel"),
      ),
    ]),
  ]);
}
