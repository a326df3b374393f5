import { symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { finalPages } from "../../pipeline/sources/cells/combine.ts";
import { balancesOf } from "../../pipeline/sources/cells/models.ts";
import { Sink } from "../../pipeline/sources/cells/sink.ts";
import { readSources } from "../../pipeline/sources/read.ts";
import { sha256 } from "../../pipeline/support/hash.ts";
import { scratch } from "../helpers/scratch.ts";
import { type Figure, figuresOf, pathsOf, read, refusal, SMALL, sdmx, small, tradeTsv, tsv } from "./eurostat-files.ts";

const without = (...flows: string[]) => SMALL.filter(({ flow }) => !flows.includes(flow));
const plainTable = (geo: string) =>
  `geo,year,flow,product,unit,value\n${SMALL.map(({ flow, product, value }) => `${geo},2019,${flow},${product},TJ,${value}\n`).join("")}`;

describe("the record of a source", () => {
  test("has each file's name, hash, size, content and edition", async () => {
    const files = { "sub/b.csv.gz": gzipSync(sdmx(SMALL)), "z/a_nrg_ti_eh.tsv": tradeTsv({ BG: 1 }) };
    const [balances, imports] = Object.values(files).map((content) => ({
      hash: sha256(content),
      bytes: content.length,
    }));
    expect((await read(files, { edition: "May 2024" })).sources).toEqual([
      {
        id: "eurostat",
        title: "Eurostat energy statistics",
        provider: "eurostat",
        republish: true,
        snapshot: null,
        files: [
          { name: "a_nrg_ti_eh.tsv", ...imports, format: "eurostat-tsv", content: ["imports"], edition: "May 2024" },
          {
            name: "b.csv.gz",
            ...balances,
            format: "eurostat-sdmx-csv",
            content: ["balances"],
            edition: "2021-06-06T23:00:00",
          },
        ],
      },
    ]);
  });

  test("a file large enough for the hashing thread has the right hash", async () => {
    const unused = sdmx([{ flow: "AFC", product: "G3000", value: 1 }]).split("\n")[1];
    const file = `${sdmx(SMALL)}${`${unused}\n`.repeat(1_000_000)}`;
    expect((await read({ file })).sources[0].files[0]).toMatchObject({ hash: sha256(file), bytes: file.length });
  });

  test("pieces of different dates get a warning", async () => {
    const { findings } = await read({
      a: sdmx(SMALL),
      b: sdmx(small({ geo: "BG" })).replaceAll("06/06/21", "01/02/22"),
    });
    expect(findings).toMatchObject([{ check: "mixed_editions", message: expect.stringContaining("2022-02-01") }]);
  });

  test("files that are passed over are listed with their reason", async () => {
    const folder = scratch({
      "a.tsv": tsv(SMALL),
      "empty.csv": "",
      "error.csv": "<!DOCTYPE html>",
      "estat_nrg_cb_e.tsv": tsv(small({ value: 1 })),
      "gas.tsv": tradeTsv({ RU: 1 }, { flow: "G3000" }),
      "notes.md": "# Notes",
      "other.csv": sdmx(small({ value: 1 })).replaceAll("NRG_BAL_C", "NRG_BAL_S"),
      "tonnes.tsv": tsv(small({ unit: "THS_T" })),
      ".DS_Store": "x",
    });
    symlinkSync(folder, join(folder, "loop"));
    const { passedOver, sources } = await readSources([{ paths: [folder, join(folder, "a.tsv")] }]);
    expect(sources[0].files.map(({ name }) => name)).toEqual(["a.tsv"]);
    expect(Object.fromEntries(passedOver.map(({ file, reason }) => [basename(file), reason]))).toEqual({
      "empty.csv": "it is empty",
      "error.csv": expect.stringContaining("web page"),
      "estat_nrg_cb_e.tsv": expect.stringContaining("Eurostat's nrg_cb_e"),
      "gas.tsv": expect.stringContaining("no figure"),
      "notes.md": expect.stringContaining("no known layout"),
      "other.csv": expect.stringContaining("Eurostat's nrg_bal_s"),
      "tonnes.tsv": expect.stringContaining("THS_T"),
    });
  });
});

describe("several sources", () => {
  test("a country-year and a trade report come whole from the first that has them", async () => {
    const first = scratch({ a: tsv([...SMALL, ...small({ year: 2018, value: ":" })]), nrg_ti_eh: tradeTsv({ BG: 1 }) });
    const more: Figure[] = [
      ...small({ value: 36 }),
      { flow: "DL", product: "E7000", value: 1 },
      ...small({ year: 2018, value: 36 }),
    ];
    const second = scratch({ a: tsv(more), nrg_ti_eh: tradeTsv({ BG: 5, IT: 5 }), nrg_te_eh: tradeTsv({ AL: 2 }) });
    const result = await readSources([{ paths: [first] }, { paths: [second], republish: false }]);
    expect(result.sources.map(({ id, republish }) => [id, republish])).toEqual([
      ["eurostat", true],
      ["eurostat-2", false],
    ]);
    expect(
      result.balances.map((one) => [one.year, one.source, one.amount("DL", "E7000"), one.absentFlows.has("DL")]),
    ).toEqual([
      [2018, "eurostat-2", "missing", false],
      [2019, "eurostat", "missing", true],
    ]);
    expect(result.trade.map(({ partners }) => partners)).toEqual([[["AL", 2000]], [["BG", 1000]]]);
  });

  test("providers follow the order of the paths, and within a folder a fixed one", async () => {
    const files = { "a.csv": plainTable("EL"), "b.tsv": tsv(SMALL) };
    const winner = async (paths: string[]) => (await readSources([{ paths }])).balances[0].source;
    expect(await winner(pathsOf(files))).toBe("plain");
    expect(await winner(pathsOf(files).reverse())).toBe("eurostat");
    expect(await winner([scratch(files)])).toBe("eurostat");
  });

  test("a source of trade tables alone needs another with balances", async () => {
    const trade = { paths: [scratch({ nrg_ti_eh: tradeTsv({ BG: 1 }) })], id: "trade" };
    expect(await refusal(readSources([trade]))).toMatch(/no energy balance was found, only trade tables/);
    expect((await readSources([trade, { paths: pathsOf({ a: tsv(SMALL) }) }])).trade).toHaveLength(1);
  });

  test.each([
    ["one unit", small({ value: 4 }), /3.6 TJ in .*a.tsv, and 4 TJ in .*b.csv|9 TJ in .*a.tsv, and 4 TJ in .*b.csv/],
    ["different units", small({ value: 40, unit: "GWH" }), /TJ in .*a.tsv, and 40 GWh in .*b.csv/],
  ])("two files of one source may not differ on a cell, in %s", async (_, other, message) => {
    expect(await refusal(read({ "a.tsv": tsv(SMALL), "b.csv": sdmx(other) }))).toMatch(message);
  });

  test("parts are added up, each in its own best unit, and a confidential part hides the sum", () => {
    const sink = new Sink("file");
    const cell = { geo: "EL", flow: "GEP", product: "TOTAL" };
    for (const year of [2018, 2019]) sink.balance({ ...cell, unit: "TJ" })?.put(year, 3.6);
    sink.balance({ ...cell, unit: "GWh" })?.put(2019, 1);
    sink.balance({ ...cell, unit: "GWh", part: "2" })?.put(2019, 2);
    sink.balance({ ...cell, unit: "GWh", part: "2" })?.put(2018, "confidential");
    const sums = balancesOf(finalPages(sink.layers, "balances"), "source").map((one) => one.amount("GEP", "TOTAL"));
    expect(sums).toEqual(["confidential", expect.closeTo(3000, 9)]);
  });
});

describe("a snapshot", () => {
  const data = sdmx(SMALL);
  const at = "2026-01-02T03:04:05Z";
  const files = [{ name: "a.csv", url: "u", fetched_at: at, bytes: data.length, hash: sha256(data) }];
  const manifest = JSON.stringify({ format_version: 1, source: "eurostat", fetched_at: at, files });

  test("is known by its manifest's hash, and only its listed files are read", async () => {
    const result = await read({ "manifest.json": manifest, "a.csv": data, "b.csv": sdmx(small({ geo: "BG" })) });
    expect(result.sources[0].snapshot).toBe(sha256(manifest));
    expect(result.balances).toHaveLength(1);
    expect(result.passedOver).toMatchObject([{ reason: expect.stringContaining("does not list") }]);
  });

  test.each([
    ["changed", data.replace("3.6", "3.7"), /a.csv: its hash is not the one in manifest.json/],
    ["spoilt", data.replace("3.6", "3x6"), /a.csv: its hash is not/],
    ["shortened", data.slice(0, -9), /a.csv: the file has \d+ bytes/],
    ["missing", undefined, /a.csv: the file is missing/],
  ])("with a %s file is refused", async (_, content, message) => {
    const folder = scratch({ "manifest.json": manifest });
    if (content) writeFileSync(join(folder, "a.csv"), content);
    expect(await refusal(readSources([{ paths: [folder] }]))).toMatch(message);
  });
});

describe("too little to go on", () => {
  const chp = [{ flow: "TI_EHG_MAPCHP_E", product: "G3000", value: 9 }];
  const moreOutput = [...without("GEP"), { flow: "GEP", product: "TOTAL", value: 10.8 }];
  const negativeOutput = SMALL.map((row) => ({ ...row, value: { GEP: 0, GEP_MAPE: -1 }[row.flow] ?? row.value }));

  test.each([
    ["no plant inputs", without("TI_EHG_MAPE_E"), /lacks TI_EHG_MAPE_E, TI_EHG_APE_E/],
    ["no gross output", without("GEP"), /lacks GEP\n/],
    ["no consumption", without("FC_E"), /lacks FC_E\n/],
    ["CHP plants without their output", [...SMALL, ...chp], /lacks GHP, GEP_MAPCHP, GHP_MAPCHP/],
    ["one plant type of several", moreOutput, /lacks TI_EHG_APE_E.*only 50% of GEP in EL 2019/],
    ["one plant type, whose output is negative", negativeOutput, /lacks TI_EHG_APE_E.*only 0% of GEP in EL 2019/],
    ["only totals", SMALL.filter(({ product }) => ["TOTAL", "E7000"].includes(product)), /only as totals/],
    [
      "some of the fuels",
      SMALL.filter(({ product }) => product !== "C0220"),
      /fall short .* 1 of 1 country-years, and it lacks the products .*C0220/,
    ],
    [
      "some of the fuels, and no total to show it",
      [SMALL[0], ...SMALL.slice(3), { flow: "GEP", product: "C0220", value: 1 }],
      /output from C0220 but no input/,
    ],
    [
      "a cut at the end of a line, among the last plant's fuels",
      [
        ...SMALL,
        ...["APCHP", "APE", "APH"].map((plant) => ({ flow: `TI_EHG_${plant}_E`, product: "TOTAL", value: 0 })),
        ...["GHP", "GHP_MAPH"].map((flow) => ({ flow, product: "TOTAL", value: 8 })),
        { flow: "TI_EHG_MAPH_E", product: "C0220", value: 5 },
      ],
      /TI_EHG_MAPH_E of EL has no TOTAL.*cut off/,
    ],
  ])("%s: the message lists what to select", async (_, figures, cause) => {
    const said = await refusal(read({ "part.csv": sdmx(figures) }));
    expect(said).toMatch(cause);
    expect(said).toMatch(/part.csv: .*\n.*select every product with TOTAL, and the flows TI_EHG_MAPE_E,.* FC_E/);
  });

  test.each(["", "@C"])("a listed fuel without a figure (%s) is left to the later stages", async (flags) => {
    const file = tsv(SMALL.map((figure) => (figure.product === "C0220" ? { ...figure, value: ":", flags } : figure)));
    expect((await read({ file })).balances).toHaveLength(1);
  });

  test("another dataset, an empty folder and a wrong path", async () => {
    expect(await refusal(read({ "x.csv": sdmx(SMALL).replaceAll("NRG_BAL_C", "NRG_IND_REN") }))).toMatch(
      /x.csv: it is Eurostat's nrg_ind_ren.*\n.*From Eurostat's nrg_bal_c/,
    );
    expect(await refusal(read({}))).toMatch(/the folder is empty\n.*factors fetch/);
    expect(await refusal(readSources([{ paths: ["no-such-folder"] }]))).toMatch(
      /^no-such-folder: there is no such file/,
    );
  });
});

describe("what changes nothing", () => {
  const figures = ["EL", "BG"].flatMap((geo) => [1995, 1996, 2019].flatMap((year) => small({ geo, year })));
  const inUnit = (figure: Figure, unit: string) => ({
    ...figure,
    unit,
    value: Number(figure.value) / ({ GWH: 3.6, KTOE: 41.868 }[unit] ?? 1),
  });

  test("the order of rows, and how they are spread over files", async () => {
    const all = [
      ...figures,
      ...figures.map((figure) => ({ ...inUnit(figure, "KTOE"), value: inUnit(figure, "KTOE").value.toFixed(3) })),
    ];
    const expected = figuresOf(await read({ a: sdmx(all) }));
    const shuffled = fc.shuffledSubarray(all, { minLength: all.length });
    await fc.assert(
      fc.asyncProperty(shuffled, fc.nat(all.length), fc.boolean(), async (rows, cut, reverse) => {
        const paths = pathsOf({ a: sdmx(rows.slice(0, cut)), b: sdmx(rows.slice(cut), "2.0") });
        expect(figuresOf(await readSources([{ paths: reverse ? paths.reverse() : paths }]))).toEqual(expected);
      }),
      { numRuns: 25 },
    );
  });

  test("the unit of each figure", async () => {
    const expected = figuresOf(await read({ a: tsv(figures) }));
    const units = fc.array(fc.constantFrom("TJ", "GWH", "KTOE"), {
      minLength: figures.length,
      maxLength: figures.length,
    });
    await fc.assert(
      fc.asyncProperty(units, async (chosen) => {
        expect(figuresOf(await read({ a: tsv(figures.map((figure, at) => inUnit(figure, chosen[at]))) }))).toEqual(
          expected,
        );
      }),
      { numRuns: 25 },
    );
  });
});
