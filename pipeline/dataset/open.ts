import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import type { Resource } from "../../schemas/datapackage.ts";
import type { Dataset } from "../../schemas/dataset.ts";
import type { Row, TableName } from "../../schemas/tables.ts";
import { once } from "../support/collections.ts";
import { InputError } from "../support/errors.ts";
import { sha256 } from "../support/hash.ts";
import { readBytes } from "../support/text-file.ts";
import { readCsv } from "./csv-reader.ts";
import { DESCRIPTOR_FILE, RESTORE, readDescriptor } from "./descriptor.ts";

/** Far above the longest table of a worldwide build. */
const MAX_UNPACKED_BYTES = 2 ** 30;

/** A file of the dataset, if it is still what the descriptor says. */
export function readResource(folder: string, resource: Resource): Buffer {
  const file = join(folder, resource.path);
  const bytes = readBytes(file);
  if (sha256(bytes) === resource.hash) return bytes;
  throw new InputError({
    file,
    cause: `its hash is not the one in ${DESCRIPTOR_FILE}, so it was changed or damaged`,
    remedy: RESTORE,
  });
}

function unpacked(bytes: Buffer, file: string): Buffer {
  try {
    return file.endsWith(".gz") ? gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES }) : bytes;
  } catch {
    throw new InputError({ file, cause: "it is not gzip, or unpacks to more than 1 GB", remedy: RESTORE });
  }
}

export interface OpenOptions {
  /** Read and check each file when it is first needed, for a quick single answer. By default all are at once. */
  readonly lazy?: boolean;
}

/** Opens a build or a release, checking its format version and every file's hash. */
export function openFolder(folder: string, { lazy = false }: OpenOptions = {}): Dataset {
  const descriptor = readDescriptor(folder);
  // Kept in memory, so that a rebuild of the folder cannot change an open dataset.
  const files = new Map(
    descriptor.resources.map((resource) => [resource.path, once(() => readResource(folder, resource))]),
  );
  if (!lazy) for (const read of files.values()) read();
  const whole = new Map<TableName, readonly Row<TableName>[]>();

  function tableBytes(table: TableName): Buffer {
    const [plain, packed] = [`${table}.csv`, `${table}.csv.gz`];
    const packedBytes = files.get(packed)?.();
    const bytes = files.get(plain)?.() ?? (packedBytes && unpacked(packedBytes, join(folder, packed)));
    if (!bytes)
      throw new InputError({ file: join(folder, DESCRIPTOR_FILE), cause: `it lists no ${plain}`, remedy: RESTORE });
    files.set(plain, () => bytes);
    return bytes;
  }

  function rows<T extends TableName>(table: T, only?: { readonly geo: string }): readonly Row<T>[] {
    const read = (): Row<T>[] => readCsv(table, tableBytes(table), join(folder, `${table}.csv`), only?.geo);
    if (only) return read();
    if (!whole.has(table)) whole.set(table, read());
    return whole.get(table) as readonly Row<T>[];
  }

  return { name: descriptor.version ? `release ${descriptor.version}` : `build ${folder}`, folder, descriptor, rows };
}
