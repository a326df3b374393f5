import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import pLimit from "p-limit";
import { scratch } from "./scratch.ts";

export const repoRoot = fileURLToPath(new URL("../..", import.meta.url));
export const COMPILED = `${repoRoot}dist/pipeline/cli/main.js`;

interface Options {
  /** By default a new empty folder, so that no test touches the checkout. */
  cwd?: string;
  env?: Record<string, string | undefined>;
  nodeArgs?: string[];
  /** In place of this checkout's compiled command. */
  program?: string;
}

/** Starts the command line as a user would. `done` gives its exit code and output. */
export function startFactors(
  args: string[],
  { cwd = scratch(), env, nodeArgs = [], program = COMPILED }: Options = {},
) {
  const child = spawn(process.execPath, [...nodeArgs, program, ...args], { cwd, env: { ...process.env, ...env } });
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

/** The working directory belongs to the whole process, so commands take turns. */
const inTurn = pLimit(1);

async function runInThisProcess(args: string[], cwd: string) {
  const [{ Output }, { runCommand }] = await Promise.all([
    import("../../pipeline/cli/output.ts"),
    import("../../pipeline/cli/program.ts"),
  ]);
  const written = { stdout: "", stderr: "" };
  const into = (stream: keyof typeof written) => ({
    write(content: string | Uint8Array) {
      written[stream] += Buffer.from(content).toString();
    },
  });
  const terminal = { stdout: into("stdout"), stderr: into("stderr"), exitCode: 0 };
  const before = process.cwd();
  process.chdir(cwd);
  await runCommand(args, new Output(terminal)).finally(() => process.chdir(before));
  return { code: terminal.exitCode, ...written };
}

/** Runs a command to its end. It gets a process of its own only if the options need one, since that is slow. */
export function factors(args: string[], { cwd = scratch(), ...ofProcess }: Options = {}) {
  if (Object.values(ofProcess).some(Boolean)) return startFactors(args, { cwd, ...ofProcess }).done;
  return inTurn(runInThisProcess, args, cwd);
}
