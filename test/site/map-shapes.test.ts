import { describe, expect, it } from "vitest";
import { inEurope, mapData, placeInFrame } from "../../pipeline/site/compile/map-shapes.ts";
import { framesFor } from "../../pipeline/site/description.ts";
import { FRAMES, type MapData, type Point } from "../../schemas/site.ts";

function covers({ rings }: MapData["shapes"][number], [x, y]: Point) {
  const crossings = rings.flatMap((ring) =>
    ring.slice(1).filter(([x1, y1], at) => {
      const [x0, y0] = ring[at] as Point;
      return y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0);
    }),
  );
  return crossings.length % 2 === 1;
}

describe.each(FRAMES)("the map of the frame %s", (frame) => {
  const { shapes } = mapData(frame);
  const at = (place: Point) => shapes.filter((shape) => covers(shape, placeInFrame(frame, place) as Point));

  it.each<[string, Point, string[]]>([
    ["Crimea", [34.1, 45.2], ["UA"]],
    ["Kosovo", [20.9, 42.6], ["XK"]],
    ["Thessaly", [22.0, 39.6], ["EL"]],
    ["England", [-1.5, 52.5], ["UK"]],
    ["Iceland", [-19, 65], ["IS"]],
    ["Georgia", [43.5, 42], ["GE"]],
    ["the Bay of Biscay", [-6, 46], []],
  ])("gives %s to the right country alone", (_, place, geos) => {
    expect(at(place).map(({ geo }) => geo)).toEqual(geos);
  });

  it("marks Malta with a dot", () => {
    const [x, y] = placeInFrame(frame, [14.4, 35.9]) as Point;
    const [dotX, dotY] = shapes.find(({ geo }) => geo === "MT")?.dot ?? [0, 0];
    expect(Math.hypot(dotX - x, dotY - y)).toBeLessThan(4);
  });

  if (frame === "europe")
    it("draws Cyprus whole, as one outline", () => {
      const [north, south] = [at([33.6, 35.25]), at([32.9, 34.9])];
      expect([...north, ...south].map(({ geo, rings }) => [geo, rings.length])).toEqual([
        ["CY", 1],
        ["CY", 1],
      ]);
    });
});

it("offers the frames that the countries need", () => {
  expect(framesFor(new Set(["IS", "CY", "GE", "PT", "NO", "FR", "EU27"]), inEurope())).toEqual(["europe"]);
  expect(framesFor(new Set(["DE", "FR", "JP"]), inEurope())).toEqual(["europe", "world"]);
  expect(framesFor(new Set(["DE", "BR", "JP"]), inEurope())).toEqual(["world", "europe"]);
  expect(framesFor(new Set(["XA", "XB"]), inEurope())).toEqual([]);
});
