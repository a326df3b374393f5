// A country's CO2 by end-use sector: from the fuel that it burns, and from the electricity and heat that it buys.

import { barX, gridX, plot, text } from "@observablehq/plot";
import type { CountryData, SectorTotal } from "../../../schemas/site.ts";
import { SECTOR_SOURCES, type SectorSource } from "../../../schemas/terms.ts";
import { pluck, sumOf } from "../../support/collections.ts";
import { capitalised, grouped, yearRanges } from "../../support/format.ts";
import { CHART_STYLE } from "./charts.ts";
import { INK, SOURCE_COLOURS } from "./colours.ts";
import { fitted, h, keyEntry, section, small, type TableColumn, table } from "./dom.ts";
import type { Context } from "./state.ts";
import { withheld } from "./values.ts";
import { nameOf } from "./words.ts";

const SOURCE_WORDS: Readonly<Record<SectorSource, string>> = {
  direct: "Direct: fuel burnt",
  electricity: "Indirect: electricity",
  heat: "Indirect: heat",
};
const SECTOR_NAMES: Readonly<Record<string, string>> = {
  energy: "Energy sector",
  international: "International aviation and shipping",
};
const ROW_PIXELS = 44;

const sectorName = ({ sector }: SectorTotal): string => SECTOR_NAMES[sector] ?? capitalised(sector);
const tonnes = (total: SectorTotal): number => sumOf(SECTOR_SOURCES, (source) => total[source] ?? 0);
const isWhole = (total: SectorTotal): boolean => SECTOR_SOURCES.every((source) => total[source] !== null);

interface Mass {
  readonly unit: string;
  readonly t: number;
}

const massText = (t: number, mass: Mass): string => (t > 0 && t < mass.t / 20 ? "<0.1" : grouped(t / mass.t, 1));

function chart(totals: readonly SectorTotal[], mass: Mass): HTMLElement {
  const parts = totals.flatMap((total) =>
    SECTOR_SOURCES.map((source) => ({
      sector: total.sector,
      amount: (total[source] ?? 0) / mass.t,
      colour: SOURCE_COLOURS[source],
    })),
  );
  const label = (total: SectorTotal): string =>
    `${sectorName(total)}: ${isWhole(total) ? massText(tonnes(total), mass) : "withheld, whole or in part"}`;
  return fitted(`height:${totals.length * ROW_PIXELS + 44}px`, (width, height) => {
    const svg = plot({
      ...{ width, height, marginTop: 0, marginLeft: 6, marginRight: 12, marginBottom: 40, style: CHART_STYLE },
      color: { type: "identity" },
      x: { label: mass.unit, labelArrow: "none", ticks: width / 90, ...(!totals.some(tonnes) && { domain: [0, 1] }) },
      y: { domain: pluck(totals, "sector"), axis: null, padding: 0 },
      marks: [
        gridX({ ticks: width / 90 }),
        barX(parts, {
          y: "sector",
          x: "amount",
          fill: "colour",
          insetTop: 22,
          insetBottom: 4,
          stroke: "#fff",
          strokeWidth: 0.5,
        }),
        text(totals, {
          y: "sector",
          text: label,
          frameAnchor: "left",
          dy: -9,
          fill: INK,
          stroke: "#fff",
          fontSize: 13,
        }),
      ],
    });
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", "CO2 by sector. The table has the same values.");
    return svg;
  });
}

export function sectorSection({ index, state }: Context, { sectors }: CountryData): HTMLElement {
  const name = nameOf(index, state.geo);
  const shown = state.year === "latest" ? sectors.at(-1) : sectors.find(({ year }) => year === state.year);
  if (!shown) {
    const sentence =
      sectors.length > 0
        ? `${name} has figures by sector for ${yearRanges(pluck(sectors, "year"))}, but not for ${state.year}.`
        : `This dataset has no figures by sector for ${name}.`;
    return section("sectors", "CO₂ by end-use sector", h("p", {}, sentence));
  }
  const totals = shown.totals.toSorted((a, b) => tonnes(b) - tonnes(a));
  const mass = totals.some((total) => tonnes(total) >= 5e6) ? { unit: "Mt CO₂", t: 1e6 } : { unit: "kt CO₂", t: 1e3 };
  const column = (source: SectorSource): TableColumn<SectorTotal> => ({
    title: capitalised(source),
    class: "number",
    cell: ({ [source]: t }) =>
      t === null ? withheld() : h("data", { value: t, title: `${grouped(t)} t` }, massText(t, mass)),
  });
  const key = SECTOR_SOURCES.map((source) => keyEntry("", SOURCE_WORDS[source], SOURCE_COLOURS[source]));
  const columns = [{ title: `Sector, ${mass.unit}`, class: "name", cell: sectorName }, ...SECTOR_SOURCES.map(column)];
  return section(
    "sectors",
    `CO₂ by end-use sector, ${shown.year}`,
    small(
      state.year === "latest" && `${shown.year} is the latest year with figures by sector. `,
      `They count fossil CO₂ under the method ${index.methods.find((recipe) => recipe.sectors)?.id}, whichever method and measure are chosen above. `,
      "Indirect CO₂ is emitted by the plants that make a sector's electricity and heat.",
    ),
    h(
      "div",
      { class: "pair" },
      h("div", {}, h("div", { class: "key" }, key), chart(totals, mass)),
      table("CO2 by sector", columns, totals, ({ sector }) => ({ "data-sector": sector })),
    ),
  );
}
