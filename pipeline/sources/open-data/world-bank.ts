// The World Bank's grid losses: a row for each country, a column for each year, in percent of output.

import { sourceCheck } from "../../reference/shared-tables.ts";
import { groupBy, pluck, quantile } from "../../support/collections.ts";
import { refuse, type Where, warning } from "../../support/errors.ts";
import { findColumn, findHeaderRow, type HeaderRow } from "../../support/header.ts";
import { isBlank } from "../../support/numbers.ts";
import { mapRows, readTable } from "../../support/table.ts";
import { type Input, placeIn, wholeText } from "../files/input.ts";
import type { Provider, Reader } from "../provider.ts";
import { countryPlacer, meantBy } from "./countries.ts";

const INDICATOR = "EG.ELC.LOSS.ZS";

const [NAME, CODE, SERIES] = ["Country Name", "Country Code", "Indicator Code"];
/** DataBank's name for it. */
const SERIES_ALIAS = "Series Code";

/** `2019`; DataBank writes `2019 [YR2019]`, and R `X2019`. */
const yearOf = (title: string): number => Number(/^X?((?:19|20)\d\d)(?:[.,]0+| \[YR\d+\])?$/.exec(title)?.[1]);

function layoutOf({ head }: Input): HeaderRow | undefined {
  const isKnown = (titles: readonly string[]): boolean =>
    [NAME, CODE, SERIES, SERIES_ALIAS, "Indicator Name"].filter((name) => findColumn(titles, name) >= 0).length >= 3;
  return findHeaderRow(head, (titles) => titles.some(yearOf) && isKnown(titles));
}

type Figure = { readonly line: string; readonly column: string; readonly percent: number };
const isFew = (figures: readonly Figure[]): boolean => figures.length < sourceCheck("least_losses_compared");

/** A few figures may be those of an unusual grid, so they are refused only if all look like fractions. */
function checkScale(figures: readonly Figure[], where?: Where): void {
  const [median = 1, most = 1] = [0.5, 1].map((share) => quantile(pluck(figures, "percent"), share) ?? undefined);
  const [lowest, highest] = [sourceCheck("lowest_median_losses"), sourceCheck("highest_median_losses")];
  if (isFew(figures) ? most >= 1 : median >= lowest && median <= highest) return;
  const scale =
    median < 1 ? "fractions, such as 0.12 for 12%" : `on a scale that is too ${median < lowest ? "small" : "large"}`;
  const cause = `the grid losses seem to be ${scale}: their median is ${Number(median.toPrecision(3))}, and in percent it lies between ${lowest} and ${highest}`;
  refuse(cause, "Give them in percent of output, such as 12.5, or download the file again.", where);
}

const lossesCsv: Reader<HeaderRow> = {
  format: "world-bank-csv",
  companions: /^Metadata_/i,
  recognise: layoutOf,

  async read(input, sink, layout) {
    const text = await wholeText(input);
    if (!/EG\.ELC\.LOSS\.ZS|transmission and distribution losses/i.test(text)) {
      const other = /\b[A-Z]{2}(\.[A-Z\d]+){2,}\b/.exec(input.head)?.[0] ?? "no indicator";
      return sink.passOver(`it is a World Bank table of ${other}, not of the grid losses (${INDICATOR})`);
    }
    const years = layout.titles.filter(yearOf);
    const shape = { required: [NAME, CODE, SERIES, ...years], aliases: { [SERIES]: [SERIES_ALIAS] }, numeric: years };
    // DataBank ends its file with notes. In the other layout, a cut leaves a quote open or the row short.
    const endedRows = years.some((title) => title.includes("[YR"));
    const rows = readTable(text, input.name, { ...shape, fullRows: true, endedRows }).map((row) => row);
    sink.edition(/Last Updated(?: Date)?\W+(\d[\d./-]+\d)/i.exec(input.head)?.[1] ?? "");

    const own = rows.filter(({ cells }) => cells[SERIES]?.toUpperCase() === INDICATOR);
    const cells = own.flatMap((row) =>
      years.map((column) => ({ row, place: row.place, column, text: row.cells[column] ?? "" })),
    );
    const geoOf = countryPlacer(input, sink, CODE, NAME);
    const placed = new Set(cells.map(({ row, text }) => (isBlank(text) ? undefined : geoOf(row))));
    const figures: Figure[] = [];
    mapRows(input.name, cells, ({ row, column, text }) => {
      if (isBlank(text)) return;
      const geo = geoOf(row);
      const meant = geo === undefined ? meantBy(row.cells[NAME] ?? "") : undefined;
      const [year, place] = [yearOf(column), `${placeIn(input, row)}, column ${column}`];
      // A country whose row is left out has losses of its own, so the world's must not stand in for them.
      if (meant && !placed.has(meant)) sink.losses({ geo: meant, year, share: null, place });
      const percent = geo === undefined ? 0 : row.number(column);
      // No grid is free of losses, so zero stands for a figure that is not known.
      if (geo === undefined || percent === 0) return;
      if (percent > 0) figures.push({ line: row.place, column, percent });
      const isPossible = percent > 0 && percent <= 100;
      sink.losses({ geo, year, share: isPossible ? percent / 100 : null, place });
      if (isPossible) return;
      const message = `${place}: the grid losses are ${text}% of output, but they must be between 0 and 100%. The generation-mix consumption factors that would rest on it are withheld.`;
      sink.finding(warning("impossible_losses", message, { geo, year }));
    });
    checkScale(figures);
    for (const [column, ofYear] of groupBy(figures, (figure) => figure.column))
      if (!isFew(ofYear)) checkScale(ofYear, { place: `column ${column}` });
    for (const [place, ofCountry] of groupBy(figures, ({ line }) => line)) checkScale(ofCountry, { place });
  },
};

const PATH = `/v2/en/indicator/${INDICATOR}?downloadformat=csv`;
const WITHOUT = "the estimates of the tier generation-mix have no consumption rows";
const TERMS = `The World Bank's World Development Indicators are CC BY 4.0, but the terms of ${INDICATOR} itself were not confirmed, and it derives from IEA statistics. The consumption factors of the tier generation-mix rest on it.`;

export const worldBank: Provider = {
  id: "world-bank",
  title: "The World Bank's grid losses (World Development Indicators)",
  readers: [lossesCsv],
  inWorkbooks: true,
  forEstimates: { content: "losses", fileName: /EG\.ELC\.LOSS\.ZS/i },
  downloader: {
    title: "the World Bank",
    base: "https://api.worldbank.org",
    replacedBy: "unsd",
    get: { url: PATH, label: `API_${INDICATOR}`, column: "Country Code", without: WITHOUT },
  },
  // Its file is not passed on while its terms are not confirmed. That stops no release.
  republish: false,
  credit: `Grid losses, for the estimates: World Bank, World Development Indicators (${INDICATOR}), from IEA statistics.`,
  licence: {
    name: "CC-BY-4.0",
    title: "The World Development Indicators: Creative Commons Attribution 4.0; not confirmed for the grid losses",
    path: "https://creativecommons.org/licenses/by/4.0/",
  },
  reuseLimits: () => [TERMS],
  releaseWarning: () => TERMS,
};
