// UNSD's Energy Statistics as SDMX-ML 2.1, which its service sends unless CSV is asked for. The structure-specific form
// has each field as an attribute of `Series` or `Obs`, and the generic form as an element inside them.
// sax stays at version 1, since version 2 needs Node 22.

import { locate, refuse, WRONG_FILE } from "../../support/errors.ts";
import { isBlank } from "../../support/numbers.ts";
import { periodOf } from "../eurostat/table.ts";
import type { Reader } from "../provider.ts";
import { type Observation, Observations, SERIES_KEY, type Selection } from "./observations.ts";

type Fields = Record<string, string | undefined>;

/** The generic form's elements that need no `id`. */
const IMPLIED_FIELDS = new Map([
  ["ObsDimension", "TIME_PERIOD"],
  ["ObsValue", "OBS_VALUE"],
]);
/** SDMX needs six levels. The parser holds each one in memory. */
const MOST_LEVELS = 50;
const AGAIN = "Download or copy it again.";

export const unsdXml: Reader = {
  format: "unsd-xml",
  // A file that is cut off before its data may not name its dataflow yet. It must be refused, not passed over.
  recognise: ({ head }) =>
    /^\s*</.test(head) &&
    /<(\w+:)?(StructureSpecific|Generic)(TimeSeries)?Data\s/.test(head) &&
    (/DF_UNDATA_ENERGY(?![a-z])/i.test(head) || !/<(\w+:)?DataSet[\s>]/.test(head)),

  async read({ chunks }, sink) {
    const parser = (await import("sax")).default.parser(true);
    const observations = new Observations(sink);
    let series: Fields = {};
    let obs: Fields | undefined;
    let last: { key: string; selection: Selection | undefined } | undefined;
    let level = 0;
    const row: Observation = {
      text: (field) => (obs?.[field] ?? series[field] ?? "").trim(),
      period: () => periodOf(row.text("TIME_PERIOD")),
      number(field) {
        const text = row.text(field);
        if (isBlank(text)) return undefined;
        if (/^[\d.e+-]+$/i.test(text) && Number.isFinite(Number(text))) return Number(text);
        return refuse(`${field} is "${text.slice(0, 40)}", which is not a number`, "Write a number such as 1234.5.");
      },
    };

    parser.onopentag = ({ name, attributes }) => {
      const [element, fields] = [name.slice(name.indexOf(":") + 1), attributes as Fields];
      if (++level > MOST_LEVELS) refuse(`the XML is nested more than ${MOST_LEVELS} levels deep`, WRONG_FILE);
      if (element === "Series") series = fields;
      else if (element === "Obs") obs = fields;
      else if (fields.value !== undefined)
        (obs ?? series)[fields.id ?? IMPLIED_FIELDS.get(element) ?? ""] = fields.value;
      // A service that fails after it has begun to answer says so in a footer, and ends the XML properly.
      else if (element === "Message" && fields.severity !== "Information")
        refuse(`the service ended this reply with a fault (code ${fields.code}), so figures may be missing`, AGAIN);
    };
    parser.onclosetag = (name) => {
      level--;
      if (name !== "Obs" && !name.endsWith(":Obs")) return;
      const key = SERIES_KEY.map(row.text).join();
      if (last?.key !== key) last = { key, selection: observations.select(row) };
      if (last.selection) observations.add(row, last.selection);
      obs = undefined;
    };
    parser.onerror = ({ message }) => refuse(`the XML is damaged (${message.split("\n")[0]})`, AGAIN);

    try {
      const decoder = new TextDecoder();
      for await (const chunk of chunks) parser.write(decoder.decode(chunk, { stream: true }));
      if (level > 0) refuse("the XML is cut off", AGAIN);
      parser.close();
    } catch (error) {
      throw locate(error, { place: `line ${parser.line + 1}, column ${parser.column}` });
    }
    observations.finish();
  },
};
