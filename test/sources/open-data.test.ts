// The readers of what estimates need: Our World in Data, the World Bank and nrg_cb_e.

import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { applyCorrections } from "../../pipeline/sources/corrections.ts";
import { readSources } from "../../pipeline/sources/read.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { worldBankZip } from "../mock-servers/open-data.ts";
import { caseFile, refusal, SMALL, tsv } from "./eurostat-files.ts";
import { workbook } from "./invented-country.ts";
import { commodityTsv, OPEN_DATA, OWID_HEADER, owidCsv, owidRow, worldBankCsv } from "./open-data-files.ts";

type Files = Parameters<typeof scratch>[0];

const BALANCE = { "balance.tsv": tsv(SMALL) };
const CHILE = owidRow("Chile,2020,CHL");
const read = (files: Files, estimates?: boolean) =>
  readSources([{ paths: [scratch({ ...BALANCE, ...files })] }], { estimates });
const withOwid = (files: Files) => read({ "o.csv": owidCsv(CHILE), ...files });
const keys = (rows: readonly { geo: string; year: number }[]) => rows.map(({ geo, year }) => `${geo} ${year}`);
const refused = (message: RegExp) => ({ exitCode: 2, message: expect.stringMatching(message) });

describe("Our World in Data's energy file", () => {
  const text = owidCsv("Kenya,2020,KEN,36.5,-0.25,1,2,3,4,5,6,7,8.5,");
  const earlier = text
    .replace("electricity_net_imports", "net_elec_imports")
    .replace("bioenergy_el", "biofuel_el")
    .replace("other_renewables_excluding_bioenergy", "other_renewable_exc_biofuel")
    .replaceAll("_twh", "");

  it.each([
    ["today's layout", text, 2],
    ["the earlier layout", earlier, 2],
    ["gzip", gzipSync(text), 2],
    ["a title, semicolons and decimal commas", `Energy\r\n${text.replaceAll(",", ";").replaceAll(".", ",")}`, 3],
    ["UTF-16 with tabs", Buffer.from(`\ufeff${text.replaceAll(",", "\t")}`, "utf16le"), 2],
    ["NA for a blank, and no last line end", `${text.trim()}NA`, 2],
    ["a row of sums and a footnote", `${text}${owidRow("Total,,")}\nSource: invented`, 2],
  ])("is read in %s", async (_, content, line) => {
    const { forEstimates, findings } = await read({ "any.txt": content });
    const familyMwh = {
      coal: 1e6,
      gas: 2e6,
      other_fossil: 3e6,
      bioenergy: 4e6,
      nuclear: 5e6,
      hydro: 6e6,
      wind: 7e6,
      solar: 8.5e6,
      other_renewables: null,
    };
    const place = `any.txt, line ${line}`;
    expect(forEstimates.mixes).toEqual([
      { geo: "KE", year: 2020, totalMwh: 36.5e6, netImportsMwh: -250_000, familyMwh, place },
    ]);
    expect(findings).toEqual([]);
  });

  it("gives countries and the world from 2000, where the total is above zero", async () => {
    const rows = [
      "World,2020,OWID_WRL",
      "Kosovo,2020,",
      "Greece,2000,GRC",
      "Greece,1999,GRC",
      "Invented,2020,XA",
      "Peru,2020,PRU",
      "Namibia,2020,NA",
    ];
    const groups = ["Africa,2020,NA", "South America,2020,", "European Union (27),2020,OWID_EU27", "G7 (Ember),2020,"];
    const empty = ["Chad,2020,TCD,0,0,0,0,0,0,0,0,0,0,0", "Mali,2020,MLI,,,,,,,,,,,"];
    const { forEstimates, findings } = await read({
      "o.csv": owidCsv(...[...rows, ...groups].map((row) => owidRow(row)), ...empty),
    });
    expect(keys(forEstimates.mixes)).toEqual(["EL 2000", "NA 2020", "PE 2020", "WORLD 2020", "XA 2020", "XK 2020"]);
    expect(findings).toEqual([]);
  });

  it.each([
    ["Peru,2020,PER,1,0,-1,2,0,0,0,0,0,0,0", /^o.csv, line 3, column coal_electricity_twh: .*-1 TWh/],
    ["Peru,2020,PER,-1,0,0,1,0,0,0,0,0,0,0", /^o.csv, line 3, column electricity_generation_twh/],
    [owidRow("Atlantis,2020,ATL"), /^o.csv, line 3, column iso_code: .*"Atlantis".*"ATL"/],
    [owidRow("Kosova,2020,"), /line 3.*"Kosovo"/],
    [owidRow("Austria,2020,AUS"), /line 3.*"AUS" is not that of "Austria"/],
  ])("leaves out %s, with a finding", async (row, message) => {
    const { forEstimates, findings } = await read({ "deep/o.csv": owidCsv(CHILE, row) });
    expect(keys(forEstimates.mixes)).toEqual(["CL 2020"]);
    expect(findings).toMatchObject([{ severity: "warning", message: expect.stringMatching(message) }]);
  });

  it.each([
    ["no fuel column", owidCsv(CHILE).replace("gas_electricity_twh", "x"), /o.csv: .*column gas_electricity_twh/],
    ["no total column", owidCsv(CHILE).replace("electricity_generation_twh", "x"), /column electricity_generation_twh/],
    ["no country column", owidCsv(CHILE).replace("country", "x"), /column country/],
    [
      "a word for a number",
      owidCsv("Peru,2020,PER,1,0,some,1,0,0,0,0,0,0,0"),
      /line 2, column coal_electricity_twh: "some"/,
    ],
    ["a wrong year", owidCsv(owidRow("Peru,2204,PER")), /line 2: 2204/],
    ["a cut last line", `${owidCsv(CHILE)}Peru,2020,PER,1,0,0,1`, /line 3: the row has 7 cells/],
    ["a cut name", `${owidCsv(CHILE)}United Sta`, /line 3: the row has 1 cell /],
    [
      "a number split at its comma",
      owidCsv(CHILE, CHILE, "Peru,2020,PER,1,5,0,0,1,0,0,0,0,0,0,"),
      /line 4: the row has 15 cells/,
    ],
    ["two different rows", owidCsv(CHILE, CHILE.replace(",1,0,", ",1,2,")), /CL 2020.*line 2.*line 3/],
  ])("is refused with %s", async (_, content, message) => {
    await expect(read({ "o.csv": content })).rejects.toMatchObject(refused(message));
  });

  it("may repeat a row, but two editions must be two sources, of which the first wins", async () => {
    const revised = owidCsv(owidRow("Chile,2020,CHL", "2,0,0,2,0,0,0,0,0,0,0"), owidRow("Chile,2019,CHL"));
    expect((await withOwid({ "p.csv": owidCsv(CHILE) })).forEstimates.mixes).toHaveLength(1);
    await expect(withOwid({ "p.csv": revised })).rejects.toMatchObject(refused(/o.csv, line 2.*p.csv, line 2/));
    const result = await readSources(
      [owidCsv(CHILE), revised].map((text) => ({ paths: [scratch({ "o.csv": text })] })),
    );
    expect(result.forEstimates.mixes.map(({ year, totalMwh }) => [year, totalMwh])).toEqual([
      [2019, 1e6],
      [2020, 1e6],
    ]);
    expect(result.findings).toMatchObject([{ severity: "warning", check: "no_balance" }]);
    expect(applyCorrections(result, []).statistics.forEstimates).toBe(result.forEstimates);
  });

  it("is no reason to build if it has only the world", async () => {
    const paths = [scratch({ "o.csv": owidCsv(owidRow("World,2020,")) })];
    await expect(readSources([{ paths }])).rejects.toMatchObject(refused(/no energy balance/));
  });
});

