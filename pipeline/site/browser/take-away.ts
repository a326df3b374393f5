// What a reader takes away: text for the clipboard, and a table as a CSV file.

import type { SiteIndex } from "../../../schemas/site.ts";
import { BYTE_ORDER_MARK, longCsv, rowOf } from "../../factors/table/rows.ts";
import type { Reading } from "./data.ts";
import { div, h } from "./dom.ts";

interface Copyable {
  readonly id: string;
  readonly label: string;
  readonly shownIn: HTMLElement;
}

async function copy(shownIn: HTMLElement): Promise<string> {
  try {
    await navigator.clipboard.writeText(shownIn.textContent ?? "");
    return "Copied.";
  } catch {
    // Browsers keep the clipboard from a page on plain http, and some also from one on file://.
    getSelection()?.selectAllChildren(shownIn);
    return document.execCommand("copy") ? "Copied." : "Selected: copy it with Ctrl+C or ⌘C.";
  }
}

/** Each button copies the text that the reader sees. */
export function copyButtons(...items: Copyable[]): HTMLElement {
  const status = h("span", { class: "small", role: "status" });
  const buttons = items.map(({ id, label, shownIn }) => {
    const click = async (): Promise<void> => {
      status.textContent = "";
      status.textContent = await copy(shownIn);
    };
    return h("button", { id, type: "button", click }, label);
  });
  return div("actions", buttons, status);
}

/** The file is the long form of `factors table --out FILE.csv`. `about` ends its name. */
export function csvButton({ release }: SiteIndex, readings: readonly Reading[], about: string): HTMLElement {
  const click = (): void => {
    const csv = longCsv(readings.map(({ answer }) => rowOf(answer, release)));
    const href = URL.createObjectURL(new Blob([BYTE_ORDER_MARK, csv], { type: "text/csv;charset=utf-8" }));
    h("a", { href, download: `grid-factors-${release}-${about}.csv`.replace(/[^\w.-]/g, "-") }).click();
    // The browser may read it after the click has returned.
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return h("button", { id: "download", type: "button", click }, "Download this table as CSV");
}
