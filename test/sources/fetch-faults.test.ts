// Kills, full disks, denied permissions and two at once.

import fs from "node:fs";
import { open } from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";
import { dirname, join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { listSnapshots } from "../../pipeline/sources/download/snapshots.ts";
import { fetchSnapshots } from "../../pipeline/sources/fetch.ts";
import { once } from "../../pipeline/support/collections.ts";
import { factors, repoRoot, startFactors } from "../helpers/cli.ts";
import { contentsOf } from "../helpers/folder-contents.ts";
import { scratch } from "../helpers/scratch.ts";
import { entries, serveEurostat, sourcesJson, workIn } from "./download/helpers.ts";

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

const firstSnapshot = once(async () => {
  const out = join(scratch(), "2026-01-01T000000Z-eurostat-0000");
  await fetchSnapshots({ baseUrl: (await serveEurostat()).url, out });
  return dirname(out);
});

async function afterOneFetch() {
  const cwd = workIn(sourcesJson({ fetcher: "eurostat" }));
  const server = await serveEurostat();
  const fetchAgain = () => fetchSnapshots({ baseUrl: server.url });
  fs.cpSync(await firstSnapshot(), "raw/snapshots", { recursive: true });
  return { cwd, server, fetchAgain, before: contentsOf("raw/snapshots"), names: entries("raw/snapshots") };
}

it.each(["SIGINT", "SIGKILL"] as const)("%s in a download leaves the last snapshot, and no litter", async (signal) => {
  const { cwd, server, fetchAgain, before, names } = await afterOneFetch();
  server.faults = ["ok", "stall"];
  const { child, done } = startFactors(["fetch", "--base-url", server.url], { cwd });
  await vi.waitUntil(() => server.faults.length === 0, { timeout: 120_000 });
  child.kill(signal);
  await done;
  expect(contentsOf("raw/snapshots")).toMatchObject(before);
  expect(listSnapshots("raw/snapshots")).toHaveLength(1);
  if (signal === "SIGINT") expect(entries("raw/snapshots")).toEqual(names);
  await fetchAgain();
  expect(entries("raw/snapshots").map((name) => name[0])).toEqual(["2", "2"]);
});

it.each([
  ["ENOSPC", "appendFile", "the disk is full"],
  ["ENOSPC", "writeFile", "the disk is full"],
  ["EACCES", "open", "permission is denied"],
  ["EACCES", "rename", "permission is denied"],
] as const)("%s at %s is the disk's fault, not the source's", async (code, call, cause) => {
  const { fetchAgain, before, names } = await afterOneFetch();
  const handle = await open(join(repoRoot, "Makefile"));
  await handle.close();
  const owner = call === "appendFile" ? Object.getPrototypeOf(handle) : fs.promises;
  vi.spyOn(owner, call).mockRejectedValueOnce(Object.assign(new Error(code), { code }));
  syncBuiltinESMExports();
  await expect(fetchAgain()).rejects.toMatchObject({ exitCode: 2, message: expect.stringContaining(cause) });
  expect([entries("raw/snapshots"), contentsOf("raw/snapshots")]).toEqual([names, before]);
  expect(await fetchAgain()).toHaveLength(1);
});

it("two fetches at once give two snapshots, or one if they name the same folder", async () => {
  const { server, fetchAgain } = await afterOneFetch();
  await Promise.all([fetchAgain(), fetchAgain()]);
  expect(listSnapshots("raw/snapshots")).toHaveLength(3);
  const results = await Promise.allSettled([1, 2].map(() => fetchSnapshots({ baseUrl: server.url, out: "in/one" })));
  expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(entries("in")).toEqual(["one"]);
});

it("a broken source gives exit 3 and no stack trace", async () => {
  const server = await serveEurostat();
  server.always = "stall";
  const run = await factors(["fetch", "--base-url", server.url, "--timeout", "1", "--attempts", "1"]);
  expect(run).toMatchObject({ code: 3, stdout: "", stderr: expect.stringContaining(`error: ${server.url}/sdmx`) });
  expect(run.stderr).not.toMatch(/^\s+at /m);
});
