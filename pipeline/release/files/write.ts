// The files of a release: the build's own, and the other formats made from them.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "fflate";
import type { Resource } from "../../../schemas/datapackage.ts";
import type { Dataset } from "../../../schemas/dataset.ts";
import { CHANGES_FILE, type Diff } from "../../../schemas/diff.ts";
import type { ReleaseDescriptor, ReleaseRecord } from "../../../schemas/release.ts";
import { DESCRIPTOR_FILE } from "../../dataset/descriptor.ts";
import { readResource } from "../../dataset/open.ts";
import { sha256 } from "../../support/hash.ts";
import { factorsDocument, jsonByLines } from "./factors-json.ts";
import { factorsParquet } from "./factors-parquet.ts";
import { factorsWorkbook } from "./factors-workbook.ts";
import { changesMarkdown, changesSummary, citation, licenceWarnings } from "./notes.ts";

const LONG_TABLES = ["contributions.csv", "sectors.csv", "workings.csv"];

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  json: "application/json",
  parquet: "application/vnd.apache.parquet",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  md: "text/markdown",
  cff: "application/yaml",
};

function put(folder: string, path: string, content: string | Uint8Array): Pick<Resource, "path" | "bytes" | "hash"> {
  writeFileSync(join(folder, path), content, { flag: "wx" });
  return { path, bytes: Buffer.byteLength(content), hash: sha256(content) };
}

function copyResource(build: Dataset, resource: Resource, folder: string): Resource {
  // Hashed again, in case the build was replaced since it was opened.
  const bytes = readResource(build.folder, resource);
  if (!LONG_TABLES.includes(resource.path)) return { ...resource, ...put(folder, resource.path, bytes) };
  // fflate is plain JavaScript; the bytes of Node's zlib differ between versions and processors.
  const packed = put(folder, `${resource.path}.gz`, gzipSync(bytes, { mtime: 0 }));
  return { ...resource, ...packed, compression: "gz", uncompressed_hash: resource.hash };
}

export async function writeRelease(
  folder: string,
  build: Dataset,
  version: string,
  record: ReleaseRecord,
  diff: Diff,
): Promise<void> {
  const add = (path: string, title: string, content: string | Uint8Array): Resource => {
    const format = path.slice(path.lastIndexOf(".") + 1);
    const name = path.toLowerCase().replace(".", "-");
    return { name, title, format, mediatype: MEDIA_TYPES[format], ...put(folder, path, content) };
  };
  const document = factorsDocument(build, version, licenceWarnings(build.descriptor));
  const resources = [
    ...build.descriptor.resources.map((resource) => copyResource(build, resource, folder)),
    add("factors.json", "The electricity, heat and fuel factors", jsonByLines(document)),
    add("factors.parquet", "The same, as one table", factorsParquet(document)),
    add("factors.xlsx", "The same, with countries down and years across", await factorsWorkbook(document)),
    add(
      "CHANGES.md",
      "What changed since the release before",
      changesMarkdown(version, build.descriptor, record, diff),
    ),
    add(CHANGES_FILE, "The same, as data", jsonByLines(changesSummary(diff))),
    add("CITATION.cff", "How to cite this release", citation(version, build.descriptor)),
  ];
  const grid_factors = { ...build.descriptor.grid_factors, release: record };
  const descriptor: ReleaseDescriptor = { ...build.descriptor, version, resources, grid_factors };
  put(folder, DESCRIPTOR_FILE, `${JSON.stringify(descriptor, null, 2)}\n`);
}
