// From the layers of a source's files to one figure for each cell. No step depends on the order of rows or files.

import { ENERGY_UNITS, type EnergyUnit, MWH_PER_UNIT } from "../../reference/units.ts";
import { compareText, entryOf, groupBy } from "../../support/collections.ts";
import { InputError } from "../../support/errors.ts";
import { listed } from "../../support/format.ts";
import * as grid from "./grid.ts";

const {
  KIND,
  MISSING,
  ZERO,
  NUMBER,
  CONFIDENTIAL,
  PROVISIONAL,
  mwhAt,
  setCell,
  stateAt,
  statesOf,
  eachFigure,
  PAGE_YEARS,
} = grid;

/** At three decimals TJ is the finest of Eurostat's units, then GWh, then ktoe. */
const UNIT_PREFERENCE = [...new Set<EnergyUnit>(["TJ", "GWh", "ktoe", ...ENERGY_UNITS])];
/** Two files may give a cell in different units if they agree this well, rounding to whole units aside. */
const UNIT_TOLERANCE = 0.01;

type Side = readonly [layer: grid.Layer, page: grid.Page];

function disagreement(cell: number, ...sides: [Side, Side]): InputError {
  const [[{ table }, page], [, other]] = sides;
  const values = sides.map(
    ([{ unit }, side]) => `${grid.amountText(grid.amountAt(side, cell), unit)} in ${listed(side.files, 3)}`,
  );
  return new InputError({
    file: other.files[0],
    place: grid.cellName(table, page, cell),
    cause: `the cell has two different values: ${values.join(", and ")}`,
    remedy: "Keep one edition, or list the editions as separate sources in raw/sources.json, the preferred one first.",
  });
}

/** Moves the pages of `from` into `into`, and calls `overlap` for those that both have. */
function movePages(
  into: grid.Layer,
  from: grid.Layer,
  overlap: (held: grid.Page, page: grid.Page) => void,
): grid.Layer {
  for (const [geo, pages] of from.byCountry) {
    const held = entryOf(into.byCountry, geo, () => []);
    pages.forEach((page, at) => {
      if (held[at]) overlap(held[at], page);
      else held[at] = page;
    });
  }
  return into;
}

/** Adds one file's cells to those of its source. */
export function addLayers(source: grid.Layers, file: grid.Layers): void {
  for (const [id, layer] of file) {
    const into = entryOf(source, id, () => ({ ...layer, byCountry: new Map() }));
    movePages(into, layer, (held, page) => {
      eachFigure(page, (cell, state) => {
        if (!grid.agreeOnCell(held, cell, state, mwhAt(page, cell)))
          throw disagreement(cell, [into, held], [layer, page]);
      });
      held.files.push(...page.files);
    });
  }
}

/** Refuses files that contradict each other in different units, as two editions would. */
function compareUnits(a: grid.Layer, b: grid.Layer): void {
  const rounding = (MWH_PER_UNIT[a.unit] + MWH_PER_UNIT[b.unit]) / 2;
  for (const page of grid.pagesOf(b)) {
    const held = a.byCountry.get(page.geo)?.[grid.pageIndex(page.firstYear)];
    if (!held || held.files.join() === page.files.join()) continue;
    eachFigure(page, (cell, state) => {
      const kinds = [stateAt(held, cell) & KIND, state & KIND];
      if (kinds[0] === MISSING || kinds.includes(CONFIDENTIAL)) return;
      const [one, other] = [mwhAt(held, cell), mwhAt(page, cell)];
      const allowed = rounding + UNIT_TOLERANCE * Math.max(Math.abs(one), Math.abs(other));
      if (Math.abs(one - other) > allowed) throw disagreement(cell, [a, held], [b, page]);
    });
  }
}

function fillGaps(held: grid.Page, page: grid.Page): void {
  // Four states at a time: nearly always the preferred unit has the same cells.
  const [have, offered] = [new Int32Array(held.states.buffer), new Int32Array(page.states.buffer)];
  for (let cell = 0; cell < (page.blocks.length / 2) * PAGE_YEARS; cell += 4) {
    const from = statesOf(page, cell >> 4);
    if (from === 0 || have[(statesOf(held, cell >> 4) + (cell & 15)) >> 2] === offered[(from + (cell & 15)) >> 2])
      continue;
    for (let at = cell; at < cell + 4; at++)
      if (stateAt(held, at) === MISSING && stateAt(page, at) !== MISSING)
        setCell(held, at, stateAt(page, at), mwhAt(page, at));
  }
}

function inPreferredUnit(layers: readonly grid.Layer[]): grid.Layer {
  const ranked = layers.toSorted((a, b) => UNIT_PREFERENCE.indexOf(a.unit) - UNIT_PREFERENCE.indexOf(b.unit));
  for (const [rank, layer] of ranked.entries()) for (const other of ranked.slice(rank + 1)) compareUnits(layer, other);
  return ranked.reduce((best, layer) => movePages(best, layer, fillGaps));
}

/** A sum with a confidential part is confidential. */
function addPart(held: grid.Page, page: grid.Page): void {
  eachFigure(page, (cell, state) => {
    const before = stateAt(held, cell);
    const hidden = (before & KIND) === CONFIDENTIAL || (state & KIND) === CONFIDENTIAL;
    const mwh = hidden ? 0 : mwhAt(held, cell) + mwhAt(page, cell);
    setCell(held, cell, (hidden ? CONFIDENTIAL : mwh === 0 ? ZERO : NUMBER) | ((before | state) & PROVISIONAL), mwh);
  });
}

/** A table's pages, each cell in its preferred unit and with its parts added up. Uses up the layers. */
export function finalPages(layers: grid.Layers, table: grid.Table): grid.Page[] {
  const ofTable = [...layers.values()]
    .filter((layer) => layer.table === table)
    .sort((a, b) => compareText(a.part, b.part));
  const [first, ...others] = [...groupBy(ofTable, (layer) => layer.part).values()].map(inPreferredUnit);
  return first ? grid.pagesOf(others.reduce((sum, part) => movePages(sum, part, addPart), first)) : [];
}
