// What changed since the release before.

import type { Change, CountryChange } from "../../../schemas/diff.ts";
import { CHANGES_DATA, type ChangesData } from "../../../schemas/site-changes.ts";
import { HEAT_NOTICE } from "../../dataset/words/caveats.ts";
import { energyWords } from "../../dataset/words/labels.ts";
import { CHANGE_WORDS } from "../../release/diff/words.ts";
import { distinct, pluck } from "../../support/collections.ts";
import { capitalised, grouped, yearRanges } from "../../support/format.ts";
import { type Child, h, list, note, section, small, type TableColumn, table } from "./dom.ts";
import { load } from "./load.ts";
import { type Context, linkTo } from "./state.ts";
import { number, rowNotes } from "./values.ts";
import { datasetName, flagLabel, measureWords, nameOf, rounded } from "./words.ts";

const RARE_CHANGES: readonly Change[] = ["upgraded", "downgraded", "rounding"];

function counts(changes: ChangesData): HTMLElement {
  const tiles = (Object.keys(CHANGE_WORDS) as Change[])
    .filter((change) => !RARE_CHANGES.includes(change) || changes.counts[change] > 0)
    .map((change) =>
      h("li", { "data-change": change }, h("strong", {}, grouped(changes.counts[change])), " ", CHANGE_WORDS[change]),
    );
  return h("ul", { class: "counts" }, tiles);
}

function moves(context: Context, changes: ChangesData): Child {
  const { method, ranked_count: moveCount = changes.move_count } = changes;
  const measures = distinct(changes.moves.map(({ measure = changes.measure }) => measure));
  const counting = measures.map((measure) => `${measureWords(measure).meaning}, in ${measureWords(measure).unit}`);
  const columns: Array<TableColumn<ChangesData["moves"][number]>> = [
    {
      title: "Factor, and why it moved",
      cell: ({ factor, causes, measure = changes.measure }) => {
        const { geo, year, carrier, basis } = factor;
        const there = { ...context, state: { ...context.state, geo, year, method, carrier, basis, measure } };
        return [
          h("a", { href: linkTo(there, { page: "country" }) }, `${nameOf(context.index, geo)}, ${year}`),
          ` ${energyWords(factor)}`,
          measures.length > 1 && ` (${measureWords(measure).name})`,
          note(causes),
          rowNotes(there, { ...factor, flags: [] }, changes.jrc),
        ];
      },
    },
    { title: "Before", class: "number quiet", cell: (move) => number(move.old_t_per_mwh) },
    { title: "Now", class: "number", cell: (move) => number(move.new_t_per_mwh) },
    { title: "Move", class: "number", cell: ({ change_t_per_mwh: by }) => `${by > 0 ? "+" : ""}${rounded(by)}` },
  ];
  const part =
    changes.moves.length < moveCount &&
    ` ${changes.moves.length} of ${grouped(moveCount)} are shown, each country's largest before any other.`;
  return (
    changes.moves.length > 0 &&
    section(
      "moves",
      "The largest revisions",
      small(`Under ${method}, counting ${counting.join("; or ")}.`, part),
      changes.moves.some(({ factor }) => factor.carrier === "heat") && h("p", { class: "caution" }, HEAT_NOTICE),
      table("Revised factors", columns, changes.moves),
    )
  );
}

/** Earlier releases did not record whether a flag came or went, except that those of a withheld value came. */
function flagNotes({ change, flags, flag_changes, years }: CountryChange): string[] {
  if (!flag_changes)
    return flags.map((flag) => `flag ${change === "withheld" ? "added" : "added or removed"}: ${flagLabel(flag)}`);
  return flag_changes.map((one) => {
    const when = one.years.length < years.length ? ` in ${yearRanges(one.years)}` : "";
    return `flag ${one.change}${when}: ${flagLabel(one.flag)}`;
  });
}

function countries(context: Context, changes: readonly CountryChange[]): Child {
  // A country that is lost has no page any more.
  const name = ({ geo, name }: CountryChange): Child =>
    context.index.countries.some((country) => country.geo === geo)
      ? h("a", { href: linkTo(context, { page: "country", geo }) }, name)
      : name;
  const story = (country: CountryChange): Child => [
    `${capitalised(CHANGE_WORDS[country.change])}: ${yearRanges(country.years)}`,
    note([country.carriers.join(", "), country.methods.join(", "), ...flagNotes(country)].join(" · ")),
  ];
  const columns = [
    { title: "Country", class: "name", cell: name },
    { title: "Change, under any method", cell: story },
  ];
  if (changes.length === 0) return undefined;
  return section("changed-countries", "Countries and years", table("Changes by country", columns, changes));
}

function listSection(id: string, title: string, items: readonly Child[]): Child {
  return items.length > 0 && section(id, title, list(items));
}

export async function changesPage(context: Context): Promise<Child> {
  const name = datasetName(context.index);
  if (!context.index.hasChanges) return h("p", {}, "There is no earlier release to compare with.");
  const changes = await load(CHANGES_DATA);
  const accepted = changes.accepted.map(({ summary, reason }) => [reason, note(summary)]);
  const download = (file: string): Child => h("a", { href: `downloads/${file}`, download: file }, file);
  return [
    section(
      "summary",
      `From ${changes.old?.name} to ${name}`,
      counts(changes),
      small(
        "Rows of electricity.csv and heat.csv, under every method. ",
        changes.counts.rounding > 0 && `A move under ${changes.rounding_t_per_mwh} t/MWh counts as rounding. `,
        changes.tables.length > 0 && `Also changed: ${pluck(changes.tables, "table").join(", ")}. `,
        ["More is in ", download("CHANGES.md"), " and ", download("changes.json"), "."],
      ),
    ),
    h(
      "div",
      { class: "pair" },
      moves(context, changes),
      h(
        "div",
        {},
        listSection("accepted", "Why the maintainers accepted it", accepted),
        listSection("inputs", "What differs in the inputs", changes.inputs.map(capitalised)),
        listSection("fuels", "Fuel factors", changes.fuels),
        countries(context, changes.countries),
      ),
    ),
  ];
}
