import type { Provider } from "../provider.ts";
import { unsdTransactions } from "./codes.ts";
import { unsdCsv } from "./csv.ts";
import { undataWebExport } from "./web-export.ts";

export const unsd: Provider = {
  id: "unsd",
  title: "UNSD Energy Statistics (UNdata)",
  readers: [unsdCsv, undataWebExport],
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
