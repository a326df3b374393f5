// Downloads, sources, methods and licences.

import { type AboutData, dataName, NOTICES_FILE, type SiteMethod } from "../../../schemas/site.ts";
import { grouped } from "../../support/format.ts";
import { type Child, h, list, section, small, table } from "./dom.ts";
import { load } from "./load.ts";
import type { Context } from "./state.ts";

function size(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${grouped(bytes / 1e6, 1)} MB`;
}

function downloads(about: AboutData): HTMLElement {
  const link = (name: string): Child => h("a", { href: `downloads/${name}`, download: name }, name);
  return section(
    "downloads",
    "Downloads",
    table(
      "Files",
      [
        { title: "File", cell: ({ name, title }) => [link(name), h("span", { class: "note" }, title)] },
        { title: "Size", class: "number quiet", cell: ({ bytes }) => size(bytes) },
      ],
      about.downloads,
    ),
    small(
      "The dataset's own files, byte for byte. No row means no data; an empty value is withheld, and its flag says why.",
    ),
  );
}

function sources(about: AboutData): HTMLElement {
  const fileLine = ({ name, edition, hash }: AboutData["sources"][number]["files"][number]): Child => [
    `${name}, ${edition === null ? "edition not stated" : `edition ${edition}`}`,
    h("span", { class: "note hash" }, hash),
  ];
  return section(
    "sources",
    "Sources",
    about.sources.map(({ title, files }) => [h("h3", {}, title), list(files.map(fileLine))]),
    about.corrections.length > 0 && [h("h3", {}, "Corrections to the sources"), list(about.corrections)],
    h("h3", {}, "The JRC's published factors"),
    h(
      "p",
      {},
      "Bastos, Monforti-Ferrario and Melica (2024), Covenant of Mayors for Climate and Energy: Greenhouse gas emission factors for local emission inventories, JRC136272, doi:10.2760/014585, CC BY 4.0. ",
      "They are shown for comparison; the factors here are not the JRC's.",
    ),
  );
}

function methods(all: readonly SiteMethod[]): HTMLElement {
  const items = all.map(({ id, title, source }) => [
    h("strong", {}, id),
    ` ${title}`,
    h("span", { class: "note" }, source),
  ]);
  const bases =
    "The generation basis divides the plants' emissions by what they generate. The consumption basis is per MWh used, so it carries the losses on the way and, by method, imports and exports.";
  return section("method-list", "Methods", list(items), small(bases));
}

function licences(about: AboutData): HTMLElement {
  return section(
    "licences",
    "Licences and credits",
    list(about.licences.map(({ title, url }) => (url ? h("a", { href: url, rel: "noreferrer" }, title) : title))),
    about.notices.map((notice) => h("p", {}, notice)),
    small(
      `Calculated with grid-factors ${about.codeVersion}. The maps are made with Natural Earth, and their borders imply no view on any territory's status. `,
      h("a", { href: NOTICES_FILE }, "Licences of this site's code and maps"),
    ),
  );
}

export async function dataPage(context: Context): Promise<Child> {
  const about = await load(dataName.about);
  const details = h("div", {}, sources(about), licences(about), methods(context.index.methods));
  return h("div", { class: "pair" }, h("div", {}, downloads(about)), details);
}
