// Runs the manual's examples as a reader would, each page in a copy of the checkout.

import { execFile } from "node:child_process";
import { symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { copyOfCheckout } from "../helpers/checkout.ts";
import { repoRoot } from "../helpers/cli.ts";
import { PAGES } from "../helpers/manual.ts";
import { describeWithProgram, describeWithRealData, realData } from "../helpers/needs.ts";
import { startEurostat } from "../mock-servers/eurostat.ts";

const SQL = `const { DuckDBInstance } = await import("@duckdb/node-api");
  const result = await (await (await DuckDBInstance.create()).connect()).runAndReadAll(process.argv[1]);
  console.log(result.getRows().join("\\n"));`;
/** Downloads go to BASE_URL, which make reads too. The suite is what runs this file, so its own commands are left out. */
const SHELL = `
  factors() { case "$1" in fetch | update) set -- "$@" --base-url "$BASE_URL" ;; esac; npm run -s factors -- "$@"; }
  make() { [ "$1" = test ] || command make "$@"; }
  npx() { :; }`;

const COMMANDS: Record<string, (code: string) => string[]> = {
  sh: (code) => ["bash", "-ec", `${SHELL}\n${code}`],
  js: (code) => [process.execPath, "--input-type=module", "-e", code],
  sql: (code) => [process.execPath, "--input-type=module", "-e", SQL, code],
  python: (code) => ["python3", "-c", code],
  r: (code) => ["Rscript", "-e", code],
};

function examplesOf(text: string, languages: string[]) {
  const blocks = [...text.matchAll(/^```(\w+)\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/gms)];
  return blocks
    .filter(([, language]) => languages.includes(language))
    .map(([, language, code, shown = ""]) => ({
      language,
      code,
      lines: shown.split("\n").filter((line) => line !== "" && line !== "..."),
    }));
}

async function run(cwd: string, baseUrl: string, [program, ...args]: string[]) {
  return (await promisify(execFile)(program, args, { cwd, env: { ...process.env, BASE_URL: baseUrl } })).stdout;
}

function runPages(languages: string[], baseUrl = () => "no-download-is-expected") {
  const pages = [...PAGES].filter(([, text]) => examplesOf(text, languages).length > 0);
  test.each(pages)("%s", async (_, text) => {
    const checkout = copyOfCheckout();
    symlinkSync(join(repoRoot, "node_modules"), join(checkout, "node_modules"));
    // An old lock file, so that make does not install again into the linked folder.
    utimesSync(join(checkout, "package-lock.json"), 0, 0);

    const examples = examplesOf(text, languages);
    if (examples.some(({ language }) => language === "js"))
      await run(checkout, baseUrl(), ["npm", "run", "-s", "compile"]);
    for (const { language, code, lines } of examples) {
      const printed = (await run(checkout, baseUrl(), COMMANDS[language](code))).split("\n");
      expect(printed, code).toEqual(expect.arrayContaining(lines));
    }
  });
}

describe("the manual's examples", () => {
  describeWithRealData("in the shell, JavaScript and SQL", () => {
    let server: Awaited<ReturnType<typeof startEurostat>>;
    beforeAll(async () => {
      server = await startEurostat([realData("eurostat"), realData("estimates")]);
    });
    afterAll(() => server.close());
    runPages(["sh", "js", "sql"], () => server.url);
  });
  describeWithProgram("python3")("in Python", () => runPages(["python"]));
  describeWithProgram("Rscript")("in R", () => runPages(["r"]));
});
