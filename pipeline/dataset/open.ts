import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { brotliDecompressSync, constants, gunzipSync } from "node:zlib";
import type { z } from "zod";
import type { Dataset, Descriptor, Resource } from "../../schemas/datapackage.ts";
import type { Row, TableName } from "../../schemas/tables.ts";
import { entryOf, once } from "../support/collections.ts";
import { InputError, type Problem, refuse } from "../support/errors.ts";
import { sha256 } from "../support/hash.ts";
import { parseJson, validate } from "../support/json-file.ts";
import { RELEASES_FOLDER } from "../support/paths.ts";
import { readBytes } from "../support/text-file.ts";
import { csvReader } from "./csv-reader.ts";
import { DESCRIPTOR_FILE, damage, RESTORE, readDescriptor } from "./descriptor.ts";
import { isAbsentByDesign, isLeftOutOfPackage, packedCopy } from "./packaged.ts";

/** Far above the longest table of a worldwide build. */
const MAX_UNPACKED_BYTES = 2 ** 30;

type Stored = Pick<Dataset, "folder" | "descriptor">;

/** One problem for each file that the descriptor lists and the folder should have, but lacks. */
export function missingFiles({ folder, descriptor }: Stored): Problem[] {
  return descriptor.resources
    .filter((resource) => !existsSync(join(folder, resource.path)) && !isAbsentByDesign(folder, resource, descriptor))
    .map(({ path }) => damage(join(folder, path), descriptor.version !== undefined, "the file is missing"));
}

/** A file of the dataset as it was written, if it is still what the descriptor says. */
export function readResource(dataset: Stored, resource: Resource): Buffer {
  const file = join(dataset.folder, resource.path);
  const damaged = (fault: string) => new InputError(damage(file, dataset.descriptor.version !== undefined, fault));
  const packed = packedCopy(dataset.folder, resource);
  if (!existsSync(file) && !packed) {
    if (!isLeftOutOfPackage(dataset.folder, resource, dataset.descriptor)) throw damaged("the file is missing");
    const version = basename(dataset.folder);
    const cause = `the package has only the files of release ${version} that \`get\` and \`inventory\` need, and not this one`;
    const remedy = `Copy ${RELEASES_FOLDER}/${version} from the grid-factors repository, or the files of its published release v${version}, into ${RELEASES_FOLDER}/${version} in your working directory.`;
    throw new InputError({ file, cause, remedy });
  }
  const bytes = packed && !existsSync(file) ? unpacked(readBytes(packed), packed) : readBytes(file);
  if (sha256(bytes) === resource.hash) return bytes;
  // Git on Windows checks text out with CRLF. Latin-1 keeps every other byte, and the hash still decides.
  const withLf = Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
  if (sha256(withLf) === resource.hash) return withLf;
  throw damaged(`its hash is not the one in ${DESCRIPTOR_FILE}`);
}

export function readJsonResource<T>(dataset: Stored, resource: Resource, schema: z.ZodType<T>): T {
  const file = join(dataset.folder, resource.path);
  return validate(parseJson(readResource(dataset, resource).toString(), file), schema, { file, remedy: RESTORE });
}

function unpacked(bytes: Buffer, file: string): Buffer {
  try {
    if (file.endsWith(".br"))
      return brotliDecompressSync(bytes, { chunkSize: 2 ** 22, maxOutputLength: MAX_UNPACKED_BYTES });
    if (!file.endsWith(".gz")) return bytes;
    // Gzip ends with the unpacked size. One piece with room to spare saves joining hundreds of small ones.
    const chunkSize = Math.min(bytes.readUInt32LE(bytes.length - 4), MAX_UNPACKED_BYTES) + constants.Z_MIN_CHUNK;
    return gunzipSync(bytes, { chunkSize, maxOutputLength: MAX_UNPACKED_BYTES });
  } catch {
    throw new InputError({ file, cause: "it is damaged, or unpacks to more than 1 GB", remedy: RESTORE });
  }
}

const openFiles = new WeakMap<Descriptor, ReadonlyMap<string, () => Buffer>>();

/** As `readResource`, but the copy that an open dataset holds. */
export const heldResource = (dataset: Stored, resource: Resource): Buffer =>
  openFiles.get(dataset.descriptor)?.get(resource.name)?.() ?? readResource(dataset, resource);

/** Every dataset has these tables. Any other may have been added after it was written. */
const CORE_TABLES: readonly TableName[] = ["electricity", "heat", "fuels"];

/** Opens a build or a release, checking its format version and every file's hash: if `lazy`, on first use. */
export function openFolder(folder: string, { lazy = false } = {}): Dataset {
  const descriptor = readDescriptor(folder);
  const missing = lazy ? [] : missingFiles({ folder, descriptor });
  if (missing.length > 0) throw new InputError(missing);
  // Kept in memory, so that a rebuild of the folder cannot change an open dataset.
  const files = descriptor.resources.map((resource) => {
    const file = join(folder, resource.path);
    const stored = once(() => readResource({ folder, descriptor }, resource));
    if (!lazy && existsSync(file)) stored();
    const { name, schema } = resource;
    const reader = schema && once(() => csvReader(name as TableName, schema.fields, unpacked(stored(), file), file));
    return { name, stored, reader };
  });

  function read<T extends TableName>(table: T, geo?: string): readonly Row<T>[] {
    const stored = files.find(({ name }) => name === table);
    if (stored?.reader) return stored.reader()(geo) as Row<T>[];
    if (!stored && !CORE_TABLES.includes(table)) return [];
    return refuse(`it does not describe ${table}.csv`, RESTORE, { file: join(folder, DESCRIPTOR_FILE) });
  }

  const whole = new Map<TableName, readonly Row<TableName>[]>();
  const rows: Dataset["rows"] = (table, only) =>
    only ? read(table, only.geo) : (entryOf(whole, table, () => read(table)) as Row<typeof table>[]);
  const name = descriptor.version ? `release ${descriptor.version}` : `build ${folder}`;
  const dataset = { name, folder, descriptor, rows };
  openFiles.set(descriptor, new Map(files.map(({ name, stored }) => [name, stored])));
  return dataset;
}
