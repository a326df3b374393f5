import type { Provider } from "../provider.ts";
import { owidCsv } from "./csv.ts";

const WITHOUT = "estimates are skipped";

export const owid: Provider = {
  id: "owid",
  title: "Ember's electricity generation by fuel, from Our World in Data",
  readers: [owidCsv],
  inWorkbooks: true,
  forEstimates: { content: "generation", fileName: /owid[_-]energy/i, without: WITHOUT },
  // Ember's own host asks programs to keep out.
  downloader: async () =>
    (await import("../download/table.ts")).tableDownloader({
      title: "Our World in Data",
      base: "https://catalog.ourworldindata.org",
      path: "/energy/owid_energy/owid_energy.csv",
      // Gzip, where the server offers it, also brings a checksum.
      headers: { "Accept-Encoding": "gzip" },
      column: "iso_code",
      stem: "owid_energy",
      without: WITHOUT,
    }),
  republish: true,
  credit: "Generation by fuel and net imports, for the estimates: Ember, by way of Our World in Data, CC BY 4.0.",
  licence: {
    name: "CC-BY-4.0",
    title: "Ember's and Our World in Data's figures: Creative Commons Attribution 4.0",
    path: "https://creativecommons.org/licenses/by/4.0/",
  },
};
