import type { Reader } from "../reader.ts";

/** Tried in this order, after Eurostat's TSV and SDMX-CSV. */
export const OTHER_READERS: readonly Reader[] = [];
