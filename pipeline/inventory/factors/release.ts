// A release's tables, or its jrc-layout.xlsx, as an inventory uses them.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { StoredFactor } from "../../../schemas/factor-record.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { type Carrier, providerClause, type Tier } from "../../../schemas/terms.ts";
import { type LayoutFigure, REMARK_WEIGHTS, type ReleaseLayout } from "../../compare/jrc-workbook/layout.ts";
import { fuelSource } from "../../dataset/older.ts";
import { factorKey, storeOf } from "../../dataset/store.ts";
import { recordOf } from "../../factors/record.ts";
import { listedRows } from "../../factors/stored.ts";
import { wordedCaveats } from "../../factors/words/caveats.ts";
import { estimateText } from "../../factors/words/estimates.ts";
import { gapWords } from "../../factors/words/jrc.ts";
import { NO_UPSTREAM } from "../../method/fuels/factors.ts";
import { fuelsUnder, setNames } from "../../reference/own-figures.ts";
import { indexBy } from "../../support/collections.ts";
import { type CovenantData, threshold } from "../reference.ts";
import { jrcTable } from "./published.ts";
import type { FactorTable, NationalFactor, NationalTable } from "./table.ts";

const citedRow = (dataset: string, file: string, method: string, tier: Tier): string =>
  `grid-factors ${dataset}, ${file}, method ${method}${tier === "balance" ? "" : `, an estimate (${tier})`}`;

/** Release 1.0.0 lacks the flag trade_distorts, but its workings show where generation is far short of consumption. */
function withTradeFlag(row: StoredFactor, { descriptor, rows }: Dataset): StoredFactor {
  if (descriptor.version !== "1.0.0" || !row.flags.includes("trade_ignored")) return row;
  const working = rows("workings", { geo: row.geo }).find((each) => factorKey(each) === factorKey(row));
  const isShort = (working?.generation_mwh_per_mwh ?? 1) < threshold("least_generation_per_use");
  return isShort ? { ...row, flags: [...new Set([...row.flags, "trade_distorts" as const])] } : row;
}

export function nationalTable(dataset: Dataset, method: string, carrier: Carrier, from: CovenantData): NationalTable {
  const store = { ...storeOf(dataset), jrc: listedRows([], from.jrcElectricity()).jrc };
  const national: NationalTable["national"] = (geo, measure) =>
    store.factors(carrier, geo).flatMap((row) => {
      if (row.method !== method || row.basis !== "consumption") return [];
      const record = recordOf(store, withTradeFlag(row, dataset), measure);
      const caveats = wordedCaveats(record).flatMap(({ code, data, weight, text }) => {
        if (code === "jrc_gap") return { weight, ...gapWords(data, { ...row, unit: "t/MWh" }) };
        // An inventory adds no loss factor, so it needs no warning against one.
        return code === "includes_losses" ? [] : { weight, text };
      });
      const source = citedRow(dataset.name, `${carrier}.csv`, method, record.tier) + providerClause(record.provider);
      return { ...record, caveats, source };
    });
  return { title: `${dataset.name} (method ${method})`, national };
}

export function releaseTable(dataset: Dataset, recipe: Recipe, covenant: CovenantData): FactorTable {
  const rows = fuelsUnder(recipe, dataset.rows("fuels")).map((row) => ({
    ...row,
    lacksUpstream: fuelSource(row).endsWith(NO_UPSTREAM),
    source: `grid-factors ${dataset.name}, fuels.csv${recipe.parameters ? ` (${row.source})` : ""}`,
  }));
  const fuels = covenant.fuels().flatMap((known) => {
    const same = rows.filter((row) => row.ipcc_fuel === known.ipcc_fuel);
    // Residual fuel oil is in no SECAP category, but is one of Eurostat's products.
    const row =
      same.find(({ kind, item }) => kind === "secap" && item === covenant.secapCategoryOf(known)) ??
      same.find(({ kind }) => kind === "product" && known.ipcc_fuel !== "");
    return row ? { ...row, fuel: known.fuel, sustainable: known.kind === "biomass" ? true : null } : [];
  });
  return {
    ...nationalTable(dataset, recipe.id, "electricity", covenant),
    gwp: setNames(recipe).gwp,
    hasChangedFigures: recipe.parameters !== undefined,
    fuels,
    combustion: indexBy(rows, (row) => row.ipcc_fuel),
  };
}

/** A workbook has only words. Release 2.0.0 puts a flag's name before its sentence, and later ones put it within. */
const FLAG_IN_REMARK = /^([a-z_]+): |\(flag (\w+)\)/;
/** That name, and the advice to take another table, which a town that chose this one does not need. */
const AROUND_REMARK = /^[a-z_]+: | ?To use the JRC's figure.*/g;

export function layoutTable(layout: ReleaseLayout, file: string, covenant: CovenantData): FactorTable {
  const { version, method, gwp, figures } = layout;
  // The file has no fuels.
  const fuels = jrcTable(`the workbook ${file} of grid-factors release ${version} (method ${method})`, [], covenant);
  const otherGwp = `It weighs CH4 and N2O by the GWP set ${gwp}. Fuels and other gases take ${fuels.gwp}, unless gwp names a set.`;
  const factorOf = (figure: LayoutFigure): NationalFactor => {
    const { estimate, remarks, measure, tPerMwh, tier } = figure;
    const estimated =
      estimate && estimateText({ ...figure, carrier: "electricity", basis: "consumption" }, estimate, measure);
    const hasOtherGwp = gwp !== fuels.gwp && measure !== "co2" && tPerMwh !== null;
    const caveats = [
      ...(estimated ? [{ weight: "heavy", text: estimated } as const] : []),
      ...remarks.map(({ kind, text }) => ({ weight: REMARK_WEIGHTS[kind], text: text.replace(AROUND_REMARK, "") })),
      ...(hasOtherGwp ? [{ weight: "medium", text: otherGwp } as const] : []),
    ];
    const flags = remarks.flatMap(({ text }) => FLAG_IN_REMARK.exec(text)?.slice(1).find(Boolean) ?? []);
    return { ...figure, caveats, flags, source: citedRow(`release ${version}`, file, method, tier) };
  };
  const national: NationalTable["national"] = (geo, measure) =>
    figures.filter((figure) => figure.geo === geo && figure.measure === measure).map(factorOf);
  return { ...fuels, workbookRelease: { version, method }, national };
}
