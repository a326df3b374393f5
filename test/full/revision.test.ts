import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { diffDatasets } from "../../pipeline/compare/datasets/diff.ts";
import { readGates } from "../../pipeline/compare/datasets/gates.ts";
import { diffAsText } from "../../pipeline/compare/datasets/report.ts";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { openFolder } from "../../pipeline/dataset/open.ts";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { GAS, simple } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { REVISED, realBalances, withRevision, writeEdition } from "../release/real-editions.ts";

async function build(lines: string[]) {
  const out = join(scratch(), "build");
  await buildDataset({ raw: [writeEdition(scratch(), lines)], out, methods: ["com-2024"] });
  return openFolder(out);
}

describeWithRealData("the diff and the release, on real files", () => {
  test("Eurostat's revision of 2019 moves four countries, their importers and the EU, and passes the gates", async () => {
    const june = realBalances();
    const [old, next] = [await build(june), await build(withRevision(june))];
    const diff = diffDatasets(old, next);
    expect(diff).toMatchObject({
      method: "com-2024",
      level: "patch",
      gates: [],
      counts: { added: 0, lost: 0, withheld: 0 },
    });

    // These buy from Austria, Germany, Portugal and Ireland. Cyprus and Iceland buy from nobody.
    const expected = [...REVISED, "SI", "HU", "LU", "NL", "ES", "UK", "EU27"];
    const everyMove = diffDatasets(old, next, { gates: { ...readGates(), rounding_t_per_mwh: 0 } }).moves;
    const moved = everyMove.filter(({ year }) => year === 2019).map(({ geo }) => geo);
    expect(moved).toEqual(expect.arrayContaining(expected));
    expect(moved.filter((geo) => geo === "CY" || geo === "IS")).toEqual([]);
    expect(diffAsText(diff).split(/\W+/)).toEqual(expect.arrayContaining([...REVISED, "LU", "NL", "EU27"]));

    // Earlier years move only where their imports of unknown origin follow 2019, and by no more than rounding.
    expect(diff.counts.rounding).toBeGreaterThan(0);
    expect(new Set(diff.countries.flatMap(({ years }) => years))).toEqual(new Set([2019]));
    for (const { causes, change_t_per_mwh: change } of [...diff.moves, ...diff.other_moves]) {
      expect(Math.abs(causes.reduce((left, cause) => left - cause.change_t_per_mwh, change))).toBeLessThanOrEqual(
        0.00001,
      );
    }
    expect(diff.moves.find(({ geo }) => geo === "LU")?.causes[0]?.label).toBe("imports from DE");
  });

  test("a build's and a release's datapackage.json fit the Data Package v2 profile", async () => {
    const json = (file: string) => JSON.parse(readFileSync(file, "utf8"));
    const ajv = addFormats(new Ajv({ strict: false, logger: false, allErrors: true }));
    const validate = ajv.compile(json(realData("other/datapackage-2.0.profile.json")));
    const { folder } = await buildFrom([simple("DE", GAS, 200, 100)]);
    const releases = scratch();
    await releaseDataset({ from: folder, releases });
    for (const place of [folder, join(releases, "1.0.0")]) {
      validate(json(join(place, "datapackage.json")));
      expect(validate.errors).toBeNull();
    }
    expect(validate({ resources: [{ name: "no path" }] })).toBe(false);
  });
});
