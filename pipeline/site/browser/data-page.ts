// Downloads, sources, methods and licences.

import type { Content, Descriptor, SourceFile } from "../../../schemas/datapackage.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { type AboutData, dataName, NOTICES_FILE } from "../../../schemas/site.ts";
import { citationText, doiLink } from "../../render/citation.ts";
import { capitalised, fileSize } from "../../support/format.ts";
import { licenceLine } from "./credits.ts";
import { type Child, h, list, note, outward, section, small, table } from "./dom.ts";
import { load } from "./load.ts";
import type { Context } from "./state.ts";
import { copyButtons } from "./take-away.ts";

const CONTENT_WORDS: Readonly<Record<Content, string>> = {
  balances: "energy balances",
  imports: "imports of electricity by partner",
  exports: "exports of electricity by partner",
  generation: "generation by fuel and net imports, for the estimates",
  losses: "grid losses, for the estimates",
  "trade-totals": "total imports and exports of electricity, for the estimates",
};

function howToCite({ index }: Context): HTMLElement {
  const { version, citation } = index;
  if (!version || !citation) return section("cite", "Licence of the factors", h("p", {}, licenceLine(index)));
  const { date, url, doi, concept_doi } = citation;
  const reference = h("p", { id: "reference", class: "quote" }, citationText(version, citation));
  const facts = [
    `Released on ${date}.`,
    licenceLine(index),
    url && ["Address: ", outward(url, url)],
    doi && ["DOI: ", outward(doiLink(doi), doi)],
    concept_doi && ["DOI of all releases: ", outward(doiLink(concept_doi), concept_doi)],
  ];
  const copy = copyButtons({ id: "copy", label: "Copy citation", shownIn: reference });
  return section("cite", "Citation and licence", reference, copy, list(facts.filter(Boolean)));
}

function downloads(about: AboutData): HTMLElement {
  const link = (name: string): Child => h("a", { href: `downloads/${name}`, download: name }, name);
  return section(
    "downloads",
    "Downloads",
    table(
      "Files",
      [
        { title: "File", cell: ({ name, title }) => [link(name), note(title)] },
        { title: "Size", class: "number quiet", cell: ({ bytes }) => fileSize(bytes) },
      ],
      about.downloads,
    ),
    small(
      "The dataset's own files, byte for byte. No row means no data; an empty value is withheld, and its flag says why.",
    ),
  );
}

function sources(about: AboutData): HTMLElement {
  const fileLine = ({ name, content, edition, hash }: SourceFile): Child => [
    `${capitalised(content.map((each) => CONTENT_WORDS[each]).join("; ") || "no figures that were used")}. `,
    edition === null ? "Its edition is not stated." : `Edition: ${edition}.`,
    h("span", { class: "note hash" }, `${name}, ${hash}`),
  ];
  return section(
    "sources",
    "Sources",
    about.sources.map(({ title, licence, files }) => [
      h("h3", {}, title),
      licence && small("Licence: ", outward(licence.path, licence.title)),
      list(files.map(fileLine)),
    ]),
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

function methods(all: readonly Recipe[]): HTMLElement {
  const items = all.map(({ id, title, source }) => [h("strong", {}, id), ` ${title}`, note(source)]);
  const bases =
    "The generation basis divides the plants' emissions by what they generate. The consumption basis is per MWh used, so it carries the losses on the way and, by method, imports and exports.";
  return section("method-list", "Methods", list(items), small(bases));
}

function licences({ licenses, grid_factors }: Descriptor): HTMLElement {
  return section(
    "licences",
    "Credits, and limits on reuse",
    list(licenses.map(({ path, title }) => outward(path, title))),
    grid_factors.notices.map((notice) => h("p", {}, notice)),
    small(
      `Calculated with grid-factors ${grid_factors.code_version}. The maps are made with Natural Earth, and their borders imply no view on any territory's status. `,
      h("a", { href: NOTICES_FILE }, "Licences of this site's code and maps"),
    ),
  );
}

export async function dataPage(context: Context): Promise<Child> {
  const about = await load(dataName.about);
  const details = h("div", {}, sources(about), licences(about.descriptor), methods(context.index.methods));
  return h("div", { class: "pair" }, h("div", {}, howToCite(context), downloads(about)), details);
}
