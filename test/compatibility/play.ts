// Runs one chapter of the scenario, on f4b8f7b to record it and on today's code to test it.

import { CHAPTERS } from "./scenario.ts";
import type { Workplace } from "./workplace.ts";

/** Gives each step's result, by "factors ARGS" for a command and else by its label, and each command's `errors`. */
export async function play(chapter: string, place: Workplace) {
  const results = {};
  const errors = {};
  function keep(step: string, result: unknown) {
    if (step in results) throw new Error(`"${step}" is in the chapter twice.`);
    results[step] = result;
  }
  async function factors(line: string, view?, url = place.eurostat.url) {
    const { exit, stdout, stderr } = await place.factors(line.replace(/\$(EUROSTAT|UNSD)/, url));
    const isJson = line.includes("--json");
    const shown = view ?? ((output) => (isJson ? output : null));
    errors[`factors ${line}`] = stderr;
    keep(`factors ${line}`, { exit, output: stdout ? shown(isJson ? JSON.parse(stdout) : stdout) : null });
  }
  try {
    await CHAPTERS[chapter]({ ...place, factors, keep });
    return { results, errors };
  } catch (cause) {
    throw new Error(`${cause.message}\nThe commands so far said: ${JSON.stringify(errors, null, 1)}`, { cause });
  } finally {
    await place.close();
  }
}
