import type { Provider } from "../provider.ts";
import { plainBalances, plainTrade } from "./readers.ts";

export const plain: Provider = {
  id: "plain",
  title: "Plain tables of national statistics",
  readers: [plainTrade, plainBalances],
  inWorkbooks: true,
  republish: false,
  credit: "Energy statistics: a table supplied by the maker of this dataset.",
  licence: { name: "notspecified", title: "The supplied table: its owner's terms" },
  advice: (flows) => `In a plain table, give every fuel, and those of these flows that the country has: ${flows}.`,
};
