import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export interface Contender {
  name: string;
  /** Node's arguments. */
  args: string[];
  before?: () => void;
  /** By default 0. */
  exit?: number;
}

export interface Measured {
  name: string;
  seconds: number;
  peakMb: number;
}

const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));

function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** A new process with an empty environment, so that no NODE_OPTIONS or extra certificates slow Node's own start. */
function runOnce({ name, args, before, exit = 0 }: Contender, cwd: string, withMemory: boolean) {
  before?.();
  const started = performance.now();
  const child = spawnSync(process.execPath, [...(withMemory ? ["--require", PEAK_MEMORY] : []), ...args], {
    cwd,
    env: {},
    maxBuffer: 2 ** 30,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const seconds = (performance.now() - started) / 1000;
  if (child.status !== exit) throw new Error(`${name} failed:\n${child.stderr}`);
  return { seconds, peakMb: (Number(child.output[3]) * 1024) / 1e6 };
}

/** The median time and the highest peak. They take turns, after one round that fills the file cache and is not counted. */
export function race(contenders: Contender[], cwd: string, rounds: number, { withMemory = true } = {}): Measured[] {
  const round = () => contenders.map((contender) => runOnce(contender, cwd, withMemory));
  const runs = Array.from({ length: rounds + 1 }, round).slice(1);
  return contenders.map(({ name }, at) => ({
    name,
    seconds: median(runs.map((run) => run[at].seconds)),
    peakMb: Math.max(...runs.map((run) => run[at].peakMb)),
  }));
}
