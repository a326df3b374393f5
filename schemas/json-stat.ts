// What is read of a JSON-stat 2.0 dataset.

import { z } from "zod";

/** By flat position, dense or sparse. There may be millions, so the reader checks each as it takes it. */
const cells = z.custom<Readonly<Record<string, unknown>>>(
  (value) => typeof value === "object" && value !== null,
  "must be a list, or an object with positions as keys",
);

const categorySchema = z.object({
  index: z.union([z.array(z.string()), z.record(z.string(), z.int().nonnegative())]).optional(),
  label: z.record(z.string(), z.string()).optional(),
});
export type JsonStatCategory = z.infer<typeof categorySchema>;

export const jsonStatSchema = z.object({
  updated: z.string().optional(),
  id: z.array(z.string()),
  size: z.array(z.int().nonnegative()),
  dimension: z.record(z.string(), z.object({ category: categorySchema })),
  value: cells,
  /** One text stands for every cell. */
  status: z.union([z.string(), cells]).optional(),
  extension: z.object({ id: z.string().optional(), datasetId: z.string().optional() }).optional(),
});
export type JsonStat = z.infer<typeof jsonStatSchema>;
