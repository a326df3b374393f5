// Publishes each release in the checkout that GitHub lacks, with the snapshots that it was built from.

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import type { Dataset, SourceRecord } from "../../../schemas/datapackage.ts";
import { releaseDescriptorSchema } from "../../../schemas/release.ts";
import { DESCRIPTOR_FILE } from "../../dataset/descriptor.ts";
import { openFolder, readResource } from "../../dataset/open.ts";
import { listReleases } from "../../dataset/versions.ts";
import { writeNewFile } from "../../dataset/write.ts";
import { asMarkdown } from "../../render/document.ts";
import { RefusedError, refuse } from "../../support/errors.ts";
import { jsonText, validate } from "../../support/json-file.ts";
import { RELEASES_FOLDER } from "../../support/paths.ts";
import { readText } from "../../support/text-file.ts";
import {
  archiveName,
  attachableSnapshots,
  draftTag,
  findSnapshot,
  githubReleases,
  holdsClosedFiles,
  pack,
  putOnDraft,
  takeRebuild,
} from "./drafts.ts";
import { fitText, inTemporaryFolder, push, run } from "./programs.ts";

type Progress = (line: string) => void;

/** A release gzips its long tables. */
function tableBytes(dataset: Dataset, path: string): Buffer | undefined {
  const resource = dataset.descriptor.resources.find((each) => [path, `${path}.gz`].includes(each.path));
  const bytes = resource && readResource(dataset, resource);
  return bytes && resource.path !== path ? gunzipSync(bytes) : bytes;
}

/** Copies of a release's files as they were written, since a checkout may have changed their line ends. */
function filesToUpload(release: Dataset, temp: string): string[] {
  const folder = join(temp, "release");
  mkdirSync(folder);
  return [
    ...release.descriptor.resources.map((each) => writeNewFile(folder, each.path, readResource(release, each))),
    writeNewFile(folder, DESCRIPTOR_FILE, jsonText(release.descriptor)),
  ].map(({ path }) => join(folder, path));
}

function checkSameTables(release: Dataset, build: Dataset): void {
  for (const resource of build.descriptor.resources) {
    const { path } = resource;
    if (tableBytes(release, path)?.equals(readResource(build, resource))) continue;
    const cause = `${path} differs from the build that the release was made from`;
    throw new RefusedError({ file: release.folder, cause, remedy: "A release must not be edited. Restore it." });
  }
}

/** `fates` says, by hash, what became of the snapshots that are free to be attached. */
function describeSource({ title, snapshot, republish }: SourceRecord, fates: ReadonlyMap<string, string>): string {
  if (snapshot === null) return `${title}: built from files given by path, so there is no snapshot.`;
  const closed = republish ? "it also holds files that may not be republished" : "it may not be republished";
  return `${title}: the snapshot ${snapshot} ${fates.get(snapshot) ?? `is not attached, since ${closed}`}.`;
}

/** Tags the commit that added a release (not its merge), or HEAD if it is in none. A tag that exists already stays. */
function tagRefspec(version: string): string {
  if (run("git", ["tag", "--list", `v${version}`])) return `refs/tags/v${version}`;
  if (run("git", ["rev-parse", "--is-shallow-repository"]) === "true")
    refuse("a shallow checkout does not show which commit added a release", "Run `git fetch --unshallow`.");
  const file = join(RELEASES_FOLDER, version, DESCRIPTOR_FILE);
  const commit = run("git", ["rev-list", "-1", "HEAD", "--", file]) || run("git", ["rev-parse", "HEAD"]);
  if (!run("git", ["branch", "--remotes", "--list", "origin/*", "--contains", commit]))
    refuse(`the commit of release ${version} is not on GitHub`, "Push it first.");
  return `${commit}:refs/tags/v${version}`;
}

function publishOne(release: Dataset, temp: string, pushTag: () => void, onProgress?: Progress): void {
  const { folder, descriptor } = release;
  const where = { file: join(folder, DESCRIPTOR_FILE), remedy: "Make releases with `factors release`." };
  const { version, grid_factors: details } = validate(descriptor, releaseDescriptorSchema, where);
  const title = `Release ${version}`;
  const uploads = filesToUpload(release, temp);

  const { build } = details.release;
  const isRebuild = githubReleases().has(draftTag(build));
  if (isRebuild) checkSameTables(release, takeRebuild(build, temp));
  const fates = new Map<string, string>();
  for (const archive of attachableSnapshots(descriptor)) {
    const snapshot = isRebuild ? undefined : findSnapshot(archive);
    if (snapshot && holdsClosedFiles(descriptor, snapshot)) continue;
    if (snapshot) uploads.push(pack(archive, snapshot, temp));
    const lost = "is not attached, since it was neither on a draft release nor in the checkout";
    fates.set(archive.hash, isRebuild || snapshot ? `is attached as ${archiveName(archive)}` : lost);
  }

  const sources = descriptor.sources.map((source) => describeSource(source, fates));
  for (const line of sources) onProgress?.(`${title}, ${line}`);
  const snapshots = asMarkdown(title, [{ heading: "Snapshots", list: sources }]);
  const input = `${snapshots}\n${fitText(readText(join(folder, "CHANGES.md")))}`;
  // A release that was made by hand also starts as a draft, so that it appears whole.
  const tag = isRebuild ? draftTag(build) : `v${version}`;
  putOnDraft(tag, title, title, uploads);
  // With `--target` instead, GitHub could refuse a workflow's token even after a person has pushed the tag.
  pushTag();
  const naming = ["--tag", `v${version}`, "--title", title];
  run("gh", ["release", "edit", tag, ...naming, "--notes-file", "-", "--draft=false"], { input });
}

export async function publishReleases(
  options: { readonly onProgress?: Progress } = {},
): Promise<{ published: string[]; newest: string }> {
  const versions = listReleases(RELEASES_FOLDER);
  const newest =
    versions.at(-1) ?? refuse("there is no release", "Run `make update` first.", { file: RELEASES_FOLDER });
  const known = githubReleases();
  const published = versions.filter((version) => known.get(`v${version}`) !== "published");
  const byHand = `git push origin ${published.map(tagRefspec).join(" ")}`;
  const remedy = `If the token lacks a permission, run \`${byHand}\` in your own clone. Then publish again.`;
  for (const version of published) {
    const release = openFolder(join(RELEASES_FOLDER, version));
    const pushTag = (): void => push(tagRefspec(version), remedy);
    await inTemporaryFolder((temp) => publishOne(release, temp, pushTag, options.onProgress));
  }
  return { published, newest };
}
