import type { CountryGroup } from "../../schemas/reference.ts";

/** The countries that a list of geo codes and group names stands for. */
export function membersOf(places: readonly string[], groups: readonly CountryGroup[]): Set<string> {
  const sets = groups.filter((group) => group.kind !== "successors");
  return new Set(places.flatMap((place) => sets.find(({ group }) => group === place)?.members ?? [place]));
}

export function covers(places: "all" | readonly string[], groups: readonly CountryGroup[]): (geo: string) => boolean {
  if (places === "all") return () => true;
  const members = membersOf(places, groups);
  return (geo) => members.has(geo);
}
