// The factors.json that 4a33dba stored in format version 3 keeps opening. See README.md beside this.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { factorRows, openFactors } from "../../pipeline/browser.ts";
import { sha256 } from "../../pipeline/support/hash.ts";
import { schemaErrors } from "../helpers/json-schema.ts";
import { RELEASE, STORED_2 } from "./format-2.ts";
import { here, readJson } from "./workplace.ts";

const bytes = readFileSync(here("format-3/factors.json"));
const [stored, asRows] = [JSON.parse(bytes.toString()), readJson(STORED_2, RELEASE, "factors.json")];

test("the stored file is as 4a33dba left it, and valid under the JSON Schema", () => {
  expect(sha256(bytes)).toBe("sha256:1dcf86126e6fffd01470bf8bfd0fddbe14cc987477540bbef29cc99138264db8");
  expect([stored.format_version, schemaErrors("factors", stored)]).toEqual([3, []]);
});

test("it holds the rows that format version 2 stored for the same build", () => {
  expect(factorRows(stored)).toEqual(asRows.factors);
  const [now, then] = [stored, asRows].map((file) => openFactors(file).getFactor({ geo: "NA", year: 2019 }));
  expect(now).toEqual(then);
});
