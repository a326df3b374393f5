// The workbook's form of an inventory: one sheet for each list of the JSON, and one for the town's own fields.

import { type Field, TOWN_FIELDS } from "./fields.ts";

export const TOWN_SHEET = "Town";
export const GUIDE_SHEET = "Read me";
export const LISTS_SHEET = "Lists";
export const TOWN_COLUMNS = ["field", "value", "meaning"] as const;

export interface SheetLayout {
  readonly title: string;
  /** The list in the JSON form. */
  readonly list: Field;
  /** What a row belongs to. The columns `year` and `plant` say which. */
  readonly owner: "town" | "year" | "plant";
  readonly columns: readonly Field[];
}

function fieldNamed(name: string, fields: readonly Field[] = TOWN_FIELDS): Field {
  const field = fields.find((each) => each.name === name);
  if (!field) throw new Error(`The inventory's schema has no field ${name}`);
  return field;
}

export const singleValues = (fields: readonly Field[]): Field[] => fields.filter((field) => !field.isList);

const year = { ...fieldNamed("year"), description: "The baseline year, or one on the sheet Monitoring" };
const plant = { ...fieldNamed("name"), name: "plant", description: "Its name on the sheet Plants" };
const temperatures = fieldNamed("daily_temperatures_c");

export const TEMPERATURE_COLUMN = "mean_c";

function sheet(title: string, owner: SheetLayout["owner"], list: Field): SheetLayout {
  const own = list.columns ?? [
    { ...fieldNamed("note"), name: "day", description: "The date, for your own use" },
    { ...list, name: TEMPERATURE_COLUMN, description: list.schema.description ?? "", isList: false, required: true },
  ];
  const keys = { town: [], year: [year], plant: [year, plant] }[owner];
  return { title, list, owner, columns: [...keys, ...singleValues(own)] };
}

/** Each comes after the sheet that its rows belong to. */
export const SHEETS: readonly SheetLayout[] = [
  sheet("Monitoring", "town", fieldNamed("monitoring")),
  sheet("Consumption", "year", fieldNamed("consumption")),
  sheet("Road transport", "year", fieldNamed("road_transport")),
  sheet("Plants", "year", fieldNamed("plants")),
  sheet("Plant fuels", "plant", fieldNamed("fuels", fieldNamed("plants").columns)),
  sheet("Heat imports", "year", fieldNamed("heat_imports")),
  sheet("Heat exports", "year", fieldNamed("heat_exports")),
  sheet("Non-energy", "year", fieldNamed("non_energy")),
  sheet("Overrides", "year", fieldNamed("overrides")),
  sheet("Temperatures", "year", temperatures),
  sheet("Targets", "town", fieldNamed("targets")),
  sheet("Recalculations", "town", fieldNamed("recalculations")),
];
