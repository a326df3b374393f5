import type { Provider } from "../provider.ts";
import { INDICATOR, worldBankCsv } from "./csv.ts";

const WITHOUT = "the estimates of the tier generation-mix have no consumption rows";
const TERMS = `The World Bank's World Development Indicators are CC BY 4.0, but the terms of ${INDICATOR} itself were not confirmed, and it derives from IEA statistics. The consumption factors of the tier generation-mix rest on it.`;

export const worldBank: Provider = {
  id: "world-bank",
  title: "The World Bank's grid losses (World Development Indicators)",
  readers: [worldBankCsv],
  inWorkbooks: true,
  forEstimates: { content: "losses", fileName: /EG\.ELC\.LOSS\.ZS/i, without: WITHOUT },
  downloader: async () =>
    (await import("../download/table.ts")).tableDownloader({
      title: "the World Bank",
      base: "https://api.worldbank.org",
      path: `/v2/en/indicator/${INDICATOR}?downloadformat=csv`,
      column: "Country Code",
      stem: `API_${INDICATOR}`,
      without: WITHOUT,
    }),
  // Its file is not passed on while its terms are not confirmed. That stops no release.
  republish: false,
  credit: `Grid losses, for the estimates: World Bank, World Development Indicators (${INDICATOR}), from IEA statistics.`,
  licence: {
    name: "CC-BY-4.0",
    title: "The World Development Indicators: Creative Commons Attribution 4.0; not confirmed for the grid losses",
    path: "https://creativecommons.org/licenses/by/4.0/",
  },
  reuseLimits: () => [TERMS],
  releaseWarning: () => TERMS,
};
