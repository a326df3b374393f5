// Whether a download selected enough to give factors. A gap in most of its country-years refuses it; any other gap
// withholds its own country-year.

import { inputFlow, isChp, outputFlow, PLANTS, type PlantType, plantsMaking } from "../../schemas/plants.ts";
import { type Balance, CARRIER_PRODUCT, countryYear, OUTPUT_FLOW, orZero, TOTAL } from "../../schemas/statistics.ts";
import { CARRIERS, type Carrier } from "../../schemas/terms.ts";
import { loadParameters } from "../reference/parameters.ts";
import { burntProducts, detailedProducts, flows, sourceCheck } from "../reference/shared-tables.ts";
import { flatMapped, once, oncePer, pluck, sumOf } from "../support/collections.ts";
import { refuse } from "../support/errors.ts";
import { grouped, listed, percent } from "../support/format.ts";
import type { Gap, Provider } from "./provider.ts";
import { isMost } from "./withhold.ts";

const FINAL_CONSUMPTION = "FC_E";
const NEEDED_ROLES = ["plant_input", "gross_output", "plant_output", "supply"];
const INPUTS = PLANTS.map(inputFlow);
/** Unknown fuel in these plants withholds one carrier alone. */
const ONLY = { electricity: "main-electricity", heat: "main-heat" } as const;

/** The products of each fuel family that are burnt. */
const burntFamilies = once(() =>
  loadParameters().families.map((family) => [...burntProducts()].filter((one) => family.products.includes(one))),
);

