// A release on a user's disk: checked out with other line ends, short of a file, or in the way of an output.

import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { diffDatasets } from "../../pipeline/compare/datasets/diff.ts";
import { verifyDataset } from "../../pipeline/compare/published/verify.ts";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { openDataset } from "../../pipeline/dataset/find.ts";
import { explainFactor } from "../../pipeline/factors/explain/explain.ts";
import { getFactor } from "../../pipeline/factors/get.ts";
import { calculateInventory } from "../../pipeline/inventory/index.ts";
import { writeResults, writeTemplate } from "../../pipeline/inventory/output/files.ts";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { updateDataset } from "../../pipeline/release/update.ts";
import { writeSite } from "../../pipeline/site/write-site.ts";
import { fetchSnapshots } from "../../pipeline/sources/fetch.ts";
import { jsonText } from "../../pipeline/support/json-file.ts";
import { factors } from "../helpers/cli.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { contentsOf } from "../helpers/folder-contents.ts";
import { scratch } from "../helpers/scratch.ts";
import { hashOf, OTHER_FRANCE, OTHER_FRANCE_T, PINNED_TOWN } from "../inventory/pinned-town.ts";
import { serveEurostat } from "../sources/download/helpers.ts";

const shelf = scratch();
const original = join(shelf, "1.0.0");
const build = join(scratch(), "build");
const statistics = { raw: [scratch(OTHER_FRANCE)], methods: ["com-2024"] };
const FRANCE = { geo: "FR", year: 2019, measure: "co2" } as const;
const town = { ...PINNED_TOWN, consumption: [...PINNED_TOWN.consumption] };

beforeAll(async () => {
  await buildDataset({ ...statistics, out: build });
  await releaseDataset({ from: build, releases: shelf });
});

function copyOfRelease() {
  const releases = scratch();
  cpSync(shelf, releases, { recursive: true });
  return { releases, folder: join(releases, "1.0.0") };
}

function edit(file: string, change: (text: string) => string) {
  writeFileSync(file, change(readFileSync(file, "utf8")));
}

/** As git does under core.autocrlf. */
function toCrlf(folder: string) {
  for (const name of readdirSync(folder).filter((each) => /\.(csv|json|md|cff)$/.test(each)))
    edit(join(folder, name), (text) => text.replaceAll("\n", "\r\n"));
}

describe("a release that git checked out with CRLF", () => {
  it("gives the same answers, also to a town that pins its hash", async () => {
    const { releases, folder } = copyOfRelease();
    toCrlf(folder);
    const [before, after] = [openDataset(original), openDataset(folder)];
    expect(getFactor(openDataset(folder, { lazy: true }), FRANCE).value).toBeCloseTo(OTHER_FRANCE_T / 50_000, 6);
    expect(explainFactor(after, FRANCE)).toEqual(explainFactor(before, FRANCE));
    expect(await verifyDataset(after)).toEqual(await verifyDataset(before));
    expect(diffDatasets(before, after)).toMatchObject({ level: "none", inputs: [] });
    expect(await releaseDataset({ from: build, releases })).toMatchObject({ outcome: "unchanged" });
    const pinned = { ...town, release_hash: hashOf(original) };
    expect(await calculateInventory(pinned, { releases })).toEqual(
      await calculateInventory(pinned, { releases: shelf }),
    );
  });

  it("is passed on with its own bytes, by the site and from a build", async () => {
    const [{ folder }, from, out, releases] = [copyOfRelease(), scratch(), scratch(), scratch()];
    cpSync(build, from, { recursive: true });
    for (const each of [folder, from]) toCrlf(each);
    await writeSite({ from: folder, out });
    expect(contentsOf(join(out, "downloads"))).toEqual(contentsOf(original));
    await releaseDataset({ from, releases });
    expect(hashOf(join(releases, "1.0.0"))).toBe(hashOf(original));
  });

  it("is still refused if a figure was changed too", () => {
    const { folder } = copyOfRelease();
    toCrlf(folder);
    edit(join(folder, "electricity.csv"), (text) => text.replace("0.504900", "0.404900"));
    expect(() => openDataset(folder)).toThrow(/electricity\.csv: its hash.*damaged release/);
  });
});

