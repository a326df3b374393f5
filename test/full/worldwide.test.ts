// The scheduled job on the real worldwide data, served by the mock server.

import { cpSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { getFactor, openDataset } from "../../pipeline/index.ts";
import { updateDataset } from "../../pipeline/release/update.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { startEurostat } from "../mock-servers/eurostat.ts";
import { expectFormatsAgree } from "../release/read-back.ts";
import { realBalances, writeEdition } from "../release/real-editions.ts";
import { closedAfterTest, workIn } from "../sources/download/helpers.ts";

/** The real open data, with 8% more coal and gas in every country and year. */
function revisedOpenData() {
  const [header, ...rows] = readFileSync(realData("estimates", "owid_energy.csv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const total = header.indexOf("electricity_generation_twh");
  for (const cells of rows) {
    for (const at of ["coal", "gas"].map((fuel) => header.indexOf(`${fuel}_electricity_twh`))) {
      if (!cells[at] || !cells[total]) continue;
      const more = Number(cells[at]) * 0.08;
      for (const column of [at, total]) cells[column] = (Number(cells[column]) + more).toFixed(2);
    }
  }
  const folder = scratch({ "owid_energy.csv": `${[header, ...rows].join("\n")}\n` });
  cpSync(realData("estimates"), folder, { recursive: true, force: false });
  return folder;
}

describeWithRealData("a worldwide release", () => {
  it("is followed without a stop by a new year of balances, and by revised open data", async () => {
    workIn();
    const to2019 = realBalances();
    const to2018 = to2019.map((line) => line.slice(0, line.lastIndexOf("\t")));
    const [older, newer] = [to2018, to2019].map((lines) => writeEdition(scratch(), lines));
    const server = await closedAfterTest(startEurostat([older, realData("estimates")]));
    const update = () => updateDataset({ baseUrl: server.url });
    const germany = (version: string) =>
      getFactor(openDataset(`./outputs/releases/${version}`), { geo: "DE", year: 2019 });

    expect(await update()).toMatchObject({ outcome: "released", version: "1.0.0" });
    expect(germany("1.0.0")).toMatchObject({ tier: "carried-forward", estimate: { anchor_year: 2018 } });
    await expectFormatsAgree("outputs/releases/1.0.0");

    server.publish([newer, realData("estimates")]);
    const second = await update();
    expect([second.outcome, second.diff.gates]).toEqual(["released", []]);
    expect(germany(second.version).tier).toBe("balance");
    const generated = second.diff.replaced.find(
      ({ tier, basis }) => tier === "carried-forward" && basis === "generation",
    );
    expect(generated.cases).toBeGreaterThanOrEqual(20);

    server.publish([newer, revisedOpenData()]);
    const third = await update();
    expect([third.outcome, third.diff.gates]).toEqual(["released", []]);
    expect(third.diff.counts.revised).toBeGreaterThan(10_000);
  });
});
