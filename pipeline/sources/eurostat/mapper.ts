// Picks the cells that a build uses out of a Eurostat table, whatever its format.

import { type Amount, CARRIER_PRODUCT } from "../../../schemas/statistics.ts";
import { countryNames, findCountry } from "../../reference/countries.ts";
import { type EnergyUnit, findEnergyUnit } from "../../reference/units.ts";
import { remembered } from "../../support/collections.ts";
import { InputError } from "../../support/errors.ts";
import { didYouMean } from "../../support/names.ts";
import { onlyZeros } from "../cells/collector.ts";
import { balanceSlots } from "../cells/slots.ts";
import type { CellSeries, Direction, Figures, Input, Sink } from "../reader.ts";
import { TOTAL_FLOWS, TRADE_TOTALS, tradeTotalSeries, watchForCommodityBalance } from "./commodity-balance.ts";
import { codePart, findCode } from "./labels.ts";
import type { ObservationSeries, OpenTable, SelectSeries, TableHead } from "./table.ts";

const BALANCES = "nrg_bal_c";
const DIRECTIONS: Readonly<Record<string, Direction>> = { nrg_ti_eh: "imports", nrg_te_eh: "exports" };
const DATASET_IN_NAME = /nrg_(?:bal_c|t[ie]_eh)(?![a-z])|nrg_(?:bal_(?:s|sd|peh)|(?:cb|ind|d|t[ie])_[a-z]+)(?![a-z])/gi;
const AGGREGATE = /^(?:(?:EU|EA|EEA)(?:\d[\d_]*)?|EFTA|EXT_EU\w*|European Union\b.*|Euro area\b.*)$/i;

const flowOf = remembered((text) => {
  const code = findCode("nrg_bal", text) ?? "";
  const slots = balanceSlots().byFlow.get(code);
  return slots && { code, slots };
});
const productOf = remembered((text) => findCode("siec", text) ?? codePart(text));
const unitOf = remembered((text) => findEnergyUnit(findCode("unit", text) ?? codePart(text)));
/** Text that names no other frequency must not cost its row: the period shows whether it is a year. */
const isAnnual = remembered((text) => !/^([SQMWD]|(half-year|quarter|month|week|dai)ly\b.*)$/i.test(codePart(text)));
/** Null for an aggregate. */
const geoOf = remembered((text) =>
  AGGREGATE.test(codePart(text)) ? null : findCountry(codePart(text).replace(/\*$/, ""))?.geo,
);
const hintFor = remembered((text) => didYouMean(text, countryNames()));
const partnerOf = remembered((text) => findCode("partner", text) ?? (geoOf(text) === undefined ? text : geoOf(text)));

/** The dataset that the file names, else the one in its file name, the innermost first. */
function datasetOf({ dataset }: TableHead, fileName: string): string | undefined {
  if (dataset) {
    // `ESTAT:NRG_BAL_C$DEFAULTVIEW(1.0)`, or a title with or without its code.
    const name = codePart(dataset.replace(/^ESTAT:/i, "")).replace(/(__custom_\d+)?(\$\w+)?(\([\d.]+\).*)?$/i, "");
    return findCode("dataset", name) ?? name.toLowerCase();
  }
  const parts = fileName.split(/[\\/]/);
  for (const name of parts.filter((part, at) => at === parts.length - 1 || /\.zip$/i.test(part)).reverse()) {
    const codes = new Set(name.toLowerCase().match(DATASET_IN_NAME));
    if (codes.size > 0) return codes.size === 1 ? [...codes][0] : undefined;
  }
  return undefined;
}

class YearlySeries implements ObservationSeries {
  constructor(private readonly series: CellSeries) {}

  observeMany(figures: Figures, from: number, to: number): number {
    return this.series.putMany?.(figures, from, to) ?? from;
  }

  observe(period: number | string, amount: Amount, flags: string): void {
    if (typeof period === "number") this.series.put(period, amount, flags !== "" && /[ep]/i.test(flags));
    else if (amount !== "missing" && !/^\d{4}(-?[MQSW]\d\d?|-\d\d)$/.test(period)) {
      throw new InputError({ cause: `"${period}" is not a year`, remedy: "Write the year in four digits." });
    }
  }
}

/** A new code is a place of its own. Any other text may be a known country, spoilt on a few rows, so it is refused. */
function unknownCountry(text: string, sink: Sink): CellSeries {
  const cause = `the country "${text}" is unknown`;
  return onlyZeros(() => {
    const hint = hintFor(text);
    const remedy = `${hint}Fix it, or add it to raw/reference/country-names.csv.`;
    if (hint || !/^[A-Z][A-Z\d_]+$/.test(codePart(text))) throw new InputError({ cause, remedy });
    const message = `Eurostat's country "${text}" is not known and was left out. ${remedy}`;
    sink.finding({ severity: "warning", geo: "", year: null, check: "unknown_code", message });
    sink.passOver(cause);
  });
}

