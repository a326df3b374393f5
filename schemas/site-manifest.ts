// site.json: the files that `factors site` wrote, so that the next run replaces those and keeps all others.

import { z } from "zod";
import { SITE_FORMAT_VERSION } from "./site.ts";

export const SITE_MANIFEST = "site.json";

export const siteManifestSchema = z.object({
  format: z.literal("grid-factors site"),
  format_version: z.literal(SITE_FORMAT_VERSION),
  files: z.array(z.string()).describe("Relative to the site's folder, with forward slashes"),
});
export type SiteManifest = z.infer<typeof siteManifestSchema>;
