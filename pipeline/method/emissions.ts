// Arithmetic on emissions. They stay apart by gas until a table asks for the measures.

import type { Contribution, Emissions } from "../../schemas/accounts.ts";
import { eachMeasure, type Measure, type Measures } from "../../schemas/terms.ts";

export function measuresOf({ co2, ch4Co2e, n2oCo2e, otherCo2e, upstreamCo2e }: Emissions): Measures {
  const ghg = co2 + ch4Co2e + n2oCo2e + otherCo2e;
  return { co2, ghg, lca: ghg + upstreamCo2e };
}

/** For a factor of which only the measures are known, and not the gases. */
export function fromMeasures({ co2, ghg, lca }: Measures): Emissions {
  return { co2, ch4: 0, n2o: 0, ch4Co2e: 0, n2oCo2e: 0, otherCo2e: ghg - co2, upstreamCo2e: lca - ghg, biogenicCo2: 0 };
}

export const NO_EMISSIONS = fromMeasures(eachMeasure(() => 0));

/** Written out part by part, since a loop over their names is several times slower. */
export function tonnesOf(terms: ReadonlyArray<Pick<Contribution, "mwh" | "perMwh">>): Emissions {
  if (terms.length === 0) return NO_EMISSIONS;
  let co2 = 0,
    ch4 = 0,
    n2o = 0,
    ch4Co2e = 0,
    n2oCo2e = 0,
    otherCo2e = 0,
    upstreamCo2e = 0,
    biogenicCo2 = 0;
  for (const { mwh, perMwh } of terms) {
    co2 += perMwh.co2 * mwh;
    ch4 += perMwh.ch4 * mwh;
    n2o += perMwh.n2o * mwh;
    ch4Co2e += perMwh.ch4Co2e * mwh;
    n2oCo2e += perMwh.n2oCo2e * mwh;
    otherCo2e += perMwh.otherCo2e * mwh;
    upstreamCo2e += perMwh.upstreamCo2e * mwh;
    biogenicCo2 += perMwh.biogenicCo2 * mwh;
  }
  return { co2, ch4, n2o, ch4Co2e, n2oCo2e, otherCo2e, upstreamCo2e, biogenicCo2 };
}

/** The measures of each term, added up. */
export function measuresOfTerms(terms: readonly Contribution[]): Measures {
  const sum = { co2: 0, ghg: 0, lca: 0 };
  for (const { mwh, perMwh } of terms) addTo(sum, measuresOf(perMwh), mwh);
  return sum;
}

export function addTo(sum: Record<Measure, number>, { co2, ghg, lca }: Measures, times: number): void {
  sum.co2 += co2 * times;
  sum.ghg += ghg * times;
  sum.lca += lca * times;
}

export const scaled = (perMwh: Emissions, by: number): Emissions => tonnesOf([{ mwh: by, perMwh }]);

/** Below zero by more than the gram that floating point may lose when equal terms cancel. */
export function isNegative(tonnes: Emissions): boolean {
  const { co2, ghg, lca } = measuresOf(tonnes);
  return Math.min(co2, ghg, lca) < -1e-6;
}

/** Half of the last decimal that the tables print. */
const PRINTED_T_PER_MWH = 5e-7;

/** By how much a factor breaks co2 <= ghg <= lca. 0 if the tables would not show it. */
export function disorderOf({ co2, ghg, lca }: Measures): number {
  const tPerMwh = Math.max(co2 - ghg, ghg - lca);
  return tPerMwh > PRINTED_T_PER_MWH ? tPerMwh : 0;
}
