// Numbers as people type them and spreadsheets save them.

import { refuse, type Where } from "./errors.ts";

export type DecimalMark = "." | ",";

/** Empty, or what R, Python, spreadsheets, databases and the World Bank's DataBank write for that. */
export const isBlank = (cell: string): boolean => /^(|NA|NaN|#?N\/A|NULL|\.\.)$/i.test(cell);

const GROUPED = String.raw`[1-9]\d{0,2}([ 'G])\d{3}(?:\1\d{3})*|[1-9]\d?(?:G\d\d)+G\d{3}`;
const pattern = (mark: string, group: string): RegExp =>
  new RegExp(
    String.raw`^[+-]?(?:(?:\d+|${GROUPED.replaceAll("G", group)})(?:${mark}\d*)?|${mark}\d+)(?:e[+-]?\d+)?$`,
    "i",
  );
const PATTERNS = { ".": pattern("\\.", ","), ",": pattern(",", "\\.") };

function tidy(text: string): string {
  return text
    .trim()
    .replace(/^'|^="(.*)"$/, "$1")
    .replace(/[\u00a0\u2009\u202f]/g, " ")
    .replaceAll("’", "'")
    .replace(/^[\u2212\u2013]/, "-")
    .replace(/^\(([\d.,' ]+)\)$|^([\d.,' ]+)-$/, "-$1$2");
}

/** The number under a known decimal mark. Thousands may be set off by the other mark, a space or an apostrophe. */
export function parseNumber(text: string, mark: DecimalMark): number | undefined {
  if (mark === "." && /^-?\d{1,20}(\.\d{1,20})?$/.test(text)) return Number(text);
  const typed = text.length > 100 ? "" : tidy(text);
  if (!PATTERNS[mark].test(typed)) return undefined;
  const value = Number(mark === "." ? typed.replace(/[ ',]/g, "") : typed.replace(/[ '.]/g, "").replace(",", "."));
  return Number.isFinite(value) ? value : undefined;
}

/** The mark that this text proves: `0,5` and `1.234,5` prove a comma; `12` and `1,234` prove nothing. */
function decimalMarkOf(text: string): DecimalMark | undefined {
  const [point, comma] = [parseNumber(text, "."), parseNumber(text, ",")];
  if ((point === undefined) === (comma === undefined)) return undefined;
  return point === undefined ? "," : ".";
}

/** Reads the numbers of one file, which share one decimal mark. */
export class NumberReader {
  #mark: DecimalMark | undefined;
  readonly #pointByDefault: boolean;

  /**
   * `samples` are cells of the file's number columns; most of those that prove a mark decide it. Where none does,
   * `1,234` is refused, and so is `1.234` unless `pointByDefault` (as in a comma-separated file or JSON).
   */
  constructor(samples: Iterable<string>, { pointByDefault = false } = {}) {
    let lead = 0;
    for (const sample of samples) {
      const mark = decimalMarkOf(sample);
      if (!mark) continue;
      lead += mark === "." ? 1 : -1;
      this.#mark = lead === 0 ? this.#mark : lead > 0 ? "." : ",";
      if (Math.abs(lead) > 20) break;
    }
    this.#pointByDefault = pointByDefault;
  }

  /** Undefined until a number has settled it. */
  get mark(): DecimalMark | undefined {
    return this.#mark;
  }

  /** The number, or an InputError. An empty cell is not a number. */
  read(text: string, where: Where = {}): number {
    const known = this.#mark && parseNumber(text, this.#mark);
    if (known !== undefined) return known;
    const [point, comma] = [parseNumber(text, "."), parseNumber(text, ",")];
    const shown = `"${text.length > 40 ? `${text.slice(0, 40)}...` : text}"`;
    const value = point ?? comma;
    if (value === undefined) {
      if (text.startsWith("="))
        refuse(`the formula ${shown} has no saved result`, "Open the file in a spreadsheet and save it again.", where);
      const cause = text.trim() === "" ? "a number is needed, but the cell is empty" : `${shown} is not a number`;
      refuse(cause, "Write a number such as 1234.5, with no unit.", where);
    }
    const remedy = "Write every number with a decimal point and no thousands separator, such as 1234.5.";
    const markName = this.#mark === "." ? "point" : "comma";
    if (this.#mark) refuse(`${shown} does not fit the decimal ${markName} of the file's other numbers`, remedy, where);
    if (point === comma) return value;
    this.#mark = decimalMarkOf(text) ?? (this.#pointByDefault && text.includes(".") ? "." : undefined);
    if (this.#mark) return value;
    const cause = `${shown} is ambiguous: it may be ${point} or ${comma}, and no other number shows the decimal mark`;
    return refuse(cause, `${remedy} A fourth decimal also settles it.`, where);
  }
}
