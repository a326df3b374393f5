// The real files of UNSD and of the estimates, damaged as downloads are.

import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { factorOf, hasFactor } from "../../pipeline/method/account.ts";
import { readSources } from "../../pipeline/sources/read.ts";
import { calculated } from "../helpers/calculated.ts";
import { describeWithRealData, fullRun, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { areaAfter, type Change, drawDamages, outcomeOf } from "../helpers/unsd-damage.ts";

const [INDIA, SOUTH_AFRICA, JAPAN, DENMARK] = ["356", "710", "392", "208"];
const where =
  (commodity: RegExp, change: Change): Change =>
  (row) =>
    commodity.test(row.commodity) ? change(row) : row;

describeWithRealData("UNSD's real file", () => {
  test.each<[string, string, number, Change, RegExp]>([
    ["in MWh/t", INDIA, 2018, (row) => ({ ...row, factor: Number(row.factor) / 3.6 }), /0100.*calorific value \d\.\d/],
    ["zero", SOUTH_AFRICA, 2020, (row) => ({ ...row, factor: 0 }), /0100.*no conversion factor.*withheld/],
    ["blank", SOUTH_AFRICA, 2020, (row) => ({ ...row, factor: "" }), /0100.*no conversion factor.*withheld/],
    ["left out with its commodity", SOUTH_AFRICA, 2020, () => undefined, /without 0100.*withheld/],
  ])("gives an estimate where coal's calorific value is %s", async (_, area, year, change, message) => {
    const { rows, findings } = await areaAfter(area, where(/^0100/, change));
    expect(rows.get(`electricity ${year} consumption`)).toMatchObject({
      tier: "generation-mix",
      flags: expect.arrayContaining(["balance_replaced"]),
    });
    expect(findings.map(({ message }) => message).join("\n")).toMatch(message);
  });

  test("flags Japan without its coal products", async () => {
    const flags = async (change?: Change) =>
      (await areaAfter(JAPAN, change)).rows.get("electricity 2017 consumption")?.flags;
    expect(await flags()).not.toContain("efficiency_implausible");
    expect(await flags(where(/^03/, () => undefined))).toContain("efficiency_implausible");
  });

  test.each([DENMARK, "616", "643", "398", "496"])(
    "gives area %s no factor beyond any plant's if electricity is in TWh",
    async (area) => {
      const { rows } = await areaAfter(
        area,
        where(/^7000/, (row) => ({ ...row, value: row.value / 1000 })),
      );
      const kept = [...rows.values()].filter((row) => hasFactor(row) && row.carrier === "electricity");
      expect(kept.filter((row) => factorOf(row).co2 > 5)).toEqual([]);
      expect(rows.get("electricity 2015 generation")?.tier).toBe("generation-mix");
    },
  );

  test.each<[string, string, string, RegExp, Change]>([
    ["Russia's heat in GWh", "643", "heat 2007", /^8000/, (row) => ({ ...row, value: row.value / 3.6 })],
    ["Russia's heat in GWh", "643", "electricity 2000", /^8000/, (row) => ({ ...row, value: row.value / 3.6 })],
    ["Saudi Arabia without crude oil", "682", "electricity 2018", /^4100/, () => undefined],
    ["Thailand's lignite x 3.6", "764", "electricity 2015", /^02/, (row) => ({ ...row, factor: row.factor * 3.6 })],
  ])("notices %s (area %s) in %s", async (_, area, key, commodity, change) => {
    const { flags } = (await areaAfter(area, where(commodity, change))).rows.get(`${key} generation`);
    expect(flags.join()).toMatch(/efficiency_implausible|balance_replaced/);
  });

  // docs/maintain/findings.md has the figures of the full run.
  const count = fullRun ? 2000 : 60;
  test(`lets few of ${count} seeded damages pass silently`, { timeout: 600_000 }, async () => {
    const outcomes = [];
    for (const damage of drawDamages(count, 2022)) outcomes.push({ ...damage, ...(await outcomeOf(damage)) });
    const silent = outcomes.filter(({ silentMove }) => silentMove > 0.1);
    expect(outcomes.filter(({ noticed }) => noticed).length).toBeGreaterThan(count / 2);
    expect(silent.length).toBeLessThan(count * (fullRun ? 0.03 : 0.06));
  });
});

describeWithRealData("the real files for estimates", () => {
  const [OWID, TOTALS] = [realData("estimates", "owid_energy.csv"), realData("estimates", "estat_nrg_cb_e.tsv")];
  const BALANCES = ["AT", "FR", "PL"].map((geo) =>
    realData("workbooks", `${geo}-Energy-balance-sheets-June-2021-edition.xlsb`),
  );
  const copyOf = (file: string, change: (text: string) => string) =>
    scratch({ [basename(file)]: change(readFileSync(file, "utf8")) });
  const owidWith = (change: (cells: Record<string, string>) => void) =>
    copyOf(OWID, (text) => {
      const [header, ...lines] = text
        .trimEnd()
        .split(/\r?\n/)
        .map((line) => line.split(","));
      const rows = lines
        .filter((cells) => cells.length === header.length)
        .map((cells) => Object.fromEntries(header.map((title, at) => [title, cells[at]])));
      for (const row of rows) change(row);
      return [header, ...rows.map(Object.values), []].map((cells) => cells.join()).join("\n");
    });
  const timesIn = (column: RegExp, times: number) =>
    owidWith((row) => {
      for (const title of Object.keys(row))
        if (column.test(title) && row[title]) row[title] = String(row[title] * times);
    });
  const totalsTimes = (times: number) =>
    copyOf(TOTALS, (text) => text.replace(/\t(\d+\.\d+)/g, (_, figure) => `\t${(figure * times).toFixed(6)}`));

  test.each<[string, () => string[], RegExp]>([
    [
      "nrg_cb_e / 1,000",
      () => [...BALANCES, OWID, totalsTimes(0.001)],
      /nrg_cb_e.*imports are about 1,000 times smaller/,
    ],
    ["nrg_cb_e x 3.6", () => [BALANCES[0], OWID, totalsTimes(3.6)], /nrg_cb_e.*exports are about 3\.6 times larger/],
    [
      "net imports x 1,000",
      () => [...BALANCES, timesIn(/net_imports/, 1000)],
      /owid.*net imports are about 1,000 times larger/,
    ],
    ["net imports x 1,000, alone", () => [timesIn(/net_imports/, 1000)], /owid.*net imports have the wrong scale/],
    [
      "all of OWID / 1,000",
      () => [...BALANCES, timesIn(/_twh/, 0.001)],
      /owid.*generation are about 1,000 times smaller/,
    ],
  ])("are refused with %s", async (_, paths, message) => {
    await expect(readSources([{ paths: paths() }])).rejects.toThrow(message);
  });

  test("are refused if only the years after the balances have another scale", async () => {
    const late = copyOf(TOTALS, (text) =>
      text.replace(/^A,.*/gm, (line) =>
        line
          .split("\t")
          .map((cell, at) => (1989 + at >= 2020 ? cell.replace(/[\d.]+/, (gwh) => (gwh * 3.6).toFixed(3)) : cell))
          .join("\t"),
      ),
    );
    await expect(readSources([{ paths: [realData("eurostat"), OWID, late] }])).rejects.toThrow(
      /nrg_cb_e.*3\.\d times larger in 2020/,
    );
  });

  test("are refused if one country's losses are fractions", async () => {
    const name = readdirSync(realData("estimates")).find((file) => file.startsWith("API_"));
    const damaged = copyOf(realData("estimates", name), (text) =>
      text.replace(/^"India".*/m, (line) => line.replace(/"(\d+\.\d+)"/g, (_, percent) => `"${percent / 100}"`)),
    );
    await expect(readSources([{ paths: [OWID, damaged] }])).rejects.toThrow(/line \d+: .*fractions/);
  });

  test("give no estimate for South Africa's 2024 without its coal", async () => {
    const damaged = owidWith((row) => {
      if (row.iso_code !== "ZAF" || row.year !== "2024") return;
      row.electricity_generation_twh = (row.electricity_generation_twh - row.coal_electricity_twh).toFixed(2);
      row.coal_electricity_twh = "";
    });
    const read = await readSources([{ paths: [damaged] }]);
    const mixes = read.forEstimates.mixes.filter(({ geo }) => geo === "ZA");
    const { factor, found } = calculated({ ...read, forEstimates: { ...read.forEstimates, mixes } });
    const [lost, before] = [2024, 2023].map((year) => factor("ZA", { year, basis: "generation" })?.co2_t_per_mwh);
    expect([lost, before > 0.7]).toEqual([undefined, true]);
    expect(found("fuel_vanishes")).toMatchObject([{ year: 2024, message: expect.stringContaining("coal") }]);
  });
});
