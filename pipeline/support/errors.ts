import type { Finding } from "../../schemas/tables.ts";

/** One thing that is wrong, told so that the user can fix it. */
export interface Problem {
  /** The file or URL, as the user gave it. */
  readonly file?: string;
  /** Where in it: "line 12", "Sheet1!B4", "plants[0].name". */
  readonly place?: string;
  readonly cause: string;
  readonly remedy: string;
}

export function describeProblem({ file, place, cause, remedy }: Problem): string {
  const where = [file, place].filter(Boolean).join(", ");
  return `${where ? `${where}: ` : ""}${cause}\n  ${remedy}`;
}

/** A failure that is not a bug. The command line prints its message and exits with its code. */
export abstract class FactorsError extends Error {
  abstract readonly exitCode: 1 | 2 | 3;
  readonly problems: readonly Problem[];

  constructor(problems: Problem | readonly Problem[]) {
    const all = [problems].flat();
    super(all.map(describeProblem).join("\n"));
    this.name = new.target.name;
    this.problems = all;
  }
}

/** A check or gate says no, or there is no such value. */
export class RefusedError extends FactorsError {
  readonly exitCode = 1;
}

/** Bad input or usage. */
export class InputError extends FactorsError {
  readonly exitCode = 2;
}

/** A source is unreachable or broken. */
export class SourceError extends FactorsError {
  readonly exitCode = 3;
}

const FILE_FAULTS: Readonly<Record<string, readonly [cause: string, remedy: string]>> = {
  ENOENT: ["there is no such file or folder", "Check the path."],
  EACCES: ["permission is denied", "Change its permissions, or choose another place."],
  EPERM: ["the operation is not permitted", "Change its permissions, or choose another place."],
  EROFS: ["the disk is read-only", "Choose another place."],
  ENOSPC: ["the disk is full", "Free some space and run the command again."],
  EDQUOT: ["the disk quota is used up", "Free some space and run the command again."],
  EFBIG: ["the file is larger than the system allows", "Raise the limit, or choose another place."],
  EISDIR: ["this is a folder, but a file is needed", "Name a file."],
  ENOTDIR: ["a part of the path is a file, not a folder", "Check the path."],
  EEXIST: ["a file is in the way", "Move it, or choose another place."],
  ELOOP: ["its links go round in a circle", "Fix or remove the link."],
  ENAMETOOLONG: ["the name is too long", "Use a shorter one."],
};

/** Turns a fault of the file system into an InputError. Any other error comes back as it is. */
export function explainFileFault(error: unknown, file?: string): unknown {
  const { code, path } = (error ?? {}) as { code?: string; path?: string };
  const fault = FILE_FAULTS[code ?? ""];
  return fault ? new InputError({ file: file ?? path, cause: fault[0], remedy: fault[1] }) : error;
}

/** A reader such as `head` has seen enough, which is no failure. The code depends on the kind of pipe and the system. */
export function isClosedPipe(error: unknown): boolean {
  return ["EPIPE", "ECONNRESET", "EOF"].includes((error as NodeJS.ErrnoException | undefined)?.code ?? "");
}

export type Where = Pick<Problem, "file" | "place">;

export const WRONG_FILE = "Check that this is the right file.";

/** A fault that stops no build. Without `of`, it is of no one country or year. */
export function warning(check: string, message: string, of?: Pick<Finding, "geo" | "year">): Finding {
  return { severity: "warning", geo: of?.geo ?? "", year: of?.year ?? null, check, message };
}

export function refuse(cause: string, remedy: string, where: Where = {}): never {
  throw new InputError({ ...where, cause, remedy });
}

/** Gives an InputError the file or place that it lacks. Any other error comes back as it is. */
export function locate(error: unknown, { file, place }: Where): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(error.problems.map((one) => ({ ...one, file: one.file ?? file, place: one.place ?? place })));
}

/** Does the work, and locates its InputError. */
export function within<T>(where: Where, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw locate(error, where);
  }
}