describe("a damaged release", () => {
  it.each(["electricity.csv", "factors.xlsx", "datapackage.json"])("without %s is called so", async (name) => {
    const { releases, folder } = copyOfRelease();
    rmSync(join(folder, name));
    for (const open of [
      async () => openDataset("1.0.0", { releases }),
      () => writeSite({ from: folder, out: scratch() }),
      () => releaseDataset({ from: build, releases }),
      () => buildDataset({ like: folder, out: scratch() }),
      () => calculateInventory(town, { releases }),
    ])
      await expect(open()).rejects.toThrow(new RegExp(`${name}: .*missing.*damaged release\\n.*download`));
  });

  it.each([
    ["is cut off", (text: string) => text.slice(0, 500)],
    ["lacks a field", (text: string) => text.replace('"resources"', '"other"')],
  ])("whose descriptor %s is called so", (_, change) => {
    const { folder } = copyOfRelease();
    edit(join(folder, "datapackage.json"), change);
    expect(() => openDataset(folder)).toThrow(/datapackage\.json, .*damaged release/);
  });

  it("stops a look-up that needs the missing file, and warns any other", async () => {
    const { folder } = copyOfRelease();
    rmSync(join(folder, "heat.csv"));
    const fault = /heat\.csv: .*damaged release/;
    expect(() => getFactor(openDataset(folder, { lazy: true }), { ...FRANCE, carrier: "heat" })).toThrow(fault);
    expect(await factors(["get", "FR", "2019", "--measure", "co2", "--from", folder])).toEqual({
      code: 0,
      stdout: expect.stringContaining("0.5049"),
      stderr: expect.stringMatching(fault),
    });
  });
});

describe("an output inside a release", () => {
  it("is refused by every writer, by any path, before anything is made or downloaded", async () => {
    const { folder } = copyOfRelease();
    const links = scratch();
    symlinkSync(folder, join(links, "release"));
    symlinkSync(join(folder, "later"), join(links, "dangling"));
    const server = await serveEurostat();
    const result = await calculateInventory(town, { releases: shelf });
    const writers = [
      (out: string) => buildDataset({ ...statistics, out }),
      (out: string) => writeSite({ from: build, out }),
      (out: string) => fetchSnapshots({ source: "eurostat", baseUrl: server.url, out }),
      (out: string) => updateDataset({ baseUrl: server.url, out }),
      (releases: string) => updateDataset({ baseUrl: server.url, releases }),
      (releases: string) => releaseDataset({ from: build, releases }),
      (out: string) => writeResults(result, { html: join(out, "report.html") }),
      (out: string) => writeTemplate(join(out, "town.json"), { releases: shelf }),
    ];
    for (const out of [join(folder, "new", "deeper"), join(links, "release", "new"), join(links, "dangling")])
      for (const write of writers) await expect(write(out)).rejects.toThrow(/inside the release .*1\.0\.0/);
    await server.close();
    expect(server.requests).toEqual([]);
    expect(readdirSync(folder)).toEqual(readdirSync(original));
  });

  it("is refused when the release has lost its descriptor", async () => {
    const { folder } = copyOfRelease();
    rmSync(join(folder, "datapackage.json"));
    await expect(buildFrom([], { out: join(folder, "new") })).rejects.toThrow("inside the release");
  });

  it("is not mistaken for one inside a build, or inside someone's own Data Package", async () => {
    const home = scratch({ "datapackage.json": '{"name": "mine", "version": "1.0.0"}', "CITATION.cff": "" });
    cpSync(build, join(home, "build"), { recursive: true });
    const out = join(home, "build", "variant");
    await buildDataset({ ...statistics, out });
    expect(hashOf(out)).toBe(hashOf(build));
  });
});

it("--like warns of each parameter file that is not the release's", async () => {
  const { folder } = copyOfRelease();
  edit(join(folder, "datapackage.json"), (text) => {
    const descriptor = JSON.parse(text);
    const recorded: { name: string; hash: string }[] = descriptor.grid_factors.parameters;
    descriptor.grid_factors.parameters = recorded
      .filter(({ name }) => name !== "flows.csv")
      .map((file) => (file.name === "gwp100.csv" ? { ...file, hash: `sha256:${"0".repeat(64)}` } : file));
    return jsonText(descriptor);
  });
  const lines: string[] = [];
  const onProgress = (line: string) => lines.push(line);
  const { findings } = await buildDataset({ raw: statistics.raw, like: folder, out: scratch(), onProgress });
  const { message = "" } = findings.find(({ check }) => check === "other_parameters") ?? {};
  expect(message.match(/[\w-]+\.csv \(\w+\)/g)).toEqual(["flows.csv (new)", "gwp100.csv (changed)"]);
  expect(message).toContain("release 1.0.0");
  expect(lines).toContain(`Warning: ${message}`);
});
