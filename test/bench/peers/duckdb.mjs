// Filters and groups the rows that a build needs, and nothing more: the groups stay inside the database.
import { DuckDBInstance } from "@duckdb/node-api";

const [file, flows] = process.argv.slice(2);
const database = await (await DuckDBInstance.create()).connect();
const result = await database.runAndReadAll(
  `SELECT count(*), sum(tj) FROM (
     SELECT geo, TIME_PERIOD, nrg_bal, siec, sum(OBS_VALUE) AS tj
     FROM read_csv($1, types = {'OBS_VALUE': 'DOUBLE', 'OBS_FLAG': 'VARCHAR'})
     WHERE unit = 'TJ' AND nrg_bal IN (${flows.replace(/\w+/g, "'$&'")})
     GROUP BY ALL)`,
  [file],
);
if (!(result.getRows()[0][0] > 0)) throw new Error("DuckDB found no row");
