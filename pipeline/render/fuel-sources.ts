// Where the factors of a sum's fuels come from: the usual source once, and any other by fuel.

import type { Term } from "../../schemas/answers.ts";
import { shortName } from "../factors/words/labels.ts";
import { NO_UPSTREAM, NOTHING_BURNT } from "../method/fuels/factors.ts";
import { groupBy } from "../support/collections.ts";
import { wrapped } from "./answer.ts";

const NOT_BURNT = `${NOTHING_BURNT}; `;
const OWN_FIGURE = /\((national factor|changed)/;
/** A sum over countries records a source only where they all have the same factor. */
const MIXED = "the countries' factors differ; explain one country for its source";

export const isNational = ({ source = "" }: Pick<Term, "source">): boolean => source.includes("national factor");

/** `showsUpstream`: whether the sum has the supply chain, so that a lack of its figure matters. */
export function fuelSourceLines(terms: readonly Term[], showsUpstream: boolean): string[] {
  const fuels = terms.filter(({ kind }) => kind === "fuel");
  const groups = [...groupBy(fuels, ({ source = MIXED }) => source)];
  const isIpcc = (source: string): number => Number(source.startsWith("IPCC"));
  const [usual] =
    groups
      .filter(([source]) => !source.startsWith(NOT_BURNT) && !OWN_FIGURE.test(source))
      .sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || isIpcc(b) - isIpcc(a))[0] ?? [];
  const goesWithoutSaying = (source: string): boolean => {
    const upstream = source.startsWith(NOT_BURNT) && source.slice(NOT_BURNT.length);
    return (
      upstream !== false &&
      usual !== undefined &&
      (usual.endsWith(upstream) || (!showsUpstream && upstream.startsWith(NO_UPSTREAM)))
    );
  };
  const named = groups.filter(([source]) => source !== usual && !goesWithoutSaying(source));
  if (named.length === 0) return usual ? wrapped(`Fuel factors: ${usual}.`, "", "  ") : [];
  const lines = named.map(([source, same]) => `${same.map(shortName).join(", ")}: ${source}.`);
  const all = [...lines, ...(usual ? [`The other inputs: ${usual}.`] : [])];
  return ["Fuel factors:", ...all.flatMap((line) => wrapped(line, "  ", "    "))];
}
