// Splits bytes into rows and cells. Statistics come sorted, so a row's leading cells (its key) are compared with the
// row before, and are split only from where they differ. Rows with the very same key go to the loops of run.ts.

import { InputError } from "../../../support/errors.ts";
import type { HeaderRow } from "../../../support/header.ts";
import type { NumberReader } from "../../../support/numbers.ts";
import { UNCLOSED_QUOTE } from "../../../support/table.ts";
import type { Figures } from "../../cells/series.ts";
import { TextRow } from "./row.ts";
import { afterLineEnd, type Gaps, Run, type YearAndValue } from "./run.ts";

const [TAB, LF, CR, BLANK, QUOTE] = [0x09, 0x0a, 0x0d, 0x20, 0x22];
/** The row goes on beyond the bytes at hand. */
const UNFINISHED = -1;

interface SplitHandler {
  /** A row with a new key. Says whether it and the others with that key are wanted, or undefined if it has dealt with it. */
  first(row: TextRow): boolean | undefined;
  /** A row of a wanted run. */
  next(row: TextRow): void;
  /** Takes rows of a wanted run in bulk, and says how many. The first that it leaves goes to `next`. */
  readonly bulk?: YearAndValue & { take(figures: Figures, count: number): number };
  readonly numbers?: NumberReader;
}

export class RowSplitter {
  readonly row = new TextRow();
  /** The line that the next row starts on. */
  line = 1;
  private readonly delimiter: number;
  private linesToSkip: number;
  /** Line ends inside the quotes of the row that was split last. */
  private innerLines = 0;

  /** For each cell of the last key, how far into its row the separator after it stands. */
  private readonly keyEnds: Int32Array;
  private readonly gaps: Gaps | undefined;

  constructor(
    layout: HeaderRow,
    private readonly keyCells: number,
    private readonly handler: SplitHandler,
  ) {
    this.delimiter = layout.delimiter.charCodeAt(0);
    this.linesToSkip = layout.line;
    this.keyEnds = new Int32Array(keyCells);
    const { yearColumn = -1, valueColumn = -1 } = handler.bulk ?? {};
    if (keyCells <= yearColumn && yearColumn < valueColumn && this.delimiter !== BLANK) {
      const afterValue = layout.titles.length - 1 - valueColumn;
      this.gaps = { beforeYear: yearColumn - keyCells, beforeValue: valueColumn - yearColumn, afterValue };
    }
  }

  /** Takes the rows from `start` to `end`, which follows a line end. Returns where an unfinished row starts, else `end`. */
  feed(bytes: Buffer, start: number, end: number): number {
    const { row, keyCells, keyEnds } = this;
    const run = new Run(bytes, end);
    row.bytes = bytes;
    let at = start;
    for (; this.linesToSkip > 0 && at < end; this.linesToSkip--, this.line++) {
      while (bytes[at] !== LF && bytes[at] !== CR) at++;
      at = afterLineEnd(bytes, at, end);
    }
    while (at < end) {
      const rowStart = at;
      const shared = run.shared(rowStart);
      let cell = 0;
      while (cell < keyCells && (keyEnds[cell] as number) < shared) cell++;
      at = this.split(run, cell === 0 ? rowStart : rowStart + (keyEnds[cell - 1] as number) + 1, cell);
      if (at === UNFINISHED) return rowStart;
      const wanted = this.handler.first(row);
      run.keySize = 0;
      if (wanted === undefined || keyCells === 0 || row.length <= keyCells || this.innerLines > 0) {
        if (wanted) this.handler.next(row);
        continue;
      }
      for (; cell < keyCells; cell++) keyEnds[cell] = (row.bounds[2 * cell + 1] as number) - rowStart;
      run.key = rowStart;
      run.keySize = (keyEnds[keyCells - 1] as number) + 1;
      if (wanted && this.gaps && run.has(rowStart)) {
        // The first row too is quicker in bulk.
        at = rowStart;
        this.line = row.line;
      } else if (wanted) this.handler.next(row);
      at = this.restOfRun(run, at, wanted);
    }
    return end;
  }

  /** Takes the rows from `start` on that have the last row's key. Returns where they end. */
  private restOfRun(run: Run, start: number, wanted: boolean): number {
    let at = start;
    while (run.has(at)) {
      if (wanted) at = this.takeInBulk(run, at);
      else {
        at = run.skip(at);
        this.line += run.rows;
      }
      if (!run.has(at)) break;
      const next = this.split(run, at + run.keySize, this.keyCells);
      if (next === UNFINISHED) break;
      if (wanted) this.handler.next(this.row);
      at = next;
    }
    return at;
  }

  private markOf(numbers: NumberReader): number {
    const mark = numbers.mark?.charCodeAt(0) ?? -1;
    return mark === this.delimiter ? -1 : mark;
  }

  private takeInBulk(run: Run, start: number): number {
    const { gaps, delimiter } = this;
    const { bulk } = this.handler;
    if (!bulk || !gaps) return start;
    run.parse(start, delimiter, this.markOf(bulk.numbers), gaps);
    const taken = run.rows === 0 ? 0 : bulk.take(run.figures, run.rows);
    this.line += taken;
    return run.starts[taken] as number;
  }

  /** Finds the cells from `firstCell` on. Returns where the next row starts. */
  private split(run: Run, start: number, firstCell: number): number {
    const { bytes, end } = run;
    const { numbers } = this.handler;
    const { row, delimiter } = this;
    row.line = this.line;
    row.forgetFrom(firstCell);
    this.innerLines = 0;
    let at = start;
    let cell = firstCell;
    let byte = bytes[at] as number;
    if (delimiter === BLANK) {
      for (;;) {
        while (byte === BLANK || byte === TAB) byte = bytes[++at] as number;
        if (byte === LF || byte === CR) break;
        const cellStart = at;
        while (byte !== BLANK && byte !== TAB && byte !== LF && byte !== CR) byte = bytes[++at] as number;
        row.setCell(cell++, cellStart, at);
      }
    } else {
      for (;;) {
        const cellStart = at;
        while (byte === BLANK) byte = bytes[++at] as number;
        if (byte === QUOTE) {
          at = this.afterQuotes(bytes, at, end);
          if (at === UNFINISHED) return UNFINISHED;
          byte = bytes[at] as number;
        }
        while (byte !== delimiter && (byte > CR || (byte !== LF && byte !== CR))) byte = bytes[++at] as number;
        row.setCell(cell++, cellStart, at);
        if (byte !== delimiter) break;
        at++;
        if (numbers) {
          at = run.parseCells(at, delimiter, this.markOf(numbers), row, cell);
          cell += run.cells;
        }
        byte = bytes[at] as number;
      }
    }
    row.length = cell;
    this.line += 1 + this.innerLines;
    return afterLineEnd(bytes, at, end);
  }

  private afterQuotes(bytes: Buffer, opening: number, end: number): number {
    const linesBefore = this.innerLines;
    for (let at = opening + 1; at < end; at++) {
      const byte = bytes[at];
      if (byte === LF || (byte === CR && (at + 1 === end || bytes[at + 1] !== LF))) this.innerLines++;
      if (byte !== QUOTE || bytes[++at] === QUOTE) continue;
      // A stray quote would swallow every row up to the next one.
      while (bytes[at] === BLANK) at++;
      const closed = bytes[at] === this.delimiter || bytes[at] === LF || bytes[at] === CR;
      if (closed || this.innerLines === linesBefore) return at;
      throw new InputError(UNCLOSED_QUOTE);
    }
    return UNFINISHED;
  }
}
