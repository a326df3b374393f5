// Has a compiled checkout of f4b8f7b write format-1/. It was run once, and refuses to run again.
//   npx tsx test/compatibility/scripts/write-format-1.ts CHECKOUT

import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { utils, write } from "@e965/xlsx";
import { startUnsd } from "../../mock-servers/unsd.ts";
import { openWorkplace, STORED } from "../workplace.ts";
import { EDITIONS, servedFiles, UNSD } from "./statistics.ts";
import { JRC_SHEET, settings, TOWNS } from "./typed-files.ts";

if (existsSync(STORED)) throw new Error(`${STORED} is never written again.`);
const checkout = resolve(process.argv[2]);
const temp = mkdtempSync(join(tmpdir(), "grid-factors-"));
const place = await openWorkplace(checkout, temp);
const { path, eurostat } = place;

async function factors(line: string) {
  const { exit, stdout, stderr } = await place.factors(line);
  if (exit !== 0) throw new Error(`factors ${line}:\n${stdout}${stderr}`);
  return stdout;
}
const remove = (name: string) => rmSync(path(name), { recursive: true, force: true });

const book = utils.book_new(utils.aoa_to_sheet(JRC_SHEET));
const typed = { ...settings(eurostat.url), ...TOWNS, "served/unsd.csv": UNSD };
for (const [name, content] of Object.entries(typed)) place.write(name, content);
place.write("jrc-layout.xlsx", write(book, { type: "buffer", bookType: "xlsx", compression: true }));

// The first edition is released at once, the second with a reason, and the third stays blocked.
for (const [at, countries] of EDITIONS.entries()) {
  const folder = `served/edition-${at + 1}`;
  for (const [name, text] of Object.entries(servedFiles(countries, checkout))) place.write(`${folder}/${name}`, text);
  eurostat.publish(path(folder));
  remove("raw/snapshots");
  await factors(`update --base-url ${eurostat.url} --exit-zero`);
  if (at === 1) await factors('release --accept "An invented revision of coal"');
}
remove("served/edition-1");

await place.startRepository();
await factors("github propose");
await place.review();
place.copy(place.github().releases[0].folder, "draft");

const unsd = await startUnsd(path("served/unsd.csv"));
await factors(`fetch --source unsd --base-url ${unsd.url} --out unsd-snapshot`);

for (const type of ["json", "xlsx"]) await factors(`inventory --template towns/template.${type} --from 1.1.0`);
for (const town of readdirSync(path("towns"))) await factors(`inventory towns/${town}`);
place.write("result.json", await factors("inventory towns/template.xlsx --json --xlsx result.xlsx --html result.html"));

// Only the list of a site's files is ever read again.
await factors("site --from 1.1.0");
for (const name of readdirSync(path("outputs/site"))) if (name !== "site.json") remove(`outputs/site/${name}`);

for (const name of [".git", "node_modules"]) remove(name);
place.copy(".", STORED);
await Promise.all([place.close(), unsd.close()]);
rmSync(temp, { recursive: true });
