import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readSources } from "../../../pipeline/sources/read.ts";
import { calculated } from "../../helpers/calculated.ts";
import { describeWithRealData, realData } from "../../helpers/needs.ts";
import { asSdmxMl } from "../../mock-servers/unsd.ts";
import { figuresOf, read, refusal } from "../eurostat-files.ts";
import { outcome } from "../factors.ts";
import { csv, UNSD, unsdTable } from "../invented-country.ts";

const series = (commodity: string, transaction: string, unit: string, obs: string) =>
  `<Series REF_AREA="152" COMMODITY="${commodity}" TRANSACTION="${transaction}" UNIT_MEASURE="${unit}">` +
  `<Obs TIME_PERIOD="2019" ${obs} /></Series>`;

/** Chile burns 400 thousand tonnes of coal at 25 TJ each for 1,000 GWh. Each series has a line, from line 4. */
const XML = [
  '<?xml version="1.0" encoding="utf-8"?><m:StructureSpecificData xmlns:m="urn:m">',
  '<m:Header><m:Structure><StructureUsage><Ref id="DF_UNDATA_ENERGY" /></StructureUsage></m:Structure></m:Header>',
  "<m:DataSet>",
  series("0129", "08811", "TN", 'OBS_VALUE="400" CONVERSION_FACTOR="25.0000000"'),
  ...["01", "015C", "015CE", "12"].map((transaction) => series("7000", transaction, "GWHR", 'OBS_VALUE="1E3"')),
  "</m:DataSet></m:StructureSpecificData>",
].join("\n");

const footer = (severity: string) =>
  XML.replace("</m:DataSet>", `$&<f:Footer><f:Message code="510" severity="${severity}" /></f:Footer>`);

describe("SDMX-ML", () => {
  test.each<[string, string | Buffer]>([
    ["as it is", XML],
    ["gzipped", gzipSync(XML)],
    ["in UTF-16", Buffer.from(`\uFEFF${XML.replace("utf-8", "utf-16")}`, "utf16le")],
    ["with single quotes and a comment", XML.replaceAll('"', "'").replace("<Series", "<!-- <Obs/> -->$&")],
    ["without series", XML.replace(/<Series (.*?)><Obs (.*?)<\/Series>/g, "<Obs $1 $2")],
    ["with a footer that only informs", footer("Information")],
    ["twice in one file", `${XML}\n${XML}`],
  ])("gives the factor of a hand calculation: %s", async (_, file) => {
    // 10,000 TJ at 94.6 t/TJ, over 1,000,000 MWh.
    expect((await outcome({ file })).electricity.co2_t_per_mwh).toBeCloseTo(0.946, 9);
  });

  test.each([false, true])("takes no field over from the observation before (generic: %s)", async (generic) => {
    const lines = [
      "FREQ,REF_AREA,COMMODITY,TRANSACTION,TIME_PERIOD,OBS_VALUE,UNIT_MEASURE,OBS_STATUS,CONVERSION_FACTOR",
      ...["01", "015C", "015CE", "12"].flatMap((code) =>
        [2018, 2019, 2020].map((year) => `A,152,7000,${code},${year},1000,GWHR,A,`),
      ),
      "A,152,0129,08811,2018,360,TN,E,25",
      "A,152,0129,08811,2019,360,TN,,",
      "A,152,0129,08811,2020,,TN,C,25",
    ];
    const figures = figuresOf(await read({ file: [...asSdmxMl(lines, generic)].join("") }));
    expect([2018, 2019, 2020].map((year) => figures[`CL ${year} TI_EHG_MAPE_E C0129`])).toEqual([
      "2500000 p",
      "confidential",
      "confidential",
    ]);
  });

  test.each<[string, string, RegExp]>([
    ["a cut after a series", XML.slice(0, XML.lastIndexOf("\n")), /line 8, column \d+: the XML is cut off\n.*again/],
    ["a cut in a value", XML.slice(0, XML.indexOf('00"')), /line 4, column \d+: the XML is cut off/],
    ["a cut in the header", XML.slice(0, XML.indexOf("<Ref")), /line 2, column 39: the XML is cut off/],
    ["a cut in the first tag", XML.slice(0, XML.indexOf("urn:m")), /line 1, column \d+: the XML is/],
    ["a cut in a second reply", XML + XML.slice(0, XML.lastIndexOf("\n")), /line 16.*cut off/],
    ["a lost end tag", XML.replace("</Series>", ""), /line 9, column 12: the XML is damaged.*\n.*again/],
    ["a lost quote", XML.replace('"400"', '"400'), /line 4, column \d+: the XML is damaged/],
    ["a decimal comma", XML.replace('"400"', '"400,000"'), /line 4.*OBS_VALUE is "400,000"/],
    ["no area", XML.replace('REF_AREA="152"', ""), /line 4.*no REF_AREA/],
    ["a fault in the footer", footer("Error"), /line 9.*code 510/],
    ["an entity of its own", XML.replace("?>", '?><!DOCTYPE a [<!ENTITY e "4">]>').replace("400", "&e;"), /line 4/],
    ["endless nesting", XML.replace("<Series", "<a>".repeat(60)), /line 4.*50 levels/],
  ])("is refused with %s", async (_, text, message) => {
    const told = await refusal(read({ "reply.xml": text }));
    expect(told).toMatch(/reply\.xml, line/);
    expect(told).toMatch(message);
  });

  test("of another dataflow is passed over", async () => {
    const other = XML.replace("DF_UNDATA_ENERGY", "DF_UNData_EnergyBalance").replace('"400"', '"1"');
    const { passedOver } = await read({ "a.xml": XML, "b.xml": other });
    expect(passedOver).toEqual([{ file: expect.stringContaining("b.xml"), reason: expect.stringContaining("XML") }]);
  });
});

test.each(["REF_AREA", "COMMODITY", "TRANSACTION"])("the CSV is refused too if %s is empty or gone", async (name) => {
  const table = unsdTable(UNSD);
  const at = table[0].indexOf(name);
  const emptied = table.with(2, table[2].with(at, ""));
  expect(await refusal(read({ file: csv(emptied) }))).toContain(`line 3: an observation has no ${name}`);
  expect(await refusal(read({ file: csv(table.map((row) => row.toSpliced(at, 1))) }))).toContain(`no column ${name}`);
});

describeWithRealData("three real replies in SDMX-ML", () => {
  test("give the figures, findings and factors of those areas' rows in the CSV", async () => {
    const rows = gunzipSync(readFileSync(realData("unsd/DF_UNDATA_ENERGY.csv.gz")))
      .toString("latin1")
      .match(/^(DATAFLOW,|[^,]*,A,(458|702|764),[^,]*,[^,]*,202[012],).*\r?\n/gm);
    const fromCsv = await read({ "unsd.csv": rows?.join("") ?? "" });
    const fromXml = await readSources([{ paths: [realData("unsd-xml")] }]);
    expect(fromXml.sources[0]?.files.map(({ name }) => name)).toEqual(readdirSync(realData("unsd-xml")));
    expect(fromXml.balances.map(({ geo }) => geo).join()).toBe("MY,MY,MY,SG,SG,SG,TH,TH,TH");
    expect([figuresOf(fromXml), fromXml.findings]).toEqual([figuresOf(fromCsv), fromCsv.findings]);
    const [got, wanted] = [fromXml, fromCsv].map((statistics) => calculated(statistics, "com-2024").electricity);
    expect(got).toEqual(wanted);
    expect(got?.filter((row) => row.basis === "generation" && Number(row.co2_t_per_mwh) > 0.3)).toHaveLength(9);
  });
});
