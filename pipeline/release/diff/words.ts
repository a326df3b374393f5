// What the report and the site call each kind of change. It also runs in a browser.

import type { Change } from "../../../schemas/diff.ts";

export const CHANGE_WORDS: Readonly<Record<Change, string>> = {
  revised: "revised",
  added: "added",
  lost: "lost",
  withheld: "newly withheld",
  upgraded: "moved to a better tier",
  downgraded: "fell to a weaker tier",
  reflagged: "flags changed",
  rounding: "rounding only",
  unchanged: "unchanged",
};
