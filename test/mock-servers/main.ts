// Starts a mock server by hand. docs/maintain/fetching.md shows how.

import { Argument, Command, Option } from "commander";
import { EUROSTAT_FAULTS, startEurostat } from "./eurostat.ts";
import { MISHAPS } from "./server.ts";
import { startUnsd, UNSD_FAULTS } from "./unsd.ts";

const faults = [...new Set(["ok", ...Object.keys(MISHAPS), ...EUROSTAT_FAULTS, ...UNSD_FAULTS])];

await new Command("mock-server")
  .addArgument(new Argument("<source>").choices(["eurostat", "unsd"]))
  .argument("<path>", "a folder of Eurostat's TSV files, or a CSV file of UNSD's")
  .option("--port <n>", "on 127.0.0.1; 0 takes a free one", "8080")
  .addOption(new Option("--faults <names...>", "one for each of the first requests").choices(faults))
  .addOption(new Option("--always <name>", "for every later request").choices(faults).default("ok"))
  .action(async (source, path, options) => {
    const server = await (source === "unsd" ? startUnsd : startEurostat)(path, Number(options.port));
    Object.assign(server, { faults: options.faults ?? [], always: options.always });
    console.log(`Serving ${path} at ${server.url}; Ctrl-C stops it.`);
  })
  .parseAsync();
