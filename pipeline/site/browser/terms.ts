// What a factor is made of, and where its imports come from.

import type { SiteFactor, TermsData } from "../../../schemas/site.ts";
import type { Row } from "../../../schemas/tables.ts";
import {
  EU27,
  eachMeasure,
  type FactorMeasure,
  FLAGS,
  FROM_LINES,
  MEASURES,
  type Measures,
  measuresIn,
  scopeRuleOf,
  splitFlags,
  WORLD,
} from "../../../schemas/terms.ts";
import { termValue, tPerMwhOf } from "../../factors/stored.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { inUnit } from "../../factors/words/units.ts";
import { pluck, sumOf } from "../../support/collections.ts";
import { grouped, percent } from "../../support/format.ts";
import { TERM_COLOURS } from "./colours.ts";
import { type Child, div, h, note, paragraph, section, small } from "./dom.ts";
import { type Context, link, type Scale } from "./state.ts";
import { barScale, type TableColumn, table } from "./table.ts";
import { amount, figure } from "./values.ts";
import { measureName, seriesName, unitWords } from "./words.ts";

interface ShownTerm extends Pick<Row<"contributions">, "kind" | "item"> {
  readonly name: string;
  readonly mwhPerMwh: number;
  readonly tPerMwh: number;
}

type Year = TermsData["rows"][number] & {
  readonly year: number;
  readonly terms: readonly ShownTerm[];
  readonly scale: Scale;
};

/** Other fuels share a line. */
const MOST_FUELS = 8;
const SMALLEST_SHARE = 0.005;

const ofKind = ({ terms }: Year, kind: ShownTerm["kind"]): ShownTerm[] => terms.filter((term) => term.kind === kind);
const byEnergy = (a: ShownTerm, b: ShownTerm): number => b.mwhPerMwh - a.mwhPerMwh;
const added = (tPerMwh: number, { scale }: Year): HTMLElement => amount(inUnit(tPerMwh, scale.unit), scale);

/** Three decimals; more where three would make a small value look like zero. */
function energyFigure({ mwhPerMwh: value }: ShownTerm): HTMLElement {
  const isTiny = value !== 0 && Math.abs(value) < 0.001;
  const decimals = isTiny ? Math.min(6, 1 - Math.floor(Math.log10(Math.abs(value)))) : 3;
  return figure(grouped(value, decimals), value.toFixed(6));
}

/** Several terms as one line, or none if there are none. */
function together(name: string, terms: readonly ShownTerm[]): ShownTerm[] {
  const sum = (key: "mwhPerMwh" | "tPerMwh"): number => sumOf(terms, (term) => term[key]);
  return terms[0] ? [{ ...terms[0], name, mwhPerMwh: sum("mwhPerMwh"), tPerMwh: sum("tPerMwh") }] : [];
}

function composition({ state }: Context, year: Year, value: number): Child {
  const fuels = ofKind(year, "fuel").sort((a, b) => Math.abs(b.tPerMwh) - Math.abs(a.tPerMwh));
  const emitting = fuels.filter((term) => term.tPerMwh !== 0);
  const clean = fuels.filter((term) => term.tPerMwh === 0).sort(byEnergy);
  const visible = emitting.filter((term) => Math.abs(term.tPerMwh) >= SMALLEST_SHARE * value).slice(0, MOST_FUELS);
  const named = visible.length + 1 === emitting.length ? emitting : visible;
  const parts = [
    ...named,
    ...together(`${emitting.length - named.length} other fuels`, emitting.slice(named.length)),
    ...together("Inputs that add nothing", clean),
    ...together("Imports", ofKind(year, "import")),
    ...together("Less exports", ofKind(year, "export")),
  ];
  const bar = barScale(pluck(parts, "tPerMwh"));
  const columns: Array<TableColumn<ShownTerm>> = [
    { title: "Term", cell: ({ name }) => name },
    { title: "MWh per MWh", class: "number quiet", cell: energyFigure },
    { title: unitWords(year.scale), class: "number", cell: ({ tPerMwh }) => added(tPerMwh, year) },
    { title: "", class: "bars", cell: ({ tPerMwh, kind }) => bar(tPerMwh, TERM_COLOURS[kind]) },
  ];
  const rows = table("Terms of the factor", columns, parts);
  const { measure } = year.scale;
  const name = `${seriesName({ ...state, measure })}, in all`;
  const total = [h("th", { scope: "row", colspan: 2 }, name), h("td", { class: "number" }, added(value, year))];
  rows.append(h("tfoot", {}, h("tr", {}, total, h("td"))));
  const other =
    measure !== state.measure &&
    `${measureName(state.measure)} is not split by fuel, so this table and the next show another measure: ${measureName(measure)}.`;
  const remarks = small(
    `The terms add up to the last line, rounding aside. The first column is the energy behind a term, for each MWh of ${energyWords(state)}.`,
    clean.length > 0 && ` Inputs that add nothing to this measure: ${pluck(clean, "name").join("; ")}.`,
  );
  return section(
    "composition",
    `${seriesName({ ...state, measure })} in ${year.year}, by fuel`,
    other && small(other),
    rows,
    remarks,
  );
}

