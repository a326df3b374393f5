// Checks a build, compares it with the last release, and freezes it under the next version.

import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Citation } from "../../schemas/citation.ts";
import type { Dataset } from "../../schemas/datapackage.ts";
import type { Diff, TrippedGate } from "../../schemas/diff.ts";
import type { Gates } from "../../schemas/gates.ts";
import type { ReleaseRecord } from "../../schemas/release.ts";
import type { Verdict } from "../../schemas/verification.ts";
import { diffDatasets } from "../compare/datasets/diff.ts";
import { verdictOf } from "../compare/published/jrc.ts";
import { DESCRIPTOR_FILE, datasetHash, readDescriptor } from "../dataset/descriptor.ts";
import { releaseCopies } from "../dataset/find.ts";
import { openFolder } from "../dataset/open.ts";
import { checkVersion, compareVersions, FIRST_VERSION, listReleases, nextVersion } from "../dataset/versions.ts";
import { createFolder } from "../support/atomic-folder.ts";
import { explainFileFault, InputError, type Problem, RefusedError, refuse } from "../support/errors.ts";
import { listed, oneLine } from "../support/format.ts";
import { withLock } from "../support/lock.ts";
import { outputPlace } from "../support/output-place.ts";
import { BUILD_FOLDER, bundled, RELEASES_FOLDER } from "../support/paths.ts";
import { afterReleases, readCitation } from "./citation.ts";
import { licenceWarnings, snapshotWarnings } from "./files/notes.ts";

export interface ReleaseOptions {
  /** The build's folder; by default outputs/build. */
  readonly from?: string;
  /** By default outputs/releases. */
  readonly releases?: string;
  /** In place of the version that the diff gives. */
  readonly as?: string;
  /** Why tripped gates, other than lost values, may pass. */
  readonly accept?: string;
  /** Why lost values may pass. */
  readonly acceptLoss?: string;
  /** The gates' file, or its content. By default raw/gates.json. */
  readonly gates?: string | Gates;
  /** As YYYY-MM-DD; by default today in UTC. */
  readonly date?: string;
  /** The file with the authors, licence, address and DOI. By default raw/citation.json. */
  readonly citation?: string;
  /** A remark on this release, such as where its files came from. It stands with the credits. */
  readonly note?: string;
  readonly onProgress?: (line: string) => void;
}

export type ReleaseResult =
  | {
      readonly outcome: "released";
      readonly version: string;
      readonly folder: string;
      readonly verification: Verdict;
      readonly warnings: readonly string[];
      readonly diff: Diff;
    }
  /** `version` is the last release, which has the same values. */
  | { readonly outcome: "unchanged"; readonly version: string; readonly diff: Diff }
  /** By findings of severity `error`, or by gates that were not accepted. */
  | { readonly outcome: "blocked"; readonly problems: readonly Problem[]; readonly diff: Diff };

/** Also the next option, which is taken for the text if that is left out. */
const isBlank = (text: string): boolean => /^\s*(--[\w-]+)?$/.test(text);

function checkOptions({ as, accept, acceptLoss, note }: ReleaseOptions): void {
  if (as !== undefined) checkVersion(as);
  for (const [place, reason] of Object.entries({ "--accept": accept, "--accept-loss": acceptLoss }))
    if (reason !== undefined && isBlank(reason))
      throw new InputError({ place, cause: "the reason is missing", remedy: "Say why: the release records it." });
  if (note !== undefined && isBlank(note))
    throw new InputError({ place: "--note", cause: "the text is missing", remedy: "Give one, or leave --note out." });
}

function openBuild(file: string): Dataset {
  if (!existsSync(file)) refuse("there is no build here", "Run `make factors`, or name one with --from.", { file });
  const build = openFolder(file);
  if (build.descriptor.version !== undefined)
    throw new InputError({ file, cause: "this is a release already", remedy: "Name a build with --from." });
  if (build.descriptor.grid_factors.sample) {
    const cause = "this build is a sample with invented countries, which is never released";
    throw new RefusedError({ file, cause, remedy: "Build from real data first: `make fetch factors`." });
  }
  if (build.rows("electricity").length + build.rows("heat").length === 0)
    throw new RefusedError({ file, cause: "this build has no factors", remedy: "Its findings.csv may say why." });
  return build;
}

function openRelease(releases: string, version: string): Dataset {
  const release = openFolder(join(releases, version));
  if (release.descriptor.version === version) return release;
  const cause = `this folder is named like release ${version}, but holds ${release.name}`;
  throw new InputError({ file: release.folder, cause, remedy: "Move it out of the folder of releases." });
}

function refuseEarlierVersion(version: string, existing: readonly string[], releases: string): void {
  const last = existing.at(-1);
  if (last === undefined || compareVersions(version, last) > 0) return;
  const cause = existing.includes(version)
    ? `release ${version} exists already, and a release is never changed`
    : `${version} is lower than the last release, ${last}`;
  throw new RefusedError({ file: releases, cause, remedy: `Leave --as out, or give a version above ${last}.` });
}

