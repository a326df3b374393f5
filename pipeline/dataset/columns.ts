import { z } from "zod";
import { keyColumns, type Row, TABLES, type TableName } from "../../schemas/tables.ts";
import { byFields } from "../support/collections.ts";

/** A column as its schema describes it. The types are those of a Table Schema. */
export interface Column {
  readonly name: string;
  readonly type: "string" | "integer" | "number";
  readonly description: string;
  readonly decimals: number;
  readonly choices?: readonly string[];
  readonly mayBeEmpty: boolean;
  /** What a dataset without this column holds in it. Undefined if no dataset may lack it. */
  ifAbsent(): unknown;
}

/** By the table's key columns. An empty year comes first. */
export const sortedRows = <T extends TableName>(table: T, rows: readonly Row<T>[]): Row<T>[] =>
  rows.toSorted(byFields(keyColumns(table) as Array<keyof Row<T>>));

export function columnsOf(table: TableName): Column[] {
  return Object.entries<z.ZodType>(TABLES[table].row.shape).map(([name, declared]) => {
    const schema = declared instanceof z.ZodDefault ? (declared.unwrap() as z.ZodType) : declared;
    const inner = schema instanceof z.ZodNullable ? schema.unwrap() : schema;
    const { description = "", decimals } = { ...schema.meta(), ...declared.meta() };
    const type = !(inner instanceof z.ZodNumber) ? "string" : decimals === undefined ? "integer" : "number";
    const choices = inner instanceof z.ZodEnum ? inner.options.map(String) : undefined;

    const mayBeEmpty = type === "string" || inner !== schema;
    const ifAbsent = (): unknown => {
      const empty = [undefined, null, ""].map((value) => declared.safeParse(value)).find(({ success }) => success);
      return empty && (empty.data ?? null);
    };
    return { name, type, description, decimals: Number(decimals ?? 0), choices, mayBeEmpty, ifAbsent };
  });
}
