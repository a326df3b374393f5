// "14.000" is fourteen or fourteen thousand. The file's other numbers decide, but a person may not have kept to them.

import { type DecimalMark, parseNumber } from "../../support/numbers.ts";
import type { Log } from "../log.ts";
import type { Path } from "../model.ts";
import { quoted } from "./values.ts";

/** A number that is stored as text. */
export interface NumberText {
  readonly at: Path;
  readonly field: string;
  readonly text: string;
}

/** The fields in which both readings are possible. A factor of 1.191 is never 1,191. */
const MAY_BE_THOUSANDS = /^(amount|tonnes|population|kwh_per_unit|(.*_)?mileage_km|.*_(mwh|t|degree_days))$/;

function warn(place: string, shown: string, read: number, other: number, mark: DecimalMark, log: Log): void {
  // A fourth decimal leaves no doubt.
  const plain = (value: number): string => (Number.isInteger(value) ? `${value}` : value.toFixed(4).replace(".", mark));
  const remedy = `Write ${plain(read)} or ${plain(other)}, whichever is right.`;
  log.doubt(null, `${place}: ${shown} is read as ${read}, but may mean ${other}. ${remedy}`);
}

export function warnOnSeparators(all: readonly NumberText[], mark: DecimalMark | undefined, log: Log): void {
  if (!mark) return;
  const texts = all
    .filter(({ field }) => MAY_BE_THOUSANDS.test(field))
    .map((each) => ({
      ...each,
      read: parseNumber(each.text, mark),
      other: parseNumber(each.text, mark === "." ? "," : "."),
    }));
  const hasThreeDecimals = texts.some(({ text, other }) => other === undefined && /[.,]\d{3}\s*$/.test(text));
  // Some languages set off no thousands in four digits.
  const hasUngrouped = texts.some(({ text }) => /^\D*\d{5}/.test(text));
  for (const { at, text, read, other } of texts) {
    if (read === undefined || other === undefined || read === other) continue;
    const fitsTheFile = Math.abs(read) < Math.abs(other) ? hasThreeDecimals : !hasUngrouped;
    if (!fitsTheFile) warn(log.placeOf(at), quoted(text), read, other, mark, log);
  }
}

/** Programs write no zero at the end of a JSON number, so 14.000 without quotes was typed. */
export function warnOnJsonNumbers(json: string, log: Log): void {
  for (const [, field = "", text = ""] of json.matchAll(/"(\w+)"\s*:\s*([1-9]\d{0,2}\.\d\d0)\s*[,}]/g)) {
    if (MAY_BE_THOUSANDS.test(field)) warn(field, text, Number(text), Number(text.replace(".", "")), ".", log);
  }
}
