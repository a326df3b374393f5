// The statistics that one value rests on, with their editions: the country's own first, then those of its trade.

import type { Content, Dataset, SourceRecord } from "../../schemas/datapackage.ts";
import type { StoredFactor } from "../../schemas/factor-record.ts";
import { FROM_LINES, isAggregate, WORLD } from "../../schemas/terms.ts";
import { storeOf } from "../dataset/store.ts";
import { covers } from "../reference/groups.ts";
import { loadParameters } from "../reference/parameters.ts";
import { groupBy, nearestYear, oncePer, pluck } from "../support/collections.ts";

const LINES_SOURCE = "the Global Transmission Database 1.0";
/** The end of a title that names the portal, which a footnote can do without. */
const WHERE_FROM = /, from .*| \(.*\)$/;

/** With no provider, every file with that content. */
type Need = `${Content} ${string}`;

/** With several editions, each says what it is of. */
export function citedSource({ title, files }: Pick<SourceRecord, "title" | "files">): string {
  const named = [...groupBy(files, ({ edition }) => edition ?? "edition not stated")].map(([edition, same], _, all) => {
    const contents = [...new Set(pluck(same, "content").flat())].join(" and ").replace("-", " ");
    return all.length > 1 && contents ? `${contents}: ${edition}` : edition;
  });
  return `${title} (${named.join(", ")})`;
}

function cited(sources: readonly SourceRecord[], needs: ReadonlySet<Need>): string[] {
  const used = [...needs].flatMap((need) => {
    const [content, provider] = need.split(" ") as [Content, string];
    const own = sources.filter((source) => !provider || source.provider === provider);
    return own.flatMap((source) =>
      source.files.flatMap((file) => (file.content.includes(content) ? { source, file } : [])),
    );
  });
  return [...groupBy(used, ({ source }) => source)].map(([source, same]) =>
    citedSource({ title: source.title.replace(WHERE_FROM, ""), files: pluck(same, "file") }),
  );
}

/** `geos` are all of the dataset's. The result takes a row with its trade partners, and those of them that are inferred. */
export function sourceCiter(dataset: Dataset, geos: readonly string[]) {
  const [store, { sources }] = [storeOf(dataset), dataset.descriptor];
  const hasLosses = sources.some(({ files }) => files.some(({ content }) => content.includes("losses")));
  const providersOf = oncePer((rows: readonly StoredFactor[]) => [
    ...new Set(rows.flatMap((row) => row.provider ?? [])),
  ]);
  const seriesOf = oncePer((rows: readonly StoredFactor[]) => groupBy(rows, ({ basis }) => basis));

  /** That of any method, since they all rest on the same statistics. */
  const rowOf = (geo: string, { carrier, basis, year }: StoredFactor): StoredFactor | undefined =>
    nearestYear(seriesOf(store.factors(carrier, geo)).get(basis), year);

  function ownNeeds(row: StoredFactor | undefined): Need[] {
    if (!row) return [];
    const { geo, carrier, basis, tier, provider = "", flags } = row;
    if (isAggregate(geo)) {
      const isMember = covers(geo === WORLD ? "all" : [geo], loadParameters().groups);
      const members = geos.filter((one) => !isAggregate(one) && isMember(one)).map((one) => rowOf(one, row));
      return members.flatMap((member) => (member?.year === row.year ? ownNeeds(member) : []));
    }
    const isConsumed = basis === "consumption";
    if (tier === "generation-mix")
      return isConsumed ? ["generation ", hasLosses ? "losses " : "balances unsd"] : ["generation "];
    const all = providersOf(store.factors("electricity", geo));
    const needs = [provider, ...(flags.includes("linked") ? all : [])].map((one): Need => `balances ${one}`);
    if (tier === "balance" || carrier === "heat") return needs;
    return [
      ...needs,
      "generation ",
      ...(isConsumed ? [provider, ...all] : []).map((one): Need => `trade-totals ${one}`),
    ];
  }

  return (row: StoredFactor, partners: readonly string[], inferred: readonly string[]): string => {
    const needs = new Set(ownNeeds(row));
    if (partners.some((geo) => geos.includes(geo) && !inferred.includes(geo))) needs.add("imports ");
    if (row.flags.includes("imports_mirrored")) needs.add("exports ");
    for (const geo of partners)
      for (const need of ownNeeds(rowOf(geo, { ...row, basis: "generation" }))) needs.add(need);
    return [...cited(sources, needs), ...(row.flags.includes(FROM_LINES) ? [LINES_SOURCE] : [])].join("; ");
  };
}
