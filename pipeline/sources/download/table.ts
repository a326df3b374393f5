// Downloads a source for estimates: one table, in one request.

import { ask } from "./ask.ts";
import { type Downloader, unlessAbsent } from "./context.ts";
import type { Request } from "./http.ts";

interface RemoteTable extends Pick<Downloader, "title" | "base">, Pick<Request, "headers"> {
  readonly path: string;
  /** A title in its header, which tells it from an error message. */
  readonly column: string;
  /** The file's name without its ending. */
  readonly stem: string;
  /** What follows for a build that lacks it, as a clause. */
  readonly without: string;
}

export function tableDownloader({ title, base, path, headers, column, stem, without }: RemoteTable): Downloader {
  return {
    title,
    base,
    byHand: [base + path],
    download(context) {
      const request = { url: context.base + path, label: stem, headers, mayBeAbsent: true };
      return unlessAbsent(context, without, () => ask(context, request, (answer) => answer.keepTable(column, stem)));
    },
  };
}
