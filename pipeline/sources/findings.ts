// What a build tells of its readers' findings: only those on the balances that it uses, and each cause once for a country.

import { type Balance, countryYear } from "../../schemas/statistics.ts";
import type { Finding } from "../../schemas/tables.ts";
import { byFields, distinct, groupBy } from "../support/collections.ts";
import { yearRanges } from "../support/format.ts";
import type { FinishedSource } from "./source.ts";

/** Readers report these for each year. */
const YEARLY = ["calorific_value", "municipal_waste_split", "source_incomplete"];
/** The method takes a doubt from the last of these, so it stays with its own year. */
const ON_A_BALANCE = [...YEARLY, "inputs_against_total"];

/** Messages of one cause differ only in their figures. */
const causeOf = ({ geo, check, message }: Finding): string => `${geo} ${check} ${message.replace(/[\d.,%\s]+/g, " ")}`;

export function findingsInUse({ balances, findings }: FinishedSource, used: ReadonlySet<Balance>): Finding[] {
  const unused = new Set(balances.filter((balance) => !used.has(balance)).map(countryYear));
  const inUse = findings.filter(
    ({ geo, year, check }) => !(unused.has(`${geo} ${year}`) && ON_A_BALANCE.includes(check)),
  );
  const causes = groupBy(inUse.toSorted(byFields(["year", "message"])), (one) =>
    YEARLY.includes(one.check) ? causeOf(one) : one,
  );
  return [...causes.values()].map((same) => {
    const years = distinct(same.flatMap(({ year }) => year ?? []));
    return years.length > 1
      ? { ...same[0], message: `${same[0].message} The years are ${yearRanges(years)}.` }
      : same[0];
  });
}
