// The codes of the balance model.

import { flowSchema, productSchema } from "../../schemas/reference.ts";
import { once } from "../support/collections.ts";
import { readReference } from "./table.ts";

/** Detailed products and aggregates. Of the aggregates only TOTAL is read. */
export const products = once(() => readReference("products.csv", productSchema, (row) => row.product));

/** Every flow that a build reads. */
export const flows = once(() => readReference("flows.csv", flowSchema, (row) => row.flow));
