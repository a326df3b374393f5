// Picks the cells that a build uses out of a Eurostat table, whatever its format.

import { type Amount, CARRIER_PRODUCT } from "../../../schemas/statistics.ts";
import { countryHint, findCountry } from "../../reference/countries.ts";
import { type EnergyUnit, findEnergyUnit } from "../../reference/units.ts";
import { remembered } from "../../support/collections.ts";
import { refuse, warning } from "../../support/errors.ts";
import { listed } from "../../support/format.ts";
import { balanceSlots, DIRECTIONS, type Direction, TRADE_FLOW } from "../cells/grid.ts";
import type { CellSeries, Figures } from "../cells/series.ts";
import { onlyZeros, type Sink } from "../cells/sink.ts";
import type { Input } from "../files/input.ts";
import type { Reader } from "../provider.ts";
import { codePart, findCode } from "./labels.ts";
import type { EurostatFormat, ObservationSeries, OpenTable, SelectSeries, TableHead } from "./table.ts";

export const BALANCES = "nrg_bal_c";
export const TRADE: Readonly<Record<string, Direction>> = { nrg_ti_eh: "imports", nrg_te_eh: "exports" };
/** The supply and use of electricity. Only its imports and exports are used, and only for estimates. */
export const TRADE_TOTALS = "nrg_cb_e";
export const DATASETS = [BALANCES, ...Object.keys(TRADE), TRADE_TOTALS];
const ELECTRICITY = CARRIER_PRODUCT.electricity;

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
const directionOf = (flow?: string) => DIRECTIONS.find((direction) => TRADE_FLOW[direction] === flow);
/** Flows that nrg_cb_e has and nrg_bal_c has not. */
const isCommodityFlow = remembered((text) =>
  /^(FC|ID|NEP|LOSS|TRANSL|DL_NT|TI_EHG_EPS_(MIX|PURE))$/i.test(codePart(text.trim())),
);
const hintFor = remembered(countryHint);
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
    else if (amount !== "missing" && !/^\d{4}(-?[MQSW]\d\d?|-\d\d)$/.test(period))
      refuse(`"${period}" is not a year`, "Write the year in four digits.");
  }
}

/** A new code is a place of its own. Any other text may be a known country, spoilt on a few rows, so it is refused. */
function unknownCountry(text: string, sink: Sink): CellSeries {
  const cause = `the country "${text}" is unknown`;
  return onlyZeros(() => {
    const hint = hintFor(text);
    const remedy = `${hint}Fix it, or add it to raw/reference/country-names.csv.`;
    if (hint || !/^[A-Z][A-Z\d_]+$/.test(codePart(text))) refuse(cause, remedy);
    sink.finding(warning("unknown_code", `Eurostat's country "${text}" is not known and was left out. ${remedy}`));
    sink.passOver(cause);
  });
}

/**
 * nrg_cb_e looks like a piece of the energy balance, but its flows differ in meaning. So a table that does not name
 * its dataset shows each row's flow and product here. Where it has only electricity trade, the file's name settles it.
 */
function watchForCommodityBalance(sink: Sink, isNamedBalance: boolean) {
  let [hasRows, hasOwnFlow, hasOtherFlow, hasOtherProduct] = [false, false, false, false];
  sink.reasonToDrop = () =>
    hasRows && !hasOtherProduct && (hasOwnFlow || !(hasOtherFlow || isNamedBalance))
      ? `it looks like Eurostat's ${TRADE_TOTALS}, which is no energy balance; to use it for estimates, put ${TRADE_TOTALS} in its name`
      : undefined;
  return (flow: string | undefined, product: string): void => {
    hasRows = true;
    hasOtherProduct ||= product !== ELECTRICITY;
    if (hasOtherProduct) return;
    hasOwnFlow ||= isCommodityFlow(flow);
    hasOtherFlow ||= !directionOf(flow);
  };
}

