// Picking countries, measures and years for one CSV file.

import { FACTOR_MEASURES } from "../../../schemas/terms.ts";
import { pluck } from "../../support/collections.ts";
import { counted, listed } from "../../support/format.ts";
import { csvButton, fileName } from "./csv-file.ts";
import { type Child, div, h, list, paragraph, section, small, stack } from "./dom.ts";
import { type Context, choicesIn, choose, isOffered, link, pickedGeos, pickedMeasures, type State } from "./state.ts";
import { measureName, nameOf } from "./words.ts";

const MOST_NAMED = 12;

function checkboxes(
  context: Context,
  key: "geos" | "measures",
  choices: ReadonlyArray<[id: string, name: string]>,
): Child {
  const picked = (state: State): string[] => (key === "geos" ? pickedGeos(state) : pickedMeasures(state));
  const boxes = choices.map(([id, name]) => {
    const toggled = (state: State): string[] => [
      ...picked(state).filter((other) => other !== id),
      ...(box.checked ? [id] : []),
    ];
    const change = (): void =>
      choose(context.index, (state) => ({ ...(key === "geos" && { geo: "" }), [key]: toggled(state).join() }));
    const checked = picked(context.state).includes(id);
    // A file needs a measure, so the last one stays.
    const disabled = key === "measures" && checked && picked(context.state).length === 1;
    const box = h("input", { id: `pick-${id}`, type: "checkbox", checked, disabled, change });
    return h("label", {}, box, name);
  });
  return list(boxes, "picks");
}

function yearsField({ index, state }: Context): Child {
  const change = (): void => choose(index, () => ({ until: Number(select.value) || "" }));
  const options = choicesIn(index).until.map((year) =>
    h("option", { value: year, selected: year === state.until }, `${year}`),
  );
  const select = h("select", { id: "until", change }, h("option", { value: "" }, "Only that year"), options);
  return [h("label", { for: "until" }, "Every year from the one chosen above to"), select];
}

/** With another end, "latest" is the dataset's last year. */
function pickedYears({ index, state: { year, until, carrier } }: Context): Array<State["year"]> {
  if (until === "") return [year];
  const ends = [until, year === "latest" ? (index.carriers[carrier].years.at(-1) ?? until) : year];
  return index.years.filter((each) => each >= Math.min(...ends) && each <= Math.max(...ends));
}

export async function downloadPage(context: Context): Promise<Child> {
  const { index, state } = context;
  const picks = { geos: pickedGeos(state), years: pickedYears(context), measures: pickedMeasures(state) };
  const measures = FACTOR_MEASURES.filter((measure) => isOffered(context, { measure }));
  const names = listed(
    picks.geos.map((geo) => nameOf(index, geo)),
    MOST_NAMED,
  );
  const rows = counted(picks.geos.length * picks.years.length * picks.measures.length, "row");
  const file = section("file", "Your file", [
    paragraph(names ? `${rows}, for ${names}.` : "Search for a country above, or tick it in the list."),
    names && h("p", { class: "note hash" }, fileName(context, picks)),
    csvButton(context, picks),
    small(
      "An estimate comes with its error where that is measured, and every value with its cautions. An empty value has its reason under flags.",
    ),
  ]);
  const every = (geos: readonly string[], text: string): Child => link(context, { geo: "", geos: geos.join() }, text);
  return div("lead", [
    stack(
      file,
      section("pick-years", "Years", yearsField(context)),
      section(
        "pick-measures",
        "Measures",
        checkboxes(
          context,
          "measures",
          measures.map((one) => [one, measureName(one)]),
        ),
      ),
    ),
    section("pick-countries", "Countries", [
      small(every(pluck(index.countries, "geo"), "Pick all"), " · ", every([], "Pick none")),
      checkboxes(
        context,
        "geos",
        index.countries.map(({ geo, name }) => [geo, name]),
      ),
    ]),
  ]);
}
