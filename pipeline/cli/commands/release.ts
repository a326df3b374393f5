import type { Command } from "commander";

export function addRelease(_program: Command): void {}