interface Selection {
  readonly provider: Provider;
  /** One source's. */
  readonly balances: readonly Balance[];
  /** The flows that no country-year has. */
  readonly absent: ReadonlySet<string>;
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

const figure = (balance: Balance, flow: string, product = TOTAL): number => orZero(balance.amount(flow, product));
const detailedInput = (balance: Balance, flow: string): number =>
  sumOf(balance.products(flow), ([, mwh]) => orZero(mwh));

/** The later stages flag such a country-year, so its gaps say nothing about the selection. */
function hidesInput(balance: Balance): boolean {
  return INPUTS.some((flow) => balance.products(flow).some(([, amount]) => amount === "confidential"));
}

/** Only where the inputs have no total does output by fuel have more to tell. */
const withoutInputTotal = oncePer((balances: readonly Balance[]) =>
  balances.filter((balance) => !INPUTS.some((flow) => figure(balance, flow) > 0) && !hidesInput(balance)),
);

const burns = (balance: Balance, plant: PlantType): boolean =>
  figure(balance, inputFlow(plant)) > 0 || detailedInput(balance, inputFlow(plant)) > 0;

/** The flow, or the cell, if no country-year has a figure for it. */
function lacking({ has, provider, absent }: Selection, flow: string, product: string): string[] {
  if (has(flow, product)) return [];
  const names = flowsAsNamedBy(provider, [flow]);
  return absent.has(flow) ? names : [`${listed(names)} of ${product}`];
}

/** Flows that no factor can do without. */
function lackingBasics(selection: Selection): string[] {
  const { absent, provider } = selection;
  return [
    ...(INPUTS.every((flow) => absent.has(flow)) ? flowsAsNamedBy(provider, INPUTS) : []),
    ...lacking(selection, OUTPUT_FLOW.electricity, TOTAL),
    ...lacking(selection, FINAL_CONSUMPTION, CARRIER_PRODUCT.electricity),
  ];
}

/** Plants that make heat need gross heat output, and a CHP plant's fuel cannot be split without its own output. */
function lackingOutput(selection: Selection): Gap[] {
  const { absent, provider } = selection;
  const grossHeat = lacking(selection, OUTPUT_FLOW.heat, TOTAL);
  const lackedBy = (plant: PlantType): string[] => {
    const outputs = CARRIERS.map((carrier) => outputFlow(plant, carrier));
    const isUnsplit = isChp(plant) && outputs.every((flow) => absent.has(flow));
    return [...grossHeat, ...(isUnsplit ? flowsAsNamedBy(provider, outputs) : [])];
  };
  const affected = plantsMaking("heat").filter((plant) => lackedBy(plant).length > 0);
  return flatMapped(selection.balances, (balance) => {
    const plants = affected.filter((plant) => burns(balance, plant));
    if (plants.length === 0) return [];
    return { balance, plants, cause: `it lacks ${listed([...new Set(plants.flatMap(lackedBy))])}` };
  });
}

/** A plant type may be absent only if the others account for the gross output. */
function unexplainedOutput({ balances, provider, absent }: Selection, carrier: Carrier): Gap[] {
  const [plants, gross] = [plantsMaking(carrier), OUTPUT_FLOW[carrier]];
  const unknown = plants.filter(
    (plant) => absent.has(inputFlow(plant)) || (isChp(plant) && absent.has(outputFlow(plant, carrier))),
  );
  if (unknown.length === 0) return [];
  const outputs = plants.filter((plant) => !unknown.includes(plant)).map((plant) => outputFlow(plant, carrier));
  const lacked = plants
    .flatMap((plant) => [inputFlow(plant), outputFlow(plant, carrier)])
    .filter((flow) => absent.has(flow));
  return flatMapped(balances, (balance) => {
    // A reader that has withheld a country-year has also said why.
    if (provider.withholdsUnplacedFuel && hidesInput(balance)) return [];
    if (outputs.some((flow) => balance.amount(flow, TOTAL) === "confidential")) return [];
    const share = sumOf(outputs, (flow) => figure(balance, flow)) / figure(balance, gross);
    if (!(share < 1 - sourceCheck("shortfall_share"))) return [];
    const cause = `it lacks ${listed(flowsAsNamedBy(provider, lacked))}, and the other plants give only ${percent(Math.max(0, share))} of ${listed(flowsAsNamedBy(provider, [gross]))} in ${countryYear(balance)}`;
    return { balance, plants: [ONLY[carrier], ...unknown.filter((plant) => burns(balance, plant))], cause };
  });
}

/** Inputs fall short of their total in most country-years, and products were left out that would explain it. */
function lackingProducts({ balances, has, namedProducts }: Selection): string | undefined {
  const unnamed = detailedProducts().filter((product) => !namedProducts.has(product));
  const named = detailedProducts().filter((product) => namedProducts.has(product));
  // A fuel that is listed with no figure at all is a gap in the statistics, not in the selection.
  if (unnamed.length === 0 || named.some((product) => !INPUTS.some((flow) => has(flow, product)))) return undefined;
  const total = (balance: Balance): number => sumOf(INPUTS, (flow) => figure(balance, flow));
  const withInputs = balances.filter((balance) => total(balance) > 0);
  const short = withInputs.filter(
    (balance) =>
      sumOf(INPUTS, (flow) => detailedInput(balance, flow)) < (1 - sourceCheck("shortfall_share")) * total(balance) &&
      !hidesInput(balance),
  );
  // The later stages withhold each of them.
  if (!isMost(short, balances)) return undefined;
  if (named.length === 0) return `its plant inputs are given only as totals, not by fuel (${listed(unnamed, 8)})`;
  const where = `${grouped(short.length)} of ${grouped(withInputs.length)} country-years`;
  return `its fuels fall short of the plants' ${TOTAL} input in ${where}, and it lacks the products ${listed(unnamed)}`;
}

/**
 * Where the inputs have no total, output by fuel still shows a fuel that was left out. Statistics may book output
 * under another fuel of the same family, so a fuel with input and no output of its own can explain it.
 */
function unfuelledOutput({ balances, namedProducts }: Selection, carrier: Carrier): Gap[] {
  const gross = OUTPUT_FLOW[carrier];
  const makers = plantsMaking(carrier);
  return flatMapped(withoutInputTotal(balances), (balance) => {
    const output = (product: string): number => figure(balance, gross, product);
    const input = (product: string): number => sumOf(makers, (plant) => figure(balance, inputFlow(plant), product));
    const fuels = flatMapped(burntFamilies(), (family) => {
      const unnamed = family.filter((product) => !namedProducts.has(product) && output(product) > 0);
      if (unnamed.length === 0) return [];
      const spareMwh = sumOf(family, (product) => (output(product) > 0 ? 0 : input(product)));
      const beyondMwh = sumOf(unnamed, output) - spareMwh * sourceCheck("highest_efficiency");
      return beyondMwh > figure(balance, gross) * sourceCheck("shortfall_share") ? unnamed : [];
    });
    if (fuels.length === 0) return [];
    const cause = `it has ${carrier} output from ${listed(fuels)} but no input in ${countryYear(balance)}`;
    // If CHP plants burnt the fuel, the other carrier lacks its share too.
    const chp = makers.filter((plant) => isChp(plant) && burns(balance, plant));
    return { balance, plants: [ONLY[carrier], ...chp], cause };
  });
}

/** Output from a family of which the plants burn nothing, beside others that they do burn. No download would fix it. */
function unburntFamilies({ balances }: Selection, carrier: Carrier): Gap[] {
  const gross = OUTPUT_FLOW[carrier];
  return flatMapped(withoutInputTotal(balances), (balance) => {
    if (balance.products(gross).length === 0) return [];
    const burnt = new Set(flatMapped(INPUTS, (flow) => pluck(balance.products(flow), 0)));
    const unburnt = burntFamilies().filter((family) => !family.some((product) => burnt.has(product)));
    const outputs = balance.products(gross).filter(([product]) => unburnt.some((family) => family.includes(product)));
    const share = sumOf(outputs, ([, mwh]) => orZero(mwh)) / figure(balance, gross);
    // With no fuel at all, the later stages flag `no_fuel_input`.
    if (unburnt.length === burntFamilies().length || !(share > sourceCheck("shortfall_share"))) return [];
    const cause = `${percent(share)} of its ${carrier} in ${countryYear(balance)} is from ${listed(pluck(outputs, 0))}, but no such fuel is burnt`;
    return { balance, plants: [ONLY[carrier]], cause };
  });
}

/** The country-years to withhold. Throws if the download as a whole is of no use. */
export function gapsIn(selection: Selection): Gap[] {
  const { balances, provider, absent } = selection;
  const refuseFor = (causes: readonly (string | undefined)[]): void => {
    const cause = causes.filter(Boolean).join("; ");
    if (cause) refuse(`the balance is incomplete: ${cause}`, whatToSelect(provider));
  };
  const causeOfMost = (gaps: readonly Gap[]): string | undefined =>
    isMost(pluck(gaps, "balance"), balances) ? gaps[0]?.cause : undefined;

  const [basics, withoutOutput] = [lackingBasics(selection), lackingOutput(selection)];
  refuseFor([basics.length > 0 ? `it lacks ${listed(basics)}` : "", causeOfMost(withoutOutput)]);
  const kinds = [
    ...CARRIERS.map((carrier) => unexplainedOutput(selection, carrier)),
    provider.downloadGaps?.(balances, absent) ?? [],
    ...CARRIERS.map((carrier) => unfuelledOutput(selection, carrier)),
  ];
  refuseFor([...kinds.map(causeOfMost), lackingProducts(selection)]);
  return [withoutOutput, ...kinds, ...CARRIERS.map((carrier) => unburntFamilies(selection, carrier))].flat();
}
