import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { openFolder } from "../../pipeline/dataset/open.ts";
import { describeUpdate, lastUpdate, updateDataset } from "../../pipeline/release/update.ts";
import { contentsOf } from "../helpers/folder-contents.ts";
import {
  entries,
  eurostatFolder,
  QUICK,
  serveEurostat,
  sourcesJson,
  tablesOf,
  workIn,
} from "../sources/download/helpers.ts";

it("releases first data, passes over a new edition of the same values, blocks a loss and releases a revision", async () => {
  workIn();
  const server = await serveEurostat();
  const update = async () => describeUpdate(await updateDataset({ baseUrl: server.url, limits: QUICK }));

  expect(await update()).toMatch(/Release 1.0.0 is ready in outputs\/releases\/1.0.0.\noutcome=released$/);
  const released = contentsOf("outputs/releases");

  server.publish();
  expect(await update()).toBe("No value differs from release 1.0.0.\noutcome=unchanged");

  server.publish(eurostatFolder({ AT: 9000 }));
  expect(await update()).toMatch(/Belgium.*--accept-loss.*\noutcome=blocked$/s);
  expect(readFileSync(lastUpdate().changes, "utf8")).toMatch(/^# Blocked.*Belgium/s);
  expect(contentsOf("outputs/releases")).toEqual(released);

  server.publish(eurostatFolder({ AT: 9010, BE: 7200 }));
  expect(await update()).toMatch(/Release 1.0.1 .*\noutcome=released$/);
  expect(entries("raw/snapshots")).toHaveLength(4);
});

it("leaves a release whose tables its snapshot gives again, to the byte, with the corrections of that time", async () => {
  const corrections =
    "table,geo,year,flow,product,partner,unit,expected,corrected,reason\n" +
    ["G3000", "TOTAL"].map((product) => `balances,AT,2019,TI_EHG_MAPE_E,${product},,TJ,9000,8000,A slip\n`).join("");
  const first = workIn({ "raw/corrections.csv": corrections });
  const { snapshots, release } = await updateDataset({ baseUrl: (await serveEurostat()).url });

  workIn();
  cpSync(join(first, `${snapshots[0]}`), "snapshot", { recursive: true });
  await buildDataset({ raw: ["snapshot"], like: join(first, `${release}`) });
  expect(tablesOf("outputs/build")).toEqual(tablesOf(join(first, `${release}`)));
  // 8,000 TJ at 56.1 t/TJ, over 1,000,000 MWh.
  expect(tablesOf("outputs/build")["electricity.csv"]).toContain("com-2024,AT,2019,generation,0.448800");
});

it("follows a list of paths without any download", async () => {
  const server = await serveEurostat();
  workIn(sourcesJson({ path: eurostatFolder(), id: "own" }));
  const { outcome, notes, release } = await updateDataset({ baseUrl: server.url, releases: "elsewhere" });
  expect([outcome, release, server.requests]).toEqual(["released", "elsewhere/1.0.0", []]);
  expect(notes.join()).toContain("no snapshot");
  expect(openFolder("elsewhere/1.0.0").descriptor.sources).toMatchObject([{ id: "own", snapshot: null }]);
});

it("changes nothing, and builds nothing from the last snapshot, when the source is down", async () => {
  const folder = workIn();
  const server = await serveEurostat();
  await updateDataset({ baseUrl: server.url });
  const before = contentsOf(folder);
  server.always = "html-200";
  await expect(updateDataset({ baseUrl: server.url, limits: QUICK })).rejects.toMatchObject({ exitCode: 3 });
  expect(contentsOf(folder)).toEqual(before);
});

it("releases once when two run at once", async () => {
  workIn();
  const { url } = await serveEurostat();
  const results = await Promise.all([1, 2].map(() => updateDataset({ baseUrl: url })));
  expect(results.map(({ outcome }) => outcome).sort()).toEqual(["released", "unchanged"]);
  expect(entries("outputs/releases")).toEqual(["1.0.0"]);
});
