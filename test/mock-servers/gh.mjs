#!/usr/bin/env node
// A mock of the few commands of GitHub's gh that the workflows use. It keeps its state in the folder GH_MOCK_STATE.
// GH_MOCK_STATE_FAILS names a command, such as "pr create", that fails.

import fs from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";

const home = process.env.GH_MOCK_STATE;
const file = join(home, "state.json");
const state = JSON.parse(fs.readFileSync(file, "utf8"));

const texts = "limit json jq title notes-file body-file pattern dir tag head base state".split(" ");
const options = { draft: { type: "boolean" }, undraft: { type: "boolean" }, clobber: { type: "boolean" } };
for (const name of texts) options[name] = { type: "string" };
const args = process.argv.slice(2).map((arg) => (arg === "--draft=false" ? "--undraft" : arg));
const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
const [noun, verb, name, ...files] = positionals;

function fail(message) {
  console.error(message);
  process.exit(1);
}
const input = () => fs.readFileSync(0, "utf8");
const release = () => state.releases.find(({ tagName }) => tagName === name) ?? fail("release not found");
const pull = (head) => state.pulls.find((candidate) => candidate.head === head);

const commands = {
  "release list": () =>
    console.log(JSON.stringify(state.releases.map(({ tagName, isDraft }) => ({ tagName, isDraft })))),
  "release create": () => {
    const folder = fs.mkdtempSync(join(home, "assets-"));
    state.releases.push({ tagName: name, isDraft: values.draft === true, notes: input(), folder });
  },
  "release upload": () => {
    const mode = values.clobber ? 0 : fs.constants.COPYFILE_EXCL;
    for (const path of files) fs.copyFileSync(path, join(release().folder, basename(path)), mode);
  },
  "release download": () => {
    const asset = join(release().folder, values.pattern);
    if (!fs.existsSync(asset)) fail("no assets match the file pattern");
    fs.copyFileSync(asset, join(values.dir, values.pattern));
  },
  "release edit": () => Object.assign(release(), { tagName: values.tag, isDraft: !values.undraft, notes: input() }),
  "pr list": () => console.log(pull(values.head)?.url ?? ""),
  "pr create": () => {
    const url = `https://github.test/pull/${state.pulls.length + 1}`;
    state.pulls.push({ head: values.head, base: values.base, title: values.title, body: input(), url });
    console.log(url);
  },
  "pr edit": () => Object.assign(pull(name) ?? fail("no pull requests found"), { title: values.title, body: input() }),
};

if (process.env.GH_MOCK_STATE_FAILS === `${noun} ${verb}`) fail("HTTP 502");
commands[`${noun} ${verb}`]();
fs.writeFileSync(file, JSON.stringify(state));
