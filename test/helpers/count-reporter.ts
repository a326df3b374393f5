import type { Reporter, TestModule } from "vitest/node";

/** Ends the run with one plain line of counts, for scripts. A file that fails outside its tests counts as a failure. */
export default class CountReporter implements Reporter {
  onTestRunEnd(modules: ReadonlyArray<TestModule>, unhandled: ReadonlyArray<unknown>) {
    const count = (state: "passed" | "failed" | "skipped") =>
      modules.flatMap((module) => [...module.children.allTests(state)]).length;
    const broken = modules.filter((module) => !module.ok() && [...module.children.allTests("failed")].length === 0);
    const skipped = count("skipped");
    if (skipped > 0) console.log(`Skipped: ${skipped}, for the reasons printed above.`);
    console.log(`${count("passed")} passed, ${count("failed") + broken.length + unhandled.length} failed`);
  }
}
