import { cachedDataVersionTag } from "node:v8";
import { expect, test } from "vitest";
import { withoutInlining } from "../../pipeline/cli/without-inlining.ts";

// The tag is a hash of V8's flags.
test("V8 knows the flag, and the process has its flags back afterwards, also after an error", () => {
  const before = cachedDataVersionTag();
  expect(withoutInlining(cachedDataVersionTag)).not.toBe(before);
  expect(cachedDataVersionTag()).toBe(before);
  expect(() => withoutInlining(() => JSON.parse(""))).toThrow(SyntaxError);
  expect(cachedDataVersionTag()).toBe(before);
});
