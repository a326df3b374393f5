import type { Command } from "commander";
import { askForFactor } from "../factor-command.ts";

export function addExplain(program: Command): void {
  const command = program
    .command("explain")
    .summary("show how a factor arises")
    .description("Show how a factor arises, and why it differs from the other methods' and the JRC's.")
    .addHelpText("after", "\nExample:\n  factors explain Lithuania 2019");
  askForFactor(command, async () => {
    const [{ explainFactor }, { explanationText }] = await Promise.all([
      import("../../lookup/explain/explain.ts"),
      import("../../lookup/explain/text.ts"),
    ]);
    return { answer: explainFactor, asText: explanationText };
  });
}
