// The work of `get` and `explain`. scripts/compile.js makes this module and its imports one file, for a quick start.

import type { FactorQuery } from "../../schemas/answers.ts";
import { openDataset } from "../dataset/find.ts";
import { explainFactor } from "../lookup/explain/explain.ts";
import { explanationText } from "../lookup/explain/text.ts";
import { getFactor } from "../lookup/get.ts";
import { NoValueError } from "../lookup/no-value.ts";
import { factorText } from "../lookup/text.ts";
import { printResult } from "./output.ts";

export type AnswerOptions = Omit<FactorQuery, "geo" | "year"> & { readonly from?: string; readonly json?: boolean };

/** `words` are the country's name and then the year, so "United Kingdom" needs no quotes. */
export function answer(kind: "get" | "explain", words: readonly string[], options: AnswerOptions): void {
  const { from, json, ...choices } = options;
  // The lookup checks every field.
  const query = { ...choices, geo: words.slice(0, -1).join(" "), year: words.at(-1) } as FactorQuery;
  const dataset = openDataset(from, { lazy: true });
  try {
    if (kind === "get") printResult(getFactor(dataset, query), options, factorText);
    else printResult(explainFactor(dataset, query), options, explanationText);
  } catch (error) {
    if (json && error instanceof NoValueError) printResult(error.answer, options, String);
    throw error;
  }
}
