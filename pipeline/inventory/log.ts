import type { InventoryResult, YearDoubt } from "../../schemas/inventory-result.ts";
import type { Weight } from "../../schemas/terms.ts";
import { FactorsError, InputError, type Problem } from "../support/errors.ts";
import { jsonPath } from "../support/json-file.ts";
import type { Path } from "./model.ts";

/** The warnings that question any of these years. */
export function doubtsAbout(doubts: readonly YearDoubt[], years: readonly number[]): string[] {
  return [...new Set(doubts.flatMap(({ year, warning }) => (year === null || years.includes(year) ? warning : [])))];
}

/** It names no place, so that a town's JSON and its workbook give the same result. A light one is a note. */
type Remark = { readonly text: string; readonly weight: Weight; readonly doubt?: YearDoubt };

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

  warn(text: string, weight: Weight = "medium", doubt?: YearDoubt): void {
    this.#remarks.set(`${weight} ${doubt?.year} ${text}`, { text, weight, doubt });
  }

  note(text: string): void {
    this.warn(text, "light");
  }

  /** A warning that a year's total may be wrong, so that no progress can be judged by it. Null is any year. */
  doubt(year: number | null, warning: string): void {
    this.warn(warning, "medium", { year, warning });
  }

  /** The same, for a text that does not name the year itself. */
  doubtIn({ year }: { readonly year: number }, text: string): void {
    this.doubt(year, `${year}: ${text}`);
  }

  /** Takes over all that another log holds, apart from its problems. */
  adopt(other: Log): void {
    for (const [key, remark] of other.#remarks) this.#remarks.set(key, remark);
  }

  /** As the result lists them, with the heavy warnings first. */
  get remarks(): Required<Pick<InventoryResult, "warnings" | "cautions" | "doubts" | "notes">> {
    const all = [...this.#remarks.values()];
    const texts = (weight: Weight): string[] => all.flatMap((remark) => (remark.weight === weight ? remark.text : []));
    const [cautions, doubts] = [texts("heavy"), all.flatMap(({ doubt }) => doubt ?? [])];
    return { warnings: [...new Set([...cautions, ...texts("medium")])], cautions, doubts, notes: texts("light") };
  }

  stopOnProblems(): void {
    if (this.#problems.size > 0) throw new InputError(this.problems);
  }
}