describe("the World Bank's losses", () => {
  const text = worldBankCsv([
    ["World", "WLD", "", "8"],
    ["Kosovo", "XKX", "0", "25"],
    ["Arab World", "ARB", "15", "15"],
    ["Korea, Rep.", "KOR", "12.5", ""],
  ]);

  it.each([
    ["CSV", text],
    ["zip", worldBankZip(text)],
    [
      "a spreadsheet's CSV",
      text
        .replace(/",(?=["\r])/g, '";')
        .replace("12.5", "12,5")
        .replaceAll('"', ""),
    ],
  ])("are read from %s", async (_, content) => {
    const { forEstimates, sources, findings, passedOver } = await withOwid({ download: content });
    expect(forEstimates.losses).toEqual([
      { geo: "KR", year: 2019, share: 0.125 },
      { geo: "WORLD", year: 2020, share: 0.08 },
      { geo: "XK", year: 2020, share: 0.25 },
    ]);
    expect(sources[2]).toMatchObject({ id: "world-bank", files: [{ content: ["losses"], edition: "2026-02-24" }] });
    expect([findings, passedOver]).toEqual([[], []]);
  });

  it("give a finding for an impossible share and for an unknown country", async () => {
    const rows = [
      ["Chile", "CHL", "-1", "100.5"],
      ["Atlantis", "ATL", "5", "5"],
    ];
    const { forEstimates, findings } = await withOwid({ "w.csv": worldBankCsv(rows) });
    expect(forEstimates.losses.map(({ share }) => share)).toEqual([null, null]);
    expect(findings.map(({ message }) => message)).toEqual(
      [/^w.csv, line 7, .*"ATL"/, /^w.csv, line 6, column 2019: .*-1%/, /^w.csv, line 6, column 2020: .*100.5%/].map(
        (facts) => expect.stringMatching(facts),
      ),
    );
  });

  it.each([
    [text.replace("12.5", "much"), /line 9, column 2019: "much"/],
    [text.slice(0, -10), /line 9/],
    [text.replace('"Arab World","ARB"', '"Kosovo","XKX"'), /XK 2020 has two different rows/],
  ])("are refused when damaged (%#)", async (content, message) => {
    await expect(withOwid({ "w.csv": content })).rejects.toMatchObject(refused(message));
  });

  it("are not taken from another indicator", async () => {
    const { forEstimates, passedOver } = await withOwid({
      "w.csv": worldBankCsv([["Chile", "CHL", "5", "5"]], "EG.ELC.ACCS.ZS"),
    });
    expect([forEstimates.losses, passedOver]).toMatchObject([
      [],
      [{ reason: expect.stringContaining("EG.ELC.ACCS.ZS") }],
    ]);
  });
});

