// Every file under the site's data/. They are small and many, so that no view's weight grows with the dataset.

import type { Dataset } from "../../schemas/datapackage.ts";
import type { StoredFactor } from "../../schemas/factor-record.ts";
import { type DataName, dataName, type SiteIndex } from "../../schemas/site.ts";
import { CHANGES_DATA } from "../../schemas/site-changes.ts";
import { BASES, CARRIERS } from "../../schemas/terms.ts";
import { storeOf } from "../dataset/store.ts";
import { groupBy } from "../support/collections.ts";
import { changesData, changesOf } from "./changes-data.ts";
import type { SiteAssets } from "./compile/assets.ts";
import { aboutData } from "./description.ts";
import { countryData, seriesKey, termsData, viewData } from "./factor-data.ts";

type File = [name: string, data: unknown];

/** Lets the compiler check that each name gets the data that the page expects under it. */
const file = <T>(name: DataName<T>, data: NoInfer<T>): File => [name, data];

export function* dataFiles(dataset: Dataset, index: SiteIndex, { maps }: SiteAssets): Generator<File> {
  yield file(dataName.index, index);
  yield file(dataName.about, aboutData(dataset));
  for (const frame of index.frames) yield file(dataName.map(frame), maps[frame]);

  const store = storeOf(dataset);
  const everyFactor: StoredFactor[] = [];
  for (const { geo } of index.countries) {
    const factors = CARRIERS.flatMap((carrier) => store.factors(carrier, geo));
    everyFactor.push(...factors);
    yield file(dataName.country(geo), countryData(dataset, geo, factors));
    for (const [series, terms] of termsData(dataset, geo, factors))
      yield file(dataName.terms(index, series, geo), terms);
  }

  const diff = changesOf(dataset);
  if (diff) yield file(CHANGES_DATA, changesData(dataset, diff));

  // Also the empty views: a file that is not there must mean a fault, never "no data".
  const bySeries = groupBy(everyFactor, seriesKey);
  for (const { id: method } of index.methods)
    for (const series of CARRIERS.flatMap((carrier) => BASES.map((basis) => ({ method, carrier, basis }))))
      for (const year of ["latest" as const, ...index.years])
        yield file(dataName.view(index, series, year), viewData(store, bySeries.get(seriesKey(series)) ?? [], year));
}
