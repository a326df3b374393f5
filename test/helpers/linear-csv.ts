import { createReadStream, createWriteStream } from "node:fs";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";

export const LINEAR_START = "ESTAT:NRG_BAL_C(1.0),06/06/21 23:00:00";

/** Lays the bulk TSV of the balances out as SDMX-CSV 1.0, which leaves empty cells out. Shares no code with the readers. */
export async function writeLinearCsv(tsv: string, csv: string, keep: (key: string[]) => boolean = () => true) {
  async function* rows() {
    const input = tsv.endsWith(".gz") ? createReadStream(tsv).pipe(createGunzip()) : createReadStream(tsv);
    let years: string[] | undefined;
    let text = "";
    for await (const line of createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY })) {
      const [key = "", ...cells] = line.split("\t");
      if (!years) {
        years = cells.map((cell) => cell.trim());
        text = `DATAFLOW,LAST UPDATE,${key.split("\\")[0]},TIME_PERIOD,OBS_VALUE,OBS_FLAG\r\n`;
      } else if (keep(key.split(","))) {
        for (const [at, cell] of cells.entries()) {
          const [value, flags = ""] = cell.split(" ");
          if (value !== ":") text += `${LINEAR_START},${key},${years[at]},${value},${flags}\r\n`;
        }
      }
      if (text.length < 2 ** 20) continue;
      yield text;
      text = "";
    }
    yield text;
  }
  await pipeline(rows(), createWriteStream(csv));
}
