// LBNL's picture: CO2 by end-use sector through the years, direct and indirect, for the world and its five regions.

import * as Plot from "@observablehq/plot";
import type { RegionYear, WorldData } from "../../../schemas/site.ts";
import { groupBy, pluck, sumOf } from "../../support/collections.ts";
import { grouped, listed, percent, yearRanges } from "../../support/format.ts";
import { overTime } from "./charts.ts";
import { GREY, INK } from "./colours.ts";
import { type Child, caution, div, download, folded, h, keyEntry, note, paragraph, section, small } from "./dom.ts";
import { sectorName } from "./sectors.ts";
import type { Context } from "./state.ts";
import { table } from "./table.ts";
import { figure } from "./values.ts";

const REGION_NAMES: Readonly<Record<string, string>> = {
  ALL: "The world",
  ASIA: "Asia",
  EIT: "Economies in transition",
  LAM: "Latin America and the Caribbean",
  MAF: "Middle East and Africa",
  OECD1990: "The OECD of 1990",
};
export const regionName = (region: string): string => REGION_NAMES[region] ?? region;

/** From the bottom of the chart up, in Okabe and Ito's colours. The pale one is for the indirect part. */
const SECTOR_COLOURS: Readonly<Record<string, readonly [direct: string, indirect: string]>> = {
  industry: ["#0072b2", "#99c7e0"],
  buildings: ["#d55e00", "#eebf99"],
  transport: ["#009e73", "#99d8c7"],
  energy: ["#4a3728", "#b7afa9"],
  agriculture: ["#e69f00", "#f5d999"],
  international: ["#cc79a7", "#ebc9dc"],
};
const SECTORS = Object.keys(SECTOR_COLOURS);
const T_PER_GT = 1e9;

const partsOf = ({ sectors }: RegionYear, sector: string) =>
  sectors.find((one) => one.sector === sector) ?? { direct: 0, indirect: 0 };
const totalOf = ({ sectors }: RegionYear): number => sumOf(sectors, ({ direct, indirect }) => direct + indirect);
const gt = (t: number): string => (t > 0 && t < T_PER_GT / 200 ? "<0.01" : grouped(t / T_PER_GT, 2));
const lackText = ({ lacking }: RegionYear): string | undefined =>
  lacking && `About ${percent(lacking.share)} is missing.`;

function stackedChart(region: string, years: readonly RegionYear[], pixels: number): HTMLElement {
  const bars = years.flatMap((of) =>
    SECTORS.flatMap((sector) =>
      (["direct", "indirect"] as const).map((part, at) => {
        const span = { from: of.year - 0.42, to: of.year + 0.42 };
        return { ...span, gt: partsOf(of, sector)[part] / T_PER_GT, colour: SECTOR_COLOURS[sector]?.[at] };
      }),
    ),
  );
  const title = (of: RegionYear): string => {
    const line = (sector: string): string => {
      const { direct, indirect } = partsOf(of, sector);
      return `${sectorName({ sector })}: ${gt(direct)} direct, ${gt(indirect)} indirect`;
    };
    return [`${of.year}: ${gt(totalOf(of))} Gt CO₂`, lackText(of), ...SECTORS.map(line).reverse()]
      .filter(Boolean)
      .join("\n");
  };
  const top = { x: "year", y: (of: RegionYear) => totalOf(of) / T_PER_GT };
  const label = `${regionName(region)}: CO2 by sector and year. The table has the same values.`;
  const marks = [
    Plot.rectY(bars, { x1: "from", x2: "to", y: "gt", fill: "colour", className: "sectors" }),
    Plot.text(
      years.filter(({ lacking }) => lacking),
      { ...top, text: () => "!", dy: -8, fill: INK, fontWeight: 700, className: "lacking" },
    ),
    Plot.tip(years, Plot.pointerX({ ...top, title, lineWidth: 40 })),
  ];
  return overTime("Gt CO₂", label, pluck(years, "year"), Math.max(...years.map(top.y)), marks, pixels);
}

function sectorTable(region: string, years: readonly RegionYear[]): Child {
  const shown = (t: number): Child => figure(gt(t), `${t}`, `${grouped(t)} t`);
  const columns = [
    { title: "Year", class: "name", cell: (of: RegionYear) => [`${of.year}`, of.lacking && note(lackText(of))] },
    ...SECTORS.map((sector) => ({
      title: sectorName({ sector }),
      class: "number",
      cell: (of: RegionYear) => [shown(partsOf(of, sector).direct), " + ", shown(partsOf(of, sector).indirect)],
    })),
    { title: "In all", class: "number", cell: (of: RegionYear) => shown(totalOf(of)) },
  ];
  const rows = table(`${regionName(region)}: CO2 by sector`, columns, years.toReversed(), ({ year }) => ({
    "data-year": year,
  }));
  return folded(
    "Show the values",
    [small("Direct + indirect, in Gt CO₂."), h("div", { class: "wide", tabindex: 0 }, rows)],
    { class: "small" },
  );
}

/** The years that lack the same country above all share a sentence. */
function lackingYears(years: readonly RegionYear[]): Child {
  const marked = years.flatMap(({ year, lacking }) => (lacking ? { year, ...lacking } : []));
  const sentences = [...groupBy(marked, ({ countries }) => countries[0]).values()].map((same) => {
    const worst = same.reduce((a, b) => (b.share > a.share ? b : a));
    return `In ${yearRanges(pluck(same, "year"))}, roughly ${percent(worst.share)} is missing, most of it in ${listed(worst.countries)}.`;
  });
  return caution(sentences.length > 0 && `The bars marked ! are too low. ${sentences.join(" ")}`);
}

export function worldSectors({ index }: Context, [world, ...regions]: WorldData): Child {
  const title = "CO₂ by end-use sector, direct and indirect";
  if (!world)
    return section(
      "world-sectors",
      title,
      paragraph("This dataset's energy balances cover too little of the world for this chart."),
    );
  const drawn = ({ region, years }: WorldData[number], pixels: number): HTMLElement =>
    h(
      "div",
      { "data-region": region },
      h("h3", {}, regionName(region)),
      stackedChart(region, years, pixels),
      lackingYears(years),
      sectorTable(region, years),
    );
  const shades = ([direct, indirect]: readonly string[]): string => `linear-gradient(${indirect} 50%, ${direct} 50%)`;
  const key = Object.entries(SECTOR_COLOURS).map(([sector, colours]) =>
    keyEntry(shades(colours), sectorName({ sector })),
  );
  const method = index.methods.find((recipe) => recipe.sectors)?.id;
  return section("world-sectors", title, [
    paragraph(
      "A sector's direct CO₂ comes from the fuel that it burns. Its indirect CO₂ comes from the plants that make its electricity and heat.",
    ),
    div("key", key, keyEntry(GREY, "Dark: direct"), keyEntry(`${GREY}55`, "Pale: indirect")),
    drawn(world, 380),
    div(
      "regions",
      regions.map((region) => drawn(region, 240)),
    ),
    small(
      `This is fossil CO₂ from energy balances, under the method ${method}, with no estimates. `,
      "The method and the regions are those of the Lawrence Berkeley National Laboratory (LBNL): de la Rue du Can, Price and Zwickel (2015). The figures are ours. ",
      [
        "Each chart has its own scale. Some small countries are in none of them. The numbers are in ",
        download("regions.csv"),
        ".",
      ],
    ),
  ]);
}
