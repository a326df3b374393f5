import type { Provider } from "../provider.ts";
import { ieaFlows } from "./codes.ts";
import { ieaOecdCsv, ieaSdmxCsv, ieaText } from "./long.ts";
import { ieaWide } from "./wide.ts";

export const iea: Provider = {
  id: "iea",
  title: "IEA World Energy Balances",
  readers: [ieaSdmxCsv, ieaOecdCsv, ieaWide, ieaText],
  inWorkbooks: true,
  republish: false,
  credit:
    "Energy statistics: IEA World Energy Balances, which are licensed. Check your licence before you republish these results.",
  licence: { title: "The IEA's data: its terms of use", path: "https://www.iea.org/terms" },
  releaseWarning: (source) =>
    `This release is derived from IEA data (source ${source}), which is licensed. Check that your licence allows you to publish results derived from it, and never attach its files.`,
  flowCodes(flow) {
    // The IEA gives a plant's output in the row of its input.
    const row = flow.replace(/^G[EH]P_(\w+)$/, "TI_EHG_$1_E");
    return ieaFlows().flatMap((known) => (known.flow === row ? [known.code] : []));
  },
  advice: (flows) => `From the IEA's Extended Energy Balances, select every product, and the flows ${flows}.`,
  signAdvice: "The IEA gives inputs as negative. Export the Extended Energy Balances, not the World Energy Statistics.",
};
