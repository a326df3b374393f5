// Loads whole files into tables, and nothing more.
import { DuckDBInstance } from "@duckdb/node-api";

const database = await (await DuckDBInstance.create()).connect();
for (const [at, file] of process.argv.slice(2).entries()) {
  await database.run(`CREATE TABLE t${at} AS SELECT * FROM read_csv($1)`, [file]);
  const result = await database.runAndReadAll(`SELECT count(*) FROM t${at}`);
  if (!(result.getRows()[0][0] > 0)) throw new Error(`DuckDB found no row in ${file}`);
}
