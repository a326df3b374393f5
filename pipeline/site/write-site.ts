// `factors site`: writes the static explorer of a build or release.

import { existsSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { deflateSync, strToU8 } from "fflate";
import { z } from "zod";
import type { Dataset } from "../../schemas/datapackage.ts";
import { DATA_CALLBACK, type DataFile, type SiteIndex } from "../../schemas/site.ts";
import { isAggregate } from "../../schemas/terms.ts";
import { DESCRIPTOR_FILE } from "../dataset/descriptor.ts";
import { openDataset } from "../dataset/find.ts";
import { readResource } from "../dataset/open.ts";
import { currentCitation } from "../release/citation.ts";
import { replaceFolder } from "../support/atomic-folder.ts";
import { compareText } from "../support/collections.ts";
import { InputError } from "../support/errors.ts";
import { sha256 } from "../support/hash.ts";
import { jsonText, readJsonFile } from "../support/json-file.ts";
import { outputPlace } from "../support/output-place.ts";
import { type SiteAssets, siteAssets } from "./compile/assets.ts";
import { dataFiles } from "./data-files.ts";
import { siteIndex } from "./description.ts";

const SITE_FOLDER = "outputs/site";

/** The files that were written, so that the next run replaces those and keeps all others. */
const SITE_MANIFEST = "site.json";

const siteManifestSchema = z.object({
  format: z.literal("grid-factors site"),
  format_version: z.literal(1),
  files: z.array(z.string()).describe("Relative to the site's folder, with forward slashes"),
});

export interface SiteOptions {
  /** A build folder, a release folder, a version, or an opened dataset. By default the real build, else the newest release. */
  readonly from?: string | Dataset;
  /** By default outputs/site. */
  readonly out?: string;
  /** The citation's settings, for an address or a DOI that came after the release. By default raw/citation.json. */
  readonly citation?: string;
  readonly onProgress?: (line: string) => void;
}

export interface SiteResult {
  readonly format_version: 1;
  readonly dataset: string;
  readonly sample: boolean;
  readonly folder: string;
  /** The file to open. */
  readonly page: string;
  readonly countries: number;
  readonly files: number;
  readonly bytes: number;
}

function ownedFiles(folder: string): string[] {
  const manifest = join(folder, SITE_MANIFEST);
  if (!existsSync(manifest)) return [];
  const remedy = "This is not the file that `factors site` writes. Move it, or choose another folder with --out.";
  return [SITE_MANIFEST, ...readJsonFile(manifest, siteManifestSchema, remedy).files];
}

function refuseInsideDataset(out: string, dataset: Dataset): void {
  if (!join(outputPlace(out), sep).startsWith(join(realpathSync(dataset.folder), sep))) return;
  const cause = "this is in the folder of the build that the site shows, which it must not change";
  throw new InputError({ file: out, cause, remedy: "Choose another folder with --out." });
}

/** By their paths. */
function* siteFiles(dataset: Dataset, index: SiteIndex, assets: SiteAssets): Generator<[string, string | Buffer]> {
  const stamp = sha256(JSON.stringify([dataset.descriptor, index, assets.files])).slice(-12);
  for (const [name, text] of Object.entries(assets.files))
    yield [name, name === "index.html" ? text.replaceAll("STAMP", stamp) : text];
  for (const [name, data] of dataFiles(dataset, index, assets)) {
    const packed = Buffer.from(deflateSync(strToU8(JSON.stringify(data)))).toString("base64");
    yield [`data/${name}.js`, `${DATA_CALLBACK}(${JSON.stringify({ stamp, packed } satisfies DataFile)});\n`];
  }
  for (const resource of dataset.descriptor.resources)
    yield [`downloads/${resource.path}`, readResource(dataset, resource)];
  yield [`downloads/${DESCRIPTOR_FILE}`, jsonText(dataset.descriptor)];
}

/** Writes the explorer in place of the last one. Other files in the folder are kept. */
export async function writeSite(options: SiteOptions = {}): Promise<SiteResult> {
  const { from, out = SITE_FOLDER, citation, onProgress } = options;
  const dataset = typeof from === "object" ? from : openDataset(from);
  refuseInsideDataset(out, dataset);
  const assets = await siteAssets();
  const index = siteIndex(dataset, assets, currentCitation(dataset, citation));
  const written: string[] = [];
  let bytes = 0;
  await replaceFolder(out, ownedFiles, async (folder) => {
    onProgress?.(`Writing the explorer of ${dataset.name}`);
    const write = (path: string, content: string | Buffer): void => {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
      written.push(path);
      bytes += Buffer.byteLength(content);
    };
    for (const [path, content] of siteFiles(dataset, index, assets)) write(path, content);
    const files = written.toSorted(compareText);
    const manifest = { format: "grid-factors site", format_version: 1, files };
    write(SITE_MANIFEST, `${JSON.stringify(manifest, null, 1)}\n`);
  });
  return {
    format_version: 1,
    dataset: dataset.name,
    sample: index.sample,
    folder: out,
    page: join(out, "index.html"),
    countries: index.countries.filter(({ geo }) => !isAggregate(geo)).length,
    files: written.length,
    bytes,
  };
}
