// PNG: its time against librsvg's on the same picture, and its memory against the size of the drawing.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";

import { peakMemory, race, run, time } from "./measure.mjs";

/** @type {(file: string) => number[]} */
const pixelsOf = (file) => [16, 20].map((offset) => readFileSync(file).readUInt32BE(offset));

/** @type {(file: string) => string} */
const megabytes = (file) => `${(statSync(file).size / 1e6).toFixed(2)} MB`;

/**
 * @param {{frond: string, scratch: string}} setup
 * @returns {import("./measure.mjs").Row[]}
 */
export function pngRows({ frond, scratch }) {
  const [svg, png, timed] = ["cherry.svg", "cherry.png", "timed.png"].map((name) => join(scratch, name));
  const cherry = [frond, "cherry", "--dpi", "240"];
  run([...cherry, "-o", svg, "-o", png]);
  const [width, height] = pixelsOf(png);
  const [ours, alone, theirs] = race(
    7,
    timed,
    () => run([...cherry, "-o", timed]).seconds,
    () => run([...cherry, "--threads", "1", "-o", timed]).seconds,
    () => run(["rsvg-convert", "-w", String(width), "-h", String(height), svg, "-o", timed]).seconds,
  );
  const speed = {
    work: `\`cherry --dpi 240\` to PNG, ${width} × ${height}, ${megabytes(png)}`,
    against: `\`rsvg-convert\` on its SVG, ${megabytes(timed)}`,
    target: "at least 4×",
    measured: `${(theirs / ours).toFixed(1)}× (${time(ours)} against ${time(theirs)}); on one thread ${(theirs / alone).toFixed(1)}×`,
  };

  /** @type {(...flags: string[]) => {seconds: number, memory: string}} */
  const bush = (...flags) => {
    const start = performance.now();
    const memory = peakMemory([frond, "bush", "--page", "800x800", ...flags, "-o", png]).toFixed(0);
    return { seconds: (performance.now() - start) / 1000, memory };
  };
  const [few, many, wide] = [bush("-n", "6"), bush("-n", "8"), bush("-n", "6", "--dpi", "768")];
  return [
    speed,
    {
      work: "bush to a PNG of 800 × 800, 16.8 million segments",
      against: "0.26 million",
      target: "the same memory",
      measured: `64× the size, ${(many.seconds / few.seconds).toFixed(0)}× the time (${time(many.seconds)}); ${many.memory} MiB against ${few.memory}`,
    },
    {
      work: "bush to a PNG of 6400 × 6400, 0.26 million segments",
      against: "800 × 800",
      target: "4 bytes more for each pixel",
      measured: `${time(wide.seconds)}; ${wide.memory} MiB against ${few.memory}`,
    },
  ];
}
