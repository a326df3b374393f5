// Loaded with --import: makes one change to the file system fail.
// FS_FAULT is {"under": FOLDER, "match": REGEXP, "at": N, "with": FAULT}. It strikes the Nth change under FOLDER whose
// "CALL PATH" matches. FAULT is a signal, sent just before the change, or an error code such as ENOSPC.

import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";

const fault = JSON.parse(process.env.FS_FAULT);
let count = 0;

function strike(call, path) {
  if (typeof path !== "string" || !resolve(path).startsWith(fault.under)) return;
  if (!new RegExp(fault.match ?? "").test(`${call} ${path}`) || ++count !== (fault.at ?? 1)) return;
  fs.writeSync(2, `struck ${call}\n`);
  if (!fault.with.startsWith("SIG")) throw Object.assign(new Error(fault.with), { code: fault.with, path });
  process.kill(process.pid, fault.with);
}

for (const call of ["mkdir", "writeFile", "open", "chmod", "rename", "rmdir", "rm"]) {
  const [sync, promised] = [fs[`${call}Sync`], fs.promises[call]];
  const changes = (flags) => call !== "open" || /[wa+]/.test(flags);
  fs[`${call}Sync`] = (path, ...rest) => {
    if (changes(rest[0])) strike(call, path);
    return sync(path, ...rest);
  };
  fs.promises[call] = async (path, ...rest) => {
    if (changes(rest[0])) strike(call, path);
    return promised(path, ...rest);
  };
}
syncBuiltinESMExports();
