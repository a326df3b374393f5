// What changed since the release before. Long lists are folded, so that the page stays short for any release.

import type { Change } from "../../../schemas/diff.ts";
import type { SiteIndex } from "../../../schemas/site.ts";
import { CHANGES_DATA, type ChangesData } from "../../../schemas/site-changes.ts";
import { addedSentences, CHANGE_WORDS, COUNTING, toldCounts } from "../../compare/datasets/words.ts";
import { groupBy } from "../../support/collections.ts";
import { capitalised, grouped } from "../../support/format.ts";
import { changedCountries, changedFlags } from "./changes-countries.ts";
import { revisions } from "./changes-moves.ts";
import { FEW, folded } from "./changes-parts.ts";
import { type Child, h, list, section, small } from "./dom.ts";
import { load } from "./load.ts";
import type { Context } from "./state.ts";
import { datasetName } from "./words.ts";

const RARE_CHANGES: readonly Change[] = ["upgraded", "downgraded", "rounding"];

function summary(index: SiteIndex, changes: ChangesData): HTMLElement {
  const counts = toldCounts(changes);
  const tiles = (Object.keys(CHANGE_WORDS) as Change[])
    .filter((change) => !RARE_CHANGES.includes(change) || counts[change] > 0)
    .map((change) =>
      h("li", { "data-change": change }, h("strong", {}, grouped(counts[change])), " ", CHANGE_WORDS[change]),
    );
  const download = (file: string): Child => h("a", { href: `downloads/${file}`, download: file }, file);
  const added = addedSentences(changes).join(" ");
  return section(
    "summary",
    `From ${changes.old?.name} to ${datasetName(index)}`,
    h("ul", { class: "counts" }, tiles),
    added && h("p", {}, added),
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
  if (!index.hasChanges) return h("p", {}, "There is no earlier release to compare with.");
  const changes = await load(CHANGES_DATA);
  const accepted = [...groupBy(changes.accepted, ({ reason }) => reason)].map(([reason, gates]) => [
    reason,
    gates.map(({ summary, cases }) => h("div", { class: "small" }, folded(capitalised(summary), list(cases)))),
  ]);
  const replaced = changes.replaced.map(capitalised);
  return h(
    "div",
    { class: "changes" },
    summary(index, changes),
    h(
      "div",
      {},
      changedCountries(index, changes),
      listSection("accepted", "Why the maintainers accepted it", accepted, "reason"),
    ),
    h("div", { class: "revisions" }, revisions(index, changes, false), revisions(index, changes, true)),
    h(
      "div",
      {},
      changedFlags(index, changes),
      listSection("replaced", "How far off the replaced estimates were", replaced, "comparison"),
      listSection("inputs", "What differs in the inputs and tables", changes.inputs.map(capitalised), "difference"),
      listSection("fuels", "Fuel factors", changes.fuels, "fuel"),
    ),
  );
}
