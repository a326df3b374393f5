import type { SourceInput } from "../../schemas/statistics.ts";
import { calculated } from "../helpers/calculated.ts";
import { type Files, read } from "./eurostat-files.ts";

/** Reads the files and calculates `no-trade`. `mwh` gives a cell of the first balance. */
export async function outcome(files: Files, input: Partial<SourceInput> = {}) {
  const statistics = await read(files, input);
  const { factor } = calculated(statistics, "no-trade");
  const [balance] = statistics.balances;
  const of = (carrier: string) => factor(balance.geo, { basis: "generation", year: balance.year, carrier });
  return {
    ...statistics,
    balance,
    electricity: of("electricity"),
    heat: of("heat"),
    tj: (flow: string, product: string) => {
      const amount = balance.amount(flow, product);
      return typeof amount === "number" ? Number((amount * 0.0036).toFixed(6)) : amount;
    },
    messages: statistics.findings.map(({ message }) => message).join("\n"),
  };
}

export const WITHHELD = { co2_t_per_mwh: null, flags: "incomplete_input" };
