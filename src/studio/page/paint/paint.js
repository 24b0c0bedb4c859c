// Painting a picture's arrays (see picture.hpp).
/** @import { Style } from "../types.js" */
import { Raster } from "./raster.js";

/**
 * A run of a picture's paths, and all else that painting it takes.
 * @typedef {object} Layer
 * @property {Uint32Array} paths Three words each: the count of points, the style and ring bit, and the width.
 * @property {Float32Array} points
 * @property {Style[]} styles
 * @property {{columns: number, rows: number, scale: number, dx: number, dy: number}} place From the page to pixels.
 * @property {number} thinnest The least width of a line, in pixels.
 */

/** In ms. */
const timeBetweenPauses = 100;
/** What a path costs beside its points, and the least work that is worth a layer of its own, both in points. */
const pathCost = 6;
const layerCost = 60_000;

let raster = new Raster(0, 0);

/**
 * Cuts a picture into runs of about equal work. Painted apart and laid over one another, they give the same picture.
 * @param {Layer} whole
 * @param {number} most
 * @returns {Layer[]}
 */
export function split(whole, most) {
  const { paths, points } = whole;
  const cost = (/** @type {number} */ path, /** @type {number} */ at) => (path / 3) * pathCost + at / 2;
  const total = cost(paths.length, points.length);
  const count = Math.min(most, Math.floor(total / layerCost));
  if (count < 2) return [whole];
  const layers = [];
  for (let path = 0, at = 0; path < paths.length;) {
    const [firstPath, firstPoint] = [path, at];
    const goal = (total * (layers.length + 1)) / count;
    // A ring stays with its fill.
    for (; path < paths.length && (cost(path, at) < goal || paths[path + 1] & 1); path += 3) at += paths[path] * 2;
    layers.push({ ...whole, paths: paths.slice(firstPath, path), points: points.slice(firstPoint, at) });
  }
  return layers;
}

/** @param {Style} style */
function brushFor([kind, hex]) {
  const [red, green, blue, alpha] = [1, 3, 5, 7].map((at) => parseInt(hex.slice(at, at + 2), 16));
  return { kind, color: (255 << 24) | (blue << 16) | (green << 8) | red, opacity: alpha / 255 };
}

/** @param {Layer} layer */
function placed({ points, place: { scale, dx, dy } }) {
  const moved = new Float32Array(points.length);
  for (let at = 0; at < points.length; at += 2) {
    moved[at] = points[at] * scale + dx;
    moved[at + 1] = points[at + 1] * scale + dy;
  }
  return moved;
}

/**
 * Gives a function that paints on for a while, and tells whether more is left.
 * @param {Layer} layer
 */
function startPainting(layer) {
  const { paths, place, thinnest } = layer;
  const widths = new Float32Array(paths.buffer, paths.byteOffset, paths.length);
  const points = placed(layer);
  const brushes = layer.styles.map(brushFor);
  if (raster.width === place.columns && raster.height === place.rows) raster.clear();
  else raster = new Raster(place.columns, place.rows);

  let path = 0;
  let to = 0;
  return () => {
    const pause = performance.now() + timeBetweenPauses;
    while (path < paths.length) {
      const { kind, color, opacity } = brushes[paths[path + 1] >> 1];
      const width = Math.max(widths[path + 2] * place.scale, thinnest);
      const from = to;
      to += paths[path] * 2;
      path += 3;
      if (kind === "stroke") {
        raster.stroke(points, from, to, width, color, opacity);
      } else {
        raster.outline(points, from, to);
        if (path < paths.length && paths[path + 1] & 1) continue;
        raster.fill(kind === "evenodd", color, opacity);
      }
      if (path % 128 === 0 && performance.now() > pause) return true;
    }
    return false;
  };
}

/**
 * There is one raster a thread, so `signal` must be aborted before the next call.
 * @param {Layer} layer
 * @param {AbortSignal} signal
 * @returns {Promise<ImageBitmap | undefined>} None when it was aborted.
 */
export async function paint(layer, signal) {
  const paintOn = startPainting(layer);
  while (paintOn()) {
    await new Promise((resume) => setTimeout(resume));
    if (signal.aborted) return undefined;
  }
  return createImageBitmap(new ImageData(raster.finish(), raster.width, raster.height));
}
