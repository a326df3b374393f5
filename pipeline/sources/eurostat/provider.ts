import { inputFlow, PLANTS, type PlantType } from "../../../schemas/plants.ts";
import { type Balance, TOTAL } from "../../../schemas/statistics.ts";
import { compareText, groupBy } from "../../support/collections.ts";
import type { Gap, Provider } from "../provider.ts";
import { eurostatBrowserXlsx } from "./browser-xlsx.ts";
import { eurostatJsonStat } from "./json-stat.ts";
import { DATASETS, eurostatReader } from "./mapper.ts";
import { eurostatSdmxCsv } from "./sdmx-csv.ts";
import { eurostatTsv } from "./tsv.ts";
import { eurostatWorkbook } from "./workbook.ts";

const BASE = "https://ec.europa.eu/eurostat/api/dissemination";

/** Outside the EU, EFTA and the candidate countries. */
const RESTRICTED_GEOS = ["UK", "XK"];

/** Fewer do not show that a table gives totals as a rule. */
const LEAST_FLOWS_WITH_TOTALS = 3;

/**
 * A file that is cut at the end of a line looks whole. But Eurostat sorts by flow and gives each plant type a total,
 * so a cut among the inputs leaves a last flow that has fuels and, unlike those before it, no total.
 */
function cutAmongInputs(balances: readonly Balance[], absent: ReadonlySet<string>): Gap[] {
  const present = PLANTS.filter((plant) => !absent.has(inputFlow(plant)));
  const last = present.sort((a, b) => compareText(inputFlow(a), inputFlow(b))).pop();
  if (last === undefined || present.length < LEAST_FLOWS_WITH_TOTALS) return [];
  return [...groupBy(balances, (balance) => balance.geo)].flatMap(([geo, years]) => {
    const hasTotal = (plant: PlantType): boolean =>
      years.some((year) => year.amount(inputFlow(plant), TOTAL) !== "missing");
    if (hasTotal(last) || !present.every(hasTotal)) return [];
    const cause = `${inputFlow(last)} of ${geo} has no ${TOTAL}, unlike its other plant inputs, as if the file were cut off`;
    const withFuel = years.filter((year) => year.products(inputFlow(last)).length > 0);
    // The cut may have taken all the fuels of the other years.
    return withFuel.length > 0 ? years.map((balance) => ({ balance, plants: [last], cause })) : [];
  });
}

export const eurostat: Provider = {
  id: "eurostat",
  title: "Eurostat energy statistics",
  readers: [eurostatTsv, eurostatSdmxCsv, eurostatJsonStat, eurostatWorkbook, eurostatBrowserXlsx].map(eurostatReader),
  downloader: {
    title: "Eurostat",
    base: BASE,
    byHand: DATASETS.map((dataset) => `${BASE}/sdmx/2.1/data/${dataset}?format=TSV&compressed=true`),
    get: async (context) => (await import("./download.ts")).downloadEurostat(context),
  },
  republish: true,
  credit:
    "Energy statistics: Eurostat, (c) European Union, reused under Decision 2011/833/EU. Eurostat is not responsible for these results.",
  licence: {
    title: "Eurostat's data: Commission Decision 2011/833/EU",
    path: "https://eur-lex.europa.eu/eli/dec/2011/833/oj",
  },
  reuseLimits(geos) {
    const restricted = RESTRICTED_GEOS.filter((geo) => geos.has(geo)).join(" and ");
    const limit = `Eurostat does not allow commercial reuse of its data on countries outside the EU, EFTA and the candidates (here ${restricted}). Whether that extends to results computed from them is not decided here.`;
    return restricted ? [limit] : [];
  },
  advice: (flows) => `From Eurostat's nrg_bal_c, select every product with ${TOTAL}, and the flows ${flows}.`,
  downloadGaps: cutAmongInputs,
};