function whyNoImports({ index, state }: Context, factor: SiteFactor): string {
  if (state.carrier === "heat") return "Heat factors leave trade out.";
  if (state.geo === WORLD) return "Trade between countries cancels in the world's sum.";
  if (state.basis === "generation")
    return "A factor per MWh generated leaves trade out. Choose the consumption basis to see imports.";
  const withTrade = index.methods.find(({ id }) => id === state.method)?.trade.rule !== "none";
  if (!withTrade || factor.flags.includes("trade_ignored"))
    return `The method ${state.method} leaves this country's trade out.`;
  return `The statistics show no imports in ${factor.year}.`;
}

function importsByPartner(context: Context, factor: SiteFactor, year: Year): Child {
  const imports = ofKind(year, "import").sort(byEnergy);
  const total = sumOf(imports, (term) => term.mwhPerMwh);
  if (total <= 0) return paragraph(whyNoImports(context, factor));
  const partner = ({ item: geo, name }: ShownTerm): Child => [
    pluck(context.index.countries, "geo").includes(geo) ? link(context, { geo, year: factor.year }, name) : name,
    geo === "estimated" && note("estimate"),
    splitFlags<string>(year.inferred ?? "").includes(geo) && note("inferred"),
    splitFlags<string>(factor.default_partners ?? "").includes(geo) && note("fallback factor"),
  ];
  const share = (part: number): string => (part < SMALLEST_SHARE ? "<1%" : percent(part));
  const bar = barScale(pluck(imports, "mwhPerMwh"));
  const columns: Array<TableColumn<ShownTerm>> = [
    { title: "Origin", cell: partner },
    { title: "Share", class: "number", cell: ({ mwhPerMwh }) => share(mwhPerMwh / total) },
    { title: "", class: "bars", cell: ({ mwhPerMwh }) => bar(mwhPerMwh, TERM_COLOURS.import) },
    {
      title: `Adds to ${measureName(year.scale.measure)}, ${unitWords(year.scale)}`,
      class: "number",
      cell: ({ tPerMwh }) => added(tPerMwh, year),
    },
  ];
  const unknown = year.unknownShare ?? 0;
  const remarks = small(
    "Shares are of the imported energy, as the method weighs it.",
    unknown >= SMALLEST_SHARE && ` For ${percent(unknown)} of the imports the origin is unknown or has no factor.`,
    factor.flags.includes(FROM_LINES) && ` ${FLAGS[FROM_LINES].meaning}`,
    factor.geo === EU27 && " These are the members' imports added up, so trade between members is among them.",
  );
  return [table("Imports by origin", columns, imports), remarks];
}

/** A scope divides the tonnes of a measure by other MWh, so its terms are in proportion to these. A gas has none. */
function termsBehind({ index, state }: Context): { measure: FactorMeasure; tonnesOf(values: Measures): number } {
  const isSupplied = scopeRuleOf(index.methods.find(({ id }) => id === state.method)) === "per-mwh-supplied";
  const ofScopes = { scope2: "ghg", losses: isSupplied ? "lca" : "ghg", upstream: "upstream" } as const;
  const behind = MEASURES.find((one) => one === state.measure) ?? ofScopes[state.measure as keyof typeof ofScopes];
  return { measure: behind ? state.measure : "ghg", tonnesOf: (values) => termValue(values, behind ?? "ghg") };
}

/** `at` is the factor's place among its country's. Nothing for a withheld value, whose terms would add up to it. */
export function termSections(
  context: Context,
  factor: SiteFactor,
  at: number,
  { rows, lists, names }: TermsData,
): Child {
  const { measure, tonnesOf } = termsBehind(context);
  const [stored, whole, value] = [rows[at], measuresIn(factor), tPerMwhOf(context.index, factor, measure)];
  if (!stored || !whole || value === null) return undefined;
  const ratio = tonnesOf(whole) === 0 ? 1 : value / tonnesOf(whole);
  const terms = (lists[stored.list] ?? []).map(([kind, item, mwhPerMwh, ...cells]) => {
    const tPerMwh = tonnesOf(eachMeasure((each) => cells[MEASURES.indexOf(each)] ?? 0)) * ratio;
    return { kind, item, name: names[item] ?? item, mwhPerMwh, tPerMwh };
  });
  const year: Year = { ...stored, year: factor.year, terms, scale: { measure, unit: context.state.unit } };
  const imports = section(
    "imports",
    `Where its imports came from in ${year.year}`,
    importsByPartner(context, factor, year),
  );
  return div("pair", composition(context, year, value), imports);
}
