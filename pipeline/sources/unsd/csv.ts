// UNSD's Energy Statistics as the CSV of its SDMX service.

import { oncePer } from "../../support/collections.ts";
import { type HeaderOf, nearestHeader } from "../../support/header.ts";
import { isBlank } from "../../support/numbers.ts";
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
    const observationIn = oncePer(
      (row: TextRow): Observation => ({
        text: (field) => row.text(at[field]),
        number(field) {
          const plain = row.plainNumber(at[field], numbers);
          if (!Number.isNaN(plain)) return plain;
          return isBlank(row.text(at[field])) ? undefined : numbers.read(row.text(at[field]));
        },
      }),
    );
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
