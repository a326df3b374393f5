// Runs before each test file. The files of one worker share their modules, so each must leave nothing behind.

import fc from "fast-check";
import { afterAll, vi } from "vitest";
import { fullRun } from "./needs.ts";
import { proxyVariables } from "./proxy-variables.ts";
import { removeScratch } from "./scratch.ts";

fc.configureGlobal({ seed: 20_061_990 });
for (const name of Object.keys(proxyVariables)) delete process.env[name];
// Reading these triples the time that Node takes to start. Only the full run needs them, for npm's registry.
if (!fullRun) delete process.env.NODE_EXTRA_CA_CERTS;

afterAll(() => {
  vi.useRealTimers().unstubAllEnvs().restoreAllMocks();
  removeScratch();
});
