// The World Bank's grid losses: a row for each country, a column for each year, in percent of output.

import { findColumn, findHeaderRow, type HeaderRow } from "../../support/header.ts";
import { parseSavedTable } from "../files/saved-table.ts";
import { isBlank } from "../files/text/layout.ts";
import { countryPlacer, meantBy, placeIn } from "../open-data.ts";
import { eachRow } from "../plain/table.ts";
import type { Input, Reader } from "../reader.ts";

export const INDICATOR = "EG.ELC.LOSS.ZS";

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

export const worldBankCsv: Reader = {
  format: "world-bank-csv",
  companions: /^Metadata_/i,
  recognises: (input) => layoutOf(input) !== undefined,

  async read(input, sink) {
    const text = await input.text();
    if (!/EG\.ELC\.LOSS\.ZS|transmission and distribution losses/i.test(text)) {
      const other = /\b[A-Z]{2}(\.[A-Z\d]+){2,}\b/.exec(input.head)?.[0] ?? "no indicator";
      return sink.passOver(`it is a World Bank table of ${other}, not of the grid losses (${INDICATOR})`);
    }
    const years = layoutOf(input)?.titles.filter(yearOf) ?? [];
    const { rows } = parseSavedTable(text, input.name, {
      required: [NAME, CODE, SERIES, ...years],
      aliases: { [SERIES]: [SERIES_ALIAS] },
      numeric: years,
      fullRows: true,
    });
    sink.edition(/Last Updated(?: Date)?\W+(\d[\d./-]+\d)/i.exec(input.head)?.[1] ?? "");

    const own = rows.filter(({ cells }) => cells[SERIES]?.toUpperCase() === INDICATOR);
    const cells = own.flatMap((row) =>
      years.map((column) => ({ row, place: row.place, column, text: row.cells[column] ?? "" })),
    );
    const geoOf = countryPlacer(input, sink, [CODE, NAME]);
    const placed = new Set(cells.map(({ row, text }) => (isBlank(text) ? undefined : geoOf(row))));
    eachRow(input.name, cells, ({ row, column, text }) => {
      if (isBlank(text)) return;
      const geo = geoOf(row);
      const meant = geo === undefined ? meantBy(row.cells[NAME] ?? "") : undefined;
      const [year, place] = [yearOf(column), `${placeIn(input, row)}, column ${column}`];
      // A country whose row is left out has losses of its own, so the world's must not stand in for them.
      if (meant && !placed.has(meant)) sink.losses({ geo: meant, year, share: null, place });
      const percent = geo === undefined ? 0 : row.number(column);
      // No grid is free of losses, so zero stands for a figure that is not known.
      if (geo === undefined || percent === 0) return;
      const isPossible = percent > 0 && percent <= 100;
      sink.losses({ geo, year, share: isPossible ? percent / 100 : null, place });
      if (isPossible) return;
      const message = `${place}: the grid losses are ${text}% of output, but they must be between 0 and 100%. The generation-mix consumption factors that would rest on it are withheld.`;
      sink.finding({ severity: "warning", geo, year, check: "impossible_losses", message });
    });
  },
};
