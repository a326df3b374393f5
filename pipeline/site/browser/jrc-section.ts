// Why the JRC prints another figure. An answer does not say so after the JRC's last year, or for a gas or a scope.

import type { CountryData } from "../../../schemas/site.ts";
import { DEFAULT_METHOD, isPart, measuresIn } from "../../../schemas/terms.ts";
import { jrcCaveat, jrcFigures } from "../../factors/jrc-comparison.ts";
import { caveatText } from "../../factors/words/caveats.ts";
import { inUnit, jrcValueText } from "../../factors/words/units.ts";
import { JRC_SETS, jrcSetOf } from "../../reference/jrc-gaps.ts";
import { nearestYear } from "../../support/collections.ts";
import { type Child, h, note, section, table } from "./dom.ts";
import { type Ask, seriesOf, siteStore } from "./source.ts";
import { type Context, linkTo } from "./state.ts";
import { tierNote } from "./tiers.ts";
import { valueOrGap } from "./values.ts";
import { unitWords } from "./words.ts";

/** For the nearest year in which both have a value. Nothing if they agree there, and no imports are left out. */
export function jrcSection(context: Context, country: CountryData, ask: Ask, shownYear: number): Child {
  const { index, state } = context;
  if (state.carrier !== "electricity") return undefined;
  const asked = {
    measure: isPart(state.measure) ? "ghg" : state.measure,
    unit: state.unit,
    basis: "consumption",
  } as const;
  const own = seriesOf(country, { ...state, ...asked }).filter(measuresIn);
  const figures = jrcFigures(country.jrc, { ...state, ...asked });
  const figure = nearestYear(
    figures.filter(({ year }) => own.some((row) => row.year === year)),
    shownYear,
  );
  const factor = own.find(({ year }) => year === figure?.year);
  const caveat = factor && jrcCaveat(siteStore(index, country), factor, asked.measure);
  if (!figure || !factor || !caveat || caveat.weight === "light") return undefined;

  const { year } = figure;
  const followed: string = JRC_SETS[jrcSetOf(figure)].method;
  const methods = [...new Set([state.method, DEFAULT_METHOD, followed])].filter((id) =>
    index.methods.some((each) => each.id === id),
  );
  const rows = methods.map((method): [Child, Child] => {
    const reading = ask({ ...asked, method, year });
    const link = h("a", { href: linkTo(context, { ...asked, method, year }) }, method);
    return [
      [link, method === followed && note("It follows the JRC's table."), tierNote(reading.answer)],
      valueOrGap(reading),
    ];
  });
  rows.push([["The JRC", note(figure.source)], jrcValueText(inUnit(figure.t_per_mwh, state.unit), state.unit)]);
  const columns = [
    { title: "Electricity consumed", cell: ([name]: [Child, Child]) => name },
    { title: `${year}, ${unitWords(asked)}`, class: "number", cell: ([, value]: [Child, Child]) => value },
  ];
  return section(
    "jrc",
    caveat.code === "jrc_gap" ? "Why the JRC's figure differs" : "Beside the JRC's figure",
    h("p", {}, caveatText(caveat, { ...factor, ...asked })),
    table("Beside the JRC's figure", columns, rows),
  );
}
