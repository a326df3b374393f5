// The workflows' steps, each in a fresh clone as on a runner, against a local repository and a mock gh.

import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { afterEach, expect, it, vi } from "vitest";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { openFolder } from "../../pipeline/dataset/open.ts";
import { fitText } from "../../pipeline/release/github/programs.ts";
import { publishReleases } from "../../pipeline/release/github/publish.ts";
import { acceptRebuild, proposeUpdate } from "../../pipeline/release/github/review.ts";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { updateDataset } from "../../pipeline/release/update.ts";
import { fetchSnapshots } from "../../pipeline/sources/fetch.ts";
import { sha256 } from "../../pipeline/support/hash.ts";
import { repoRoot } from "../helpers/cli.ts";
import { describeWithProgram, fullRun } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { startUnsd } from "../mock-servers/unsd.ts";
import {
  closedAfterTest,
  entries,
  eurostatFolder,
  serveEurostat,
  sourcesJson,
  tablesOf,
  unsdFile,
  workIn,
} from "../sources/download/helpers.ts";
import { openDataFolder } from "../sources/open-data-files.ts";

afterEach(() => vi.unstubAllEnvs().useRealTimers());

const git = (...args: string[]) => execFileSync("git", args, { encoding: "utf8", stdio: "pipe" }).trim();

function commitAndPush(branch = "main") {
  git("add", ".");
  git("commit", "--allow-empty", "--message", "A change");
  git("push", "origin", `HEAD:${branch}`);
  return git("rev-parse", "HEAD");
}

function startGithub(files: Record<string, string> = {}) {
  const config = "[user]\nname = test\nemail = test@example.test\n";
  const home = scratch({ "state.json": '{"releases":[],"pulls":[]}', gitconfig: config });
  symlinkSync(join(repoRoot, "test/mock-servers/gh.mjs"), join(home, "gh"));
  vi.stubEnv("PATH", home + delimiter + process.env.PATH);
  vi.stubEnv("GH_MOCK_STATE", home);
  vi.stubEnv("GIT_CONFIG_GLOBAL", join(home, "gitconfig"));
  const origin = join(home, "origin.git");
  const seed = scratch({ ".gitignore": readFileSync(join(repoRoot, ".gitignore")), ...files });
  for (const args of ["init -b main", "add .", "commit -m Start"]) git("-C", seed, ...args.split(" "));
  git("clone", "--bare", seed, origin);

  const state = () => JSON.parse(readFileSync(join(home, "state.json"), "utf8"));
  return {
    state,
    /** A new runner. */
    checkOut(branch = "main", history = "--depth=1") {
      workIn();
      git("clone", history, "--branch", branch, `file://${origin}`, ".");
    },
    checkOutToPublish() {
      this.checkOut("main", "--no-single-branch");
    },
    origin,
    tagged: (version: string) => git("-C", origin, "rev-parse", `v${version}^{commit}`),
    merge: () => git("-C", origin, "update-ref", "refs/heads/main", state().pulls.at(-1).head),
    assets: (at: number) => entries(state().releases.at(at).folder),
    asset(at: number, start: string) {
      return join(state().releases.at(at).folder, `${this.assets(at).find((name) => name.startsWith(start))}`);
    },
  };
}

