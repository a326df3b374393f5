import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sumOf } from "../../../pipeline/support/collections.ts";
import { calculated, near } from "../../helpers/calculated.ts";
import { at, COAL, COAL_CO2, type CountryYear, GAS, GAS_CO2, WOOD } from "../../helpers/countries.ts";

const lbnl = (countries: CountryYear[]) => calculated(countries, "lbnl-2015");
/** Kilotonnes by "subsector source", for a country whose electricity is 0.5 t/MWh. */
function kilotonnes(cells: CountryYear["cells"]) {
  const rows = lbnl([at("XA", 0.5, 100, { cells })]).sectors.filter((row) => row.co2_t !== 0);
  return Object.fromEntries(
    rows.map((row) => [`${row.subsector} ${row.source}`, row.co2_t === null ? null : row.co2_t / 1000]),
  );
}

describe("end-use sectors", () => {
  it("value fuel directly, and electricity at the factor net of own use and losses", () => {
    const cells = {
      [`FC_IND_IS_E ${COAL}`]: 10,
      [`FC_IND_IS_E ${WOOD}`]: 10,
      "FC_IND_IS_E E7000": 40,
      "DL E7000": 15,
      "NRG_EHG_E E7000": 5,
      "INTAVI O4661XR5230B": 10,
    };
    expect(kilotonnes(cells)).toEqual({
      "iron_and_steel direct": near(10 * COAL_CO2),
      "iron_and_steel electricity": near((40 * 50) / 80),
      "aviation direct": near(2.574),
    });
  });

  it("leave the plants' own use out of the energy sector", () => {
    expect(kilotonnes({ [`NRG_E ${GAS}`]: 30, [`NRG_EHG_E ${GAS}`]: 20, [`NRG_PR_E ${GAS}`]: 10 })).toEqual({
      "refineries direct": near(10 * GAS_CO2),
    });
  });

  it("share unspecified use by each product, or by all energy where nobody uses that product", () => {
    const cells = {
      [`FC_OTH_HH_E ${GAS}`]: 30,
      [`FC_OTH_AF_E ${GAS}`]: 10,
      "FC_OTH_CP_E E7000": 60,
      [`FC_OTH_NSP_E ${GAS}`]: 8,
      [`FC_OTH_NSP_E ${COAL}`]: 10,
    };
    expect(kilotonnes(cells)).toEqual({
      "households direct": near(36 * GAS_CO2 + 3 * COAL_CO2),
      "agriculture_and_forestry direct": near(12 * GAS_CO2 + COAL_CO2),
      "services direct": near(6 * COAL_CO2),
      "services electricity": near(30),
    });
  });

  it("withhold what rests on a confidential figure or an unknown factor", () => {
    const cells = { [`FC_IND_IS_E ${GAS}`]: "confidential", "FC_IND_IS_E E7000": 10, "FC_OTH_HH_E H8000": 5 } as const;
    expect(kilotonnes(cells)).toEqual({
      "iron_and_steel direct": null,
      "iron_and_steel electricity": near(5),
      "households heat": null,
    });
  });

  it("share no more than the plants' CO2 where the factor is implausible", () => {
    // 50 kt over a net output of 100 - 99 GWh is 50 t/MWh. The users take 1,000 GWh, nearly all of it imported.
    const supply = { "IMP E7000": 999, "DL E7000": 99, "FC_E E7000": 1000 };
    const cells = { ...supply, "FC_IND_IS_E E7000": 400, "FC_OTH_HH_E E7000": 600 };
    expect(kilotonnes(cells)).toEqual({ "iron_and_steel electricity": near(20), "households electricity": near(30) });
  });

  it("have subsectors that sum to their sector", () => {
    const amount = fc.integer({ min: 0, max: 500 });
    fc.assert(
      fc.property(amount, amount, amount, (steel, other, unlisted) => {
        const total = steel + other + unlisted;
        const rows = kilotonnes({
          [`FC_IND_IS_E ${GAS}`]: steel,
          [`FC_IND_NSP_E ${GAS}`]: other,
          [`FC_IND_E ${GAS}`]: total,
        });
        expect(sumOf(Object.values(rows), (value) => value ?? Number.NaN)).toBeCloseTo(total * GAS_CO2, 9);
      }),
      { numRuns: 40 },
    );
  });
});

