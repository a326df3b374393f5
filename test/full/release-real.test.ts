import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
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
});
