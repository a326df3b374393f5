import { openSync, readSync } from "node:fs";

const [file, buffer] = [openSync(process.argv[2]), Buffer.allocUnsafe(2 ** 20)];
while (readSync(file, buffer) > 0);
