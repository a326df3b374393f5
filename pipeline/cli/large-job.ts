/**
 * Sets V8 up for a job of hundreds of megabytes that is over in seconds. No result depends on it. The flags hold for the
 * whole process, so only the commands use this, and the library does not.
 */
export async function beforeLargeJob(): Promise<void> {
  const { setFlagsFromString } = await import("node:v8");
  // By default the heap may grow to four times its live size before its garbage is collected.
  setFlagsFromString("--heap-growing-percent=70");
  // Compiling hundreds of small functions into each other would take longer than it saves.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
}