describe("regions", () => {
  it("weigh their countries by energy, and name them", () => {
    const homes = (gwh: number) => ({ cells: { [`FC_OTH_HH_E ${GAS}`]: gwh } });
    const { regions } = lbnl([
      at("DE", 0.5, 300, homes(10)),
      at("FR", 0.1, 100, homes(20)),
      at("PL", 1, 100, homes(40)),
    ]);
    expect(
      regions.filter((row) => row.sector === "plants").map((row) => [row.region, row.co2_t_per_mwh, row.countries]),
    ).toEqual([
      ["ALL", near(260 / 500), "DE;FR;PL"],
      ["EIT", near(1), "PL"],
      ["OECD1990", near(160 / 400), "DE;FR"],
    ]);
    expect(regions.find((row) => row.region === "OECD1990" && row.source === "direct")?.co2_t).toBeCloseTo(
      30_000 * GAS_CO2,
      6,
    );
  });

  it("keep their total where a country's value is withheld, and name that country", () => {
    const { regions } = lbnl([
      at("DE", 0.5, 300, { cells: { [`FC_OTH_HH_E ${GAS}`]: 10 } }),
      at("LU", 0.5, 100, { cells: { [`FC_OTH_HH_E ${GAS}`]: "confidential", "DL E7000": "confidential" } }),
    ]);
    const all = regions.filter(({ region, co2_t }) => region === "ALL" && co2_t > 0);
    expect(all).toMatchObject([
      { sector: "buildings", source: "direct", co2_t: near(10_000 * GAS_CO2, 6), countries: "DE", withheld: "LU" },
      { sector: "plants", source: "electricity", co2_t: near(150_000, 6), countries: "DE", withheld: "LU" },
    ]);
  });

  it("keep the land of a country that has split", () => {
    const { regions } = lbnl(["CW", "SD", "SS"].map((geo) => at(geo, 0.5, 100)));
    expect(regions.map((row) => `${row.region} ${row.countries}`)).toEqual(["ALL CW;SD;SS", "LAM CW", "MAF SD;SS"]);
  });
});

describe("former Yugoslavia", () => {
  it("gives no share to Montenegro and Kosovo, which Serbia's early balances hold", () => {
    const homes = (geo: string, year: number, gwh: number) =>
      at(geo, 0.5, 10, { year, cells: { [`FC_OTH_HH_E ${GAS}`]: gwh } });
    const { regions } = lbnl([
      ...[homes("YU", 1990, 100), homes("RS", 1990, 60)],
      ...[homes("RS", 1992, 60), ...["BA", "HR", "MK", "SI"].map((geo) => homes(geo, 1992, 10))],
      ...["BA", "HR", "ME", "MK", "RS", "SI", "XK"].map((geo) => homes(geo, 2005, 10)),
    ]);
    expect(regions.find((row) => row.region === "ALL" && row.year === 1990 && row.source === "direct")).toMatchObject({
      co2_t: near(100_000 * GAS_CO2, 6),
      countries: "BA;HR;MK;RS;SI",
    });
  });
});

describe("the former USSR", () => {
  const others = "AM AZ BY GE KG KZ LT LV MD TJ TM UA UZ".split(" ");
  const homes = (geo: string, year: number, gwh: number) =>
    at(geo, 0.5, 10, { year, cells: { [`FC_OTH_HH_E ${GAS}`]: gwh } });
  const former = [homes("SU", 1988, 1000), homes("SU", 1989, 2000)];
  const in1991 = [homes("RU", 1991, 60), homes("EE", 1991, 14), ...others.map((geo) => homes(geo, 1991, 2))];

  it("is split by the shares of the first year in which all successors report", () => {
    const { sectors } = lbnl([...former, homes("RU", 1990, 999), homes("EE", 1989, 5), ...in1991]);
    const gasGwh = (geo: string) =>
      sectors
        .filter((row) => row.geo === geo && row.source === "direct")
        .map((row) => [row.year, (row.co2_t ?? 0) / GAS_CO2 / 1000]);
    expect(gasGwh("RU")).toEqual([
      [1988, near(600, 6)],
      [1989, near(1200, 6)],
      [1990, near(999, 6)],
      [1991, near(60, 6)],
    ]);
    expect(gasGwh("EE")).toEqual([
      [1988, near(140, 6)],
      [1989, near(5, 6)],
      [1991, near(14, 6)],
    ]);
    expect(gasGwh("SU")).toEqual([]);
  });

  it("is not counted twice beside a successor that already reports", () => {
    const totals = (countries: CountryYear[]) =>
      lbnl([...former, homes("EE", 1989, 5), ...countries])
        .regions.filter(({ region, year, co2_t }) => region === "ALL" && year === 1989 && co2_t > 0)
        .map(({ sector, co2_t }) => [sector, co2_t]);
    // Each country's plants emit 5,000 t. Once split, the others have 86% of the USSR's gas, and Estonia its own.
    const plants = ["plants", near(5000, 6)];
    expect(totals([])).toEqual([["buildings", near(2_000_000 * GAS_CO2, 6)], plants]);
    expect(totals(in1991)).toEqual([["buildings", near(1_725_000 * GAS_CO2, 6)], plants]);
  });

  it("stays whole, with a finding, if they never all report", () => {
    const { sectors, found } = lbnl([...former, ...in1991.slice(1)]);
    expect(sectors.filter((row) => row.year === 1988).map((row) => row.geo)).toEqual(["SU", "SU", "SU"]);
    expect(found("former_country")[0]?.message).toContain("unsplit");
  });
});
