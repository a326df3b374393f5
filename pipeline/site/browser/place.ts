// Where the reader is on the page after it is drawn anew: the scroll position, the focus and the opened tables.

import type { State } from "./state.ts";

interface Place {
  readonly top: number;
  /** The ids of the opened `details`. */
  readonly opened: readonly string[];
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
  const here = (): Place => ({ top: scrollY, opened: [...view.querySelectorAll("details[open]")].map(({ id }) => id) });
  const save = (): void => {
    if (!drawn) return;
    const { entry } = drawn;
    places.set(entry, here());
    inStorage((storage) => storage.setItem(entry, JSON.stringify(here())));
  };
  addEventListener("pagehide", save);

  return () => {
    save();
    const entry = entryName();
    const earlier = places.get(entry) ?? inStorage((storage): Place | null => JSON.parse(`${storage.getItem(entry)}`));
    return (state, redraw) => {
      const [before, focused, { opened }] = [drawn?.state ?? state, document.activeElement, earlier ?? here()];
      const byControl = Boolean(focused?.closest(".controls"));
      redraw();
      drawn = { entry, state };
      for (const id of opened) document.getElementById(id)?.toggleAttribute("open", true);
      const differs = (...keys: Array<keyof State>): boolean => keys.some((key) => before[key] !== state[key]);
      if (earlier) {
        scrollTo(0, earlier.top);
        refocus(view, focused);
      } else if (differs("page") || (differs("geo") && !byControl)) {
        scrollTo(0, 0);
        heading.focus({ preventScroll: true });
      } else if (byControl || !differs("year", "method") || !reveal(document.getElementById("answer"))) {
        refocus(view, focused);
      }
    };
  };
}
