import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { openDataset } from "../../pipeline/index.ts";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { sha256 } from "../../pipeline/support/hash.ts";
import { repoRoot } from "../helpers/cli.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { buildWorld } from "../helpers/world.ts";
import { expectFormatsAgree } from "../release/read-back.ts";
import { realBalances, writeEdition } from "../release/real-editions.ts";

describeWithRealData("a release of the real data under every method", () => {
  test("is under 20 MB, agrees in every format, and is not followed by an edition without the UK", async () => {
    const [from, releases] = [join(scratch(), "build"), scratch()];
    await buildDataset({ raw: [realData("eurostat")], out: from });
    expect(await releaseDataset({ from, releases })).toMatchObject({ outcome: "released" });
    const folder = join(releases, "1.0.0");
    expect(readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0)).toBeLessThan(20e6);
    expect((await expectFormatsAgree(folder)).values["com-2024 electricity DE 2019 consumption co2"]).toBeCloseTo(
      0.3848,
      3,
    );

    await buildDataset({
      raw: [
        writeEdition(
          scratch(),
          realBalances().filter((line) => !line.includes(",UK\t")),
        ),
      ],
      out: from,
    });
    expect(await releaseDataset({ from, releases, accept: "No matter" })).toMatchObject({
      outcome: "blocked",
      problems: [{ cause: expect.stringContaining("United Kingdom (UK) 1990-2019") }],
    });
  });

  test("with the estimates, and the recorded date, reason and note, is release 2.0.0 to the byte, but for its workbooks", async () => {
    const committed = join(repoRoot, "outputs/releases");
    const { release, notices } = openDataset("2.0.0", { releases: committed }).descriptor.grid_factors;
    const { accepted, citation } = release;
    const releases = scratch();
    cpSync(join(committed, "1.0.0"), join(releases, "1.0.0"), { recursive: true });
    await releaseDataset({
      from: (await buildWorld()).folder,
      releases,
      date: citation.date,
      accept: accepted[0].reason,
      note: notices.at(-1),
    });
    // The workbooks of 2.0.0 lack some marks of caution. test/factors/surfaces.test.ts checks today's.
    const isWorkbook = (name: string) => name.endsWith(".xlsx");
    function contentOf(folder: string, name: string) {
      if (isWorkbook(name)) return null;
      const bytes = readFileSync(join(folder, name));
      if (name !== "datapackage.json") return sha256(bytes);
      const descriptor = JSON.parse(bytes.toString());
      for (const resource of descriptor.resources.filter(({ path }) => isWorkbook(path))) {
        Object.assign(resource, { bytes: null, hash: null });
      }
      return JSON.stringify(descriptor);
    }
    const contents = (folder: string) => readdirSync(folder).map((name) => [name, contentOf(folder, name)]);
    expect(contents(join(releases, "2.0.0"))).toEqual(contents(join(committed, "2.0.0")));
  });
});
