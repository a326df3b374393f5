// Eurostat's dimensions come as a code, a label, or `code:label`.

import { z } from "zod";
import { sourced } from "../../../schemas/reference.ts";
import { interned } from "../../../schemas/terms.ts";
import { flows, products } from "../../reference/shared-tables.ts";
import { readReference } from "../../reference/table.ts";
import { once } from "../../support/collections.ts";
import { foldName } from "../../support/names.ts";

const labelSchema = sourced.extend({
  dimension: z.enum(["dataset", "dimension", "nrg_bal", "siec", "unit", "partner"]),
  code: z.string().min(1),
  label: z.string().min(1),
});
type CodeList = z.infer<typeof labelSchema>["dimension"];

const labels = once(() =>
  readReference("eurostat-labels.csv", labelSchema, (row) => `${row.dimension} ${foldName(row.label)}`),
);

const codeLists = once(() => {
  const all = [
    ...flows().map(({ flow }) => ({ dimension: "nrg_bal", code: flow, label: flow })),
    ...products().map(({ product, name }) => ({ dimension: "siec", code: product, label: name })),
    ...labels(),
  ];
  return new Map(
    all.flatMap(({ dimension, code, label }) =>
      [code, label].map((name) => [`${dimension} ${foldName(name)}`, interned(code)]),
    ),
  );
});

export function labelledCodes(list: CodeList): string[] {
  return labels().flatMap(({ dimension, code }) => (dimension === list ? [code] : []));
}

/** The code in `code:label`, `label [code]` or `[code] label`; else the whole text. */
export function codePart(text: string): string {
  const match = /^([\w-]+) ?:|^\[([\w-]+)\]|\[([\w-]+)\]$/.exec(text);
  return match?.[1] ?? match?.[2] ?? match?.[3] ?? text;
}

/** The code for a text, in any letter case; undefined if no build needs it. */
export function findCode(list: CodeList, text: string): string | undefined {
  return codeLists().get(`${list} ${foldName(codePart(text))}`);
}

/** Only English labels are known. These words stand in the head of a table, or in each row, in the other languages. */
const LANGUAGES = {
  German: /Daten abgefragt|\(Beschriftungen\)|(^|[,;\t"])Jährlich([,;\t"]|$)/m,
  French: /Données extraites|\(Libellés\)|(^|[,;\t"])Annuel(le)?([,;\t"]|$)/m,
};

export const LANGUAGE_REMEDY = "Download it again with codes, or with the data browser set to English.";

/** What is wrong with a table that has no codes, if `head` shows another language than English. */
export function foreignLabels(head: string): string | undefined {
  const language = Object.entries(LANGUAGES).find(([, words]) => words.test(head))?.[0];
  return language && `its labels are in ${language}, and it lacks their codes`;
}
