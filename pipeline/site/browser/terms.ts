// What a factor is made of, and where its imports come from.

import type { SiteFactor, TermsData } from "../../../schemas/site.ts";
import type { Row } from "../../../schemas/tables.ts";
import { EU27, eachMeasure, isPart, MEASURES, type Measures } from "../../../schemas/terms.ts";
import { tPerMwhOf } from "../../factors/stored.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { inUnit } from "../../factors/words/units.ts";
import { sumOf } from "../../support/collections.ts";
import { percent } from "../../support/format.ts";
import { TERM_COLOURS } from "./colours.ts";
import { barScale, type Child, h, note, section, small, table } from "./dom.ts";
import { type Context, linkTo, type Scale } from "./state.ts";
import { amount, number } from "./values.ts";
import { unitWords } from "./words.ts";

type ShownTerm = Pick<Row<"contributions">, "kind" | "item"> & { readonly mwhPerMwh: number; readonly tPerMwh: number };

type Year = Omit<TermsData["years"][number], "terms"> & { readonly terms: readonly ShownTerm[]; readonly scale: Scale };

/** Other fuels share a line. */
const MOST_FUELS = 8;
const SMALLEST_SHARE = 0.005;
type Part = Pick<ShownTerm, "kind" | "mwhPerMwh"> & { readonly name: string; readonly tPerMwh: number };

function composition({ state }: Context, { terms, scale }: Year, names: TermsData["names"], value: number): Child {
  const part = (name: string, members: readonly ShownTerm[]): Part[] =>
    members.slice(0, 1).map(({ kind }) => ({
      name,
      kind,
      mwhPerMwh: sumOf(members, (term) => term.mwhPerMwh),
      tPerMwh: sumOf(members, (term) => term.tPerMwh),
    }));
  const ofKind = (kind: ShownTerm["kind"]): ShownTerm[] => terms.filter((term) => term.kind === kind);
  const fuels = ofKind("fuel").sort((a, b) => Math.abs(b.tPerMwh) - Math.abs(a.tPerMwh));
  const emitting = fuels.filter((term) => term.tPerMwh !== 0);
  const clean = fuels.filter((term) => !emitting.includes(term)).sort((a, b) => b.mwhPerMwh - a.mwhPerMwh);
  const visible = emitting.filter((term) => Math.abs(term.tPerMwh) >= SMALLEST_SHARE * value).slice(0, MOST_FUELS);
  const named = visible.length + 1 === emitting.length ? emitting : visible;
  const rest = emitting.slice(named.length);
  const nameOf = ({ item }: ShownTerm): string => names[item] ?? item;
  const parts = [
    ...named.flatMap((term) => part(nameOf(term), [term])),
    ...part(`${rest.length} other fuels`, rest),
    ...part("Inputs that add nothing", clean),
    ...part("Imports", ofKind("import")),
    ...part("Less exports", ofKind("export")),
  ];
  const bar = barScale(parts.map(({ tPerMwh }) => tPerMwh));
  const rows = table<Part>(
    "Terms of the factor",
    [
      { title: "Term", cell: ({ name }) => name },
      { title: "MWh per MWh", class: "number quiet", cell: ({ mwhPerMwh }) => number(mwhPerMwh) },
      { title: unitWords(scale), class: "number", cell: ({ tPerMwh }) => amount(inUnit(tPerMwh, scale.unit), scale) },
      { title: "", class: "bars", cell: ({ tPerMwh, kind }) => bar(tPerMwh, { paint: TERM_COLOURS[kind] }) },
    ],
    parts,
  );
  const total = [
    h("th", { scope: "row", colspan: 2 }, "The factor"),
    h("td", { class: "number" }, amount(inUnit(value, scale.unit), scale)),
    h("td"),
  ];
  rows.append(h("tfoot", {}, h("tr", {}, total)));
  return [
    rows,
    small(
      scale.measure !== state.measure &&
        `These are the terms of ${scale.measure}, from which the measure ${state.measure} follows. `,
      `The terms add up to the factor, rounding aside. The first column is the energy behind a term, for each MWh of ${energyWords(state)}.`,
      clean.length > 0 && ` Inputs that add nothing to this measure: ${clean.map(nameOf).join("; ")}.`,
    ),
  ];
}