it.each([
  ["India", "IDN"],
  ["Indya", "QQQ"],
])("the losses of %s with the code %s are unusable, so that the world's do not stand in", async (name, code) => {
  const { forEstimates, findings } = await withOwid({ "w.csv": worldBankCsv([[name, code, "", "15"]]) });
  expect(forEstimates.losses).toMatchObject([{ geo: "IN", share: null }]);
  expect(findings).toMatchObject([{ check: "unknown_country" }]);
});

describe("the scale of the World Bank's losses", () => {
  /** 25 invented countries with 5% to 29% in both years. */
  const scaled = (...factors: number[]) =>
    worldBankCsv(
      [..."ABCDEFGHIJLMNOPQRSTUVWXYZ"].map((letter, at) => [
        "",
        `X${letter}`,
        ...factors.map((factor) => `${(at + 5) * factor}`),
      ]),
    );

  it.each([
    [scaled(0.01, 0.01), /w.csv: .*fractions.* 0.17,.*\n.*percent/],
    [scaled(0.1, 0.1), /too small.* 1.7,/],
    [scaled(10, 10), /too large.* 170,/],
    [scaled(1, 0.01), /w.csv, column 2020: .*fractions/],
    [worldBankCsv([["Chile", "CHL", "0.05", "0.06"]]), /fractions/],
  ])("is refused if it is not percent (%#)", async (content, message) => {
    await expect(withOwid({ "w.csv": content })).rejects.toMatchObject(refused(message));
  });

  it.each([scaled(1, 1), worldBankCsv([["Chile", "CHL", "0.3", "1.5"]]), worldBankCsv([["Chile", "CHL", "85", "90"]])])(
    "is taken for percent, also for one unusual grid (%#)",
    async (content) => expect((await withOwid({ "w.csv": content })).findings).toEqual([]),
  );
});

