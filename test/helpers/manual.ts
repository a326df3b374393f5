import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { repoRoot } from "./cli.ts";

const docs = readdirSync(join(repoRoot, "docs"), { recursive: true, encoding: "utf8" }).filter((name) =>
  name.endsWith(".md"),
);

/** The manual's text, by path from the checkout. */
export const PAGES = new Map(
  ["README.md", "CHANGELOG.md", ...docs.map((name) => `docs/${name}`)].map((page) => [
    page,
    readFileSync(join(repoRoot, page), "utf8"),
  ]),
);
