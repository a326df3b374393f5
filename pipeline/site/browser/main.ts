// The explorer's frame: it reads the address, draws the page that it names, and does so again when it changes.

import { dataName, type SiteIndex } from "../../../schemas/site.ts";
import { SAMPLE_NOTICE } from "../../factors/words/caveats.ts";
import { capitalised } from "../../support/format.ts";
import { changesPage } from "./changes-page.ts";
import { makeControls } from "./controls.ts";
import { countryPage } from "./country-page.ts";
import { load } from "./data.ts";
import { credits, dataPage } from "./data-page.ts";
import { type Child, fill, h } from "./dom.ts";
import { downloadPage } from "./download-page.ts";
import { factorsPage } from "./factors-page.ts";
import { placeKeeper } from "./place.ts";
import { type Context, link, readState, type State } from "./state.ts";
import { datasetName, nameOf } from "./words.ts";
import { worldPage } from "./world-page.ts";

const HOME_TITLE = "Greenhouse-gas factors for electricity and heat";

/** It stands first on every page, since any page may be a reader's first. */
const TERMS =
  "The JRC is the EU's Joint Research Centre, which publishes factors for towns. A value's tier says whether it rests on that year's energy balance or is an estimate.";

const PAGES: Readonly<Record<State["page"], (context: Context) => Promise<Child>>> = {
  factors: factorsPage,
  country: countryPage,
  world: worldPage,
  changes: changesPage,
  download: downloadPage,
  data: dataPage,
};

const tabName = ({ index, state }: Context, page: State["page"]): string =>
  ({
    factors: "Factors",
    country: nameOf(index, state.geo),
    world: "The world",
    changes: "What changed",
    download: "Download",
    data: "Data and sources",
  })[page];

const alert = (text: string): HTMLElement => h("p", { class: "banner", role: "alert" }, text);
const failure = (error: unknown): HTMLElement => alert(error instanceof Error ? error.message : String(error));

function statusBanner({ sample, version }: SiteIndex): Child {
  const text = sample ? SAMPLE_NOTICE : "This build has not been released: its numbers may still change.";
  return (sample || version === null) && h("p", { id: "status", class: "banner" }, text);
}

function tabs(context: Context): Child {
  const { index, state } = context;
  const lacking = { changes: !index.hasChanges, world: !index.hasWorld, country: state.page !== "country" };
  return (Object.keys(PAGES) as Array<State["page"]>)
    .filter((page) => !lacking[page as keyof typeof lacking])
    .map((page) => link(context, { page }, tabName(context, page), { "aria-current": page === state.page && "page" }));
}

/** The notice is in the page itself, so that it also shows while the script and the index load. */
function setBusy(isBusy: boolean): void {
  document.querySelector("main")?.setAttribute("aria-busy", String(isBusy));
  document.getElementById("loading")?.toggleAttribute("hidden", !isBusy);
}

function start(index: SiteIndex): void {
  const controls = makeControls(index);
  const nav = h("nav", { "aria-label": "Pages" });
  const heading = h("h1", { tabindex: -1 });
  const view = h("div", { id: "view", tabindex: -1 });
  const spoken = h("p", { class: "unseen", role: "status" });
  const terms = h("p", { id: "terms", class: "small" }, TERMS);
  const main = h("main", {}, statusBanner(index), heading, terms, controls.element, view, spoken);
  const home = h("a", { class: "home", href: "#page=factors" }, "grid-factors");
  const brand = h("p", { class: "brand" }, home, h("span", { class: "small" }, capitalised(datasetName(index))));
  document.body.append(h("header", {}, brand, nav), main, h("footer", { class: "small" }, credits(index)));

  const leave = placeKeeper(view, heading);
  let [turn, drawnHash] = [0, ""];
  // A click that ends a search reaches the view before it is drawn anew, and would copy the country before.
  const dropStale = (event: Event): void => {
    if (location.hash === drawnHash) return;
    event.preventDefault();
    event.stopPropagation();
  };
  view.addEventListener("click", dropStale, { capture: true });
  const draw = async (): Promise<void> => {
    const mine = ++turn;
    const { state, ignored } = readState(index, location.hash);
    const context = { index, state };
    const title = state.page === "factors" ? HOME_TITLE : tabName(context, state.page);
    // Before the controls come or go, which moves the page.
    const arrive = leave();
    controls.show(state);
    setBusy(true);
    const content = await PAGES[state.page](context).catch(failure);
    // A later choice has overtaken this one.
    if (mine !== turn) return;

    const notice = `This link asks for ${ignored.join(" and ")}, which this dataset does not have. The default is shown instead.`;
    arrive(state, () => {
      fill(nav, tabs(context));
      fill(heading, title);
      fill(view, ignored.length > 0 && alert(notice), content);
    });
    drawnHash = location.hash;
    document.title = `${title} · grid-factors`;
    spoken.textContent = [...view.querySelectorAll("#answer :is(h2, .figure, .caution)")]
      .map((part) => part.textContent?.replace(/\.$/, ""))
      .join(". ");
    setBusy(false);
  };
  addEventListener("hashchange", draw);
  void draw();
}

load(dataName.index).then(start, (error) => {
  document.body.append(failure(error));
  setBusy(false);
});