it.each([
  ["ember-long.csv", /Ember's own site/],
  ["owid-chart.csv", /one chart of Our World in Data/],
])("%s is named for what it is, with the file to take in its place", async (name, what) => {
  const told = await refusal(readSources([{ paths: [caseFile(name)] }]));
  expect(told).toMatch(what);
  expect(told).toMatch(/https:.*owid_energy\.csv.*--source owid/);
});

it("a lacking column is not offered as its own correction", async () => {
  const error = await read({ "o.csv": owidCsv(CHILE).replace("gas_electricity_twh", "notes") }).catch((fault) => fault);
  expect(error.message).toContain("gas_electricity_twh");
  expect(error.message).not.toContain("Did you mean");
});

describe("nrg_cb_e", () => {
  const whole = commodityTsv(
    ["EXP", "EL", -2],
    ["FC", "EL", 9],
    ["GEP", "EL", 9],
    ["IMP", "EL", 1.5],
    ["IMP", "EU27_2020", 7],
  );
  const sdmx = [
    "DATAFLOW,freq,nrg_bal,siec,unit,geo,TIME_PERIOD,OBS_VALUE",
    ...["EXP,E7000,GWH,EL,2020,-2", "DL,E7000,GWH,EL,2020,9", "IMP,E7000,GWH,EL,2020,1.5"].map(
      (row) => `ESTAT:NRG_CB_E(1.0),A,${row}`,
    ),
    "",
  ].join("\n");

  it.each([
    ["estat_nrg_cb_e.tsv", whole],
    ["any.csv", sdmx],
  ])("gives imports and exports, and no balance, as %s", async (name, content) => {
    const { forEstimates, balances, findings } = await withOwid({ [name]: content });
    expect(forEstimates.tradeTotals).toEqual([{ geo: "EL", year: 2020, importsMwh: 1500, exportsMwh: -2000 }]);
    expect(keys(balances)).toEqual(["EL 2019"]);
    expect(findings).toMatchObject([{ geo: "EL", year: 2020, message: expect.stringContaining(`${name}, EXP`) }]);
  });

  it.each([
    ["renamed.tsv", whole],
    ["nrg_bal_c.tsv", whole],
    ["trade.tsv", commodityTsv(["IMP", "EL", 1])],
  ])("is passed over as %s", async (name, content) => {
    const { balances, passedOver } = await withOwid({ [name]: content });
    expect(keys(balances)).toEqual(["EL 2019"]);
    expect(passedOver).toMatchObject([{ reason: expect.stringContaining("put nrg_cb_e in its name") }]);
  });
});

describe("a build that makes no estimates", () => {
  const { "owid_energy.csv": _, ...withoutOwid } = OPEN_DATA;
  const damaged = {
    "a.csv": worldBankCsv([["Chile", "CHL", "much", ""]]),
    "API_EG.ELC.LOSS.ZS.zip": worldBankZip("").subarray(0, 100),
    "nrg_cb_e.tsv": commodityTsv(["IMP", "EL", "much"]),
  };

  it.each([
    [OPEN_DATA, false, "--no-estimates"],
    [
      { ...damaged, "o.csv": OWID_HEADER.slice(0, 90), "owid_energy.csv.gz": gzipSync(owidCsv(CHILE)).subarray(0, 50) },
      false,
      "--no-estimates",
    ],
    [withoutOwid, true, "generation by fuel"],
    [damaged, true, "generation by fuel"],
  ])("passes over their files, whole or damaged (%#)", async (files, estimates, reason) => {
    const { passedOver, sources, findings, forEstimates } = await read(files, estimates);
    expect(passedOver.map(({ file }) => basename(file)).sort()).toEqual(Object.keys(files).sort());
    for (const entry of passedOver) expect(entry.reason).toContain(reason);
    expect(sources).toEqual((await read({})).sources);
    expect([findings, ...Object.values(forEstimates)].flat()).toEqual([]);
  });
});

describeWithRealData("the real files for estimates", () => {
  it.each([
    [realData("estimates"), 215],
    [join(realData("owid-layouts"), "owid-energy-data-17-countries.csv.gz"), 17],
    [join(realData("owid-layouts"), "owid_energy-2026-09-excerpt.csv"), 1],
  ])("are read without a finding (%#)", async (path, geos) => {
    const { forEstimates, findings, passedOver } = await readSources([{ paths: [path] }]);
    expect(new Set(forEstimates.mixes.map(({ geo }) => geo)).size).toBe(geos);
    expect([findings.map(({ check }) => check), passedOver]).toEqual([["no_balance"], []]);
  });
});

it("a finding on a table in a workbook names its sheet", async () => {
  const rows = owidCsv(owidRow("Chile,2019,CHL"), owidRow("Peru,2019,PER", "1,0,-2,3,0,0,0,0,0,0,0")).split("\n");
  const { findings } = await read({ "mix.xlsx": workbook({ Data: rows.map((row) => row.split(",")) }) });
  expect(findings.find(({ geo }) => geo === "PE")?.message).toContain('mix.xlsx, sheet "Data", line 3, column coal');
});
