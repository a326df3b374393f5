import { findHeader } from "../../support/header.ts";
import type { Provider, Reader } from "../provider.ts";
import { unsdTransactions } from "./codes.ts";
import { unsdCsv } from "./csv.ts";

/** Known only so that the user hears why it will not do. */
const webExport: Reader = {
  format: "undata-web-export",
  recognise: ({ head }) => findHeader(head, { required: ["Country or Area", "Commodity - Transaction", "Quantity"] }),
  read: (_, sink) => sink.passOver("it is an export of UNdata's web pages, which lacks the calorific values"),
};

export const unsd: Provider = {
  id: "unsd",
  title: "UNSD Energy Statistics (UNdata)",
  readers: [unsdCsv, webExport],
  inWorkbooks: true,
  downloader: async () => (await import("./download.ts")).downloader,
  republish: true,
  credit: "Energy statistics: United Nations Statistics Division, Energy Statistics Database, from UNdata.",
  licence: {
    title: "The UN's data: UNdata's conditions of use",
    path: "https://data.un.org/Host.aspx?Content=UNdataUse",
  },
  flowCodes(flow) {
    if (/^G[EH]P/.test(flow)) return [`${flow.includes("_") ? "015 and 016" : "01"} (${flow.slice(0, 3)})`];
    return unsdTransactions().flatMap((known) => (known.flow === flow ? [known.transaction] : []));
  },
  advice: () =>
    "From UNSD's Energy Statistics, download every commodity and transaction, as `factors fetch --source unsd` does.",
  withholdsUnplacedFuel: true,
};
