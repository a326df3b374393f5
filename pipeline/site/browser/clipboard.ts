// Text for the clipboard.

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
