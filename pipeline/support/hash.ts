import { createHash } from "node:crypto";

/** In the Data Package's notation. */
export function sha256(content: string | Uint8Array): string {
  return `sha256:${createHash("sha256").update(content).digest("hex")}`;
}
