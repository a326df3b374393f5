// Fetching what estimates need, beside Eurostat's balances.

import { expect, it } from "vitest";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { readDescriptor } from "../../pipeline/dataset/descriptor.ts";
import { updateDataset } from "../../pipeline/release/update.ts";
import { fetchSnapshots } from "../../pipeline/sources/fetch.ts";
import { ticketXml } from "../mock-servers/eurostat.ts";
import {
  OWID_MANIFEST_PATH,
  OWID_PATH,
  owidManifest,
  WORLD_BANK_PATH,
  worldBankZip,
} from "../mock-servers/open-data.ts";
import {
  contents,
  entries,
  eurostatFolder,
  FACTOR_TABLES,
  QUICK,
  serveEurostat,
  sourcesJson,
  workIn,
} from "./download/helpers.ts";
import { OPEN_DATA, openDataFolder, worldBankCsv } from "./open-data-files.ts";

const FOLDERS = [eurostatFolder(), openDataFolder()];
const TOTALS_PATH = "/sdmx/2.1/data/nrg_cb_e?format=SDMX-CSV&compressed=true";
const methods = ["com-2024"];

async function serve() {
  const server = await serveEurostat(FOLDERS);
  return Object.assign(server, { options: { baseUrl: server.url, limits: { ...QUICK, attempts: 2 } } });
}

it.each([
  [undefined, ["eurostat", "owid", "world-bank"]],
  ["raw/snapshots/all", ["eurostat"]],
])("gives the tables of the files that were served (out: %s)", async (out, sources) => {
  workIn();
  const server = await serve();
  const snapshots = await fetchSnapshots({ ...server.options, out });
  expect(snapshots.map(({ manifest }) => manifest.source)).toEqual(sources);
  expect(server.requests.slice(-5)).toEqual([
    TOTALS_PATH,
    expect.stringContaining("UNSD"),
    OWID_PATH,
    OWID_MANIFEST_PATH,
    WORLD_BANK_PATH,
  ]);

  await buildDataset({ raw: FOLDERS, out: "direct", methods });
  for (const raw of [undefined, snapshots.map(({ folder }) => folder)]) {
    const built = await buildDataset({ raw, methods });
    expect([built.sources.map(({ id }) => id), built.passed_over]).toEqual([["eurostat", "owid", "world-bank"], []]);
    expect(contents("outputs/build", FACTOR_TABLES)).toEqual(contents("direct", FACTOR_TABLES));
  }
});

it("asks for nothing more with a list of Eurostat alone", async () => {
  workIn(sourcesJson({ fetcher: "eurostat" }));
  const server = await serve();
  await fetchSnapshots(server.options);
  expect(server.requests.filter((path) => !/nrg_(bal_c|t[ie]_eh)/.test(path))).toEqual([]);
});

it.each([undefined, "raw/snapshots/all"])("skips what a mirror lacks, at once, and says so (out: %s)", async (out) => {
  workIn();
  const server = await serve();
  server.faultsAt = {
    nrg_cb_e: { status: 404, body: ticketXml("a") },
    owid: { status: 404, body: "" },
    LOSS: { status: 404, body: "<html>" },
  };
  const lines: string[] = [];
  const onProgress = (line: string) => line.startsWith("Warning") && lines.push(line);
  await fetchSnapshots({ ...server.options, out, onProgress });
  expect(server.requests.filter((path) => /cb_e|owid|LOSS|async/.test(path))).toHaveLength(3);
  expect([lines.splice(0).length, entries("raw/snapshots").length]).toEqual([4, 1]);

  await buildDataset({ methods, onProgress, estimates: false });
  expect(lines.splice(0)).toEqual([expect.stringContaining("unsd")]);
  await buildDataset({ methods, onProgress });
  expect(lines).toEqual([expect.stringContaining("unsd"), expect.stringContaining("estimates are skipped")]);
});

