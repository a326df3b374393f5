import type { YearDoubt } from "../../schemas/inventory-result.ts";
import type { Weight } from "../../schemas/terms.ts";
import { FactorsError, InputError, type Problem } from "../support/errors.ts";
import { jsonPath } from "../support/json-file.ts";
import type { Path } from "./model.ts";

/** The warnings that question any of these years. */
export function doubtsAbout(doubts: readonly YearDoubt[], years: readonly number[]): string[] {
  return [...new Set(doubts.flatMap(({ year, warning }) => (year === null || years.includes(year) ? warning : [])))];
}

/** Collects what the user must be told, so that all problems come at once and nothing is said twice. */
export class Log {
  readonly #problems = new Map<string, Problem>();
  /** They name no place, so that a town's JSON and its workbook give the same result. */
  readonly #warnings = new Map<string, Weight>();
  readonly #doubts = new Map<string, YearDoubt>();
  readonly notes = new Set<string>();

  /** `placeOf` points into the file that the inventory came from. */
  constructor(
    readonly file?: string,
    readonly placeOf: (at: Path) => string = jsonPath,
  ) {}

  get problems(): Problem[] {
    return [...this.#problems.values()];
  }

  /** `at` is a path, or a place that is written out already. */
  problem(at: Path | string, cause: string, remedy: string): void {
    const place = typeof at === "string" ? at : this.placeOf(at);
    this.#problems.set(`${place} ${cause}`, { file: this.file, place, cause, remedy });
  }

  /** Files a failure under the field that led to it, beside the inventory's other problems. */
  blame(at: Path, error: unknown): undefined {
    if (!(error instanceof FactorsError)) throw error;
    for (const { file, place, cause, remedy } of error.problems)
      this.problem(at, [[file, place].filter(Boolean).join(", "), cause].filter(Boolean).join(": "), remedy);
  }

  /** A warning that was once heavy stays so. */
  warn(text: string, weight: Weight = "medium"): void {
    if (this.#warnings.get(text) !== "heavy") this.#warnings.set(text, weight);
  }

  /** A warning that a year's total may be wrong, so that no progress can be judged by it. Null is any year. */
  doubt(year: number | null, warning: string): void {
    this.#doubts.set(`${year} ${warning}`, { year, warning });
    this.warn(warning);
  }

  /** The same, for a text that does not name the year itself. */
  doubtIn({ year }: { readonly year: number }, text: string): void {
    this.doubt(year, `${year}: ${text}`);
  }

  get doubts(): YearDoubt[] {
    return [...this.#doubts.values()];
  }

  isInDoubt(year: number): boolean {
    return doubtsAbout(this.doubts, [year]).length > 0;
  }

  /** The heavy ones first. */
  get warnings(): Array<[text: string, weight: Weight]> {
    return [...this.#warnings].sort(([, a], [, b]) => Number(b === "heavy") - Number(a === "heavy"));
  }

  note(text: string): void {
    this.notes.add(text);
  }

  /** Takes over all that another log holds, apart from its problems. */
  adopt(other: Log): void {
    for (const warning of other.warnings) this.warn(...warning);
    for (const { year, warning } of other.doubts) this.doubt(year, warning);
    for (const note of other.notes) this.note(note);
  }

  stopOnProblems(): void {
    if (this.#problems.size > 0) throw new InputError(this.problems);
  }
}