function whyNoImports({ index, state }: Context, factor: SiteFactor): string {
  if (state.carrier === "heat") return "Heat factors leave trade out.";
  if (state.basis === "generation")
    return "A factor per MWh generated leaves trade out. Choose the consumption basis to see imports.";
  const withTrade = index.methods.find(({ id }) => id === state.method)?.trade.rule !== "none";
  if (!withTrade || factor.flags.includes("trade_ignored"))
    return `The method ${state.method} leaves this country's trade out.`;
  return `The statistics show no imports in ${factor.year}.`;
}

function importsByPartner(context: Context, factor: SiteFactor, year: Year, names: TermsData["names"]): Child {
  const { index, state } = context;
  const { scale } = year;
  const imports = year.terms.filter(({ kind }) => kind === "import").sort((a, b) => b.mwhPerMwh - a.mwhPerMwh);
  const totalMwhPerMwh = sumOf(imports, (term) => term.mwhPerMwh);
  if (totalMwhPerMwh <= 0) return h("p", {}, whyNoImports(context, factor));
  const partner = ({ item }: ShownTerm): Child => {
    const name = names[item] ?? item;
    const hasPage = index.countries.some(({ geo }) => geo === item);
    return [
      hasPage ? h("a", { href: linkTo(context, { geo: item, year: factor.year }) }, name) : name,
      item === "estimated" && note("estimate"),
      year.defaultPartners.includes(item) && note("fallback factor"),
    ];
  };
  const share = ({ mwhPerMwh }: ShownTerm): string => {
    const part = mwhPerMwh / totalMwhPerMwh;
    return part < 0.005 ? "<1%" : percent(part);
  };
  const bar = barScale(imports.map(({ mwhPerMwh }) => mwhPerMwh));
  const unknown = year.unknownShare ?? 0;
  return [
    table<ShownTerm>(
      "Imports by origin",
      [
        { title: "Origin", cell: partner },
        { title: "Share", class: "number", cell: share },
        { title: "", class: "bars", cell: ({ mwhPerMwh }) => bar(mwhPerMwh, { paint: TERM_COLOURS.import }) },
        {
          title: `Adds, ${unitWords(scale)}`,
          class: "number",
          cell: ({ tPerMwh }) => amount(inUnit(tPerMwh, scale.unit), scale),
        },
      ],
      imports,
    ),
    small(
      "Shares are of the imported energy, as the method weighs it.",
      unknown >= 0.005 && ` For ${percent(unknown)} of the imports the origin is unknown or has no factor.`,
      state.geo === EU27 && " These are the members' imports added up, so trade between members is among them.",
    ),
  ];
}

/** Nothing for a withheld value, whose terms would add up to the number that was held back. */
export function termSections(context: Context, factor: SiteFactor, { years, names }: TermsData): Child {
  const stored = years.find(({ year }) => year === factor.year);
  const { measure: asked, unit } = context.state;
  // As in `factors explain`: of the parts, only the supply chain has terms of its own.
  const measure = isPart(asked) && asked !== "upstream" ? "ghg" : asked;
  const value = tPerMwhOf(context.index, factor, measure);
  if (!stored || typeof value !== "number") return undefined;
  const partOf = (all: Measures): number => (measure === "upstream" ? all.lca - all.ghg : all[measure]);
  const terms = stored.terms.map(([kind, item, mwhPerMwh, ...values]) => {
    return { kind, item, mwhPerMwh, tPerMwh: partOf(eachMeasure((each) => values[MEASURES.indexOf(each)] ?? 0)) };
  });
  const year: Year = { ...stored, terms, scale: { measure, unit } };
  return h(
    "div",
    { class: "pair" },
    section("composition", `What the ${factor.year} factor is made of`, composition(context, year, names, value)),
    section("imports", "Where its imports come from", importsByPartner(context, factor, year, names)),
  );
}
