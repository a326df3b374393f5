// Whether a download selected enough to give factors. Gaps in single country-years are the later stages' to flag.

import { inputFlow, isChp, outputFlow, PLANTS, type PlantType, plantsMaking } from "../../schemas/plants.ts";
import { type Balance, CARRIER_PRODUCT, OUTPUT_FLOW, orZero, TOTAL } from "../../schemas/statistics.ts";
import { CARRIERS, type Carrier } from "../../schemas/terms.ts";
import { flows, products } from "../reference/shared-tables.ts";
import { sumOf } from "../support/collections.ts";
import type { Problem } from "../support/errors.ts";
import { grouped, listed, percent } from "../support/format.ts";
import type { Provider } from "./provider.ts";

/** Rounding, as in `incomplete_input`. */
const TOLERANCE = 0.01;
const FINAL_CONSUMPTION = "FC_E";
const NEEDED_ROLES = ["plant_input", "gross_output", "plant_output", "supply"];
const INPUTS = PLANTS.map(inputFlow);

export interface Selection {
  readonly provider: Provider;
  /** One source's. */
  readonly balances: readonly Balance[];
  /** Whether any country-year has a figure for the cell. */
  has(flow: string, product: string): boolean;
  /** The products that the source names under a plant input, with a figure or without. */
  readonly namedProducts: ReadonlySet<string>;
}

/** `wanted` are Eurostat's codes. */
function flowsAsNamedBy({ flowCodes }: Provider, wanted: readonly string[]): string[] {
  return [...new Set(wanted.flatMap((flow) => flowCodes?.(flow) ?? flow))];
}

export function whatToSelect(provider: Provider): string {
  const needed = flows().flatMap(({ flow, role }) => (NEEDED_ROLES.includes(role) ? [flow] : []));
  return provider.advice?.(listed(flowsAsNamedBy(provider, needed))) ?? "";
}

function figure(balance: Balance, flow: string, product = TOTAL): number {
  return orZero(balance.amount(flow, product));
}

function detailedInput(balance: Balance, flow: string): number {
  return sumOf(balance.products(flow), ([, amount]) => orZero(amount));
}

/** The later stages flag such a country-year, so its gaps say nothing about the selection. */
function hidesInput(balance: Balance): boolean {
  return INPUTS.some((flow) => balance.products(flow).some(([, amount]) => amount === "confidential"));
}

/** Flows that no factor can do without. */
function lackingBasics({ balances, has, provider }: Selection, absent: ReadonlySet<string>): string[] {
  const burns = (plant: PlantType): boolean =>
    balances.some((balance) => figure(balance, inputFlow(plant)) > 0 || balance.products(inputFlow(plant)).length > 0);
  const cells: [flow: string, product: string][] = [
    [OUTPUT_FLOW.electricity, TOTAL],
    [FINAL_CONSUMPTION, CARRIER_PRODUCT.electricity],
  ];
  if (plantsMaking("heat").some(burns)) cells.push([OUTPUT_FLOW.heat, TOTAL]);
  const unmet = cells.filter((cell) => !has(...cell));
  const lacking = unmet.flatMap(([flow]) => (absent.has(flow) ? [flow] : []));
  // A CHP plant's fuel cannot be split without its output.
  for (const plant of PLANTS.filter(isChp).filter(burns)) {
    const outputs = CARRIERS.map((carrier) => outputFlow(plant, carrier));
    if (outputs.every((flow) => absent.has(flow))) lacking.push(...outputs);
  }
  if (INPUTS.every((flow) => absent.has(flow))) lacking.unshift(...INPUTS);
  const partial = unmet.filter(([flow]) => !absent.has(flow));
  return [
    ...flowsAsNamedBy(provider, lacking),
    ...partial.map(([flow, product]) => `${listed(flowsAsNamedBy(provider, [flow]))} of ${product}`),
  ];
}

