import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { sha256 } from "../../pipeline/support/hash.ts";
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

  test("with the estimates has the same bytes when it is made twice on one date", async () => {
    const { folder: from } = await buildWorld();
    const contents = async () => {
      const releases = scratch();
      await releaseDataset({ from, releases, date: "2026-12-01" });
      const folder = join(releases, "1.0.0");
      return readdirSync(folder).map((name) => [name, sha256(readFileSync(join(folder, name)))]);
    };
    expect(await contents()).toEqual(await contents());
  });
});
