import { execFile, spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { createFolder, replaceFolder, writeFileAtomic } from "../../pipeline/support/atomic-folder.ts";
import { InputError } from "../../pipeline/support/errors.ts";
import { repoRoot } from "../helpers/cli.ts";
import { contentsOf } from "../helpers/folder-contents.ts";
import { scratch } from "../helpers/scratch.ts";

const OURS = ["a.csv", "data/b.csv"];
const owned = (folder: string) => (fs.existsSync(join(folder, "a.csv")) ? OURS : []);
const output = (text: string) => ({ "a.csv": text, "data/b.csv": text });
const fill = (text: string) => async (folder: string) => {
  fs.mkdirSync(join(folder, "data"));
  for (const name of OURS) fs.writeFileSync(join(folder, name), text);
};
const USERS = { "notes.txt": "mine", "data/mine.csv": "mine", "charts/c.png": "mine" };

function withOldOutput(extra: Record<string, string> = USERS) {
  const files = Object.entries({ ...output("old"), ...extra }).map(([name, text]) => [`out/${name}`, text]);
  const parent = scratch(Object.fromEntries(files));
  return { parent, out: join(parent, "out") };
}

describe("replaceFolder", () => {
  test("replaces our files, drops those no longer written, and keeps the user's and the folder's mode", async () => {
    const { parent, out } = withOldOutput({ ...USERS, "stale.csv": "old" });
    fs.chmodSync(out, 0o750);
    await replaceFolder(out, () => [...OURS, "stale.csv"], fill("new"));
    expect(contentsOf(out)).toEqual({ ...output("new"), ...USERS });
    expect(fs.statSync(out).mode & 0o777).toBe(0o750);
    expect(fs.readdirSync(parent)).toEqual(["out"]);
  });

  test("refuses to overwrite a user's file that has one of our names", async () => {
    const parent = scratch({ "out/data/b.csv": "mine" });
    await expect(replaceFolder(join(parent, "out"), owned, fill("new"))).rejects.toThrow(/out.data: .*did not write/);
    expect(contentsOf(parent)).toEqual({ "out/data/b.csv": "mine" });
  });

  test("refuses before any work a folder that must not change, a file, and the working directory", async () => {
    const { out } = withOldOutput();
    const work = () => Promise.reject(new Error("started"));
    const frozen = () => {
      throw new InputError({ cause: "a release", remedy: "" });
    };
    await expect(replaceFolder(out, frozen, work)).rejects.toThrow("a release");
    await expect(replaceFolder(join(out, "a.csv"), owned, work)).rejects.toThrow("a folder is needed");
    const before = process.cwd();
    process.chdir(join(out, "data"));
    try {
      for (const here of [".", ".."]) await expect(replaceFolder(here, owned, work)).rejects.toThrow("working in this");
    } finally {
      process.chdir(before);
    }
  });

  test("writes through a link, also one whose folder is not there yet", async () => {
    const parent = scratch();
    const link = join(parent, "link");
    fs.symlinkSync("disk/real", link);
    for (const text of ["first", "second"]) await replaceFolder(link, owned, fill(text));
    expect(fs.readlinkSync(link)).toBe("disk/real");
    expect(contentsOf(join(parent, "disk/real"))).toEqual(output("second"));
  });

  test("a failure in the work leaves the old output and nothing else", async () => {
    const { parent, out } = withOldOutput({});
    const failing = (folder: string) => fill("new")(folder).then(() => Promise.reject(new Error("half way")));
    await expect(replaceFolder(out, owned, failing)).rejects.toThrow("half way");
    expect(contentsOf(out)).toEqual(output("old"));
    expect(fs.readdirSync(parent)).toEqual(["out"]);
  });
});

test("createFolder fills a new or empty folder, and of two at once only one wins", async () => {
  const out = scratch();
  const results = await Promise.allSettled(["one", "two"].map((text) => createFolder(out, fill(text))));
  expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(contentsOf(out)).toEqual(output(results[0]?.status === "fulfilled" ? "one" : "two"));
  await expect(createFolder(out, fill("three"))).rejects.toThrow("never overwritten");
});

test("writeFileAtomic makes folders, follows links and explains a folder in the way", () => {
  const folder = scratch();
  fs.symlinkSync("deep/real.txt", join(folder, "link.txt"));
  for (const text of ["first", "second"]) writeFileAtomic(join(folder, "link.txt"), text);
  expect(contentsOf(folder)).toEqual({ "deep/real.txt": "second", "link.txt": "second" });
  expect(() => writeFileAtomic(folder, "")).toThrow("a file is needed");
});

describe("in a process of its own", () => {
  const program = join(scratch(), "write.cjs");
  beforeAll(() => {
    const contents = `
      import fs from "node:fs";
      import { createFolder, replaceFolder, writeFileAtomic } from "./pipeline/support/atomic-folder.ts";
      const [how, out, text, uid] = process.argv.slice(2);
      const fill = async (folder) => {
        fs.mkdirSync(folder + "/data");
        for (const name of ${JSON.stringify(OURS)}) fs.writeFileSync(folder + "/" + name, text);
      };
      if (uid && process.getuid() === 0) process.setuid(Number(uid));
      const works = {
        create: () => createFolder(out, fill),
        replace: () => replaceFolder(out, () => ${JSON.stringify(OURS)}, fill),
        file: async () => writeFileAtomic(out, text),
      };
      works[how]().catch((error) => { console.error(error.message); process.exitCode = error.exitCode ?? 70; });`;
    buildSync({ stdin: { contents, resolveDir: repoRoot }, bundle: true, platform: "node", outfile: program });
  });

  /** Strikes the first change to the disk, then the second, and so on, until the program ends untouched. */
  async function atEveryStep(how: string, fault: string, check: (run: Struck) => Promise<void> | void, match = "") {
    for (let at = 1; ; at++) {
      const { parent, out: old } = withOldOutput();
      const out = how === "create" ? join(parent, "new") : old;
      const env = { FS_FAULT: JSON.stringify({ under: parent, match, at, with: fault }) };
      const args = ["--import", `${repoRoot}test/helpers/fs-fault.mjs`, program, how, out, "new"];
      const { status, signal, stderr } = spawnSync(process.execPath, args, { env, encoding: "utf8" });
      if (!stderr.includes("struck")) return expect(at).toBeGreaterThan(2);
      await check({ parent, out, status, signal, stderr });
    }
  }
  type Struck = { parent: string; out: string; status: number | null; signal: string | null; stderr: string };

  async function expectNextRunWorks({ parent, out }: Struck) {
    await replaceFolder(out, owned, fill("next"));
    expect(contentsOf(out)).toEqual({ ...output("next"), ...USERS });
    expect(fs.readdirSync(parent)).toEqual(["out"]);
  }

  test("killed at any step, a replacement leaves one whole output, and the next run needs no clean-up", () =>
    atEveryStep("replace", "SIGKILL", async (run) => {
      // Between the two renames, the last output is whole under its waiting name.
      const files = contentsOf(fs.existsSync(run.out) ? run.out : join(run.parent, ".out.previous"));
      expect([output("old"), output("new")]).toContainEqual({
        "a.csv": files["a.csv"],
        "data/b.csv": files["data/b.csv"],
      });
      const lock = join(run.parent, ".out.lock");
      // A lock from the future never goes stale, so only seeing that its holder is dead can free it.
      if (fs.existsSync(lock)) fs.utimesSync(lock, new Date(2100, 0), new Date(2100, 0));
      await expectNextRunWorks(run);
    }));

  test("killed at any step, a new folder is whole or absent", () =>
    atEveryStep("create", "SIGKILL", async ({ parent, out }) => {
      if (!fs.existsSync(out)) await createFolder(out, fill("new"));
      else return expect(contentsOf(out)).toEqual(output("new"));
      expect(fs.readdirSync(parent).sort()).toEqual(["new", "out"]);
    }));

  test("a full disk at any step is explained and loses nothing", () =>
    atEveryStep(
      "replace",
      "ENOSPC",
      async (run) => {
        expect([run.status, run.stderr]).toEqual([2, expect.stringContaining("the disk is full")]);
        const files = contentsOf(run.out);
        expect(files["a.csv"]).toBe(files["data/b.csv"]);
        await expectNextRunWorks(run);
      },
      "^(mkdir|writeFile|rename) (?!.*previous$)",
    ));

  test("Ctrl-C during the work leaves the old output and nothing else", () =>
    atEveryStep(
      "replace",
      "SIGINT",
      ({ parent, out, signal }) => {
        expect(signal).toBe("SIGINT");
        expect(contentsOf(out)).toEqual({ ...output("old"), ...USERS });
        expect(fs.readdirSync(parent)).toEqual(["out"]);
      },
      "^(mkdir|writeFile) .*tmp-",
    ));

  test("a file of which the system takes only a part stays as it was", () => {
    const folder = scratch({ "a.csv": "old" });
    const command = [process.execPath, program, "file", join(folder, "a.csv"), "new".repeat(10_000)];
    const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -f 8; exec "$@"', "sh", ...command], {
      encoding: "utf8",
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining("larger than the system allows")]);
    expect(contentsOf(folder)).toEqual({ "a.csv": "old" });
  });

  test("a user without permission is told so", () => {
    const { parent, out } = withOldOutput({});
    fs.chmodSync(parent, 0o555);
    const { status, stderr } = spawnSync(process.execPath, [program, "replace", out, "new", "65534"], {
      encoding: "utf8",
    });
    fs.chmodSync(parent, 0o700);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`${out}: permission is denied`)]);
    expect(contentsOf(out)).toEqual(output("old"));
  });

  test("six at once all succeed, and one's output stands whole", async () => {
    const { parent, out } = withOldOutput();
    const texts = [..."123456"];
    await Promise.all(texts.map((text) => promisify(execFile)(process.execPath, [program, "replace", out, text])));
    expect(texts.map((text) => ({ ...output(text), ...USERS }))).toContainEqual(contentsOf(out));
    expect(fs.readdirSync(parent)).toEqual(["out"]);
  });
});
