// "What changed", from a changes.json of today and from one that an earlier version wrote.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { writeSite } from "../../pipeline/site/write-site.ts";
import { sha256 } from "../../pipeline/support/hash.ts";
import { at, type CountryYear } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { describeWithProgram } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { fileUrl, textOf, useBrowser } from "./browser.ts";

const LATER_FIELDS = ["paired", "rounding", "rounding_t_per_mwh", "flag_changes", "other_moves", "ranked_count"];

function asEarlierVersionWrote(folder: string) {
  const [file, descriptor] = [join(folder, "changes.json"), join(folder, "datapackage.json")];
  const today = readFileSync(file, "utf8");
  const earlier = JSON.stringify(JSON.parse(today), (key, value) => (LATER_FIELDS.includes(key) ? undefined : value));
  writeFileSync(file, earlier);
  writeFileSync(descriptor, readFileSync(descriptor, "utf8").replace(sha256(today), sha256(earlier)));
}

describeWithProgram("chromium")("the page of changes", () => {
  const { open } = useBrowser();
  const releases = scratch();
  const from = join(releases, "2.0.0");
  const pageOf = async () =>
    open(`${fileUrl((await writeSite({ from, out: join(scratch(), "site") })).folder)}#page=changes`);

  beforeAll(async () => {
    const release = async (method: string, countries: CountryYear[]) => {
      const { folder } = await buildFrom(countries, { methods: [method] });
      await releaseDataset({ from: folder, releases, accept: "Checked", acceptLoss: "Announced" });
    };
    // Belarus has no balance, so the flag partner_default goes with the imports from there.
    await release("com-2024", [at("LT", 0.3, 100, { imports: { BY: 5 } }), at("MT", 0.4, 100)]);
    await release("com-2024+gwp=AR5", [at("LT", 0.3, 100), at("MT", 0.4, 100)]);
  });

  it("names the pair, counts rounding apart, and calls a removed flag removed", async () => {
    const page = await pageOf();
    expect(await textOf(page, "#inputs")).toContain("com-2024 with com-2024+gwp=AR5: gwp from AR6 to AR5");
    // AR5 takes 0.000003 t/MWh off natural gas.
    expect(await textOf(page, "[data-change=rounding]")).toBe("3 rounding only");
    expect(await textOf(page, "#moves")).toMatch(/Lithuania.*imports from BY/);
    expect(await textOf(page, "#changed-countries")).toContain("flag removed: partner default");
    expect(await textOf(page, "#changed-countries")).not.toContain("Malta");
  });

  it("does not guess which way a flag went in an earlier file", async () => {
    asEarlierVersionWrote(from);
    const page = await pageOf();
    expect(await textOf(page, "#moves")).toMatch(/Lithuania.*imports from BY/);
    expect(await textOf(page, "#changed-countries")).toContain("flag added or removed: partner default");
  });
});
