// Runs once before all tests. The compiled command starts several times sooner than its source does.

import { execFileSync } from "node:child_process";

export default function compile() {
  execFileSync("npm", ["run", "-s", "compile"], { stdio: "inherit" });
}
