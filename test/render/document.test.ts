import { expect, test } from "vitest";
import { asMarkdown } from "../../pipeline/render/document.ts";

test.each([
  ["<img src=x> &amp;", "&lt;img src=x&gt; &amp;amp;"],
  ["![a](b) *c* `d` ~e~", "!\\[a\\](b) \\*c\\* \\`d\\` \\~e\\~"],
  ["_x_ in nrg_bal_c", "\\_x\\_ in nrg_bal_c"],
  ["one\n\n# two | three", "one \\# two \\| three"],
  ["https://example.org www.example.org @all", "https\\://example.org www\\.example.org @&#8203;all"],
  ["- item", "\\- item"],
  ["---", "\\---"],
  ["1. item", "1\\. item"],
  ["-0.002", "-0.002"],
])("%j stays text in Markdown", (text, escaped) => {
  expect(asMarkdown("T", [{ heading: "H", list: [text] }])).toBe(`# T\n\n## H\n\n- ${escaped}\n`);
});
