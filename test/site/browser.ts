// Chromium, and a static host on loopback that serves a site under a sub-path.

import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import Papa from "papaparse";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { once } from "../../pipeline/support/collections.ts";
import { MEASURES, type Measure } from "../../schemas/terms.ts";
import { findProgram } from "../helpers/needs.ts";
import { csvRows } from "./releases.ts";

export const PHONE = { viewport: { width: 360, height: 720 }, isMobile: true, hasTouch: true };

const SUB_PATH = "/some/project/";
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export const fileUrl = (site: string) => pathToFileURL(join(site, "index.html")).href;

/** Waits until the page has drawn what the address names, charts included. */
async function settled(page: Page) {
  await page.evaluate(() => new Promise((done) => setTimeout(done)));
  await page.waitForFunction(
    () => document.querySelector("main[aria-busy=false]") && !document.querySelector(".chart:empty"),
  );
}

/** Takes Chromium's headless shell if it is installed, since that is quicker. */
export function launchBrowser() {
  const args = ["--disable-background-networking", "--no-proxy-server", "--disable-gpu"];
  // Chromium's own services must not reach out either.
  args.push("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
  return chromium.launch({ executablePath: findProgram("chromium-headless-shell") ?? findProgram("chromium"), args });
}

/** For the tests of one `describe`. Any console error, or request that leaves the site, fails the test. */
export function useBrowser() {
  let browser: Browser;
  const stops: Array<() => unknown> = [];
  const faults: string[] = [];
  let folder = "";

  async function newPage(options: BrowserContextOptions = {}) {
    const page = await (await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options })).newPage();
    page.setDefaultTimeout(60_000);
    page.on("console", (message) => {
      if (["error", "warning"].includes(message.type())) faults.push(message.text());
    });
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("request", (request) => {
      if (!request.url().startsWith(folder)) faults.push(`request outside the site: ${request.url()}`);
    });
    return page;
  }
  const sharedPage = once(newPage);

  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterEach(async () => {
    for (const stop of stops.splice(0).reverse()) await stop();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return {
    faults,

    /** `sent` counts the bytes of the answers, which are not compressed. */
    async serve(site: string) {
      const host = { url: "", sent: 0, site };
      const server = createServer((request, response) => {
        const { pathname } = new URL(request.url ?? "", "http://127.0.0.1");
        const file = join(host.site, pathname.slice(SUB_PATH.length) || "index.html");
        const found = pathname.startsWith(SUB_PATH) && existsSync(file) && statSync(file).isFile();
        const body = found ? readFileSync(file) : Buffer.alloc(0);
        host.sent += body.length;
        response.writeHead(found ? 200 : 404, { "content-type": TYPES[extname(file)] ?? "text/plain" }).end(body);
      });
      await new Promise<void>((ready) => server.listen(0, "127.0.0.1", ready));
      stops.push(() => server.close().closeAllConnections());
      host.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`;
      return host;
    },

    /** Loads the page afresh. Tests that need no options share one tab, since a new one is slow to start. */
    async open(url: string, options?: BrowserContextOptions) {
      const page = options ? await newPage(options) : await sharedPage();
      if (options) stops.push(() => page.context().close());
      folder = new URL(".", url).href;
      const sameDocument = page.url().split("#")[0] === url.split("#")[0];
      // Going there first would draw the view twice.
      if (sameDocument) await page.evaluate((address) => history.replaceState(null, "", address), url);
      await (sameDocument ? page.reload() : page.goto(url));
      await settled(page);
      return page;
    },
  };
}

export async function visit(page: Page, hash: string) {
  await page.evaluate(
    (next) =>
      new Promise((changed) => {
        if (new URL(next, location.href).href === location.href) changed(undefined);
        addEventListener("hashchange", changed, { once: true });
        location.hash = next;
      }),
    hash,
  );
  await settled(page);
}

/** Does something that changes the address, and waits for the new view. */
export async function after(page: Page, action: () => Promise<unknown>) {
  await page.evaluate(() => {
    Object.assign(window, { changed: new Promise((done) => addEventListener("hashchange", () => done(true))) });
  });
  await action();
  await page.evaluate("window.changed");
  await settled(page);
}

export const choose = (page: Page, label: string, value: string) =>
  after(page, async () => {
    const field = page.getByLabel(label, { exact: true });
    if (label !== "Country") return field.selectOption(value);
    await field.fill(value);
    await field.press("Enter");
  });

export const textOf = async (page: Page, selector: string) =>
  (await page.locator(selector).allInnerTexts()).join(" ").replace(/\s+/g, " ").trim();

/** Presses the page's button for a CSV file. */
export async function downloaded(page: Page) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.locator("#download").click()]);
  const text = readFileSync(await file.path(), "utf8");
  const rows = Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
  return { name: file.suggestedFilename(), text, rows };
}

/** Each row's key, with its first number in full, or the word that stands in for it. */
export const cellsOf = (page: Page, key: "geo" | "method" | "year") =>
  page.$$eval(
    `tr[data-${key}]`,
    (rows, name) =>
      rows.map((row): [string, string] => {
        const cell = row.querySelector("data, .withheld, .missing");
        return [row.getAttribute(`data-${name}`) ?? "", cell?.getAttribute("value") ?? cell?.textContent ?? ""];
      }),
    key,
  );

/** Compares the table of countries with the CSV files for every series, the measures in turn. Gives the count of views. */
export async function expectViewsToMatch(page: Page, dataset: string, years: string[]) {
  let views = 0;
  for (const carrier of ["electricity", "heat"]) {
    const rows = csvRows(dataset, `${carrier}.csv`);
    const methods = await page.$$eval("#method option", (options) => options.map((option) => option.textContent ?? ""));
    for (const method of methods)
      for (const basis of ["generation", "consumption"])
        for (const year of years) {
          const measure = MEASURES[views++ % MEASURES.length] as Measure;
          const hash = `#${new URLSearchParams({ method, carrier, basis, year, measure })}`;
          await visit(page, hash);
          const expected = rows
            .filter((row) => row.method === method && row.basis === basis && row.year === year)
            .map((row) => [row.geo, row[`${measure}_t_per_mwh`] || "withheld"]);
          const shown = (await cellsOf(page, "geo")).filter(([, value]) => value !== "no data");
          expect(Object.fromEntries(shown), hash).toEqual(Object.fromEntries(expected));
        }
  }
  return views;
}
