import { defineConfig } from "vitest/config";

const full = process.env.GRID_FACTORS_FULL === "1";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: full ? [] : ["test/full/**"],
    reporters: ["default", "./test/helpers/count-reporter.ts"],
    globalSetup: ["./test/helpers/compile.ts"],
    setupFiles: ["./test/helpers/setup.ts"],
    // Limits against hangs, not measures of speed.
    testTimeout: full ? 900_000 : 180_000,
    hookTimeout: full ? 900_000 : 180_000,
    maxWorkers: 2,
    // Loading the code anew for each file would take longer than most files do. The full run frees its memory that way.
    isolate: full,
  },
});
