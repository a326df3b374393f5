// Solves x_i = known_i + sum over j of (share_ij * x_j), by Gaussian elimination on the shares that are not zero.
// A country has a few partners, so the work grows with the countries and not with their cube.
// No pivoting is needed: an equation's shares are positive, and add up to 1 at most.

import { groupBy } from "../../support/collections.ts";

export interface Mixing {
  readonly name: string;
  /** One number for each system that has these shares. Solving replaces them with x. */
  readonly values: number[];
  /** By the names of other equations. Solving changes them. */
  readonly shares: Map<string, number>;
}

export function addScaled(sum: number[], values: readonly number[], by: number): void {
  for (let at = 0; at < sum.length; at++) sum[at] = (sum[at] as number) + (values[at] as number) * by;
}

export function solveMixing(equations: readonly Mixing[]): void {
  const uses = equations.flatMap((equation) => [...equation.shares.keys()].map((name) => ({ name, equation })));
  const usersOf = groupBy(uses, ({ name }) => name);
  // Those with few partners go first, which keeps the others short.
  const order = equations.toSorted((a, b) => a.shares.size - b.shares.size);
  const done = new Map<string, Mixing>();
  for (const equation of order) {
    const { name, values, shares } = equation;
    const rest = 1 - (shares.get(name) ?? 0);
    shares.delete(name);
    for (const [at, value] of values.entries()) values[at] = value / rest;
    for (const [other, share] of shares) shares.set(other, share / rest);
    done.set(name, equation);
    for (const { equation: user } of usersOf.get(name) ?? []) {
      if (done.has(user.name)) continue;
      const weight = user.shares.get(name) ?? 0;
      user.shares.delete(name);
      addScaled(user.values, values, weight);
      for (const [other, share] of shares) {
        if (!user.shares.has(other)) usersOf.get(other)?.push({ name: other, equation: user });
        user.shares.set(other, (user.shares.get(other) ?? 0) + share * weight);
      }
    }
  }
  for (const { values, shares } of order.toReversed())
    for (const [other, share] of shares) addScaled(values, (done.get(other) as Mixing).values, share);
}
