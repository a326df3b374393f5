// What a checkout offers, from its --help and its declarations.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { here, readJson, type Workplace } from "../workplace.ts";

/** Each command's options, with their spellings as the help has them: "-h, --help". */
async function commandsUnder(command: string, place: Workplace) {
  if (command.endsWith("help")) return { [command]: [] };
  const [, options, below = ""] = (await place.factors(`${command} --help`)).stdout.split(/^(?:Options|Commands):$/m);
  const commands = { [command]: options.match(/(?<=^ {2})(-\w, )?--[\w-]+/gm) };
  for (const name of below.split("\n\n")[0].match(/(?<=^ {2})\w+/gm) ?? [])
    Object.assign(commands, await commandsUnder(`${command} ${name}`.trim(), place));
  return commands;
}

function exportsOf(declarations: string) {
  const lists = [...readFileSync(declarations, "utf8").matchAll(/^export (type )?\{(.*?)\}/gms)];
  const names = lists.flatMap(([, type = "", list]) => list.match(/\w[\w ]*\w/g).map((name) => type + name));
  const types = names.filter((name) => name.startsWith("type ")).map((name) => name.slice(5));
  return { values: names.filter((name) => !name.startsWith("type ")).sort(), types: types.sort() };
}

/** Has tsc write each type out in full, as that of a constant, so that the result imports nothing. */
async function writtenOut(exports, { write, path, succeed }: Workplace) {
  const types = new Map();
  for (const [route, { types: names }] of Object.entries(exports))
    for (const name of names) types.set(name, `import("${route}").${name}`);
  types.set("Row", `{ [T in ${types.get("TableName")}]: ${types.get("Row")}<T> }`);
  // Else tsc gives this union by its name.
  types.set("FactorUnit", `{ [U in ${types.get("FactorUnit")}]: U }[${types.get("FactorUnit")}]`);
  // A method's own types are checked by the calls to it.
  const full = `type Full<T> = T extends (line: string) => void ? T : T extends Function ? (...args: never) => unknown
    : T extends object ? { [K in keyof T]: Full<T[K]> } : T;`;
  const constants = [...types].map(([name, type]) => `export const ${name} = ([] as Full<${type}>[])[0];`);
  write("package.json", '{ "type": "module" }');
  write("types.ts", [full, ...constants].join("\n"));
  const options = "--strict --module nodenext --skipLibCheck --declaration --emitDeclarationOnly".split(" ");
  await succeed(here("../../node_modules/.bin/tsc"), ...options, "types.ts");
  return readFileSync(path("types.d.ts"), "utf8")
    .replaceAll("    ", "\t")
    .replaceAll('import("grid-factors").', "typeof ");
}

export async function offeredBy(checkout: string, place: Workplace) {
  const routes = readJson(checkout, "package.json").exports;
  const exports = {
    "grid-factors": exportsOf(join(checkout, routes["."].types)),
    "grid-factors/browser": exportsOf(join(checkout, routes["./browser"].types)),
  };
  const types = await writtenOut(exports, place);
  const options = Object.fromEntries(
    [...types.matchAll(/const (\w+Options|FactorQuery): \{(.*?)^\}/gms)].map(([, name, fields]) => [
      name,
      fields.match(/(?<=^\t(readonly )?)\w+(?=\??:)/gm),
    ]),
  );
  const schemas = readdirSync(join(checkout, "schemas/json"));
  return { commands: await commandsUnder("", place), exports, options, schemas };
}
