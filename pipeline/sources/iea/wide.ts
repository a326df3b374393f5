// The IEA's Beyond 20/20 CSV: a row for each country, flow and product, a column for each year, and usually no unit.

import type { Amount } from "../../../schemas/statistics.ts";
import { entryOf, pluck } from "../../support/collections.ts";
import { refuse } from "../../support/errors.ts";
import { findColumn, findHeader, type HeaderRow } from "../../support/header.ts";
import type { Input } from "../files/input.ts";
import { headRows, numbersIn, scanRows } from "../files/text/rows.ts";
import type { Reader } from "../provider.ts";
import { IeaBalances, type IeaKey } from "./balances.ts";
import { findIeaFlow, findIeaFlowBySharedLabel, findPeriod, type IeaFlow, ieaAmount, ieaUnit } from "./codes.ts";

/** The years stand in the header, or in a line above it that says `TIME`. */
function wideLayout({ head }: Input): HeaderRow | undefined {
  const layout = findHeader(head, { required: ["COUNTRY", "FLOW", "PRODUCT"] });
  if (!layout || layout.titles.some(findPeriod)) return layout;
  for (const above of headRows(head, { ...layout, line: Math.max(0, layout.line - 2) })) {
    if (findColumn(above, "TIME") < 0 || !above.some(findPeriod)) break;
    const width = Math.max(layout.titles.length, above.findLastIndex(Boolean) + 1);
    return { ...layout, titles: Array.from({ length: width }, (_, at) => layout.titles[at] || (above[at] ?? "")) };
  }
  return undefined;
}

export const ieaWide: Reader<HeaderRow> = {
  format: "iea-beyond-2020",
  recognise: wideLayout,

  async read(input, sink, layout) {
    const columns = ["COUNTRY", "FLOW", "PRODUCT", "UNIT"].map((name) => findColumn(layout.titles, name));
    const [country = -1, flow = -1, product = -1, unit = -1] = columns;
    const periods = layout.titles.flatMap((title, column) => {
      const period = findPeriod(title);
      return period ? [{ ...period, column }] : [];
    });
    const numbers = numbersIn(input.head, layout, pluck(periods, "column"));
    const balances = new IeaBalances(sink, input.unit);
    const putRow = (key: IeaKey, amounts: readonly Amount[]): void => {
      const put = balances.series(key);
      for (const [at, { year, provisional }] of periods.entries()) put?.(year, amounts[at] as Amount, provisional);
    };
    // Nine labels occur twice, for transformation and then for own use. The second is own use; so is a lone one that
    // follows other own-use rows of its country and product. Any other is left out, and stays in the sector's total.
    const blocks = new Map<string, { labelsMet: string[]; inOwnUse: boolean }>();
    const loneRows = new Map<string, Parameters<typeof putRow>>();

    await scanRows<IeaFlow>(input, layout, {
      keyCells: 0,
      select: (row) => findIeaFlow(row.text(flow)) ?? findIeaFlowBySharedLabel(row.text(flow)),
      use(row, selected) {
        if (row.isEmpty(country) || row.isEmpty(product))
          refuse("the row names no country or no product", "Fill in every row's labels.");
        const key = {
          country: [row.text(country)],
          product: [row.text(product)],
          flow: selected,
          unit: unit < 0 ? undefined : ieaUnit(row.text(unit)),
        };
        const amounts = periods.map(({ column }) => ieaAmount(row, column, numbers));
        const id = `${key.country}\n${key.product}\n${key.unit}`;
        const block = entryOf(blocks, id, () => ({ labelsMet: [], inOwnUse: false }));
        const isAmbiguous = findIeaFlow(row.text(flow)) === undefined;
        if (!isAmbiguous) block.inOwnUse ||= selected.flow.startsWith("NRG_");
        if (isAmbiguous && !block.labelsMet.includes(selected.code)) {
          block.labelsMet.push(selected.code);
          if (block.inOwnUse) loneRows.set(id + selected.code, [key, amounts]);
        } else {
          loneRows.delete(id + selected.code);
          putRow(key, amounts);
        }
      },
    });
    for (const row of loneRows.values()) putRow(...row);
    balances.finish();
  },
};
