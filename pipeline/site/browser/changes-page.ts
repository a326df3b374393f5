// What changed since the release before. Long lists are folded, so that the page stays short for any release.

import type { Change } from "../../../schemas/diff.ts";
import type { SiteIndex } from "../../../schemas/site.ts";
import { CHANGES_DATA, type ChangesData, type ShownMove } from "../../../schemas/site-changes.ts";
import { addedSentences, CHANGE_WORDS, COUNTING, reasonText, toldCounts } from "../../compare/datasets/words.ts";
import { HEAT_NOTICE } from "../../factors/words/caveats.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { distinct, groupBy, pluck } from "../../support/collections.ts";
import { capitalised, counted, grouped, listed, signed } from "../../support/format.ts";
import { changedCountries, changedFlags, FEW } from "./changes-countries.ts";
import { load } from "./data.ts";
import { type Child, div, download, folded, h, list, note, paragraph, section, small, stack, strong } from "./dom.ts";
import { type Context, countryView, link } from "./state.ts";
import { type TableColumn, table } from "./table.ts";
import { cautionNotes, figure } from "./values.ts";
import { datasetName, measureName, nameOf } from "./words.ts";

const MOST_MOVES = 6;
const RARE_CHANGES: readonly Change[] = ["upgraded", "downgraded", "rounding"];

function movesTable(index: SiteIndex, { method }: ChangesData, moves: readonly ShownMove[]): HTMLElement {
  const isMixed = distinct(pluck(moves, "measure")).length > 1;
  const story = ({ caveats, causes, measure, geo, year, carrier, basis }: ShownMove): Child => [
    link(countryView(index), { geo, year, method, carrier, basis, measure }, `${nameOf(index, geo)}, ${year}`),
    ` ${energyWords({ carrier, basis })}`,
    (isMixed || measure !== "ghg") && ` (${measureName(measure)})`,
    note(causes),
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

/** Estimates stand apart, since their usual revisions would hide those of the balances. */
function revisions(index: SiteIndex, changes: ChangesData, ofEstimates: boolean): Child {
  const moves = changes.moves.filter(({ tier }) => (tier !== "balance") === ofEstimates);
  if (moves.length === 0) return undefined;
  const largest = moves.filter(({ slight }) => !slight).slice(0, MOST_MOVES);
  const rest = moves.slice(largest.length);
  // One country may take every place in the table.
  const unseen = rest.filter(({ geo, slight }) => !slight && !largest.some((move) => move.geo === geo));
  const next = [...groupBy(unseen, ({ geo }) => geo)].map(
    ([geo, [move]]) => `${nameOf(index, geo)} ${signed(move.change_t_per_mwh, 4)}`,
  );
  return section(
    ofEstimates ? "estimate-moves" : "moves",
    ofEstimates ? "The largest revisions of estimates" : "The largest revisions",
    small(`Under the method ${changes.method}, in t/MWh. `, largest.length === 0 && "All of them are very small."),
    moves.some(({ carrier }) => carrier === "heat") && small(HEAT_NOTICE),
    largest.length > 0 && movesTable(index, changes, largest),
    next.length > 0 && small(`The largest in other countries: ${listed(next, MOST_MOVES)}.`),
    rest.length > 0 &&
      folded(counted(rest.length, largest.length > 0 ? "smaller revision" : "small revision"), [
        changes.movesLeftOut > 0 && small(`The release does not list ${counted(changes.movesLeftOut, "other move")}.`),
        movesTable(index, changes, rest),
      ]),
  );
}

function summary(index: SiteIndex, changes: ChangesData): HTMLElement {
  const counts = toldCounts(changes);
  const tiles = (Object.keys(CHANGE_WORDS) as Change[])
    .filter((change) => !RARE_CHANGES.includes(change) || counts[change] > 0)
    .map((change) => h("li", { "data-change": change }, strong(grouped(counts[change])), " ", CHANGE_WORDS[change]));
  const added = addedSentences(changes).join(" ");
  return section(
    "summary",
    `From ${changes.old?.name} to ${datasetName(index)}`,
    h("ul", { class: "counts" }, tiles),
    changes.reasons.length > 0 && [paragraph("Why values moved:"), list(changes.reasons.map(reasonText))],
    added && paragraph(added),
    small(
      `${COUNTING} `,
      counts.rounding > 0 && `A move under ${changes.rounding_t_per_mwh} t/MWh counts as rounding. `,
      ["More is in ", download("CHANGES.md"), " and ", download("changes.json"), "."],
    ),
  );
}

function listSection(id: string, title: string, items: readonly Child[], noun: string): Child {
  const all = list(items, "ruled");
  return items.length > 0 && section(id, title, items.length > FEW ? folded(`${items.length} ${noun}s`, all) : all);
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
    stack(changedCountries(index, changes), reasons),
    div("stack revisions", revisions(index, changes, false), revisions(index, changes, true)),
    stack(
      changedFlags(index, changes),
      listSection("replaced", "How far off the replaced estimates were", replaced, "comparison"),
      listSection("inputs", "What differs in the inputs and tables", inputs, "difference"),
      listSection("fuels", "Fuel factors", changes.fuels, "fuel"),
    ),
  ]);
}
