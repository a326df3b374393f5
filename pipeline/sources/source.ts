// One provider's files, gathered into one source.

import { basename } from "node:path";
import { CONTENTS, type SourceFile, type SourceRecord } from "../../schemas/datapackage.ts";
import type { Balance, EstimateInputs, GenerationMix, SourceInput, Statistics } from "../../schemas/statistics.ts";
import type { Finding } from "../../schemas/tables.ts";
import { compareText, distinct, groupBy, pluck } from "../support/collections.ts";
import { InputError, locate } from "../support/errors.ts";
import { listed } from "../support/format.ts";
import { addLayers, finalPages } from "./cells/combine.ts";
import type { Layers, Table } from "./cells/grid.ts";
import { balancesOf, hasFigure, tradeReportsOf, tradeTotalsOf } from "./cells/models.ts";
import { findingOn, keepOnce, type OddFigure, unknownInput } from "./cells/odd-figures.ts";
import { YearRows } from "./cells/rows.ts";
import { gapsIn } from "./completeness.ts";
import type { ListedFile } from "./files/list.ts";
import type { Provider } from "./provider.ts";
import { contentOf, type ReadInput } from "./read-file.ts";
import type { PlacedLoss } from "./reader.ts";
import { checkScale } from "./scale.ts";
import type { TradeTable } from "./trade-direction.ts";
import { type GeoYear, isMost, unknownFuelOf, withheldFinding, withUnknownCells } from "./withhold.ts";

const DIRECTIONS = ["imports", "exports"] as const;

function isUsable({ totalMwh, familyMwh }: GenerationMix): boolean {
  return totalMwh > 0 && Object.values(familyMwh).every((mwh) => (mwh ?? 0) >= 0);
}

export interface FinishedSource extends Statistics, EstimateInputs {
  readonly record: SourceRecord;
  readonly tradeTables: readonly TradeTable[];
  readonly oddTrade: readonly OddFigure[];
  readonly findings: readonly Finding[];
}

export class Source {
  private readonly layers: Layers = new Map();
  private readonly mixes = new YearRows<GenerationMix>();
  private readonly losses = new YearRows<PlacedLoss>();
  private readonly products = new Set<string>();
  private readonly oddFigures = new Map<string, OddFigure>();
  private readonly findings: Finding[] = [];
  private readonly files: { readonly listed: ListedFile; readonly record: SourceFile; readonly dated: boolean }[] = [];

  constructor(
    readonly provider: Provider,
    private readonly input: SourceInput,
  ) {}

  /** Which of the given paths first led to this provider. */
  get position(): number {
    return Math.min(...this.files.map((file) => file.listed.position));
  }

  add(listed: ListedFile, digest: Pick<SourceFile, "hash" | "bytes">, inputs: readonly ReadInput[]): void {
    const tables = inputs.flatMap(contentOf);
    const edition = distinct(inputs.flatMap((input) => [...input.editions])).join(", ");
    const name = basename(listed.path);
    const stated = new Map(Object.entries(this.input.editions ?? {})).get(name) ?? this.input.edition;
    const record = {
      name,
      ...digest,
      format: distinct(inputs.map((input) => input.format)).join(", "),
      content: CONTENTS.filter((table) => tables.includes(table)),
      edition: edition || stated || null,
    };
    this.files.push({ listed, record, dated: edition !== "" });
    for (const input of inputs) {
      addLayers(this.layers, input.layers);
      for (const row of input.mixes.all()) this.mixes.add(row);
      for (const row of input.losses.all()) this.losses.add(row);
      for (const product of input.products) this.products.add(product);
      for (const figure of input.oddFigures.values()) keepOnce(this.oddFigures, figure);
      this.findings.push(...input.findings.values());
    }
  }

  finish(id: string): FinishedSource {
    const { balances, findings } = this.finalBalances(id);
    const tradeTables = DIRECTIONS.flatMap((direction) => {
      const byFiles = groupBy(finalPages(this.layers, direction), (page) => listed(page.files, 3));
      const tables = [...byFiles].map(([file, pages]) => ({
        file,
        direction,
        reports: tradeReportsOf(pages, direction),
      }));
      this.refuseIfMostAreOdd(direction, pluck(tables, "reports").flat());
      return tables;
    });
    const oddFigures = [...this.oddFigures.values()];
    const [manifest, ...others] = new Set(this.files.map((file) => file.listed.snapshot?.manifest));
    const { title, republish } = this.provider;
    const record = {
      id,
      title,
      provider: this.provider.id,
      republish: this.input.republish ?? republish,
      snapshot: others.length === 0 ? (manifest ?? null) : null,
      files: this.files
        .map((file) => file.record)
        .sort((a, b) => compareText(a.name, b.name) || compareText(a.hash, b.hash)),
    };
    return {
      record,
      balances,
      trade: pluck(tradeTables, "reports").flat(),
      tradeTables,
      oddTrade: oddFigures.filter(({ table }) => table !== "balances"),
      mixes: this.mixes.all().filter(isUsable),
      losses: this.losses.all().map(({ geo, year, share }) => ({ geo, year, share })),
      tradeTotals: tradeTotalsOf(finalPages(this.layers, "trade-totals")),
      findings: [...this.findings, ...findings, ...oddFigures.map(findingOn), ...this.mixedEditions(id)],
    };
  }

  private finalBalances(id: string): { balances: Balance[]; findings: Finding[] } {
    const pages = finalPages(this.layers, "balances");
    const read = balancesOf(pages, id).sort((a, b) => compareText(a.geo, b.geo) || a.year - b.year);
    const balances = withUnknownCells(read, this.refuseIfMostAreOdd("balances", read).map(unknownInput));
    const has = (flow: string, product: string): boolean => hasFigure(pages, flow, product);
    try {
      checkScale(balances);
      const gaps = gapsIn({ provider: this.provider, balances, has, namedProducts: this.products });
      const unknown = gaps.map(({ balance: { geo, year }, plants }) => ({ geo, year, cells: unknownFuelOf(plants) }));
      const findings = gaps.map(({ balance, cause }) => withheldFinding(balance, `The source is incomplete: ${cause}`));
      return { balances: withUnknownCells(balances, unknown), findings };
    } catch (error) {
      throw locate(error, { file: this.filesWith("balances") });
    }
  }

  /** Returns the table's odd figures. */
  private refuseIfMostAreOdd(table: Table, all: readonly GeoYear[]): OddFigure[] {
    const odd = [...this.oddFigures.values()].filter((figure) => figure.table === table);
    const [first] = odd;
    if (!first || !isMost(odd, [...all, ...odd])) return odd;
    const more = odd.length > 1 ? ". Most country-years have such a figure" : "";
    const remedy = this.provider.signAdvice ?? first.remedy;
    throw new InputError({ file: this.filesWith(table), cause: first.cause + more, remedy });
  }

  private filesWith(table: Table): string {
    return listed(
      this.files.flatMap((file) => (file.record.content.includes(table) ? file.listed.path : [])),
      3,
    );
  }

  /** The pieces of one table should be of one date. */
  private mixedEditions(id: string): Finding[] {
    return CONTENTS.flatMap((table) => {
      const files = this.files.filter(
        ({ record, dated }) => dated && record.content.length === 1 && record.content[0] === table,
      );
      const editions = distinct(files.map(({ record }) => record.edition ?? ""));
      const message = `The ${table} of the source ${id} come from several editions: ${listed(editions, 5)}`;
      return editions.length > 1
        ? [{ severity: "warning", geo: "", year: null, check: "mixed_editions", message }]
        : [];
    });
  }
}
