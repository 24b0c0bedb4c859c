// `--compact` against svgo for size, and against the flat file for the time that Chromium takes to draw it.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { optimize } from "svgo";
import { launch } from "../tests/support/browser.mjs";

/** @typedef {{work: string, against: string, target: string, measured: string}} Row */
/** @typedef {(...words: string[]) => string} Draw Runs frond, and gives the SVG. */

const rounds = 7;
const timed = [
  ["bush", "-n", "5"],
  ["bush", "-n", "6"],
  ["bush", "-n", "6", "--stroke-width", "0.8px"],
  ["bush", "-n", "6", "--stroke-width", "2px"],
  ["dragon", "-n", "16"],
  ["blossom-tree"],
];

/** @param {number[]} values */
const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];
/** @param {string} text */
const rawSize = (text) => Buffer.byteLength(text);
/** @param {string} text */
const gzippedSize = (text) => gzipSync(text, { level: 9 }).length;

/**
 * @param {Draw} draw
 * @returns {Row[]}
 */
function bushRows(draw) {
  return Object.entries({ 5: "at most 3,700 bytes", 6: "under 10,000 bytes" }).map(([n, target]) => ({
    work: `compact bush, n=${n}, with its grammar`,
    against: `the flat file, ${rawSize(draw("bush", "-n", n)).toLocaleString("en")} bytes`,
    target,
    measured: `${rawSize(draw("bush", "-n", n, "--compact")).toLocaleString("en")} bytes`,
  }));
}

/**
 * @param {Draw} draw
 * @param {string[]} names
 * @returns {Row[]}
 */
function svgoRows(draw, names) {
  const files = names.map((name) => ({
    name,
    ours: draw(name, "--no-source", "--compact"),
    theirs: optimize(draw(name, "--no-source"), { multipass: true }).data,
  }));
  return Object.entries({ raw: rawSize, gzipped: gzippedSize }).map(([kind, size]) => {
    const shares = files.map(({ ours, theirs }) => size(ours) / size(theirs));
    const worst = Math.max(...shares);
    return {
      work: `compact gallery, ${kind} size`,
      against: "svgo --multipass on the flat file",
      target: "at most 1×",
      measured:
        `median ${median(shares).toFixed(2)}×, worst ${worst.toFixed(2)}× (${files[shares.indexOf(worst)].name}); ` +
        `${shares.filter((share) => share <= 1).length} of ${shares.length} are no larger`,
    };
  });
}

/**
 * Runs in the page. The ms from the bytes of an SVG to its pixels.
 * @param {string} svg
 */
async function timeDrawing(svg) {
  const image = new Image();
  const url = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  const start = performance.now();
  await new Promise((resolve, reject) => Object.assign(image, { onload: resolve, onerror: reject, src: url }));
  const canvas = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.drawImage(image, 0, 0);
  context.getImageData(0, 0, 1, 1);
  const time = performance.now() - start;
  URL.revokeObjectURL(url);
  return time;
}

/**
 * @param {Draw} draw
 * @returns {Promise<Row[]>}
 */
async function drawingRows(draw) {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    const rows = [];
    for (const words of timed) {
      const files = [draw(...words), draw(...words, "--compact")];
      const best = [Infinity, Infinity];
      for (let round = 0; round < rounds; ++round) {
        for (const [i, svg] of files.entries()) best[i] = Math.min(best[i], await page.evaluate(timeDrawing, svg));
      }
      rows.push({
        work: `compact ${words.join(" ")}, drawn by Chromium`,
        against: `the flat file, ${best[0].toFixed(0)} ms`,
        target: "at most 1×",
        measured: `${(best[1] / best[0]).toFixed(2)}×`,
      });
    }
    return rows;
  } finally {
    await browser.close();
  }
}

/**
 * @param {{frond: string, scratch: string}} options The path of the command, and a folder to write in.
 * @returns {Promise<Row[]>}
 */
export async function webRows({ frond, scratch }) {
  const file = join(scratch, "web.svg");
  /** @type {Draw} */
  const draw = (...words) => {
    execFileSync(frond, [...words, "--quiet", "-o", file]);
    return readFileSync(file, "utf8");
  };
  const list = execFileSync(frond, ["list"], { encoding: "utf8" }).trim().split("\n");
  const names = list.map((line) => line.split(" ")[0]);
  return [...bushRows(draw), ...svgoRows(draw, names), ...(await drawingRows(draw))];
}