it("does not skip a source that is asked for by name, or at its own address", async () => {
  const { url } = await serveEurostat();
  workIn(sourcesJson({ fetcher: "eurostat", base_url: url }, { fetcher: "owid", base_url: url }));
  const absent = { exitCode: 3, message: expect.stringMatching(/owid_energy.csv: .*404/) };
  await expect(fetchSnapshots({ source: "owid", baseUrl: url })).rejects.toMatchObject(absent);
  await expect(fetchSnapshots()).rejects.toMatchObject(absent);
});

it("tries again after a web page and a cut", async () => {
  workIn();
  const server = await serve();
  for (const source of ["owid", "world-bank"]) {
    server.faults = ["html-200", "cut", "redirect"];
    expect(await fetchSnapshots({ baseUrl: server.url, source, limits: QUICK })).toHaveLength(1);
  }
});

it.each([
  ["nrg_cb_e", "html-503", /503/],
  ["owid", "html-200", /a web page/],
  ["owid", "cut", /cut short/],
  ["owid", { body: OPEN_DATA["owid_energy.csv"].replace("coal_", "") }, /cannot be read.*coal_electricity_twh/],
  ["LOSS", "cut", /cut short/],
  ["LOSS", { body: '[{"message":"Invalid value"}]' }, /Invalid value/],
  ["LOSS", { body: worldBankZip(worldBankCsv([["Chile", "CHL", "much", ""]])) }, /cannot be read.*much/],
  [
    "LOSS",
    { body: worldBankZip(worldBankCsv([["Chile", "CHL", "5", ""]], "SP.POP.TOTL")) },
    /cannot be read.*SP.POP.TOTL/,
  ],
] as const)("makes no snapshot if %s is broken (%#)", async (part, fault, cause) => {
  workIn();
  const server = await serve();
  server.faultsAt = { [part]: fault };
  const error = await fetchSnapshots({ ...server.options, out: "in/all" }).catch((error) => error);
  expect(error).toMatchObject({
    exitCode: 3,
    problems: [{ file: expect.stringContaining(part), cause: expect.stringMatching(cause) }],
  });
  expect(entries("in")).toEqual([]);
});

it("builds and releases nothing while one source is down", async () => {
  workIn();
  const server = await serve();
  server.faultsAt = { LOSS: "html-503" };
  await expect(updateDataset(server.options)).rejects.toMatchObject({ exitCode: 3 });
  expect(entries("outputs")).toEqual([]);
});

const owidEdition = (folder: string) =>
  readDescriptor(folder).sources.find(({ id }) => id === "owid")?.files[0]?.edition;

it("records the edition in OWID's manifest, and a new date alone makes no release", async () => {
  workIn();
  const server = await serve();
  const first = await updateDataset(server.options);
  expect([first.outcome, owidEdition(`${first.release}`)]).toEqual(["released", "2026-01-10"]);
  server.faultsAt = { manifest: { body: owidManifest("2026-02-20") } };
  const second = await updateDataset(server.options);
  expect([second.outcome, owidEdition(second.build.folder)]).toEqual(["unchanged", "2026-02-20"]);
});

it.each([{ status: 404, body: "" }, "html-200", "html-503", "reset", { body: owidManifest("latest") }] as const)(
  "takes OWID's file without an edition if the manifest gives none (%#)",
  async (fault) => {
    workIn();
    const server = await serve();
    server.faultsAt = { manifest: fault };
    const lines: string[] = [];
    await fetchSnapshots({ ...server.options, source: "owid", out: "in", onProgress: (line) => lines.push(line) });
    expect([server.requests, entries("in")]).toEqual([
      [OWID_PATH, OWID_MANIFEST_PATH],
      ["manifest.json", "owid_energy.csv"],
    ]);
    expect(lines.join("\n")).toMatch(/Warning: .*manifest.json.*edition/);
    await buildDataset({ raw: ["in"], methods });
    expect(owidEdition("outputs/build")).toBeNull();
  },
);
