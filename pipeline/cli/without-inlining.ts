import { setFlagsFromString } from "node:v8";

/**
 * Runs synchronous work with V8's inlining off. The calculation is hundreds of small functions and is over in a second.
 * Compiling them into each other takes longer than that, on the same cores, and is done too late to pay.
 * The readers' and the writer's loops do gain from it, so it is on again afterwards. No result depends on it.
 * The flag holds for the whole process, so only the command uses this, and the library does not.
 */
export function withoutInlining<T>(work: () => T): T {
  setFlagsFromString("--no-turbo-inlining");
  try {
    return work();
  } finally {
    setFlagsFromString("--turbo-inlining");
  }
}
