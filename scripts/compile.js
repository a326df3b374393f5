// `npm run compile`: JavaScript and types in dist/. Plain JavaScript, since it runs before anything is compiled.

import { spawnSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundleInPlace } from "./bundle.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const cli = join(root, "dist", "pipeline", "cli");
const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));

// Else a module that was renamed or removed would still be shipped.
rmSync(join(root, "dist"), { recursive: true, force: true });
const tsc = [join(typescript, "bin", "tsc"), "-p", join(root, "tsconfig.build.json")];
const { status } = spawnSync(process.execPath, tsc, { stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);
for (const name of ["main.js", "answer.js", "build.js"]) await bundleInPlace(join(cli, name));
chmodSync(join(cli, "main.js"), 0o755);
