// Chooses and compresses the files of the committed releases that the package carries.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants } from "node:zlib";
import { readDescriptor } from "../pipeline/dataset/descriptor.ts";
import { readResource } from "../pipeline/dataset/open.ts";
import { isForLookups, isLeftOutOfPackage, packedPath } from "../pipeline/dataset/packaged.ts";
import { listReleases } from "../pipeline/dataset/versions.ts";
import { bundled, RELEASES_FOLDER } from "../pipeline/support/paths.ts";

/** `files` in package.json cannot choose by version, but npm also obeys an .npmignore inside a listed folder. */
export const IGNORE_FILE = bundled(RELEASES_FOLDER, ".npmignore");

export async function packReleases(): Promise<void> {
  const versions = listReleases(bundled(RELEASES_FOLDER));
  const files = versions.flatMap((version) => {
    const folder = bundled(RELEASES_FOLDER, version);
    const descriptor = readDescriptor(folder);
    return descriptor.resources.map(async (resource) => {
      const [line, forLookups] = [`/${version}/${resource.path}\n`, isForLookups(resource, descriptor)];
      if (isLeftOutOfPackage(folder, resource, descriptor)) return line;
      // `get` on the newest release unpacks nothing.
      if (!/\.(csv|json)$/.test(resource.path) || (forLookups && version === versions.at(-1))) return "";
      // Quality 10 takes six times as long and saves a quarter. That pays for the files that every release adds.
      const params = { [constants.BROTLI_PARAM_QUALITY]: forLookups ? 10 : 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
      const packed = await promisify(brotliCompress)(readResource({ folder, descriptor }, resource), { params });
      mkdirSync(dirname(packedPath(folder, resource)), { recursive: true });
      writeFileSync(packedPath(folder, resource), packed);
      return line;
    });
  });
  writeFileSync(IGNORE_FILE, `/.*\n${(await Promise.all(files)).join("")}`);
}
