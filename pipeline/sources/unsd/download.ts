// The UN's Energy Statistics come in one request: their rows name no edition, so pieces could not be told to match.

import { ask } from "../download/ask.ts";
import type { Downloader } from "../download/context.ts";

const BASE = "https://data.un.org/legacy/ws/rest";
const DATAFLOW = "DF_UNDATA_ENERGY";
/** Annual; every area, commodity and transaction. */
const PATH = `/data/UNSD,${DATAFLOW}/A...`;

export const downloader: Downloader = {
  title: "UNSD",
  base: BASE,
  // The service may work for minutes before it sends the first byte.
  limits: { stallMs: 180_000 },
  byHand: [`curl -L -H "Accept: text/csv" -o unsd-energy.csv "${BASE}${PATH}"`],
  async download(context) {
    const url = context.base + PATH;
    const stem = "unsd-energy";
    // Gzip, where the server offers it, also brings a checksum.
    const headers = { Accept: "text/csv", "Accept-Encoding": "gzip" };
    const piece = await ask(context, { url, label: stem, headers }, (answer) => answer.keep(DATAFLOW, stem, url));
    return [piece.file];
  },
};
