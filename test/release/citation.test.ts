// A release's date, authors, licence and address. The DOIs have the prefix for tests, and the ORCID is the registry's own example.

import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { type ReleaseOptions, releaseDataset } from "../../pipeline/release/release.ts";
import { PROVIDERS } from "../../pipeline/sources/providers.ts";
import { factors } from "../helpers/cli.ts";
import { GAS, simple } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { contentsOf } from "../helpers/folder-contents.ts";
import { scratch } from "../helpers/scratch.ts";

const ORCID = "0000-0002-1825-0097";
const SETTINGS = {
  authors: [
    {
      family_names: 'Family: "A" #1',
      given_names: "Given",
      affiliation: "Office",
      orcid: `https://orcid.org/${ORCID}`,
    },
    { name: "Energy & Climate <Unit>" },
  ],
  licence: "cc by-sa 4.0",
  url: "https://example.org/factors",
  doi: "https://doi.org/10.5072/test.2",
  concept_doi: "doi:10.5072/test.1",
};

const settingsText = (settings: object) => JSON.stringify({ format_version: 1, ...settings });
const settingsFile = (settings: object) => join(scratch({ "c.json": settingsText(settings) }), "c.json");
const build = async (gas: number) => (await buildFrom([simple("DE", GAS, gas, 100)], { methods: ["com-2024"] })).folder;

let from = "";
beforeAll(async () => {
  from = await build(200);
});
afterEach(() => vi.useRealTimers());

async function release(options: ReleaseOptions) {
  const { folder, warnings } = await releaseDataset({ from, releases: scratch(), ...options });
  const text = (name: string) => readFileSync(join(folder, name), "utf8");
  return { folder, warnings, text, json: (name: string) => JSON.parse(text(name)) };
}

describe("the settings and the date", () => {
  let made: Awaited<ReturnType<typeof release>>;
  beforeAll(async () => {
    made = await release({ citation: settingsFile(SETTINGS), date: "2027-01-31" });
  });

  test("reach CITATION.cff", () => {
    expect(made.text("CITATION.cff")).toContain(`version: "1.0.0"
date-released: "2027-01-31"
license: "CC-BY-SA-4.0"
url: "https://example.org/factors"
doi: "10.5072/test.2"
identifiers:
  - type: "doi"
    value: "10.5072/test.1"
    description: "All releases"
authors:
  - family-names: "Family: \\"A\\" #1"
    given-names: "Given"
    affiliation: "Office"
    orcid: "https://orcid.org/${ORCID}"
  - name: "Energy & Climate <Unit>"
`);
  });

  test("reach datapackage.json, in the standard's own fields", () => {
    const descriptor = made.json("datapackage.json");
    expect(descriptor).toMatchObject({
      id: "https://doi.org/10.5072/test.2",
      homepage: SETTINGS.url,
      created: "2027-01-31T00:00:00Z",
      contributors: [{ givenName: "Given", path: `https://orcid.org/${ORCID}` }, { title: "Energy & Climate <Unit>" }],
    });
    expect(descriptor.licenses.map(({ name }) => name)).toEqual(["CC-BY-SA-4.0", undefined, "CC-BY-4.0"]);
  });

  test("reach zenodo.json, with the coverage and the sources' credits", () => {
    expect(made.json("zenodo.json")).toMatchObject({
      upload_type: "dataset",
      version: "1.0.0",
      publication_date: "2027-01-31",
      creators: [{ name: 'Family: "A" #1, Given', orcid: ORCID }, { name: "Energy & Climate <Unit>" }],
      license: "cc-by-sa-4.0",
      doi: "10.5072/test.2",
      related_identifiers: [{ identifier: SETTINGS.url }],
      description: expect.stringMatching(
        /electricity for 1 country in 2019.*CC BY-SA 4\.0.*<p>Energy statistics: Eurostat/,
      ),
    });
  });

  test("give the same bytes on another day, and other bytes with another date", async () => {
    vi.useFakeTimers({ now: new Date("2031-05-05T05:05:05Z"), toFake: ["Date"] });
    const citation = settingsFile(SETTINGS);
    expect(contentsOf((await release({ citation, date: "2027-01-31" })).folder)).toEqual(contentsOf(made.folder));
    expect((await release({ citation, date: "2027-02-01" })).text("datapackage.json")).not.toBe(
      made.text("datapackage.json"),
    );
  });

  test("give a DOI to one release only, and warn of a date that runs backwards", async () => {
    const releases = scratch();
    cpSync(made.folder, join(releases, "1.0.0"), { recursive: true });
    const next = await release({
      from: await build(201),
      releases,
      citation: settingsFile(SETTINGS),
      date: "2027-01-30",
    });
    expect(next.warnings.join()).toMatch(/10\.5072\/test\.2 belongs to release 1\.0\.0.*2027-01-30 is before/);
    expect([next.json("datapackage.json").id, next.json("zenodo.json").doi]).toEqual([undefined, undefined]);
    expect(next.text("CITATION.cff")).toContain('\ndoi: "10.5072/test.1"');
  });
});

