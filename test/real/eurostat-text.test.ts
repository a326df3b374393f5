// Real downloads of other Eurostat datasets, through the format layer. Expected cells and counts were read off the files.

import { expect, test } from "vitest";
import { eurostatSdmxCsv } from "../../pipeline/sources/eurostat/sdmx-csv.ts";
import type { OpenTable, TableHead } from "../../pipeline/sources/eurostat/table.ts";
import { eurostatTsv } from "../../pipeline/sources/eurostat/tsv.ts";
import { openFile } from "../../pipeline/sources/files/open.ts";
import { readSources } from "../../pipeline/sources/read.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { parseAs } from "../sources/eurostat-files.ts";

async function parsed(file: string) {
  const found = {
    head: undefined as TableHead | undefined,
    editions: [] as string[],
    counts: {} as Record<string, number>,
  };
  const cells = new Map<string, string>();
  const open: OpenTable = (head) => {
    found.head = head;
    return (values) => ({
      observe(period, amount, flags) {
        cells.set(`${values.join("|")} ${period}`, `${amount} ${flags}`.trim());
        const kind = `${typeof amount === "number" ? "number" : amount} ${flags}`.trim();
        found.counts[kind] = (found.counts[kind] ?? 0) + 1;
      },
    });
  };
  await openFile(realData("formats", file), async (input) => {
    found.editions = await parseAs(file.startsWith("tsv") ? eurostatTsv : eurostatSdmxCsv, input, open);
    return true;
  });
  return { ...found, cells };
}

describeWithRealData("Eurostat's real text formats", () => {
  test.each([
    ["sdmx-csv-1.0-codes/nrg_ind_ren_linear_old.csv", 2772, "A|REN_ELC|PC|DE 2019", "40.604", "2024-09-19T23:00:00"],
    [
      "sdmx-csv-1.0-codes/nrg_ind_rfce_linear.csv",
      1694,
      "A|R5110-5150_W6000RIS|KTOE|AL 2022",
      "0",
      "2024-07-19T23:00:00",
    ],
    [
      "sdmx-csv-1.0-labels/nrg_ind_ren_linear.csv",
      382,
      "Annual|Renewable energy - overall|Percentage|Germany 2016",
      "14.885",
      "2026-05-13T23:00:00",
    ],
  ])("%s", async (file, rows, key, value, edition) => {
    const { cells, editions } = await parsed(file);
    expect([cells.size, cells.get(key), editions]).toEqual([rows, value, [edition]]);
  });

  test("SDMX-CSV 2.0", async () => {
    const { head, cells, counts } = await parsed("sdmx-csv-2.0/nrg_cb_pem_linear_2_0.csv.gz");
    expect(head).toEqual({ dataset: "ESTAT:NRG_CB_PEM(1.0)", dimensions: ["freq", "siec", "unit", "geo"] });
    expect([cells.size, cells.get("M|X9900|PC|XK 2026-04")]).toEqual([204_378, "0"]);
    expect(counts).toMatchObject({ "confidential @C": 232, "number e": 8487, "number p": 652, "missing m": 63 });
  });

  test.each([
    ["tsv-new/estat_nrg_ind_idogas.tsv", "A|G3000|DZ|PC|AT 2020", "0 i", { "number i": 1372, "missing m": 350 }],
    [
      "tsv-new/eurostat_transport_consumption_2020-2023.tsv",
      "A|FR|C0000X0350-0370|FC_TRA_DAVI_E|THS_T|AL 2021",
      "missing",
      {
        number: 101_267,
        "number e": 1348,
        "number n": 6,
        "number p": 290,
        missing: 57_398,
        "confidential @C": 10,
        "missing m": 41,
      },
    ],
    [
      "tsv-old/nrg_pc_205.tsv.gz",
      "6000|4162901|KWH|I_TAX|EUR|AT 2018S2",
      "0.1923",
      {
        number: 48_664,
        "number d": 22,
        "number e": 99,
        "number p": 43,
        missing: 12_201,
        "confidential c": 810,
        "missing u": 36,
      },
    ],
    [
      "tsv-old/nrg_pc_206.tsv",
      "HH|NETC_DIST|4100|PC|AT 2017",
      "81 e",
      { number: 372, "number e": 93, missing: 17, "confidential c": 8, "missing u": 4 },
    ],
  ])("%s", async (file, key, value, kinds) => {
    const { cells, counts } = await parsed(file);
    expect([cells.get(key), counts]).toEqual([value, kinds]);
  });

  test("beside the balances, those datasets are passed over", async () => {
    const others = ["sdmx-csv-1.0-codes", "sdmx-csv-1.0-labels", "sdmx-csv-2.0", "tsv-new", "tsv-old"].map((name) =>
      realData("formats", name),
    );
    const paths = [realData("eurostat"), ...others, realData("other", "estat_nrg_cb_e.tsv")];
    const { balances, trade, passedOver } = await readSources([{ paths }]);
    expect([balances.length, new Set(balances.map(({ geo }) => geo)).size, passedOver.length]).toEqual([1108, 40, 9]);
    const isGerman = ({ geo, year }: { geo: string; year: number }) => geo === "DE" && year === 2019;
    expect(Number(balances.find(isGerman)?.amount("TI_EHG_MAPE_E", "C0220")) * 0.0036).toBeCloseTo(985_072.69, 6);
    expect(trade.find((report) => isGerman(report) && report.direction === "imports")?.amount("FR")).toBe(15_589_000);
  });
});
