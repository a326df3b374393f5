// Results go to standard output; progress and errors to standard error.

import { CommanderError } from "commander";
import { batches } from "../support/collections.ts";
import { explainFileFault, FactorsError } from "../support/errors.ts";

const REFUSED = 1;
const USAGE_ERROR = 2;
const BUG = 70;

/** The part of `process` that a command writes to. */
interface Terminal {
  readonly stdout: { write(content: string | Uint8Array): unknown };
  readonly stderr: { write(text: string): unknown };
  exitCode?: number | string;
}

export interface JsonFlag {
  readonly json?: boolean;
}

/** Text from input files must not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");

export class Output {
  constructor(private readonly terminal: Terminal) {}

  /** Writes data exactly as it is. */
  readonly write = (content: string | Uint8Array): void => void this.terminal.stdout.write(content);
  readonly print = (text: string): void => this.write(`${printable(text)}\n`);
  readonly note = (text: string): void => void this.terminal.stderr.write(`${printable(text)}\n`);
  readonly warn = (text: string): void => this.note(`warning: ${text}`);

  /** Prints a result as JSON under `--json`, else as its text. */
  result<T>(result: T, { json }: JsonFlag, asText: (result: T) => string): void {
    if (json) this.write(`${JSON.stringify(result, null, 2)}\n`);
    else this.print(asText(result));
  }

  /** As JSON with one row on each line, written in parts. */
  longResult({ rows, ...rest }: { readonly rows: readonly unknown[] }): void {
    this.write(`${JSON.stringify(rest, null, 2).slice(0, -2)},\n  "rows": [`);
    for (const [at, some] of batches(rows).entries())
      this.write(Buffer.from(`${at > 0 ? "," : ""}${some.map((row) => `\n    ${JSON.stringify(row)}`)}`));
    this.write("\n  ]\n}\n");
  }

  /** Ends with a failure whose cause the printed result has given. */
  fail(): void {
    this.terminal.exitCode = REFUSED;
  }

  report(thrown: unknown): void {
    const error = explainFileFault(thrown);
    if (error instanceof CommanderError) {
      this.terminal.exitCode = error.exitCode === 0 ? 0 : USAGE_ERROR;
    } else if (error instanceof FactorsError) {
      this.note(`error: ${error.message}`);
      this.terminal.exitCode = error.exitCode;
    } else {
      const detail = error instanceof Error && process.env.GRID_FACTORS_DEBUG ? error.stack : String(error);
      this.note(`This is a bug in grid-factors: ${detail}`);
      this.note("  Please report it. GRID_FACTORS_DEBUG=1 shows where it happened.");
      this.terminal.exitCode = BUG;
    }
  }
}
