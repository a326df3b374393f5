// Which requests get Eurostat's balances and trade tables. All ask for SDMX-CSV, the one format that names its edition.

import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import pLimit from "p-limit";
import type { SnapshotFile } from "../../../schemas/snapshot.ts";
import { flows } from "../../reference/shared-tables.ts";
import type { Piece } from "../download/ask.ts";
import {
  backoffMs,
  type Downloader,
  type FetchContext,
  pause,
  RequestFault,
  unlessAbsent,
} from "../download/context.ts";
import { BALANCES, TRADE, TRADE_TOTALS } from "./mapper.ts";
import { type Refusal, requestData } from "./request.ts";

const BASE = "https://ec.europa.eu/eurostat/api/dissemination";

/** Four flows in one unit, for every product, country and year, stay under the 500,000 cells that go unqueued. */
const FLOWS_PER_REQUEST = 4;
/** The smallest of the three units, so its three decimals hold the most. */
const UNIT = "TJ";
const MOST_STARTS = 3;

function isRefusal(result: Piece | Refusal): result is Refusal {
  return "refused" in result;
}

/** The prepared file of a whole dataset. */
async function bulkFile(context: FetchContext, dataset: string): Promise<SnapshotFile> {
  const result = await requestData(context, { dataset, key: "", stem: dataset, mayBeAbsent: dataset === TRADE_TOTALS });
  if (isRefusal(result)) throw new RequestFault(result.url, result.cause);
  return result.file;
}

/** Products and countries stay open in the key, since one code that Eurostat has dropped would fail the request. */
async function requestFlows(
  context: FetchContext,
  codes: readonly string[],
  stem: string,
): Promise<Array<Piece | Refusal>> {
  const result = await requestData(context, { dataset: BALANCES, key: `A.${codes.join("+")}..${UNIT}.`, stem });
  if (!isRefusal(result) || result.refused !== "too-big" || codes.length === 1) return [result];
  context.report(`${stem}: too big for the server; asking in halves`);
  const half = Math.ceil(codes.length / 2);
  const first = await requestFlows(context, codes.slice(0, half), `${stem}a`);
  return first.some(isRefusal) ? first : [...first, ...(await requestFlows(context, codes.slice(half), `${stem}b`))];
}

function editions(results: ReadonlyArray<Piece | Refusal>): Set<string | undefined> {
  return new Set(results.flatMap((result) => (isRefusal(result) ? [] : [result.edition])));
}

/** Every flow that a build reads. Starts no further request after a failure, a refusal or a change of edition. */
async function requestPieces(context: FetchContext): Promise<Array<Piece | Refusal>> {
  const codes = flows().map(({ flow }) => flow);
  const count = Math.ceil(codes.length / FLOWS_PER_REQUEST);
  const results: Array<Piece | Refusal> = [];
  const failures: unknown[] = [];
  await pLimit(context.limits.parallel).map(Array(count).keys(), async (at) => {
    if (failures.length > 0 || results.some(isRefusal) || editions(results).size > 1) return;
    const group = codes.slice(at * FLOWS_PER_REQUEST, (at + 1) * FLOWS_PER_REQUEST);
    const stem = `${BALANCES}-${String(at + 1).padStart(2, "0")}-of-${count}`;
    // Caught, so that no request is still writing when the folder is removed.
    await requestFlows(context, group, stem).then(
      (pieces) => results.push(...pieces),
      (error) => failures.push(error),
    );
  });
  if (failures.length > 0) throw failures[0];
  return results;
}

async function discardPieces({ folder }: FetchContext): Promise<void> {
  for (const name of await readdir(folder)) if (name.startsWith(BALANCES)) await rm(join(folder, name));
}

async function balances(context: FetchContext): Promise<SnapshotFile[]> {
  const url = `${context.base}/sdmx/2.1/data/${BALANCES}`;
  for (let start = 1; ; start++) {
    const results = await requestPieces(context);
    const refusal = results.find(isRefusal);
    const seen = editions(results);
    if (!refusal && seen.size === 1) return results.flatMap((result) => (isRefusal(result) ? [] : [result.file]));
    await discardPieces(context);
    if (refusal) {
      context.report(`${BALANCES}: ${refusal.cause}; taking the whole dataset instead`);
      return [await bulkFile(context, BALANCES)];
    }
    const change = `the edition changed between the pieces (${[...seen].join(", then ")})`;
    if (start === MOST_STARTS) throw new RequestFault(url, `${change}, in each of ${start} tries`);
    context.report(`${BALANCES}: ${change}; starting this dataset again`);
    await pause(context, url, backoffMs(context.limits, start));
  }
}

export const downloader: Downloader = {
  title: "Eurostat",
  base: BASE,
  byHand: [BALANCES, ...Object.keys(TRADE), TRADE_TOTALS].map(
    (dataset) => `${BASE}/sdmx/2.1/data/${dataset}?format=TSV&compressed=true`,
  ),
  async download(context) {
    const files = await balances(context);
    for (const dataset of Object.keys(TRADE)) files.push(await bulkFile(context, dataset));
    if (!context.forEstimates) return files;
    const effect = "estimates carry trade forward from the last balance";
    return [...files, ...(await unlessAbsent(context, effect, () => bulkFile(context, TRADE_TOTALS)))];
  },
};
