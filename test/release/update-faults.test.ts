// A kill or a fault of the disk at each stage of an update.

import { join } from "node:path";
import { expect, it } from "vitest";
import { openFolder } from "../../pipeline/dataset/open.ts";
import { updateDataset } from "../../pipeline/release/update.ts";
import { factors, repoRoot } from "../helpers/cli.ts";
import { contentsOf } from "../helpers/folder-contents.ts";
import { fullRun } from "../helpers/needs.ts";
import { entries, eurostatFolder, serveEurostat, workIn } from "../sources/download/helpers.ts";

const FAULTS = [
  ["SIGKILL", "rename .*\\.1\\.0\\.1\\.tmp", "released"],
  ["ENOSPC", "writeFile .*\\.1\\.0\\.1\\.tmp", "released"],
  ["SIGKILL", "rename .*snapshots/\\.[^/]*$", "released"],
  ["SIGKILL", "rename .*\\.build\\.tmp", "released"],
  ["SIGKILL", "writeFile .*outcome\\.json", "unchanged"],
  ["EACCES", "mkdir .*\\.build\\.tmp", "released"],
] as const;

// Each case is three whole updates, so all but the first are left to `make test-full`.
it.each(FAULTS.slice(0, fullRun ? undefined : 1))(
  "%s in an update, at %s, leaves the last release, and the next run works",
  async (fault, match, outcome) => {
    const cwd = workIn();
    const server = await serveEurostat();
    await updateDataset({ baseUrl: server.url });
    const before = contentsOf("outputs/releases/1.0.0");
    server.publish(eurostatFolder({ AT: 9010, BE: 7200 }));

    const run = await factors(["update", "--base-url", server.url], {
      cwd,
      nodeArgs: ["--import", join(repoRoot, "test/helpers/fs-fault.mjs")],
      env: { FS_FAULT: JSON.stringify({ under: cwd, match, with: fault }) },
    });
    expect(run).toMatchObject({
      code: fault === "SIGKILL" ? null : 2,
      stdout: "",
      stderr: expect.stringMatching(/struck/),
    });
    expect(contentsOf("outputs/releases/1.0.0")).toEqual(before);

    expect((await updateDataset({ baseUrl: server.url })).outcome).toBe(outcome);
    expect(openFolder("outputs/releases/1.0.1").rows("electricity")).toEqual(
      openFolder("outputs/build").rows("electricity"),
    );
    expect(entries("outputs")).toEqual(["build", "releases", "update"]);
    expect(entries("outputs/releases")).toEqual(["1.0.0", "1.0.1"]);
  },
);

it("a mistake in a recipe stops an update before any download", async () => {
  workIn({ "raw/methods/mine.json": "{}" });
  const server = await serveEurostat();
  await expect(updateDataset({ baseUrl: server.url })).rejects.toThrow(/mine\.json/);
  expect(entries("raw")).toEqual(["methods"]);
});
