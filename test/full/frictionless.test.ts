// The Data Package standard's own validator, on what a build and a release write.

import { spawnSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { openFolder } from "../../pipeline/dataset/open.ts";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { describeWithProgram, describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";

function validate(cwd: string, ...options: string[]) {
  const args = ["validate", "--json", ...options, "datapackage.json"];
  const { status, stdout } = spawnSync("frictionless", args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
  const { errors, tasks } = JSON.parse(stdout);
  const faults = [...errors, ...tasks.flatMap((task) => task.errors.slice(0, 3))];
  return { status, faults, checked: tasks.map(({ name }) => name) };
}

function expectValid(folder: string) {
  const checked = openFolder(folder).descriptor.resources.map(({ name }) => name);
  expect(validate(folder)).toEqual({ status: 0, faults: [], checked });
}

describeWithProgram("frictionless")("frictionless validate", () => {
  test("passes the sample's build", async () => {
    expectValid((await buildDataset({ out: join(scratch(), "sample") })).folder);
  });

  describeWithRealData("on a release with estimates", () => {
    const releases = scratch();
    const release = join(releases, "1.0.0");
    beforeAll(async () => {
      const raw = [realData("eurostat"), realData("estimates")];
      const { folder } = await buildDataset({ raw, out: join(scratch(), "build") });
      await releaseDataset({ from: folder, releases });
    });

    test("passes every file", () => expectValid(release));

    test.each(["factors.xlsx", "factors.parquet"])("notices a changed %s", (file) => {
      appendFileSync(join(release, file), "x");
      const { faults } = validate(release, "--name", file.replace(".", "-"));
      expect(faults.map(({ type }) => type)).toEqual(["hash-count", "byte-count"]);
    });
  });
});
