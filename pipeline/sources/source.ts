// One provider's files, gathered into one source.

import { basename } from "node:path";
import { CONTENTS, type Content, type SourceFile, type SourceRecord } from "../../schemas/datapackage.ts";
import type {
  Balance,
  EstimateInputs,
  GenerationMix,
  GeoYear,
  SourceInput,
  Statistics,
} from "../../schemas/statistics.ts";
import type { Finding } from "../../schemas/tables.ts";
import { compareText, distinct, groupBy, pluck } from "../support/collections.ts";
import { refuse, warning, within } from "../support/errors.ts";
import { listed } from "../support/format.ts";
import { finalPages } from "./cells/combine.ts";
import { DIRECTIONS, type Table } from "./cells/grid.ts";
import { balancesOf, hasFigure, tradeReportsOf, tradeTotalsOf } from "./cells/models.ts";
import { Sink } from "./cells/sink.ts";
import { gapsIn } from "./completeness.ts";
import type { Digest } from "./files/file-stream.ts";
import type { ListedFile } from "./files/list.ts";
import { checkScale, type TradeTable } from "./plausibility.ts";
import type { Provider } from "./provider.ts";
import { contentOf, type ReadInput } from "./read-file.ts";
import {
  findingOn,
  isMost,
  type OddFigure,
  unknownFuelOf,
  unknownInput,
  withheldFinding,
  withUnknownCells,
} from "./withhold.ts";

function isUsable({ totalMwh, familyMwh }: GenerationMix): boolean {
  return totalMwh > 0 && Object.values(familyMwh).every((mwh) => (mwh ?? 0) >= 0);
}

export interface FinishedSource extends Statistics, EstimateInputs {
  readonly record: SourceRecord;
  readonly tradeTables: readonly TradeTable[];
  readonly oddTrade: readonly OddFigure[];
  readonly findings: readonly Finding[];
  /** Their paths, for a message. */
  filesWith(content: Content): string;
}

export class Source {
  private readonly figures = new Sink("");
  private readonly files: { readonly listed: ListedFile; readonly record: SourceFile; readonly dated: boolean }[] = [];

  constructor(
    readonly provider: Provider,
    private readonly input: SourceInput,
  ) {}

  /** Which of the given paths first led to this provider. */
  get position(): number {
    return Math.min(...this.files.map((file) => file.listed.position));
  }

  add(listed: ListedFile, digest: Digest, inputs: readonly ReadInput[]): void {
    const tables = contentOf(inputs);
    const edition = distinct(inputs.flatMap(({ sink }) => [...sink.editions])).join(", ");
    const name = basename(listed.path);
    const stated = new Map(Object.entries(this.input.editions ?? {})).get(name) ?? this.input.edition;
    const record = {
      name,
      ...digest,
      format: distinct(inputs.map((input) => input.format)).join(", "),
      content: CONTENTS.filter((table) => tables.includes(table)),
      edition: edition || listed.snapshot?.edition || stated || null,
    };
    this.files.push({ listed, record, dated: edition !== "" });
    for (const { sink } of inputs) this.figures.add(sink);
  }

  finish(id: string): FinishedSource {
    const { layers, mixes, gridLosses } = this.figures;
    const oddFigures = [...this.figures.oddFigures.values()];
    const balances = within({ file: this.filesWith("balances") }, () => this.finalBalances(id));
    const tradeTables = DIRECTIONS.flatMap((direction) => {
      const byFiles = [...groupBy(finalPages(layers, direction), (page) => listed(page.files, 3))];
      const tables = byFiles.map(([file, pages]) => ({ file, direction, reports: tradeReportsOf(pages, direction) }));
      this.refuseIfMostAreOdd(direction, pluck(tables, "reports").flat());
      return tables;
    });
    const [manifest, ...others] = new Set(this.files.map((file) => file.listed.snapshot?.manifest));
    const { title, republish } = this.provider;
    const record = {
      id,
      title,
      provider: this.provider.id,
      republish: this.input.republish ?? republish,
      snapshot: others.length === 0 ? (manifest ?? null) : null,
      files: pluck(this.files, "record").sort((a, b) => compareText(a.name, b.name) || compareText(a.hash, b.hash)),
    };
    return {
      record,
      balances,
      trade: pluck(tradeTables, "reports").flat(),
      tradeTables,
      filesWith: (content) => this.filesWith(content),
      oddTrade: oddFigures.filter(({ table }) => table !== "balances"),
      mixes: [...mixes.values()].filter(isUsable),
      losses: [...gridLosses.values()].map(({ geo, year, share }) => ({ geo, year, share })),
      tradeTotals: tradeTotalsOf(finalPages(layers, "trade-totals")),
      findings: [...this.figures.findings.values(), ...oddFigures.map(findingOn), ...this.mixedEditions(id)],
    };
  }

  private finalBalances(id: string): Balance[] {
    const { provider, figures } = this;
    const pages = finalPages(figures.layers, "balances");
    const read = balancesOf(pages, { source: id, provider: provider.id });
    read.sort((a, b) => compareText(a.geo, b.geo) || a.year - b.year);
    const balances = withUnknownCells(read, this.refuseIfMostAreOdd("balances", read).map(unknownInput));
    const absent = balances[0]?.absentFlows;
    if (!absent) return [];
    checkScale(balances);
    const has = (flow: string, product: string): boolean => hasFigure(pages, flow, product);
    const gaps = gapsIn({ provider, balances, absent, has, namedProducts: figures.products });
    for (const { balance, cause } of gaps)
      figures.finding(withheldFinding(balance, `The source is incomplete: ${cause}`));
    const unknown = gaps.map(({ balance: { geo, year }, plants }) => ({ geo, year, cells: unknownFuelOf(plants) }));
    return withUnknownCells(balances, unknown);
  }

  /** Returns the table's odd figures. */
  private refuseIfMostAreOdd(table: Table, all: readonly GeoYear[]): OddFigure[] {
    const odd = [...this.figures.oddFigures.values()].filter((figure) => figure.table === table);
    const [first] = odd;
    if (!first || !isMost(odd, [...all, ...odd])) return odd;
    const more = odd.length > 1 ? ". Most country-years have such a figure" : "";
    return refuse(first.cause + more, this.provider.signAdvice ?? first.remedy, { file: this.filesWith(table) });
  }

  private filesWith(table: Content): string {
    const paths = this.files.flatMap((file) => (file.record.content.includes(table) ? file.listed.path : []));
    return listed(paths, 3);
  }

  /** The pieces of one table should be of one date. */
  private mixedEditions(id: string): Finding[] {
    return CONTENTS.flatMap((table) => {
      const files = this.files.filter(({ record, dated }) => dated && record.content.join() === table);
      const editions = distinct(files.map(({ record }) => record.edition ?? ""));
      const message = `The ${table} of the source ${id} come from several editions: ${listed(editions, 5)}`;
      return editions.length > 1 ? warning("mixed_editions", message) : [];
    });
  }
}
