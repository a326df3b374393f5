import type { SnapshotFile } from "../../../schemas/snapshot.ts";
import type { FetchContext, Limits } from "./context.ts";

/** A source that can be fetched. */
export interface Downloader {
  readonly title: string;
  readonly base: string;
  /** Where this source needs other limits than the default ones. */
  readonly limits?: Partial<Limits>;
  /** How to get the files without this program, line by line. */
  readonly byHand: readonly string[];
  /** Writes the snapshot's files into the context's folder. */
  download(context: FetchContext): Promise<SnapshotFile[]>;
}
