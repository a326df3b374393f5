import fc from "fast-check";
import { expect, test } from "vitest";
import { solveMixing } from "../../pipeline/method/consume/mixing.ts";

const equation = (name: string, values: number[], shares: Record<string, number> = {}) => ({
  name,
  values,
  shares: new Map(Object.entries(shares)),
});

test("a ring of three is solved as by hand", () => {
  // a = 1 + b/2, b = 2 + c/2 and c = 3 + a/2 give a = 2.75 + a/8.
  const ring = [equation("a", [1], { b: 0.5 }), equation("b", [2], { c: 0.5 }), equation("c", [3], { a: 0.5 })];
  solveMixing(ring);
  expect(ring.map(({ values }) => values[0])).toEqual([22 / 7, 30 / 7, 32 / 7].map((x) => expect.closeTo(x, 14)));
});

test("the solution of any web of trade fits every equation", () => {
  const partners = fc.uniqueArray(fc.nat(11), { maxLength: 5 });
  const country = fc.record({ partners, known: fc.double({ min: 0, max: 2, noNaN: true }), share: fc.nat(99) });
  fc.assert(
    fc.property(fc.array(country, { minLength: 12, maxLength: 12 }), (web) => {
      const make = () =>
        web.map(({ partners, known, share }, at) =>
          equation(
            `c${at}`,
            [known, 1],
            Object.fromEntries(partners.map((to) => [`c${to}`, share / 100 / partners.length])),
          ),
        );
      const solved = make();
      solveMixing(solved);
      for (const [at, { values, shares }] of make().entries())
        for (const column of [0, 1]) {
          const mixed = [...shares].map(([name, share]) => share * solved[Number(name.slice(1))].values[column]);
          expect(solved[at].values[column]).toBeCloseTo(
            mixed.reduce((a, b) => a + b, values[column]),
            9,
          );
        }
    }),
    { numRuns: 200, seed: 1 },
  );
});