function errorFindings(build: Dataset): Problem[] {
  const errors = build.rows("findings").filter(({ severity }) => severity === "error");
  return errors.map(({ geo, year, check, message }) => ({
    file: join(build.folder, "findings.csv"),
    place: [geo, year, check].filter(Boolean).join(" "),
    cause: message,
    remedy: "An error cannot be accepted. Fix the input, or add a row to raw/corrections.csv, and build again.",
  }));
}

function gateProblem({ gate, summary, cases, needs }: TrippedGate): Problem {
  const cause = `the gate ${gate} tripped: ${summary}: ${listed(cases, 1)}`;
  return { cause, remedy: `Read the diff. If the change is right, release with --${needs} "the reason".` };
}

function versionWarnings(version: string, due: string, { old, level }: Diff): string[] {
  if (!old || compareVersions(version, due) >= 0) return [];
  return [`Version ${version} was chosen with --as. This is a ${level} change, which would make it ${due}.`];
}

/** Not recorded in the release, whose bytes must not depend on what is installed. */
function namesakeWarnings(version: string, folder: string): string[] {
  const hash = datasetHash(readDescriptor(folder));
  const packaged = releaseCopies().find((copy) => copy.folder === bundled(RELEASES_FOLDER, version));
  if (!packaged || packaged.hash === hash) return [];
  return [
    `The grid-factors package has a different release ${version}. An inventory that pins only this version may get either of them. To use yours, it must have "release_hash": "${hash}". With --as you can choose another version.`,
  ];
}

function withNote(build: Dataset, note: string | undefined): Dataset {
  if (note === undefined) return build;
  const { grid_factors } = build.descriptor;
  const notices = [...grid_factors.notices, oneLine(note)];
  return { ...build, descriptor: { ...build.descriptor, grid_factors: { ...grid_factors, notices } } };
}

async function releaseInto(
  releases: string,
  build: Dataset,
  asked: Citation,
  options: ReleaseOptions,
): Promise<ReleaseResult> {
  const existing = listReleases(releases);
  if (options.as !== undefined) refuseEarlierVersion(options.as, existing, releases);
  const previous = existing.at(-1) ?? null;
  options.onProgress?.(
    previous ? `Comparing with release ${previous}` : "There is no earlier release, so no gate applies",
  );
  const diff = diffDatasets(previous ? openRelease(releases, previous) : null, build, { gates: options.gates });

  const problems = errorFindings(build);
  const accepted: ReleaseRecord["accepted"] = [];
  for (const tripped of diff.gates) {
    const reason = tripped.needs === "accept" ? options.accept : options.acceptLoss;
    if (reason === undefined) problems.push(gateProblem(tripped));
    else accepted.push({ gate: tripped.gate, summary: tripped.summary, reason: reason.trim() });
  }
  if (problems.length > 0) return { outcome: "blocked", problems, diff };
  if (previous && diff.level === "none") return { outcome: "unchanged", version: previous, diff };

  const due = previous ? nextVersion(previous, diff.level) : FIRST_VERSION;
  const version = options.as ?? due;
  const { descriptor } = build;
  const { citation, warnings: ofCitation } = afterReleases(asked, releases);
  const warnings = [
    ...licenceWarnings(descriptor),
    ...snapshotWarnings(descriptor),
    ...versionWarnings(version, due, diff),
    ...ofCitation,
  ];
  const verification = verdictOf(build);
  const made = { previous, level: diff.level, build: datasetHash(descriptor) };
  const record = { ...made, accepted, verification, citation, warnings };
  // The build's name holds its path, which no release may.
  const changes = { ...diff, new: { name: `release ${version}`, version } };
  const folder = join(releases, version);
  options.onProgress?.(`Writing release ${version}`);
  const { writeRelease } = await import("./files/write.ts");
  await createFolder(folder, (temp) => writeRelease(temp, withNote(build, options.note), version, record, changes));
  const all = [...warnings, ...namesakeWarnings(version, folder)];
  return { outcome: "released", version, folder, verification, warnings: all, diff: changes };
}

/** Makes the folder, and waits until no other run does this job in it. */
export async function inTurn<T>(folder: string, job: string, work: () => Promise<T>): Promise<T> {
  try {
    mkdirSync(outputPlace(folder), { recursive: true });
    return await withLock(join(folder, job), work);
  } catch (error) {
    throw explainFileFault(error, folder);
  }
}

/** Throws for the sample, for a version that is taken, and for bad input. Only `released` writes anything. */
export async function releaseDataset(options: ReleaseOptions = {}): Promise<ReleaseResult> {
  checkOptions(options);
  const citation = readCitation(options.citation, options.date);
  const build = openBuild(options.from ?? BUILD_FOLDER);
  const releases = options.releases ?? RELEASES_FOLDER;
  if (existsSync(join(releases, DESCRIPTOR_FILE))) {
    const cause = "this is one build or release, not the folder of all releases";
    throw new InputError({ file: releases, cause, remedy: `Name a folder such as ${RELEASES_FOLDER}.` });
  }
  // From the diff on, so that two at once cannot both follow the same release.
  return inTurn(releases, "release", () => releaseInto(releases, build, citation, options));
}