/** A plant type may be absent only if the others account for the gross output. */
function unexplainedOutput(
  { balances, provider }: Selection,
  absent: ReadonlySet<string>,
  carrier: Carrier,
): string | undefined {
  const [plants, gross] = [plantsMaking(carrier), OUTPUT_FLOW[carrier]];
  const isUnknown = (plant: PlantType): boolean =>
    absent.has(inputFlow(plant)) || (isChp(plant) && absent.has(outputFlow(plant, carrier)));
  if (!plants.some(isUnknown)) return undefined;
  const outputs = plants.filter((plant) => !isUnknown(plant)).map((plant) => outputFlow(plant, carrier));
  for (const balance of balances) {
    if (provider.withholdsUnplacedFuel && hidesInput(balance)) continue;
    if (outputs.some((flow) => balance.amount(flow, TOTAL) === "confidential")) continue;
    const share = sumOf(outputs, (flow) => figure(balance, flow)) / figure(balance, gross);
    if (!(share < 1 - TOLERANCE)) continue;
    const lacking = plants
      .flatMap((plant) => [inputFlow(plant), outputFlow(plant, carrier)])
      .filter((flow) => absent.has(flow));
    return `it lacks ${listed(flowsAsNamedBy(provider, lacking))}, and the other plants give only ${percent(Math.max(0, share))} of ${listed(flowsAsNamedBy(provider, [gross]))} in ${balance.geo} ${balance.year}`;
  }
  return undefined;
}

/** Inputs fall short of their total in most country-years, and products were left out that would explain it. */
function lackingProducts({ balances, has, namedProducts }: Selection): string | undefined {
  const detailed = products().flatMap(({ product, kind }) => (kind === "detailed" ? [product] : []));
  const unnamed = detailed.filter((product) => !namedProducts.has(product));
  const named = detailed.filter((product) => namedProducts.has(product));
  // A fuel that is listed with no figure at all is a gap in the statistics, not in the selection.
  if (unnamed.length === 0 || named.some((product) => !INPUTS.some((flow) => has(flow, product)))) return undefined;
  const total = (balance: Balance): number => sumOf(INPUTS, (flow) => figure(balance, flow));
  const withInputs = balances.filter((balance) => total(balance) > 0);
  const short = withInputs.filter(
    (balance) =>
      sumOf(INPUTS, (flow) => detailedInput(balance, flow)) < (1 - TOLERANCE) * total(balance) && !hidesInput(balance),
  );
  if (short.length <= withInputs.length / 2) return undefined;
  if (named.length === 0) return `its plant inputs are given only as totals, not by fuel (${listed(unnamed, 8)})`;
  const where = `${grouped(short.length)} of ${grouped(withInputs.length)} country-years`;
  return `its fuels fall short of the plants' ${TOTAL} input in ${where}, and it lacks the products ${listed(unnamed)}`;
}

/** Where the inputs have no total, output by fuel still shows a fuel that was left out. */
function unfuelledOutput({ balances, has, namedProducts }: Selection): string | undefined {
  if (INPUTS.some((flow) => has(flow, TOTAL))) return undefined;
  const gives = (product: string): boolean =>
    balances.some(
      (balance) =>
        Object.values(OUTPUT_FLOW).some((gross) => figure(balance, gross, product) > 0) && !hidesInput(balance),
    );
  const fuels = products().filter(
    ({ product, ipcc_fuel }) => ipcc_fuel && !namedProducts.has(product) && gives(product),
  );
  return fuels.length > 0
    ? `it has output from ${listed(fuels.map(({ product }) => product))} but no input`
    : undefined;
}

export function selectionFault(selection: Selection): Pick<Problem, "cause" | "remedy"> | undefined {
  const absent = selection.balances[0]?.absentFlows;
  if (!absent) return undefined;
  const basics = lackingBasics(selection, absent);
  const causes =
    basics.length > 0
      ? [`it lacks ${listed(basics)}`]
      : [
          ...CARRIERS.map((carrier) => unexplainedOutput(selection, absent, carrier)),
          selection.provider.downloadFault?.(selection.balances, absent),
          lackingProducts(selection),
          unfuelledOutput(selection),
        ];
  const cause = causes.filter(Boolean).join("; ");
  return cause ? { cause: `the balance is incomplete: ${cause}`, remedy: whatToSelect(selection.provider) } : undefined;
}
