import { expect, test } from "vitest";
import { decodeText } from "../../pipeline/support/text-file.ts";

// A detector that goes by letter frequencies takes the first two for Japanese, and the third for Central European text.
test.each(["Türkiye", "Curaçao", '{"name":"São Tomé","year":2019}'])("%s is read in every encoding", (text) => {
  const saved = [
    Buffer.from(text, "latin1"),
    Buffer.from(text),
    Buffer.from(`\ufeff${text}`),
    Buffer.from(text, "utf16le"),
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  ];
  expect(saved.map(decodeText)).toEqual(saved.map(() => text));
});

test("Windows-1252 has signs where Latin-1 has none", () => {
  expect(decodeText(Buffer.of(0x80, 0x20, 0x35, 0x20, 0x96, 0x20, 0x92))).toBe("€ 5 – ’");
});
