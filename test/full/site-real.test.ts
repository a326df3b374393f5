import { join } from "node:path";
import { expect, it } from "vitest";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { writeSite } from "../../pipeline/site/write-site.ts";
import { describeWithProgram, describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { cellsOf, expectViewsToMatch, textOf, useBrowser, visit } from "../site/browser.ts";

describeWithRealData("the explorer of the real data", () => {
  describeWithProgram("chromium")("in a browser", () => {
    const { open, serve } = useBrowser();

    it("is light, shows the CSV's numbers, and draws every country's page", async () => {
      const build = join(scratch(), "build");
      await buildDataset({ raw: [realData("eurostat")], out: build });
      const host = await serve((await writeSite({ from: build, out: join(scratch(), "site") })).folder);
      const page = await open(host.url);
      expect(host.sent).toBeLessThan(1e6);
      const geos = (await cellsOf(page, "geo")).map(([geo]) => geo);
      expect(await expectViewsToMatch(page, build, ["1990", "2005", "2019"])).toBe(60);
      for (const geo of geos)
        for (const carrier of ["electricity", "heat"]) {
          await visit(page, `#page=country&geo=${geo}&carrier=${carrier}`);
          expect(await textOf(page, "main"), `${geo} ${carrier}`).not.toMatch(/NaN|undefined|null|Infinity/);
          expect(await page.locator("#answer").count()).toBe(1);
        }
    });
  });
});
