// UNSD's Energy Statistics as the CSV of its SDMX service.

import { type HeaderOf, nearestHeader } from "../../support/header.ts";
import { isBlank } from "../../support/numbers.ts";
import { periodOf } from "../eurostat/table.ts";
import type { TextRow } from "../files/text/row.ts";
import { numbersIn, scanRows } from "../files/text/rows.ts";
import type { Reader } from "../provider.ts";
import { FIELDS, type Observation, Observations, type Selection } from "./observations.ts";

export const unsdCsv: Reader<HeaderOf<typeof FIELDS>> = {
  format: "unsd-csv",
  // Also with one column too few, so that the user hears which.
  recognise({ head }) {
    const header = nearestHeader(head, FIELDS);
    return header && header.lacking.length <= (header.at.CONVERSION_FACTOR < 0 ? 0 : 1) && header;
  },

  async read(input, sink, layout) {
    const { at } = layout;
    if (at.CONVERSION_FACTOR < 0)
      return sink.passOver("it has no CONVERSION_FACTOR, so it is not UNSD's Energy Statistics (DF_UNDATA_ENERGY)");
    if (layout.lacking[0]) return sink.passOver(`it has no column ${layout.lacking[0]}`);
    const numbers = numbersIn(input.head, layout, [at.OBS_VALUE, at.CONVERSION_FACTOR]);
    const observations = new Observations(sink);
    let row: TextRow;
    const observation: Observation = {
      text: (field) => row.text(at[field]),
      number(field) {
        const column = at[field];
        const plain = row.plainNumber(column, numbers);
        if (!Number.isNaN(plain)) return plain;
        return isBlank(row.text(column)) ? undefined : numbers.read(row.text(column));
      },
      period() {
        const year = row.plainNumber(at.TIME_PERIOD, numbers);
        return year >= 1000 && year < 10_000 && Number.isInteger(year) ? year | 0 : periodOf(row.text(at.TIME_PERIOD));
      },
    };
    function observationIn(next: TextRow): Observation {
      row = next;
      return observation;
    }
    await scanRows<Selection>(input, layout, {
      keyCells: 1 + Math.max(at.REF_AREA, at.COMMODITY, at.TRANSACTION),
      leastCells: 1 + Math.max(...FIELDS.required.map((name) => at[name]), at.CONVERSION_FACTOR),
      select: (row) => observations.select(observationIn(row)),
      use: (row, selection) => observations.add(observationIn(row), selection),
      // The service writes seven decimals, and a spreadsheet drops the zeros among them.
      isCut: (text) => /\.\d{6}0\r?\n/.test(input.head) && !/\.\d{7}$/.test(text),
    });
    observations.finish();
  },
};
