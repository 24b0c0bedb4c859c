// The page's rasteriser against geometry.
import assert from "node:assert/strict";
import { test } from "node:test";
import { split } from "../../src/studio/page/paint/paint.js";
import { Raster } from "../../src/studio/page/paint/raster.js";

const [red, blue] = [0xff0000ff | 0, 0xffff0000 | 0];
const stroke = (raster, points, width, color = red, opacity = 1) =>
  raster.stroke(Float32Array.from(points), 0, points.length, width, color, opacity);
const outline = (raster, points) =>
  raster.outline(Float32Array.from([...points, points[0], points[1]]), 0, points.length + 2);
const square = (low, high) => [low, low, high, low, high, high, low, high];

function assertInk(paint, area, tolerance) {
  const raster = new Raster(100, 100);
  paint(raster);
  const ink = raster.finish().reduce((sum, value, i) => sum + (i % 4 === 3 ? value / 255 : 0), 0);
  assert.ok(Math.abs(ink - area) <= tolerance, `${ink} is not ${area}`);
}

test("a stroke covers its area at any angle and width, and a dot is a disc", () => {
  for (const width of [0.3, 1, 2.5, 12]) {
    for (let degrees = 0; degrees < 360; degrees += 15) {
      const [dx, dy] = [Math.cos, Math.sin].map((part) => 40 * part((degrees * Math.PI) / 180));
      const area = 40 * width + (Math.PI * width ** 2) / 4;
      // Coverage goes by a pixel centre's distance, which on a diagonal is off by up to an eighth of a pixel's width.
      assertInk(
        (raster) => stroke(raster, [50.2, 50.4, 50.2 + dx, 50.4 + dy], width),
        area,
        (40 * Math.min(width, 1)) / 8,
      );
    }
  }
  assertInk((raster) => stroke(raster, [50, 50, 50, 50], 20), Math.PI * 100, 2);
});

test("a translucent stroke is no darker where it doubles back", () => {
  assertInk((raster) => stroke(raster, [10, 50, 90, 50, 10, 50], 4, red, 0.5), (320 + Math.PI * 4) / 2, 2);
});

test("seeded triangles cover their area, whichever way they wind", () => {
  let seed = 1;
  for (let i = 0; i < 100; ++i) {
    const p = Array.from({ length: 6 }, () => ((seed = (seed * 48271) % 2147483647) / 2147483647) * 100);
    const area = Math.abs((p[2] - p[0]) * (p[5] - p[1]) - (p[4] - p[0]) * (p[3] - p[1])) / 2;
    assertInk((raster) => (outline(raster, p), raster.fill(false, red, 1)), area, 0.5);
  }
});

test("the fill rule decides whether an inner outline is a hole", () => {
  const nested = (evenOdd) => (raster) => {
    outline(raster, square(10, 90));
    outline(raster, square(30, 70));
    raster.fill(evenOdd, red, 1);
  };
  assertInk(nested(false), 6400, 0);
  assertInk(nested(true), 4800, 0);
});

test("what lies far outside is clipped, and leaves nothing for the next fill", () => {
  assertInk(
    (raster) => (outline(raster, square(-1e12, 1e12)), raster.fill(false, red, 1), raster.fill(false, red, 1)),
    10_000,
    0,
  );
  assertInk((raster) => (outline(raster, [-500, -500, 600, 600, -500, 600]), raster.fill(false, red, 1)), 5000, 1);
  assertInk((raster) => stroke(raster, [-1e6, 50, 1e6, 50], 2), 200, 0);
  assertInk((raster) => stroke(raster, [5e9, 5e9, 6e9, 7e9, 50, 9e9], 2), 0, 0);
});

test("later paint goes over earlier, and a faint pixel keeps its colour", () => {
  const raster = new Raster(2, 1);
  outline(raster, square(0, 1));
  raster.fill(false, red, 1);
  outline(raster, square(0, 2));
  raster.fill(false, blue, 0.25);
  assert.deepEqual([...raster.finish()], [191, 0, 64, 255, 0, 0, 255, 64]);
});

test("layers hold every path once and in order, and never start with a ring", () => {
  const paths = Uint32Array.from({ length: 3 * 30_001 }, (_, i) => [4, (i / 3) % 7 < 1 ? 0 : 1, 0][i % 3]);
  const points = Float32Array.from({ length: 8 * 30_001 }, (_, i) => i);
  const layers = split({ paths, points }, 4);
  assert.equal(layers.length, 4);
  for (const layer of layers) assert.deepEqual([layer.paths[1], layer.points.length / 8], [0, layer.paths.length / 3]);
  assert.deepEqual(Float32Array.from(layers.flatMap((layer) => [...layer.points])), points);
  assert.equal(split({ paths: paths.subarray(0, 21), points: points.subarray(0, 56) }, 4).length, 1);
});