test("by default the date is today's in UTC, the licence is CC BY 4.0, and there is no DOI or address", async () => {
  vi.useFakeTimers({ now: new Date("2027-03-01T00:30:00+02:00"), toFake: ["Date"] });
  for (const citation of [undefined, settingsFile({})]) {
    expect((await release({ citation })).json("factors.json").citation).toEqual({
      date: "2027-02-28",
      authors: [{ name: "The grid-factors contributors" }],
      licence: { id: "CC-BY-4.0", title: "CC BY 4.0", url: "https://creativecommons.org/licenses/by/4.0/" },
    });
  }
});

test("a note and each file's edition stand with the credits, in every file that is passed on alone", async () => {
  const { folder } = await buildFrom([simple("DE", GAS, 200, 100)], {
    editions: { "estat_nrg_bal_c.tsv": "June 2021" },
  });
  const { text } = await release({ from: folder, note: "From a\ncopy." });
  for (const name of ["CITATION.cff", "zenodo.json", "factors.json", "CHANGES.md"])
    for (const fact of ["From a copy.", "estat_nrg_bal_c.tsv, edition June 2021"])
      expect(text(name), name).toContain(fact);
  await expect(release({ note: " " })).rejects.toThrow("--note");
});

test("the command takes --date, and the working directory's raw/citation.json", async () => {
  const cwd = scratch({ "raw/citation.json": settingsText({ url: SETTINGS.url }) });
  expect(await factors(["release", "--from", from, "--date", "2027-01-31"], { cwd })).toMatchObject({ code: 0 });
  expect(readFileSync(join(cwd, "outputs/releases/1.0.0/CITATION.cff"), "utf8")).toMatch(/2027-01-31.*example\.org/s);
});

test.each([
  [{ date: "31/01/2027" }, /--date.*not a date/s],
  [{ date: "2027-02-30" }, /--date.*not a date/s],
  [{ settings: { doi: "zenodo.123" } }, /doi.*not a DOI/],
  [{ settings: { url: "javascript:alert(1)" } }, /url.*not a web address/],
  [{ settings: { license: "CC0-1.0" } }, /"license" is unknown.*"licence"/],
  [{ settings: { licence: "MIT" } }, /licence.*"MIT".*CC-BY-4\.0/],
  [{ settings: { authors: [] } }, /authors.*empty/],
  [{ settings: { authors: [{ given_names: "Given" }] } }, /authors\[0\].*family_names/],
  [{ settings: { authors: [{ name: "Two\nlines" }] } }, /authors\[0\]\.name.*one line/],
  [{ settings: { authors: [{ family_names: "A", orcid: "0000-0002-1852-0097" }] } }, /orcid.*typing mistake/],
])("refuses %j, and writes nothing", async ({ date, settings = {} }, message) => {
  const releases = scratch();
  await expect(release({ releases, date, citation: settingsFile(settings) })).rejects.toMatchObject({
    exitCode: 2,
    message: expect.stringMatching(message),
  });
  expect(readdirSync(releases)).toEqual([]);
});

test("each source's licence has an Open Definition id as its name, or else only an address", () => {
  for (const { id, licence } of PROVIDERS)
    expect(licence.name ?? licence.path, id).toMatch(/^(CC-BY-4\.0|notspecified|https:\/\/.*)$/);
});