/** Takes the tables of one file: balances (`nrg_bal_c`) and electricity trade (`nrg_ti_eh`, `nrg_te_eh`, `nrg_cb_e`). */
export function eurostatMapper(input: Pick<Input, "name" | "unit">, sink: Sink): OpenTable {
  const passOver = (what: string): undefined => {
    sink.passOver(`it is ${what}, not ${BALANCES}, ${Object.keys(DIRECTIONS).join(", ")} or ${TRADE_TOTALS}`);
    return undefined;
  };
  // Figures in tonnes or percent mark another dataset. Among figures in energy units they would be a silent gap.
  let oddUnit: string | undefined;
  let hasEnergy = false;
  function checkUnits(): void {
    if (!hasEnergy || oddUnit === undefined) return;
    const cause = `"${oddUnit}" is not a known unit of net energy`;
    throw new InputError({ cause, remedy: "Give every figure in TJ, GWH or KTOE." });
  }

  function seriesFor(
    geoText = "",
    unitText: string | undefined,
    open: (geo: string, unit: EnergyUnit) => CellSeries | undefined,
  ): ObservationSeries | undefined {
    const geo = geoOf(geoText);
    if (geo === null) return undefined;
    const unit = unitText === undefined ? input.unit : unitOf(unitText);
    let series: CellSeries | undefined;
    if (unit) {
      series = geo === undefined ? unknownCountry(geoText, sink) : open(geo, unit);
      hasEnergy ||= series !== undefined;
      checkUnits();
    } else if (unitText === undefined) {
      const cause = "the table names no unit";
      throw new InputError({ cause, remedy: "Give it with --input-unit, such as --input-unit TJ." });
    } else {
      series = onlyZeros(() => {
        oddUnit ??= unitText;
        sink.passOver(`its figures are in ${unitText}, so it is not ${BALANCES} or electricity trade`);
        checkUnits();
      });
    }
    return series && new YearlySeries(series);
  }

  return (head): SelectSeries | undefined => {
    const dataset = datasetOf(head, input.name);
    if (
      dataset !== undefined &&
      dataset !== BALANCES &&
      dataset !== TRADE_TOTALS &&
      !Object.hasOwn(DIRECTIONS, dataset)
    )
      return passOver(`Eurostat's ${dataset}`);
    const names = head.dimensions.map((name) => findCode("dimension", name));
    const [freq, flow, product, partner, unit, geo] = ["freq", "nrg_bal", "siec", "partner", "unit", "geo"].map(
      (name) => names.indexOf(name),
    ) as [number, number, number, number, number, number];
    if (names.includes(undefined) || product < 0 || geo < 0 || flow < 0 === partner < 0) {
      return passOver(`a Eurostat table by ${head.dimensions.join(", ")}`);
    }
    const valueAt = (values: readonly string[], at: number): string | undefined => (at < 0 ? undefined : values[at]);

    if (flow >= 0 && dataset === TRADE_TOTALS) {
      sink.passOver(`it is Eurostat's ${TRADE_TOTALS}, but it has no imports or exports of electricity`);
      return (values) => {
        const direction = TOTAL_FLOWS[flowOf(values[flow])?.code ?? ""];
        if (!direction || productOf(values[product]) !== CARRIER_PRODUCT.electricity) return undefined;
        return seriesFor(values[geo], valueAt(values, unit), (geo, unit) =>
          tradeTotalSeries(sink, input.name, { geo, unit, direction }),
        );
      };
    }
    if (flow >= 0) {
      const watch = head.dataset ? undefined : watchForCommodityBalance(sink, dataset === BALANCES);
      return (values) => {
        const used = flowOf(values[flow]);
        watch?.(used?.code ?? values[flow], productOf(values[product]));
        if (!used || !isAnnual(valueAt(values, freq))) return undefined;
        const { code, slots } = used;
        const siec = productOf(values[product]);
        if (!slots.isPlantInput && !slots.byProduct.has(siec)) return undefined;
        return seriesFor(values[geo], valueAt(values, unit), (geo, unit) =>
          sink.balance({ geo, unit, flow: code, product: siec }),
        );
      };
    }
    const direction = DIRECTIONS[dataset ?? ""];
    return (values) => {
      if (productOf(values[product]) !== CARRIER_PRODUCT.electricity || !isAnnual(valueAt(values, freq)))
        return undefined;
      if (!direction) {
        throw new InputError({
          cause:
            "this is electricity trade by partner, but neither its content nor its name says whether imports or exports",
          remedy: "Put nrg_ti_eh (imports) or nrg_te_eh (exports) in the file's name.",
        });
      }
      const code = partnerOf(values[partner]);
      if (code === null || code === undefined) return undefined;
      return seriesFor(values[geo], valueAt(values, unit), (geo, unit) =>
        sink.trade({ geo, unit, direction, partner: code }),
      );
    };
  };
}
