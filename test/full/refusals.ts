// Reads each file of a folder by itself and prints why it was refused. limits.test.ts runs this under its caps.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readSources } from "../../pipeline/sources/read.ts";
import { InputError } from "../../pipeline/support/errors.ts";

const folder = process.argv[2];
const messages: Record<string, string> = {};
for (const name of readdirSync(folder)) {
  messages[name] = await readSources([{ paths: [join(folder, name)] }]).then(
    () => "not refused",
    (error) => (error instanceof InputError ? error.message : `a crash: ${error.name}`),
  );
}
console.log(JSON.stringify({ messages, peakMb: process.resourceUsage().maxRSS / 1024 }));
