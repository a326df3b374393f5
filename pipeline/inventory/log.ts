import type { InventoryResult, YearDoubt } from "../../schemas/inventory-result.ts";
import type { Weight } from "../../schemas/terms.ts";
import { groupBy } from "../support/collections.ts";
import { FactorsError, InputError, type Problem } from "../support/errors.ts";
import { yearRanges } from "../support/format.ts";
import { jsonPath } from "../support/json-file.ts";
import type { Path, Year } from "./model.ts";

/** The warnings that question any of these years. */
export function doubtsAbout(doubts: readonly YearDoubt[], years: readonly number[]): string[] {
  return [...new Set(doubts.flatMap(({ year, warning }) => (year === null || years.includes(year) ? warning : [])))];
}

/** It names no place, so that a town's JSON and its workbook give the same result. A light one is a note. */
interface Remark {
  readonly text: string;
  readonly weight: Weight;
  /** The year that it puts in doubt. Null is any year. */
  readonly doubted?: number | null;
  /** It follows `lead` and the year. It is joined with those of other years that say the same. */
  readonly about?: { readonly year: number; readonly lead: string };
}

const sentencesOf = (text: string): string[] => text.split(/(?<=\.) (?=\p{Lu}|\d)/u);

/** Remarks with a lead are of one kind if their first sentences differ only in their figures. */
const kindOf = ({ text, weight, about }: Remark): string =>
  `${weight} ${about?.lead ? about.lead + sentencesOf(text)[0]?.replace(/[\d.]/g, "") : text}`;

/** A remark of several years stands once: in full for the first, and for the others only where it differs. */
function joined([first, ...others]: readonly [Remark, ...Remark[]]): string {
  if (!first.about) return first.text;
  const undated = (text: string, { about }: Remark): string => text.replaceAll(` in ${about?.year}`, "");
  const said = sentencesOf(undated(first.text, first));
  const news = (remark: Remark): string =>
    sentencesOf(remark.text)
      .filter((sentence) => !said.includes(undated(sentence, remark)))
      .join(" ");
  const more = [...groupBy(others, news)].map(([text, same]) => {
    const years = yearRanges(same.flatMap(({ about }) => about?.year ?? []));
    return text ? `Likewise for ${years}: ${text}` : `The same holds for ${years}.`;
  });
  return [`${first.about.lead}${first.about.year}: ${first.text}`, ...more].join(" ");
}

/** Collects what the user must be told, so that all problems come at once and nothing is said twice. */
export class Log {
  readonly #problems = new Map<string, Problem>();
  readonly #remarks = new Map<string, Remark>();

  /** `placeOf` points into the file that the inventory came from. */
  constructor(
    readonly file?: string,
    readonly placeOf: (at: Path) => string = jsonPath,
  ) {}

  get problems(): Problem[] {
    return [...this.#problems.values()];
  }

  /** `at` is a path, or a place that is written out already. */
  problem(at: Path | string, cause: string, remedy: string): undefined {
    const place = typeof at === "string" ? at : this.placeOf(at);
    this.#problems.set(`${place} ${cause}`, { file: this.file, place, cause, remedy });
  }

  /** Files a failure under the field that led to it, beside the inventory's other problems. */
  blame(at: Path, error: unknown): undefined {
    if (!(error instanceof FactorsError)) throw error;
    for (const { file, place, cause, remedy } of error.problems)
      this.problem(at, [[file, place].filter(Boolean).join(", "), cause].filter(Boolean).join(": "), remedy);
  }

  #add(remark: Remark): void {
    this.#remarks.set(JSON.stringify(remark), remark);
  }

  warn(text: string, weight: Weight = "medium", doubted?: number | null): void {
    this.#add({ text, weight, doubted });
  }

  /** For a text that does not name its year itself. */
  warnIn({ year }: Pick<Year, "year">, text: string, weight: Weight = "medium", lead = "", isDoubt = false): void {
    this.#add({ text, weight, doubted: isDoubt ? year : undefined, about: { year, lead } });
  }

  note(text: string): void {
    this.warn(text, "light");
  }

  /** A warning that a year's total may be wrong, so that no progress can be judged by it. Null is any year. */
  doubt(year: number | null, warning: string): void {
    this.warn(warning, "medium", year);
  }

  /** The same, for a text that does not name the year itself. */
  doubtIn(year: Pick<Year, "year">, text: string): void {
    this.warnIn(year, text, "medium", "", true);
  }

  /** Takes over all that another log holds, apart from its problems. */
  adopt(other: Log): void {
    for (const [key, remark] of other.#remarks) this.#remarks.set(key, remark);
  }

  /** As the result lists them, with the heavy warnings first. */
  get remarks(): Required<Pick<InventoryResult, "warnings" | "cautions" | "doubts" | "notes">> {
    const all = [...groupBy(this.#remarks.values(), kindOf).values()].map((same) => ({ same, text: joined(same) }));
    const texts = (weight: Weight): string[] =>
      all.flatMap(({ same, text }) => (same[0].weight === weight ? text : []));
    const doubts = all.flatMap(({ same, text: warning }) =>
      same.flatMap(({ doubted: year }) => (year === undefined ? [] : { year, warning })),
    );
    const cautions = texts("heavy");
    return { warnings: [...new Set([...cautions, ...texts("medium")])], cautions, doubts, notes: texts("light") };
  }

  stopOnProblems(): void {
    if (this.#problems.size > 0) throw new InputError(this.problems);
  }
}
