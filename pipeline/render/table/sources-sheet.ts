// The sheet that lets an auditor trace a workbook's values: what they mean, where they come from, and what limits them.

import type { NoValueCause } from "../../../schemas/answers.ts";
import type { Descriptor } from "../../../schemas/datapackage.ts";
import { type FactorMeasure, type Flag, isPart, MEASURE_TERMS } from "../../../schemas/terms.ts";
import { citationOf, datasetHash } from "../../dataset/descriptor.ts";
import { isMeasured } from "../../factors/stored.ts";
import type { AnsweredTable } from "../../factors/table/query.ts";
import type { Remark } from "../../factors/table/remarks.ts";
import { flagMeaning } from "../../factors/words/caveats.ts";
import { casesText, errorsText } from "../../factors/words/estimates.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { unitText } from "../../factors/words/units.ts";
import { distinct } from "../../support/collections.ts";
import { counted, listed } from "../../support/format.ts";
import { citationLines } from "../citation.ts";
import { headerCell, type OutputCell, type OutputSheet, rowHeight } from "../workbook.ts";

export const SOURCES_SHEET = "Sources and caveats";

/** A label and its text, or the four cells of a caveat. The last cell fills the rest of the row. */
type Line = readonly string[];
const WIDTHS = [40, 16, 18, 95];

const CAUSE_MEANINGS: Readonly<Record<NoValueCause, string>> = {
  no_data: "The dataset has nothing for this country and year, under this method, carrier and basis.",
  withheld: "The value cannot be trusted, and the flags beside it say why.",
  tier_refused: "The dataset has only an estimate, of a tier that was refused for this table.",
  losses_unknown: "The statistics do not give the grid losses, which scope2 and losses need.",
  not_on_generation_basis: "This measure exists only for energy consumed.",
  not_in_release: "The dataset was made before factors were split by gas and by scope.",
  method_has_no_parts: "The method rounds its fuel factors, so they have no gases or scopes.",
};

const MEASURE_USES: Partial<Record<FactorMeasure, string>> = {
  scope2: `For Scope 2, location-based and not market-based. ${SCOPE2_NOTICE}`,
  losses: "For Scope 3, category 3.",
  upstream: `For Scope 3, category 3. ${UPSTREAM_NOTICE}`,
};

function datasetLines({ table, choices }: AnsweredTable, descriptor: Descriptor): Line[] {
  const { recipes, code_version } = descriptor.grid_factors;
  const recipe = recipes.find(({ id }) => id === choices.method);
  const citation = citationOf(descriptor);
  return [
    ["Dataset", `grid-factors ${table.dataset}, made by version ${code_version} of the code`],
    ...(citation ? citationLines(descriptor.version ?? "", citation) : []),
    ["Hash of its datapackage.json", datasetHash(descriptor)],
    ["Method", `${choices.method}: ${recipe?.title}. Source: ${recipe?.source}.`],
    ["GWP set", table.gwp],
    ["Factors are for", energyWords(choices)],
    ["Weakest tier accepted", choices.tier],
    ["Format version", `${table.format_version}`],
  ];
}

function measureLines({ measures, choices: { unit, basis } }: AnsweredTable): Line[] {
  return measures.map((measure) => {
    const use = isPart(measure) || basis === "generation" ? MEASURE_USES[measure] : "It includes grid losses.";
    return [measure, `${unitText(unit, measure)}: ${MEASURE_TERMS[measure].meaning}. ${use ?? ""}`.trim()];
  });
}

function flagLines({ table: { rows } }: AnsweredTable): Line[] {
  const causes = distinct(rows.flatMap(({ cause }) => cause ?? []));
  const flags = distinct(rows.flatMap(({ flags, cause }) => flags.filter((flag): flag is Flag => flag !== cause)));
  return [
    ...causes.map((cause) => [cause, `No value. ${CAUSE_MEANINGS[cause]}`]),
    ...flags.map((flag) => [flag, flagMeaning(flag)]),
  ];
}

/** Only those of the estimates in the table. */
function errorLines({ table, source }: AnsweredTable): Line[] {
  const ahead = ({ year, estimate }: (typeof table.rows)[number]) =>
    estimate?.anchor_year ? (year ?? 0) - estimate.anchor_year : null;
  const kinds = new Set(table.rows.filter(({ estimate }) => estimate).map((row) => `${row.tier} ${ahead(row)}`));
  return source.accuracy().flatMap(({ tier, years_ahead, against, cases, median_error, p90_error }): Line[] => {
    if (!kinds.has(`${tier} ${years_ahead}`)) return [];
    const isKnown = isMeasured(cases) && median_error !== null && p90_error !== null;
    const size = isKnown ? `Off by ${errorsText(median_error, p90_error)}` : "Not known: too few cases";
    const label = years_ahead === null ? tier : `${tier}, ${counted(years_ahead, "year")} ahead`;
    return [[label, `${size} (${casesText({ cases, against })}).`]];
  });
}

function caveatLines(answered: AnsweredTable, remarks: readonly Remark[]): Line[] {
  const ofValues = remarks.flatMap(({ text, extents }) =>
    extents.map(({ geos, years, measures }, at) => [
      listed(geos),
      years || "latest",
      measures.length < answered.measures.length ? listed(measures) : "all",
      at === 0 ? text : "The same.",
    ]),
  );
  return [...answered.table.notes.map((note) => ["all", "all", "all", note]), ...ofValues];
}

function fileLines({ sources }: Descriptor): Line[] {
  return sources.flatMap(({ title, files }) =>
    files.map(({ name, edition, hash }) => [name, `${title}. Edition: ${edition ?? "not recorded"}. ${hash}`]),
  );
}

function cellsOf(line: Line): OutputCell[] {
  return line.flatMap((value, at) => {
    const spanned = at === line.length - 1 ? WIDTHS.slice(at) : WIDTHS.slice(at, at + 1);
    const height = rowHeight(
      value,
      spanned.reduce((sum, width) => sum + width),
    );
    const cell = { value, wrap: true, alignVertical: "top", height, columnSpan: spanned.length } as const;
    return [cell, ...spanned.slice(1).map(() => null)];
  });
}

function section(titles: Line, lines: readonly Line[]): OutputCell[][] {
  return lines.length === 0 ? [] : [[], WIDTHS.map((_, at) => headerCell(titles[at] ?? "")), ...lines.map(cellsOf)];
}

export function sourcesSheet(answered: AnsweredTable, remarks: readonly Remark[], descriptor: Descriptor): OutputSheet {
  const rows = [
    [{ value: SOURCES_SHEET, fontWeight: "bold", fontSize: 13, height: 22 } as const],
    ...section(["This table"], datasetLines(answered, descriptor)),
    ...section(["Measures"], measureLines(answered)),
    ...section(
      ["Credits and limits on reuse"],
      answered.table.notices.map((notice) => [notice]),
    ),
    ...section(["Source files"], fileLines(descriptor)),
    ...section(["Flags"], flagLines(answered)),
    ...section(["Errors of the estimates, for co2"], errorLines(answered)),
    ...section(["Caveats: countries", "Years", "Measures", "Caveat"], caveatLines(answered, remarks)),
  ];
  return { name: SOURCES_SHEET, rows, widths: WIDTHS, page: "landscape" };
}