/** Takes the tables of one file: balances and electricity trade. */
export function eurostatMapper(input: Pick<Input, "name" | "unit">, sink: Sink): OpenTable {
  const passOver = (what: string): undefined =>
    void sink.passOver(`it is ${what}, not ${listed(DATASETS.slice(0, -1))} or ${TRADE_TOTALS}`);
  // Figures in tonnes or percent mark another dataset. Among figures in energy units they would be a silent gap.
  let oddUnit: string | undefined;
  let hasEnergy = false;
  function checkUnits(): void {
    if (hasEnergy && oddUnit !== undefined)
      refuse(`"${oddUnit}" is not a known unit of net energy`, "Give every figure in TJ, GWH or KTOE.");
  }

  return (head): SelectSeries | undefined => {
    const dataset = datasetOf(head, input.name);
    if (dataset !== undefined && !DATASETS.includes(dataset)) return passOver(`Eurostat's ${dataset}`);
    const names = head.dimensions.map((name) => findCode("dimension", name));
    const columns = ["freq", "nrg_bal", "siec", "partner", "unit", "geo"].map((name) => names.indexOf(name));
    const [freq = -1, flow = -1, product = -1, partner = -1, unitAt = -1, geoAt = -1] = columns;
    if (names.includes(undefined) || product < 0 || geoAt < 0 || flow < 0 === partner < 0)
      return passOver(`a Eurostat table by ${head.dimensions.join(", ")}`);
    const isYearly = (values: readonly string[]): boolean => freq < 0 || isAnnual(values[freq]);

    function seriesFor(values: readonly string[], open: (geo: string, unit: EnergyUnit) => CellSeries | undefined) {
      const geo = geoOf(values[geoAt]);
      if (geo === null) return undefined;
      const unit = unitAt < 0 ? input.unit : unitOf(values[unitAt]);
      if (unit) {
        const series = geo === undefined ? unknownCountry(values[geoAt] ?? "", sink) : open(geo, unit);
        hasEnergy ||= series !== undefined;
        checkUnits();
        return series && new YearlySeries(series);
      }
      if (unitAt < 0) refuse("the table names no unit", "Give it with --input-unit, such as --input-unit TJ.");
      const unitText = values[unitAt];
      return new YearlySeries(
        onlyZeros(() => {
          oddUnit ??= unitText;
          sink.passOver(`its figures are in ${unitText}, so it is not ${BALANCES} or electricity trade`);
          checkUnits();
        }),
      );
    }

    if (flow >= 0 && dataset === TRADE_TOTALS) {
      sink.passOver(`it is Eurostat's ${TRADE_TOTALS}, but it has no imports or exports of electricity`);
      return (values) => {
        const direction = directionOf(flowOf(values[flow])?.code);
        if (!direction || productOf(values[product]) !== ELECTRICITY) return undefined;
        return seriesFor(values, (geo, unit) => sink.tradeTotal(direction, { geo, unit }));
      };
    }
    if (flow >= 0) {
      const watch = head.dataset ? undefined : watchForCommodityBalance(sink, dataset === BALANCES);
      return (values) => {
        const used = flowOf(values[flow]);
        watch?.(used?.code ?? values[flow], productOf(values[product]));
        if (!used || !isYearly(values)) return undefined;
        const siec = productOf(values[product]);
        if (!used.slots.isPlantInput && !used.slots.byProduct.has(siec)) return undefined;
        return seriesFor(values, (geo, unit) => sink.balance({ geo, unit, flow: used.code, product: siec }));
      };
    }
    const direction = TRADE[dataset ?? ""];
    return (values) => {
      if (productOf(values[product]) !== ELECTRICITY || !isYearly(values)) return undefined;
      if (!direction)
        refuse(
          "this is electricity trade by partner, but neither its content nor its name says whether imports or exports",
          "Put nrg_ti_eh (imports) or nrg_te_eh (exports) in the file's name.",
        );
      const code = partnerOf(values[partner]) ?? undefined;
      return code === undefined
        ? undefined
        : seriesFor(values, (geo, unit) => sink.trade(direction, code, { geo, unit }));
    };
  };
}

/** The reader of a format, which takes from its tables what a build uses. */
export function eurostatReader({ parse, ...format }: EurostatFormat): Reader {
  return { ...format, read: (input, sink, layout) => parse(input, sink, layout, eurostatMapper(input, sink)) };
}