describeWithProgram("git")("the way from a rebuild to a published release", () => {
  it("proposes once, publishes after the merge, then accepts a loss from the draft alone", async () => {
    const github = startGithub();
    const server = await serveEurostat();
    const rebuild = async () => {
      github.checkOut();
      await updateDataset({ baseUrl: server.url });
      return proposeUpdate();
    };

    const { pull_request } = await rebuild();
    expect(github.state()).toMatchObject({
      releases: [{ isDraft: true }],
      pulls: [{ base: "main", title: "Release 1.0.0", body: expect.stringContaining("This is the first release.") }],
    });
    expect(github.assets(0).map((name) => name.replace(/-\w{12}/, ""))).toEqual(["build.zip", "snapshot.zip"]);

    expect(github.state().pulls[0].body).toContain("Approve workflows to run");

    // A month later the release would have another date, and the source has another edition.
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 31 * 86_400_000, shouldAdvanceTime: true });
    const citation = () => readFileSync("outputs/releases/1.0.0/CITATION.cff", "utf8");
    const proposed = citation();
    server.publish();
    expect(await rebuild()).toEqual({ pull_request, summary: expect.stringContaining("already") });
    expect(citation()).not.toBe(proposed);
    expect(github.state().releases).toHaveLength(1);
    vi.useRealTimers();

    github.merge();
    github.checkOutToPublish();
    expect(await publishReleases()).toEqual({ published: ["1.0.0"], newest: "1.0.0" });
    expect(github.state().releases).toMatchObject([
      { tagName: "v1.0.0", isDraft: false, notes: expect.stringMatching(/attached/) },
    ]);
    expect(github.tagged("1.0.0")).toBe(git("rev-parse", "HEAD"));
    expect(github.assets(0)).toEqual(expect.arrayContaining(entries("outputs/releases/1.0.0")));
    expect((await publishReleases()).published).toEqual([]);

    const before = github.state();
    expect((await rebuild()).pull_request).toBeNull();
    expect(github.state()).toEqual(before);

    server.publish(eurostatFolder({ AT: 9000 }));
    await rebuild();
    await server.close();
    const { head, title, body } = github.state().pulls[1];
    expect([title, body]).toEqual(["Blocked rebuild", expect.stringContaining("Belgium")]);

    await expect(acceptRebuild({ acceptLoss: "Gone" })).rejects.toThrow("no blocked rebuild waits on the branch main");
    github.checkOut(head);
    await expect(acceptRebuild({ accept: "Not enough for a loss" })).rejects.toThrow("--accept-loss");
    expect(await acceptRebuild({ acceptLoss: "Belgium left" })).toEqual({ version: "2.0.0", branch: head });
    expect(github.state().pulls[1]).toMatchObject({
      title: "Release 2.0.0",
      body: expect.stringMatching(/Approve workflows to run.*Belgium left/s),
    });

    github.merge();
    github.checkOutToPublish();
    expect(entries("outputs")).toEqual(["releases"]);
    expect((await publishReleases()).published).toEqual(["2.0.0"]);

    const snapshot = scratch(unzipSync(readFileSync(github.asset(1, "snapshot"))));
    await buildDataset({ raw: [snapshot], like: "2.0.0" });
    expect(tablesOf("outputs/build")).toEqual(tablesOf("outputs/releases/2.0.0"));
  });

  it("attaches no licensed source, goes on after a failure, and publishes nothing that was changed", async () => {
    const [eurostat, unsd] = [await serveEurostat(), await closedAfterTest(startUnsd(unsdFile()))];
    const github = startGithub(
      sourcesJson(
        { fetcher: "eurostat", base_url: eurostat.url },
        { fetcher: "unsd", base_url: unsd.url, republish: false },
      ),
    );
    github.checkOut();
    await updateDataset();
    vi.stubEnv("GH_MOCK_STATE_FAILS", "pr create");
    await expect(proposeUpdate()).rejects.toThrow("`gh pr create` failed: HTTP 502");
    vi.stubEnv("GH_MOCK_STATE_FAILS", "");
    await proposeUpdate();
    expect(github.state().releases).toHaveLength(1);
    expect(github.assets(0)).toHaveLength(2);
    github.merge();
    github.checkOutToPublish();

    for (const [kind, name] of [
      ["snapshot", "nrg_ti_eh.csv.gz"],
      ["build", "datapackage.json"],
    ] as const) {
      const zip = github.asset(0, kind);
      const original = readFileSync(zip);
      writeFileSync(zip, zipSync({ ...unzipSync(original), [name]: new Uint8Array(1) }));
      await expect(publishReleases()).rejects.toThrow(`${name} has another hash`);
      writeFileSync(zip, original);
    }

    const [table, descriptor] = ["electricity.csv", "datapackage.json"].map((n) => `outputs/releases/1.0.0/${n}`);
    const original = readFileSync(`${table}`, "utf8");
    const edited = original.replace("0.504900", "0.404900");
    writeFileSync(`${table}`, edited);
    writeFileSync(`${descriptor}`, readFileSync(`${descriptor}`, "utf8").replace(sha256(original), sha256(edited)));
    await expect(publishReleases()).rejects.toThrow("electricity.csv differs from the build");
    expect(github.state().releases[0].isDraft).toBe(true);
    expect(git("-C", github.origin, "tag")).toBe("");

    github.checkOutToPublish();
    await publishReleases();
    expect(github.assets(0).filter((name) => name.startsWith("snapshot"))).toHaveLength(1);
    expect(Object.keys(unzipSync(readFileSync(github.asset(0, "snapshot")))).join()).not.toContain("unsd");
    expect(github.state().releases[0].notes).toContain("is not attached, since it may not be republished");
  });

  it.each([true, false])(
    "attaches no snapshot that also holds the World Bank's file (estimates: %s)",
    async (estimates) => {
      const { url } = await serveEurostat([eurostatFolder(), openDataFolder()]);
      const github = startGithub();
      github.checkOutToPublish();
      await fetchSnapshots({ baseUrl: url, out: "raw/snapshots/all" });
      await buildDataset({ estimates, methods: ["com-2024"] });
      await releaseDataset();
      await publishReleases();
      expect(github.tagged("1.0.0")).toBe(git("rev-parse", "HEAD"));
      expect(github.assets(0)).toEqual(entries("outputs/releases/1.0.0"));
      expect(github.state().releases[0].notes).toContain("it also holds files that may not be republished");
    },
  );

  it("proposes no snapshot that holds a World Bank's file which the build did not use", async () => {
    const { url } = await serveEurostat([eurostatFolder(), openDataFolder()]);
    const out = join(scratch(), "both");
    workIn(sourcesJson({ fetcher: "eurostat" }, { fetcher: "world-bank" }));
    await fetchSnapshots({ baseUrl: url, out });
    const github = startGithub(sourcesJson({ path: out }));
    github.checkOut();
    await updateDataset({ baseUrl: url });
    await expect(proposeUpdate()).rejects.toThrow("also holds files that may not be republished");
    expect(github.state().releases).toEqual([]);
  });

  it("publishes releases made by hand, and says which has no snapshot", async () => {
    const github = startGithub();
    github.checkOutToPublish();
    await buildDataset({ raw: [eurostatFolder({ AT: 9000 })] });
    await releaseDataset();
    await updateDataset({ baseUrl: (await serveEurostat()).url });
    git("add", ".");
    git("commit", "--message", "Two releases");
    await expect(publishReleases()).rejects.toThrow("release 1.0.0 is not on GitHub");
    commitAndPush();
    // A checkout on Windows changes the line ends, which must not reach the published file.
    const table = "outputs/releases/1.0.0/electricity.csv";
    const written = readFileSync(table, "utf8");
    writeFileSync(table, written.replaceAll("\n", "\r\n"));
    expect(await publishReleases()).toEqual({ published: ["1.0.0", "1.1.0"], newest: "1.1.0" });
    expect(readFileSync(github.asset(0, "electricity.csv"), "utf8")).toBe(written);
    expect(github.state().releases[0].notes).toContain("so there is no snapshot");
    expect(github.assets(0)).toEqual(entries("outputs/releases/1.0.0"));
    const { "manifest.json": manifest = "" } = unzipSync(readFileSync(github.asset(1, "snapshot")));
    expect(sha256(manifest)).toBe(openFolder("outputs/releases/1.1.0").descriptor.sources[0]?.snapshot);
  });

  it("tags each release at the commit that added it, and tells a person how if GitHub refuses", async () => {
    const github = startGithub();
    const release = async (raw: string) => {
      await buildDataset({ raw: [raw], methods: ["com-2024"] });
      await releaseDataset();
    };
    github.checkOutToPublish();
    await release(eurostatFolder({ AT: 9000 }));
    const first = commitAndPush();
    git("switch", "--create", "second");
    await release(eurostatFolder());
    const second = commitAndPush("second");
    git("switch", "main");
    writeFileSync("later.txt", "The code has changed since.");
    commitAndPush();
    git("merge", "--no-ff", "--no-edit", "second");
    commitAndPush();

    github.checkOut();
    await expect(publishReleases()).rejects.toThrow("git fetch --unshallow");
    expect(github.state().releases).toEqual([]);

    // As GitHub answers a workflow's token, if the workflows have changed since the commit.
    const hook = '#!/bin/sh\n[ "$PERSON" ] || { echo "without workflows permission"; exit 1; }\n';
    writeFileSync(join(github.origin, "hooks/pre-receive"), hook, { mode: 0o755 });
    github.checkOutToPublish();
    const refusal = String(await publishReleases().catch((error) => error));
    expect(refusal).toMatch(/`git push origin` failed.*without workflows permission/s);
    expect(github.state().releases).toMatchObject([{ isDraft: true }]);
    const [, advice] = /run `git (push [^`]*)`/.exec(refusal);
    execFileSync("git", advice.split(" "), { env: { ...process.env, PERSON: "1" }, stdio: "pipe" });

    github.checkOutToPublish();
    expect((await publishReleases()).published).toEqual(["1.0.0", "1.1.0"]);
    expect([github.tagged("1.0.0"), github.tagged("1.1.0")]).toEqual([first, second]);
  });

  if (!fullRun) return;

  it("takes three snapshots from a rebuild to a release, and attaches the World Bank's only if told to", async () => {
    const { url } = await serveEurostat([eurostatFolder(), openDataFolder()]);
    const listing = (republish?: boolean) =>
      sourcesJson({ fetcher: "eurostat" }, { fetcher: "owid" }, { fetcher: "world-bank", republish });
    for (const [republish, attached] of [
      [undefined, 2],
      [true, 3],
    ] as const) {
      const github = startGithub(listing(republish));
      github.checkOut();
      await updateDataset({ baseUrl: url });
      await proposeUpdate();
      github.merge();
      github.checkOutToPublish();
      await publishReleases();
      expect(github.assets(0).filter((name) => name.startsWith("snapshot"))).toHaveLength(attached);
      expect(/World Bank.* is not attached/.test(github.state().releases[0].notes)).toBe(!republish);
    }
  });
});

it("cuts a long diff at a line, to fit a pull request", () => {
  const text = fitText("| a row |\n".repeat(10_000));
  expect(text.length).toBeLessThan(65_000);
  expect(text).toMatch(/\| a row \|\n\nThis is cut short/);
});
