import type { Command } from "commander";

export function addGet(_program: Command): void {}
