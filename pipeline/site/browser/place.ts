// Where the reader is on the page after it is drawn anew: the scroll position, the focus and the opened sections.

import { groupBy } from "../../support/collections.ts";
import type { State } from "./state.ts";

interface Place {
  readonly top: number;
  /** The place of the focused link among the view's, or -1. */
  readonly link: number;
  /** Whether each of `sectionsIn` is open. */
  readonly opened: Readonly<Record<string, boolean>>;
}

const STORED = "grid-factors place";

/** Names the entry of the browser's history that is shown. One that has a name already was reached by Back or Forward. */
function entryName(): string {
  if (typeof history.state !== "string") history.replaceState(`${STORED} ${Math.random()}`, "");
  return history.state;
}

/** The tab's storage outlasts a reload and a visit to another site. A browser may refuse it. */
function inStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

/** The folded sections, each under a name that it has again when the page is drawn anew. */
function sectionsIn(view: HTMLElement): Array<readonly [string, HTMLDetailsElement]> {
  const alike = groupBy(view.querySelectorAll("details"), (details) => details.firstElementChild?.textContent);
  return [...alike].flatMap(([title, all]) => all.map((details, at) => [`${title} ${at}`, details] as const));
}

/** Redrawing replaces the focused element, so its successor takes the focus. */
function refocus(view: HTMLElement, focused: Element | null): void {
  if (!focused || focused.isConnected) return;
  const twin = (link: Element): boolean => link.textContent === focused.textContent;
  const successor = focused.id ? document.getElementById(focused.id) : [...view.querySelectorAll("a")].find(twin);
  (successor ?? view).focus({ preventScroll: true });
}

/** Brings the card's value into view. False if it is there already. */
function reveal(card: HTMLElement | null): boolean {
  const { top = 0, bottom = 0 } = card?.querySelector(".figure")?.getBoundingClientRect() ?? {};
  if (!card || (top >= 0 && bottom <= innerHeight)) return false;
  card.scrollIntoView();
  card.focus({ preventScroll: true });
  return true;
}

type Arrive = (state: State, redraw: () => void) => void;

/** Call the result when the address has changed, and what that gives when the new view is ready. */
export function placeKeeper(view: HTMLElement, heading: HTMLElement): () => Arrive {
  // The browser would restore the position before the view is drawn, on a page of another height.
  history.scrollRestoration = "manual";
  const places = new Map<string, Place>();
  let drawn: { entry: string; state: State } | undefined;
  // While the next view loads, the old one is still on the page, but no longer as the reader left it.
  let isLeft = false;
  const here = (): Place => ({
    top: scrollY,
    link: [...view.querySelectorAll("a")].indexOf(document.activeElement as HTMLAnchorElement),
    opened: Object.fromEntries(sectionsIn(view).map(([name, { open }]) => [name, open])),
  });
  const save = (): void => {
    if (!drawn || isLeft) return;
    const { entry } = drawn;
    places.set(entry, here());
    inStorage((storage) => storage.setItem(entry, JSON.stringify(here())));
  };
  addEventListener("pagehide", save);

  return () => {
    save();
    isLeft = true;
    const entry = entryName();
    const earlier = places.get(entry) ?? inStorage((storage): Place | null => JSON.parse(`${storage.getItem(entry)}`));
    return (state, redraw) => {
      const [before, focused, { opened }] = [drawn?.state ?? state, document.activeElement, earlier ?? here()];
      const byControl = Boolean(focused?.closest(".controls"));
      redraw();
      drawn = { entry, state };
      isLeft = false;
      for (const [name, details] of sectionsIn(view)) details.open = opened[name] ?? details.open;
      const differs = (...keys: Array<keyof State>): boolean => keys.some((key) => before[key] !== state[key]);
      if (earlier) {
        scrollTo(0, earlier.top);
        refocus(view, focused);
        view.querySelectorAll("a")[earlier.link]?.focus({ preventScroll: true });
      } else if (differs("page") || (differs("geo") && !byControl && state.page !== "download")) {
        scrollTo(0, 0);
        heading.focus({ preventScroll: true });
      } else if (byControl || !differs("year", "method") || !reveal(document.getElementById("answer"))) {
        refocus(view, focused);
      }
    };
  };
}
