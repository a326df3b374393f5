// Starts a mock server by hand. docs/maintain/fetching.md shows how.

import { Argument, Command, Option } from "commander";
import { EUROSTAT_FAULTS, startEurostat } from "./eurostat.ts";
import { MISHAPS } from "./server.ts";
import { startUnsd, UNSD_FAULTS } from "./unsd.ts";

const faults = [...new Set(["ok", ...Object.keys(MISHAPS), ...EUROSTAT_FAULTS, ...UNSD_FAULTS])];

await new Command("mock-server")
  .addArgument(new Argument("<source>").choices(["eurostat", "unsd"]))
  .argument("<paths...>", "folders with Eurostat's TSV files and those for estimates, or a CSV file of UNSD's")
  .option("--port <n>", "on 127.0.0.1; 0 takes a free one", "8080")
  .addOption(new Option("--faults <names...>", "one for each of the first requests").choices(faults))
  .addOption(new Option("--always <name>", "for every later request").choices(faults).default("ok"))
  .action(async (source, paths, options) => {
    const port = Number(options.port);
    const server = await (source === "unsd" ? startUnsd(paths[0], port) : startEurostat(paths, port));
    Object.assign(server, { faults: options.faults ?? [], always: options.always });
    console.log(`Serving ${paths.join(" and ")} at ${server.url}; Ctrl-C stops it.`);
  })
  .parseAsync();
