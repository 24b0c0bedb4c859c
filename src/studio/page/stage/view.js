// The geometry of pan and zoom. Offsets are in page px from the middle of the page, with y down.
/** @import { Box, View } from "../types.js" */

/** @typedef {{width: number, height: number, drawing: Box}} Fit A page, and where the drawing lies on it unmagnified. */

/** Not far past this, doubles can no longer tell one pixel from the next. */
export const maxZoom = 1e11;

/** @type {(value: number, low: number, high: number) => number} */
const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** A straight line has no extent one way. @type {(length: number, extent: number) => number} */
const share = (length, extent) => (extent > 1e-9 ? length / extent : 0);

/**
 * The view, or else the one that shows the plain fit. That centres the ink, and so not always the centre lines.
 * @param {View | null} view
 * @param {Fit} fit
 * @returns {View}
 */
export function resolved(view, { width, height, drawing: [left, top, right, bottom] }) {
  const x = 0.5 + share((width - left - right) / 2, right - left);
  const y = 0.5 - share((height - top - bottom) / 2, bottom - top);
  return view ?? { zoom: 1, x, y };
}

/**
 * The view after the picture is dragged by (dx, dy).
 * @param {View} view
 * @param {Fit} fit
 * @param {number} dx
 * @param {number} dy
 * @returns {View}
 */
export function panned({ zoom, x, y }, { drawing: [left, top, right, bottom] }, dx, dy) {
  return {
    zoom,
    x: clamp(x - share(dx, right - left) / zoom, 0, 1),
    y: clamp(y + share(dy, bottom - top) / zoom, 0, 1),
  };
}

/**
 * The view after magnifying about the offset (dx, dy), which stays where it is. Zooming all the way out gives the fit.
 * @param {View} view
 * @param {Fit} fit
 * @param {number} factor
 * @param {number} dx
 * @param {number} dy
 * @returns {View | null}
 */
export function zoomed(view, fit, factor, dx, dy) {
  const zoom = clamp(view.zoom * factor, 1, maxZoom);
  if (zoom === 1 && factor < 1) return null;
  const slip = 1 - zoom / view.zoom;
  return panned({ ...view, zoom }, fit, dx * slip, dy * slip);
}

/**
 * How to move a picture drawn for `drawn` so that it stands in for `wanted`: scale about the middle, then shift.
 * @param {View} drawn
 * @param {View} wanted
 * @param {Fit} fit
 */
export function standIn(drawn, wanted, { drawing: [left, top, right, bottom] }) {
  return {
    scale: wanted.zoom / drawn.zoom,
    dx: (drawn.x - wanted.x) * (right - left) * wanted.zoom,
    dy: (wanted.y - drawn.y) * (bottom - top) * wanted.zoom,
  };
}

/**
 * The view as options, with no more digits than place it to a hundredth of a pixel.
 * @param {View | null} view
 * @returns {Record<string, string>}
 */
export function viewOptions(view) {
  if (!view) return {};
  const decimals = Math.min(17, Math.ceil(Math.log10(view.zoom)) + 5);
  const center = [view.x, view.y].map((part) => part.toFixed(decimals).replace(/\.?0+$/, "")).join(",");
  return { zoom: String(Number(view.zoom.toPrecision(6))), center };
}
