// Loaded with --require: tells the benchmark the process's peak resident memory, all threads together.
if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => require("node:fs").writeSync(3, `${process.resourceUsage().maxRSS}`));
}
