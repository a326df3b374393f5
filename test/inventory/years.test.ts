import { describe, expect, it } from "vitest";
import type { Inventory } from "../../pipeline/inventory/index.ts";
import { problemsOf, saying, use, work } from "./towns.ts";

describe("temperature correction", () => {
  const heated = (mwh: number, percent = 100) => [use("natural gas", mwh, { space_heating_percent: percent })];

  it("scales only the part that heats or cools rooms", async () => {
    const consumption = [...heated(1000, 80), use("electricity", 1000, { space_cooling_percent: 10 })];
    const heating = { heating_degree_days: 4000, average_heating_degree_days: 3000 };
    const result = await work({ consumption, ...heating, cooling_degree_days: 200, average_cooling_degree_days: 300 });
    expect(result.lines.map((line) => line.energy_mwh)).toEqual([800, 1050]);
  });

  it("lets the baseline year stand in for a missing average", async () => {
    const monitoring = [{ year: 2015, heating_degree_days: 2400, consumption: heated(800) }];
    const result = await work({ heating_degree_days: 3000, consumption: heated(1000), monitoring });
    expect([result.energy_mwh, result.monitoring[0].energy_mwh]).toEqual([1000, 1000]);
    const lacking = work({ consumption: heated(1000), monitoring });
    expect(await problemsOf(lacking)).toEqual(saying(/^heating_degree_days: .*for 2010/));
  });

  it("sums degree days from daily means, below 15 C by default", async () => {
    const daily_temperatures_c = [10, -5, 15, 16.5, 24];
    const consumption = [use("electricity", 1, { space_heating_percent: 50, space_cooling_percent: 50 })];
    const result = await work({ daily_temperatures_c, consumption, cooling_base_c: 21 });
    expect([result.heating_correction?.degree_days, result.cooling_correction?.degree_days]).toEqual([25, 3]);
    expect(result.warnings).toEqual(saying(/cover 5 days/));
    const warmer = await work({ daily_temperatures_c, consumption: heated(1), heating_base_c: 18 });
    expect(warmer.heating_correction?.degree_days).toBe(35.5);
  });

  it("takes district heat's factor from the heat really delivered", async () => {
    const result = await work({
      consumption: [use("heat", 1000, { space_heating_percent: 100 })],
      heat_imports: [{ amount: 1000, unit: "MWh", factor: 0.2, source: "Supplier" }],
      heating_degree_days: 4000,
      average_heating_degree_days: 3000,
    });
    expect([result.heat_factor_t_per_mwh, result.total_t]).toEqual([0.2, 150]);
  });
});

describe("monitoring", () => {
  // The JRC prints 0.576 for Portugal in 2005, and 0.271 in 2019.
  const portugal = { factors: "jrc-2024", country: "PT", year: 2005 };
  const later = (year: number, more = {}) => [{ year, consumption: [use("electricity", 900)], ...more }];

  it("keeps the baseline's national factor, with the current result beside it", async () => {
    const [year] = (await work({ ...portugal, monitoring: later(2019) })).monitoring;
    expect(year).toMatchObject({ total_t: 518.4, change_percent: -10, total_with_current_factors_t: 243.9 });
  });

  it("measures with current factors by choice", async () => {
    const [year] = (await work({ ...portugal, monitoring_factors: "current", monitoring: later(2019) })).monitoring;
    expect(year).toMatchObject({ total_t: 243.9, total_with_baseline_factors_t: 518.4 });
  });

  it("keeps the baseline's own national factor, and uses the year's own only as the current one", async () => {
    const monitoring = later(2019, { national_electricity_factor: 0.3 });
    const [year] = (await work({ ...portugal, national_electricity_factor: 0.5, monitoring })).monitoring;
    expect([year.total_t, year.total_with_current_factors_t]).toEqual([450, 270]);
  });

  it("keeps the last factor for a year that the table lacks, but only beside the main result", async () => {
    const result = await work({ ...portugal, monitoring: later(2024) });
    // The last is 0.179, for 2021.
    expect(result.monitoring[0]).toMatchObject({ total_t: 518.4, total_with_current_factors_t: 161.1 });
    expect(result.warnings).toEqual(saying(/^2024: .*keeps .*electricity factor of 2021/));
    const current = work({ ...portugal, monitoring_factors: "current", monitoring: later(2024) });
    expect(await problemsOf(current)).toEqual(saying(/^monitoring\[0\].year/));
  });

  it("lets a real change of fuel change a factor, with no recalculation", async () => {
    const coal = (factor: number) => ({
      consumption: [use("coal", 1000)],
      overrides: [{ carrier: "coal", factor, source: "Mine" }],
    });
    const monitoring = [
      { year: 2015, ...coal(0.33) },
      { year: 2012, consumption: [use("coal", 1000)] },
    ];
    const result = await work({ ...coal(0.35), monitoring });
    expect([result, ...result.monitoring].map((year) => year.total_t)).toEqual([350, 350, 330]);
  });

  it("warns when the years cover different sectors, and refuses years out of place", async () => {
    const result = await work({ monitoring: [{ year: 2015, consumption: [use("diesel", 1, { sector: "rail" })] }] });
    expect(result.warnings).toEqual(saying(/covers residential, rail/));
    expect(await problemsOf(work({ monitoring: [...later(2009), ...later(2010), { year: 2011 }] }))).toEqual(
      saying(/2009 is before/, /2010 is given twice/, /2011 has no consumption/),
    );
  });
});

