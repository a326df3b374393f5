// The statistics from which release 2.0.0 was made.

import { readSources } from "../../pipeline/sources/read.ts";
import { once } from "../../pipeline/support/collections.ts";
import { buildFrom } from "./datasets.ts";
import { realData } from "./needs.ts";

/** The World Bank's file has its own date. That of nrg_cb_e is not known. */
export const EDITIONS = {
  "nrg_bal_c.tsv.gz": "June 2021",
  "estat_nrg_ti_eh.tsv": "January 2026",
  "estat_nrg_te_eh.tsv": "January 2026",
  "estat_nrg_cb_e.tsv": "with data to 2024",
  "owid_energy.csv": "April 2026",
};

/** Read once for all the tests of a worker. */
export const realStatistics = once(() => readSources([{ paths: [realData("eurostat"), realData("estimates")] }]));

export const realBalancesAndTrade = async () => {
  const { balances, trade } = await realStatistics();
  return { balances, trade };
};

export const buildWorld = () =>
  buildFrom([], { raw: [realData("eurostat"), realData("estimates")], editions: EDITIONS });
