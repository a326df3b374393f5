// A company's Scope 2 and Scope 3, category 3: the library's entry points.

import type { Dataset } from "../../schemas/datapackage.ts";
import type { Footprint, FootprintInput, FootprintOptions } from "../../schemas/footprint.ts";
import { answerFootprint } from "./calculate.ts";

type Asked = [dataset: Dataset, input: FootprintInput, options?: FootprintOptions];

/** A row with no factor is no error: it has a `cause`, and its year's totals are null. Bad rows throw one InputError. */
export async function calculateFootprint(...asked: Asked): Promise<Footprint> {
  return (await answerFootprint(...asked)).result;
}

/** The bytes of the .xlsx file that `factors footprint --out` writes. */
export async function footprintWorkbook(...asked: Asked): Promise<Uint8Array> {
  return (await import("./workbook.ts")).auditWorkbook(await answerFootprint(...asked));
}
