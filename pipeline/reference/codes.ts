// The codes of the balance model.

import { flowSchema, productSchema } from "../../schemas/reference.ts";
import { once } from "../support/collections.ts";
import { readReference, thresholdsIn } from "./table.ts";

/** Detailed products and aggregates. Of the aggregates only TOTAL is read. */
export const products = once(() => readReference("products.csv", productSchema, (row) => row.product));

/** Every flow that a build reads. */
export const flows = once(() => readReference("flows.csv", flowSchema, (row) => row.flow));

/** The limits by which the readers judge whether a balance is whole. */
export const sourceCheck = thresholdsIn<"unit_tolerance" | "shortfall_share" | "rounding_units" | "highest_efficiency">(
  "source-checks.csv",
);
