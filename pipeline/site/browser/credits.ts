// Who made the factors, from what, and under which licence. A dataset that records none of this is given none.

import type { SiteIndex } from "../../../schemas/site.ts";
import { citationText, citedLink, licenceText } from "../../render/citation.ts";
import { capitalised } from "../../support/format.ts";
import { type Child, h, outward } from "./dom.ts";
import { datasetName } from "./words.ts";

export function sourceText(index: SiteIndex): string {
  const { version, citation, basedOn } = index;
  if (!version || !citation) return `grid-factors, ${datasetName(index)}, calculated from ${basedOn}.`;
  return `Calculated from ${basedOn}. ${citationText(version, citation)}`;
}

/** `text`, with the place where it names `address` as a link. */
function linked(text: string, address: string | undefined): Child {
  const at = address ? text.lastIndexOf(address) : -1;
  return address && at >= 0 ? [text.slice(0, at), outward(address, address), text.slice(at + address.length)] : text;
}

export function licenceLine(index: SiteIndex): Child {
  const { citation } = index;
  if (citation) return linked(licenceText(citation), citation.licence.url);
  return `${capitalised(datasetName(index))} records no licence of its own. The credits and the limits of its sources apply.`;
}

export function credits(index: SiteIndex): Child {
  return [
    h("p", {}, linked(sourceText(index), index.citation && citedLink(index.citation))),
    h("p", {}, licenceLine(index)),
  ];
}
