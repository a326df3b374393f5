// What UNdata's web pages export. It is known only so that the user hears why it will not do.

import { findColumn, findHeaderRow } from "../../support/header.ts";
import type { Reader } from "../reader.ts";

const TITLES = ["Country or Area", "Commodity - Transaction", "Quantity"];

export const undataWebExport: Reader = {
  format: "undata-web-export",
  recognises: ({ head }) =>
    findHeaderRow(head, (cells) => TITLES.every((title) => findColumn(cells, title) >= 0)) !== undefined,
  read: async (_, sink) => sink.passOver("it is an export of UNdata's web pages, which lacks the calorific values"),
};
