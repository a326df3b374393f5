import type { Command } from "commander";

export function addFetch(_program: Command): void {}
