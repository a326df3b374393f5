// A country's CO2 by end-use sector: from the fuel that it burns, and from the electricity and heat that it buys.

import * as Plot from "@observablehq/plot";
import type { CountryData, SectorTotal } from "../../../schemas/site.ts";
import { SECTOR_SOURCES, type SectorSource, WORLD } from "../../../schemas/terms.ts";
import { pluck, sumOf } from "../../support/collections.ts";
import { capitalised, grouped, yearRanges } from "../../support/format.ts";
import { chart } from "./charts.ts";
import { INK } from "./colours.ts";
import { div, h, keyEntry, paragraph, section, small } from "./dom.ts";
import { type Context, link } from "./state.ts";
import { type TableColumn, table } from "./table.ts";
import { figure, withheld } from "./values.ts";
import { nameOf } from "./words.ts";

const SOURCES: Readonly<Record<SectorSource, { words: string; colour: string }>> = {
  direct: { words: "Direct: fuel burnt", colour: "#4a3728" },
  electricity: { words: "Indirect: electricity", colour: "#56b4e9" },
  heat: { words: "Indirect: heat", colour: "#e69f00" },
};
const SECTOR_NAMES: Readonly<Record<string, string>> = {
  energy: "Energy sector",
  international: "International aviation and shipping",
};
const ROW_PIXELS = 44;

export const sectorName = ({ sector }: Pick<SectorTotal, "sector">): string =>
  SECTOR_NAMES[sector] ?? capitalised(sector);
const tonnes = (total: SectorTotal): number => sumOf(SECTOR_SOURCES, (source) => total[source] ?? 0);
const isWhole = (total: SectorTotal): boolean => SECTOR_SOURCES.every((source) => total[source] !== null);

/** The unit in which tonnes are shown. */
type Mass = { readonly unit: string; readonly t: number };

const massText = (t: number, mass: Mass): string => (t > 0 && t < mass.t / 20 ? "<0.1" : grouped(t / mass.t, 1));

function sectorChart(totals: readonly SectorTotal[], mass: Mass): HTMLElement {
  const parts = totals.flatMap(({ sector, ...t }) =>
    SECTOR_SOURCES.map((source) => ({ sector, amount: (t[source] ?? 0) / mass.t, ...SOURCES[source] })),
  );
  const label = (total: SectorTotal): string =>
    `${sectorName(total)}: ${isWhole(total) ? massText(tonnes(total), mass) : "withheld, whole or in part"}`;
  const ofSector = { y: "sector", stroke: "#fff" };
  const size = `height:${totals.length * ROW_PIXELS + 44}px`;
  const drawn = chart("CO2 by sector. The table has the same values.", size, (width) => ({
    ...{ marginTop: 0, marginLeft: 6, marginRight: 12, marginBottom: 40 },
    x: { label: mass.unit, labelArrow: "none", ticks: width / 90, ...(!totals.some(tonnes) && { domain: [0, 1] }) },
    y: { domain: pluck(totals, "sector"), axis: null, padding: 0 },
    marks: [
      Plot.gridX({ ticks: width / 90 }),
      Plot.barX(parts, { ...ofSector, x: "amount", fill: "colour", insetTop: 22, insetBottom: 4, strokeWidth: 0.5 }),
      Plot.text(totals, { ...ofSector, text: label, frameAnchor: "left", dy: -9, fill: INK, fontSize: 13 }),
    ],
  }));
  const key = Object.values(SOURCES).map(({ colour, words }) => keyEntry(colour, words));
  return h("div", {}, div("key", key), drawn);
}

export function sectorSection({ index, state }: Context, { sectors }: CountryData): HTMLElement {
  const name = nameOf(index, state.geo);
  const shown = state.year === "latest" ? sectors.at(-1) : sectors.find(({ year }) => year === state.year);
  if (!shown) {
    const sentence =
      sectors.length > 0
        ? `${name} has figures by sector for ${yearRanges(pluck(sectors, "year"))}, but not for ${state.year}.`
        : `This dataset has no figures by sector for ${name}.`;
    const onward = link({ index, state }, { page: "world" }, "See the world's picture.");
    return section("sectors", "CO₂ by end-use sector", paragraph(state.geo === WORLD ? onward : sentence));
  }
  const totals = shown.totals.toSorted((a, b) => tonnes(b) - tonnes(a));
  const mass = totals.some((total) => tonnes(total) >= 5e6) ? { unit: "Mt CO₂", t: 1e6 } : { unit: "kt CO₂", t: 1e3 };
  const column = (source: SectorSource): TableColumn<SectorTotal> => ({
    title: capitalised(source),
    class: "number",
    cell: ({ [source]: t }) => (t === null ? withheld() : figure(massText(t, mass), `${t}`, `${grouped(t)} t`)),
  });
  const columns = [{ title: `Sector, ${mass.unit}`, class: "name", cell: sectorName }, ...SECTOR_SOURCES.map(column)];
  const remarks = small(
    state.year === "latest" && `${shown.year} is the latest year with figures by sector. `,
    `They count fossil CO₂ under the method ${index.methods.find((recipe) => recipe.sectors)?.id}, whichever method and measure are chosen above. `,
    "Indirect CO₂ is emitted by the plants that make a sector's electricity and heat.",
  );
  const rows = table("CO2 by sector", columns, totals, ({ sector }) => ({ "data-sector": sector }));
  return section(
    "sectors",
    `CO₂ by end-use sector, ${shown.year}`,
    remarks,
    div("pair", sectorChart(totals, mass), rows),
  );
}
