import type { Command } from "commander";

export function addSite(_program: Command): void {}
