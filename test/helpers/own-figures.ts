// Files of national factors and changed parameters, from their rows.

import { join } from "node:path";
import { scratch } from "./scratch.ts";

export const NATIONAL_HEADER =
  "geo,first_year,last_year,product,co2_kg_per_tj,ch4_kg_per_tj,n2o_kg_per_tj,upstream_t_per_mwh,source";

export const fileOf = (name: string, ...lines: string[]) => join(scratch({ [name]: `${lines.join("\n")}\n` }), name);
export const nationalFile = (...rows: string[]) => fileOf("ours.csv", NATIONAL_HEADER, ...rows);
export const parameterFile = (...rows: string[]) => fileOf("study.csv", "item,parameter,value,source", ...rows);
