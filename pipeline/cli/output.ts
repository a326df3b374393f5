// Results go to standard output; progress and errors to standard error.

export const DATASET_HELP =
  "a build folder, a release folder or a version (default: the real build, else newest release)";

/** Text from input files must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** Prints a result as JSON under `--json`, else as its text. */
export function printResult<T>(result: T, options: { readonly json?: boolean }, asText: (result: T) => string): void {
  if (options.json) process.stdout.write(`${JSON.stringify(result, null, 2)}\n`);
  else print(asText(result));
}
