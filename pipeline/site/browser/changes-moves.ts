// "What changed": the revised factors, with their causes.

import type { SiteIndex } from "../../../schemas/site.ts";
import type { ChangesData, ShownMove } from "../../../schemas/site-changes.ts";
import { HEAT_NOTICE } from "../../factors/words/caveats.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { distinct, groupBy, pluck } from "../../support/collections.ts";
import { counted, grouped, listed, signed } from "../../support/format.ts";
import { folded, link, viewOf } from "./changes-parts.ts";
import { type Child, h, note, section, small, type TableColumn, table } from "./dom.ts";
import { cautionNotes } from "./values.ts";
import { measureWords, nameOf } from "./words.ts";

const MOST_MOVES = 6;

function movesTable(index: SiteIndex, { method }: ChangesData, moves: readonly ShownMove[]): HTMLElement {
  const isMixed = distinct(pluck(moves, "measure")).length > 1;
  const story = ({ caveats, causes, measure, geo, year, carrier, basis }: ShownMove): Child => {
    const view = viewOf(index, { geo, year, method, carrier, basis, measure });
    return [
      link(view, `${nameOf(index, geo)}, ${year}`),
      ` ${energyWords({ carrier, basis })}`,
      (isMixed || measure !== "ghg") && ` (${measureWords(measure).name})`,
      note(causes),
      cautionNotes(caveats, { ...view.state, year }),
    ];
  };
  // With enough decimals for the move to show.
  const figure = (title: string, key: `${"old" | "new" | "change"}_t_per_mwh`): TableColumn<ShownMove> => ({
    title,
    class: "number",
    cell: (move) => {
      const size = Math.abs(move.change_t_per_mwh);
      const decimals = size >= 0.01 ? 3 : size >= 0.0001 ? 4 : 6;
      const text = (key === "change_t_per_mwh" ? signed : grouped)(move[key], decimals);
      return h("data", { value: move[key].toFixed(6), "data-title": title }, text.replace("-", "−"));
    },
  });
  const columns = [
    { title: "Factor, and why it moved", cell: story },
    figure("Before", "old_t_per_mwh"),
    figure("Now", "new_t_per_mwh"),
    figure("Move", "change_t_per_mwh"),
  ];
  return h("div", { class: "moves" }, table("Revised factors", columns, moves));
}

/** Estimates stand apart, since their usual revisions would hide those of the balances. */
export function revisions(index: SiteIndex, changes: ChangesData, ofEstimates: boolean): Child {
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
