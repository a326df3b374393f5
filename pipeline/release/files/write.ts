// The files of a release: the build's own, and the other formats made from them.

import { gzipSync } from "fflate";
import type { Citation } from "../../../schemas/citation.ts";
import type { Dataset, Resource } from "../../../schemas/datapackage.ts";
import { CHANGES_FILE, type Diff } from "../../../schemas/diff.ts";
import type { ReleaseDescriptor, ReleaseRecord } from "../../../schemas/release.ts";
import { FACTORS_JSON_VERSION } from "../../../schemas/terms.ts";
import { cutMoves } from "../../compare/datasets/moves.ts";
import { DESCRIPTOR_FILE } from "../../dataset/descriptor.ts";
import { heldResource } from "../../dataset/open.ts";
import { writeNewFile, writeResource } from "../../dataset/write.ts";
import { jsonText } from "../../support/json-file.ts";
import { citationFile, packageFields, zenodoMetadata } from "./deposit.ts";
import { factorsDocument, factorsFile, jsonByLines } from "./factors-json.ts";
import { factorsParquet } from "./factors-parquet.ts";
import { factorsWorkbook } from "./factors-workbook.ts";
import { layoutWorkbook } from "./layout-workbook.ts";
import { changesMarkdown, sourceNotices } from "./notes.ts";

/** So that a wide revision does not swell changes.json. */
export const MOVES_KEPT = 300;
const LONG_TABLES = ["applied.csv", "breakdown.csv", "contributions.csv", "scaling.csv", "sectors.csv", "workings.csv"];

function copyResource(build: Dataset, resource: Resource, folder: string): Resource {
  const bytes = heldResource(build, resource);
  if (!LONG_TABLES.includes(resource.path)) return { ...resource, ...writeNewFile(folder, resource.path, bytes) };
  // fflate is plain JavaScript; the bytes of Node's zlib differ between versions and processors.
  const packed = writeNewFile(folder, `${resource.path}.gz`, gzipSync(bytes, { mtime: 0 }));
  return { ...resource, ...packed, compression: "gz", uncompressed_hash: resource.hash };
}

export async function writeRelease(
  folder: string,
  build: Dataset,
  version: string,
  record: ReleaseRecord & { readonly citation: Citation },
  diff: Diff,
): Promise<void> {
  const add = writeResource.bind(null, folder);
  const { citation } = record;
  const document = factorsDocument(build, version, sourceNotices(build.descriptor), citation);
  const { descriptor } = build;
  const largestChanges = { ...diff, ...cutMoves(diff, MOVES_KEPT) };
  const workbookTitle = "A workbook of every method and measure, with countries down and years across";
  const layoutTitle =
    "The default method's electricity factors, laid out like the JRC's workbook. They are not the JRC's figures";
  const resources = [
    ...descriptor.resources.map((resource) => copyResource(build, resource, folder)),
    {
      ...add("factors.json", "The electricity, heat and fuel factors", jsonByLines(factorsFile(document))),
      format_version: FACTORS_JSON_VERSION,
    },
    add("factors.parquet", "The electricity, heat and fuel factors, as one table", factorsParquet(document)),
    add("factors.xlsx", workbookTitle, await factorsWorkbook(document)),
    add("jrc-layout.xlsx", layoutTitle, await layoutWorkbook(document, descriptor.grid_factors.recipes)),
    add("CHANGES.md", "What changed since the release before", changesMarkdown(version, descriptor, record, diff)),
    add(CHANGES_FILE, "What changed since the release before, as data", jsonByLines(largestChanges)),
    add("CITATION.cff", "How to cite this release", citationFile(document, citation)),
    add("zenodo.json", "The metadata for a deposit at Zenodo", jsonText(zenodoMetadata(document, citation))),
  ];
  const grid_factors = { ...descriptor.grid_factors, release: record };
  const fields = packageFields(descriptor, citation);
  const released: ReleaseDescriptor = { ...descriptor, version, ...fields, resources, grid_factors };
  writeNewFile(folder, DESCRIPTOR_FILE, jsonText(released));
}
