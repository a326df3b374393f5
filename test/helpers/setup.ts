// Runs before each test file. The files of one worker share their modules, so each must leave nothing behind.

import fc from "fast-check";
import { afterAll, vi } from "vitest";
import { proxyVariables } from "./proxy-variables.ts";
import { removeScratch } from "./scratch.ts";

fc.configureGlobal({ seed: 20_061_990 });
for (const name of Object.keys(proxyVariables)) delete process.env[name];

afterAll(() => {
  vi.useRealTimers().unstubAllEnvs().restoreAllMocks();
  removeScratch();
});
