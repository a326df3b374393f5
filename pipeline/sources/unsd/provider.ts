import { findHeader } from "../../support/header.ts";
import { AS_GZIP } from "../download/context.ts";
import type { Provider, Reader } from "../provider.ts";
import { unsdTransactions } from "./codes.ts";
import { unsdCsv } from "./csv.ts";
import { unsdXml } from "./xml.ts";

const BASE = "https://data.un.org/legacy/ws/rest";
const DATAFLOW = "DF_UNDATA_ENERGY";
/** Annual; every area, commodity and transaction. The rows name no edition, so pieces could not be told to match. */
const PATH = `/data/UNSD,${DATAFLOW}/A...`;

/** Known only so that the user hears why it will not do. */
const webExport: Reader = {
  format: "undata-web-export",
  recognise: ({ head }) => findHeader(head, { required: ["Country or Area", "Commodity - Transaction", "Quantity"] }),
  read: (_, sink) => sink.passOver("it is an export of UNdata's web pages, which lacks the calorific values"),
};

export const unsd: Provider = {
  id: "unsd",
  title: "UNSD Energy Statistics (UNdata)",
  readers: [unsdCsv, unsdXml, webExport],
  inWorkbooks: true,
  downloader: {
    title: "UNSD",
    base: BASE,
    // The service may work for minutes before it sends the first byte. Public clients wait for ten.
    limits: { stallMs: 600_000, totalMs: 3_600_000 },
    byHand: [`curl -L -H "Accept: text/csv" -o unsd-energy.csv "${BASE}${PATH}"`],
    get: {
      url: PATH,
      label: "unsd-energy",
      dataflow: DATAFLOW,
      headers: { Accept: "text/csv", ...AS_GZIP },
      without: "the countries that only UNSD covers have no factors from balances",
    },
  },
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
