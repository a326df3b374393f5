// What the sections of "What changed" share.

import type { SiteIndex } from "../../../schemas/site.ts";
import { type Child, h } from "./dom.ts";
import { type Context, linkTo, readState, type State } from "./state.ts";

/** A list of more is folded. */
export const FEW = 5;

/** Starts from the defaults: what the reader chose on another page has nothing to do with this change. */
export function viewOf(index: SiteIndex, change: Partial<State>): Context {
  return { index, state: { ...readState(index, "").state, page: "country", ...change } };
}

export const link = (view: Context, text: string): HTMLElement => h("a", { href: linkTo(view, {}) }, text);

export const folded = (summary: Child, content: Child, open = false): HTMLElement =>
  h("details", { open }, h("summary", {}, summary), content);
