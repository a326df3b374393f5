import { join } from "node:path";
import { expect, it } from "vitest";
import { countries } from "../../pipeline/reference/countries.ts";
import { writeSite } from "../../pipeline/site/write-site.ts";
import { at } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { describeWithProgram } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { cellsOf, textOf, useBrowser } from "./browser.ts";

describeWithProgram("chromium")("the explorer of a worldwide build", () => {
  const { open, serve } = useBrowser();

  it("loads its first view in under 1 MB, uncompressed", async () => {
    const geos = countries()
      .slice(0, 240)
      .map(({ geo }) => geo);
    const build = await buildFrom(
      geos.map((geo, place) => at(geo, (place + 1) / 200, 100)),
      { methods: ["no-trade"] },
    );
    const host = await serve((await writeSite({ from: build, out: join(scratch(), "site") })).folder);
    const page = await open(`${host.url}#geo=BR`);
    expect(await cellsOf(page, "geo")).toHaveLength(240);
    expect(await textOf(page, ".frames [aria-current]")).toBe("World");
    expect(await textOf(page, "#status")).toContain("has not been released");
    expect(host.sent).toBeLessThan(1e6);
  });
});
