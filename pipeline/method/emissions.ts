// Arithmetic on emissions. They stay apart by gas until a table asks for the measures.

import type { Contribution, Emissions } from "../../schemas/accounts.ts";
import type { Measures } from "../../schemas/terms.ts";
import { eachMeasure } from "../../schemas/terms.ts";

export function measuresOf({ co2, ch4Co2e, n2oCo2e, otherCo2e, upstreamCo2e }: Emissions): Measures {
  const ghg = co2 + ch4Co2e + n2oCo2e + otherCo2e;
  return { co2, ghg, lca: ghg + upstreamCo2e };
}

/** For a factor of which only the measures are known, and not the gases. */
export function fromMeasures({ co2, ghg, lca }: Measures): Emissions {
  return { co2, ch4: 0, n2o: 0, ch4Co2e: 0, n2oCo2e: 0, otherCo2e: ghg - co2, upstreamCo2e: lca - ghg };
}

export const NO_EMISSIONS = fromMeasures(eachMeasure(() => 0));

/** Written out part by part, since a loop over their names is several times slower. */
export function tonnesOf(terms: ReadonlyArray<Pick<Contribution, "mwh" | "perMwh">>): Emissions {
  const sum = { ...NO_EMISSIONS };
  for (const { mwh, perMwh } of terms) {
    sum.co2 += perMwh.co2 * mwh;
    sum.ch4 += perMwh.ch4 * mwh;
    sum.n2o += perMwh.n2o * mwh;
    sum.ch4Co2e += perMwh.ch4Co2e * mwh;
    sum.n2oCo2e += perMwh.n2oCo2e * mwh;
    sum.otherCo2e += perMwh.otherCo2e * mwh;
    sum.upstreamCo2e += perMwh.upstreamCo2e * mwh;
  }
  return sum;
}

export function scaled(emissions: Emissions, by: number): Emissions {
  return tonnesOf([{ perMwh: emissions, mwh: by }]);
}

/** Below zero by more than the gram that floating point may lose when equal terms cancel. */
export function isNegative(tonnes: Emissions): boolean {
  const { co2, ghg, lca } = measuresOf(tonnes);
  return Math.min(co2, ghg, lca) < -1e-6;
}
