// The schema's fields as plain data, for the reader and the templates, and their place in a workbook: one sheet for each
// list of the JSON, and one for the town's own fields.

import { z } from "zod";
import { inventorySchema, type NameList } from "../../../schemas/inventory.ts";
import { foldName, nearestName } from "../../support/names.ts";

/** A town, a year or a row, as it is typed. */
export type Fields = Record<string, unknown>;

export interface Field {
  readonly name: string;
  readonly required: boolean;
  readonly description: string;
  /** Of the value; for a list, of one item. */
  readonly schema: z.ZodType;
  readonly isList: boolean;
  readonly isNumeric: boolean;
  /** A notation key may stand in the place of its number. */
  readonly takesKey: boolean;
  /** For a list of rows. */
  readonly columns?: readonly Field[];
  readonly names?: NameList;
}

function fieldsOf(object: z.ZodObject): Field[] {
  return Object.entries<z.ZodType>(object.shape).map(([name, outer]) => {
    const inner = outer instanceof z.ZodOptional ? (outer.unwrap() as z.ZodType) : outer;
    const value = inner instanceof z.ZodArray ? (inner.element as z.ZodType) : inner;
    const schema = value instanceof z.ZodUnion ? (value.options[0] as z.ZodType) : value;
    return {
      name,
      required: inner === outer,
      description: outer.description ?? inner.description ?? "",
      schema,
      isList: value !== inner,
      isNumeric: schema instanceof z.ZodNumber || schema instanceof z.ZodLiteral,
      takesKey: schema !== value,
      columns: schema instanceof z.ZodObject ? fieldsOf(schema) : undefined,
      names: inner.meta()?.names as NameList | undefined,
    };
  });
}

export const TOWN_FIELDS: readonly Field[] = fieldsOf(inventorySchema);

/** Punctuation never matters, but for the sign that tells "biofuel %" from "biofuel". */
export const findField = <F extends { name: string }>(fields: readonly F[], typed: string): F | undefined =>
  fields.find(({ name }) => foldName(typed) === foldName(name) && (!typed.includes("%") || name.endsWith("_percent")));

/** The names that an unknown one may stand for, and the remedy that offers them. */
export function guessField(typed: string, names: readonly string[]): { likely: string[]; remedy: string } {
  const folded = foldName(typed.replace("%", "percent"));
  const near = nearestName(folded, names);
  const longer = names.filter((name) => folded.length > 3 && foldName(name).includes(folded));
  const shorter = names.filter((name) => name.length > 3 && folded.startsWith(foldName(name)));
  const likely = near ? [near] : longer.length > 0 ? longer : shorter;
  const remedy = likely.length > 0 ? `Did you mean "${likely.join('" or "')}"?` : `Known here: ${names.join(", ")}.`;
  return { likely, remedy };
}

export const FROM_TEMPLATE = "factors inventory --template town.xlsx";
/** The sheets that hold no list. */
export const SHEET = { town: "Town", guide: "Read me", lists: "Lists" } as const;
export const TOWN_COLUMNS = ["field", "value", "meaning"].map((name) => ({ name, required: name !== "meaning" }));

export interface SheetLayout {
  readonly title: string;
  /** The list in the JSON form. */
  readonly list: Field;
  /** What a row belongs to. The columns `year` and `plant` say which. */
  readonly owner: "town" | "year" | "plant";
  readonly columns: readonly Field[];
  /** For a list of plain values: the column that holds them. */
  readonly valueColumn?: string;
}

function fieldNamed(name: string, fields: readonly Field[] = TOWN_FIELDS): Field {
  const field = fields.find((each) => each.name === name);
  if (!field) throw new Error(`The inventory's schema has no field ${name}`);
  return field;
}

const year = { ...fieldNamed("year"), description: "The baseline year, or one on the sheet Monitoring" };
const plant = { ...fieldNamed("name"), name: "plant", description: "Its name on the sheet Plants" };

function sheet(title: string, owner: SheetLayout["owner"], name: string): SheetLayout {
  const list = fieldNamed(name, owner === "plant" ? fieldNamed("plants").columns : TOWN_FIELDS);
  const valueColumn = list.columns ? undefined : "mean_c";
  const own = list.columns ?? [
    { ...fieldNamed("note"), name: "day", description: "The date, for your own use" },
    { ...list, name: `${valueColumn}`, description: list.schema.description ?? "", isList: false, required: true },
  ];
  const keys = { town: [], year: [year], plant: [year, plant] }[owner];
  return { title, list, owner, columns: [...keys, ...own.filter((field) => !field.isList)], valueColumn };
}

/** Each comes after the sheet that its rows belong to. */
export const LIST_SHEETS: readonly SheetLayout[] = [
  sheet("Monitoring", "town", "monitoring"),
  sheet("Consumption", "year", "consumption"),
  sheet("Road transport", "year", "road_transport"),
  sheet("Plants", "year", "plants"),
  sheet("Plant fuels", "plant", "fuels"),
  sheet("Heat imports", "year", "heat_imports"),
  sheet("Heat exports", "year", "heat_exports"),
  sheet("Non-energy", "year", "non_energy"),
  sheet("Overrides", "year", "overrides"),
  sheet("Temperatures", "year", "daily_temperatures_c"),
  sheet("Targets", "town", "targets"),
  sheet("Recalculations", "town", "recalculations"),
];
