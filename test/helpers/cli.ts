import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { scratch } from "./scratch.ts";

export const repoRoot = fileURLToPath(new URL("../..", import.meta.url));
const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;

interface Options {
  /** By default a new empty folder, so that no test touches the checkout. */
  cwd?: string;
  env?: Record<string, string | undefined>;
  nodeArgs?: string[];
  /** Whose code runs; by default this checkout's. */
  checkout?: string;
}

/** Starts the command line as a user would. `done` gives its exit code and output. */
export function startFactors(
  args: string[],
  { cwd = scratch(), env, nodeArgs = [], checkout = repoRoot }: Options = {},
) {
  const child = spawn(process.execPath, ["--import", tsx, ...nodeArgs, `${checkout}/pipeline/cli/main.ts`, ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  const done = new Promise<{ code: number | null; stdout: string; stderr: string }>((resolve) =>
    child.on("close", (code) => resolve({ code, ...output })),
  );
  return { child, done };
}

export const factors = (args: string[], options?: Options) => startFactors(args, options).done;
