// Who made the factors and from what: citation, licences, downloads, sources and methods.

import type { Content, Descriptor, SourceFile } from "../../../schemas/datapackage.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { type AboutData, dataName, NOTICES_FILE, type SiteIndex } from "../../../schemas/site.ts";
import { citationText, citedLink, doiLink, licenceText } from "../../render/citation.ts";
import { capitalised, fileSize } from "../../support/format.ts";
import { copyButtons } from "./clipboard.ts";
import { load } from "./data.ts";
import { type Child, div, download, h, list, note, outward, paragraph, section, small, stack, strong } from "./dom.ts";
import type { Context } from "./state.ts";
import { type TableColumn, table } from "./table.ts";
import { datasetName } from "./words.ts";

function sourceText(index: SiteIndex): string {
  const { version, citation, basedOn } = index;
  if (!version || !citation) return `grid-factors, ${datasetName(index)}, calculated from ${basedOn}.`;
  return `Calculated from ${basedOn}. ${citationText(version, citation)}`;
}

/** `text`, with the place where it names `address` as a link. */
function linked(text: string, address: string | undefined): Child {
  const at = address ? text.lastIndexOf(address) : -1;
  return address && at >= 0 ? [text.slice(0, at), outward(address, address), text.slice(at + address.length)] : text;
}

function licenceLine(index: SiteIndex): Child {
  const { citation } = index;
  if (citation) return linked(licenceText(citation), citation.licence.url);
  return `${capitalised(datasetName(index))} records no licence of its own. The credits and the limits of its sources apply.`;
}

export function credits(index: SiteIndex): Child {
  const source = linked(sourceText(index), index.citation && citedLink(index.citation));
  return [paragraph(source), paragraph(licenceLine(index))];
}

const CONTENT_WORDS: Readonly<Record<Content, string>> = {
  balances: "energy balances",
  imports: "imports of electricity by partner",
  exports: "exports of electricity by partner",
  generation: "generation by fuel and net imports, for the estimates",
  losses: "grid losses, for the estimates",
  "trade-totals": "total imports and exports of electricity, for the estimates",
};

function howToCite(index: SiteIndex): HTMLElement {
  const { version, citation } = index;
  if (!version || !citation) return section("cite", "Licence of the factors", paragraph(licenceLine(index)));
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
  const columns: Array<TableColumn<AboutData["downloads"][number]>> = [
    { title: "File", cell: ({ name, title }) => [download(name), note(title)] },
    { title: "Size", class: "number quiet", cell: ({ bytes }) => fileSize(bytes) },
  ];
  const remark =
    "The dataset's own files, byte for byte. No row means no data; an empty value is withheld, and its flag says why.";
  return section("downloads", "Downloads", table("Files", columns, about.downloads), small(remark));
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
    paragraph(
      "Bastos, Monforti-Ferrario and Melica (2024), Covenant of Mayors for Climate and Energy: Greenhouse gas emission factors for local emission inventories, JRC136272, doi:10.2760/014585, CC BY 4.0. ",
      "They are shown for comparison; the factors here are not the JRC's.",
    ),
  );
}

function methods(all: readonly Recipe[]): HTMLElement {
  const items = all.map(({ id, title, source }) => [strong(id), ` ${title}`, note(source)]);
  const bases =
    "The generation basis divides the plants' emissions by what they generate. The consumption basis is per MWh used, so it carries the losses on the way and, by method, imports and exports.";
  return section("method-list", "Methods", list(items), small(bases));
}

function licences({ licenses, grid_factors }: Descriptor): HTMLElement {
  return section(
    "licences",
    "Credits, and limits on reuse",
    list(licenses.map(({ path, title }) => outward(path, title))),
    grid_factors.notices.map((notice) => paragraph(notice)),
    small(
      `Calculated with grid-factors ${grid_factors.code_version}. The maps are made with Natural Earth, and their borders imply no view on any territory's status. `,
      h("a", { href: NOTICES_FILE }, "Licences of this site's code and maps"),
    ),
  );
}

export async function dataPage({ index }: Context): Promise<Child> {
  const about = await load(dataName.about);
  const details = stack(sources(about), licences(about.descriptor), methods(index.methods));
  return div("pair", stack(howToCite(index), downloads(about)), details);
}
