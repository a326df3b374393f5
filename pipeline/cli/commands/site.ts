import type { Command } from "commander";
import type { SiteOptions } from "../../site/write-site.ts";
import { counted, grouped } from "../../support/format.ts";
import { DATASET_HELP, note, printResult } from "../output.ts";

export function addSite(program: Command): void {
  program
    .command("site")
    .summary("write the static explorer")
    .description("Write an explorer of a dataset: a folder that works on any static host, or opened from the disk.")
    .option("--from <dataset>", DATASET_HELP)
    .option("--out <dir>", "the folder to write; your own files in it are kept (default: outputs/site)")
    .option("--json", "print the result as JSON")
    .addHelpText("after", "\nExample:\n  factors site --from 1.0.0 --out public")
    .action(async ({ from, out, json }: SiteOptions & { readonly json?: boolean }) => {
      const { writeSite } = await import("../../site/write-site.ts");
      printResult(await writeSite({ from, out, onProgress: note }), { json }, (site) => {
        const size = `${counted(site.countries, "country", "countries")}, ${grouped(site.bytes / 1e6, 1)} MB`;
        const sample = site.sample ? "\nIt is a sample with invented countries, and says so on every page." : "";
        return `Wrote the explorer of ${site.dataset} (${size}).${sample}\nOpen ${site.page} in a browser.`;
      });
    });
}