describe("recalculation", () => {
  const large = { national_electricity_factor: 1, consumption: [use("electricity", 3_235_000)] };

  it("takes a closed 45 kt plant off 3,235 kt, keeps the reason, and moves the target", async () => {
    const recalculations = [{ reason: "The foundry closed", closed_plant_t: 45_000 }];
    const result = await work({ ...large, recalculations, targets: [{ year: 2020, reduction_percent: 20 }] });
    expect([result.original_total_t, result.total_t, result.targets[0].target_t]).toEqual([
      3_235_000, 3_190_000, 2_552_000,
    ]);
    expect(result.recalculations).toMatchObject([{ reason: "The foundry closed", after_t: 3_190_000 }]);
    expect(result.by_sector.map((row) => row.emissions_t)).toEqual([3_235_000, -45_000]);
  });

  it("refuses a plant of 1% or less, or one larger than its sector", async () => {
    const recalculations = [
      { reason: "Small", closed_plant_t: 32_350 },
      { reason: "Large", closed_plant_t: 99_000, sector: "tertiary" },
    ];
    expect(await problemsOf(work({ ...large, recalculations }))).toEqual(
      saying(/1.00% of the baseline/, /more than the 0 t/),
    );
  });

  it("applies a better factor, coal from 0.341 to 0.335, to the baseline and to monitoring", async () => {
    const consumption = [use("coal", 1000)];
    const recalculations = [{ reason: "Measured", carrier: "coal", factor: 0.335, source: "Laboratory" }];
    const result = await work({ consumption, recalculations, monitoring: [{ year: 2015, consumption }] });
    expect([result.original_total_t, result.total_t, result.monitoring[0].total_t]).toEqual([341, 335, 335]);
  });

  it("records a new boundary, as tonnes or as changed rows", async () => {
    const recalculations = [
      { reason: "New meters", previous_total_t: 1200 },
      { reason: "A village joined", change_t: 9 },
    ];
    const result = await work({ recalculations });
    expect(result.recalculations.map((step) => [step.before_t, step.after_t])).toEqual([
      [1200, 1191],
      [1191, 1200],
    ]);
  });
});

describe("targets", () => {
  const growing = (targets: Inventory["targets"], more: Partial<Inventory> = {}) =>
    work({
      national_electricity_factor: 1,
      population: 1000,
      monitoring: [{ year: 2015, population: 1200, consumption: [use("electricity", 900)] }],
      targets,
      ...more,
    });
  const target = { year: 2020, reduction_percent: 20 };

  it("measures an absolute target and one per capita", async () => {
    const { targets, warnings } = await growing([target, { ...target, type: "per capita", population: 1500 }]);
    expect(targets).toMatchObject([
      { target_t: 800, progress: [{ reduction_percent: 10, progress_percent: 50, on_track: true, reached: false }] },
      { target_value: 0.8, target_t: 1200, progress: [{ value: 0.75, progress_percent: 125, reached: true }] },
    ]);
    expect(warnings).toEqual([]);
  });

  it("takes business as usual from the guidebook's K, or the town's", async () => {
    const bau = { ...target, type: "business as usual" } as const;
    const { targets } = await growing([bau, { ...bau, year: 2030, k: 1.5 }], { country: "Georgia" });
    expect(targets).toMatchObject([
      { k: 1.61, business_as_usual_t: 1610, target_t: 1288, progress: [{ path_value: 1144 }] },
      { k: 1.5, target_t: 1200 },
    ]);
    expect(await problemsOf(growing([{ ...bau, year: 2030 }], { country: "GE" }))).toEqual(
      saying(/^targets\[0\].k.*to 2020/),
    );
  });

  it("warns on a target under 20%, and on per capita with business as usual", async () => {
    const { warnings } = await growing([
      { year: 2020, reduction_percent: 19, type: "business as usual per capita", k: 1.2 },
    ]);
    expect(warnings).toEqual(saying(/under .*20%/, /per capita and against business as usual/));
  });

  it("needs the population for a target per capita", async () => {
    expect(await problemsOf(work({ targets: [{ ...target, type: "per capita" }] }))).toEqual(saying(/^population/));
  });
});
