import { join } from "node:path";
import { expect, it } from "vitest";
import { getTable, openDataset } from "../../pipeline/index.ts";
import { writeSite } from "../../pipeline/site/write-site.ts";
import { repoRoot } from "../helpers/cli.ts";
import { describeWithProgram } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { expectViewsToMatch, fileUrl, textOf, useBrowser, visit } from "../site/browser.ts";

describeWithProgram("chromium")("the explorer of each release", () => {
  const { open } = useBrowser();

  it.each(["1.0.0", "2.0.0", "3.0.0"])(
    "%s shows the CSV's numbers, and on every country's page the caveats of get",
    async (version) => {
      const release = openDataset(version, { releases: join(repoRoot, "outputs/releases") });
      const page = await open(fileUrl((await writeSite({ from: release, out: join(scratch(), "site") })).folder));
      expect(await expectViewsToMatch(page, release.folder, ["1990", "2019"])).toBe(40);
      for (const query of [{}, { years: "2012" }, { carrier: "heat" }] as const) {
        const { rows } = getTable(release, query);
        for (const { geo, carrier, value, notes } of rows.filter((row) => !query.carrier || row.value !== null)) {
          const hash = `#page=country&geo=${geo}&carrier=${carrier}&year=${query.years ?? "latest"}`;
          await visit(page, hash);
          expect(await textOf(page, "main"), hash).not.toMatch(/NaN|undefined|null|Infinity/);
          if (value !== null)
            expect(await page.locator("#answer :is(.caution, .notes li)").allTextContents(), hash).toEqual(notes);
        }
      }
    },
  );
});
