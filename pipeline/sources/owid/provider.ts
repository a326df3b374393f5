import type { Provider } from "../provider.ts";
import { owidCsv } from "./csv.ts";

export const owid: Provider = {
  id: "owid",
  title: "Ember's electricity generation by fuel, from Our World in Data",
  readers: [owidCsv],
  inWorkbooks: true,
  forEstimates: { content: "generation", fileName: /owid[_-]energy/i },
  republish: true,
  credit: "Generation by fuel and net imports, for the estimates: Ember, by way of Our World in Data, CC BY 4.0.",
  licence: {
    name: "CC-BY-4.0",
    title: "Ember's and Our World in Data's figures: Creative Commons Attribution 4.0",
    path: "https://creativecommons.org/licenses/by/4.0/",
  },
};
