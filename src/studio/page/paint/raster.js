// Antialiased strokes and fills in an array of pixels. A canvas spends several microseconds on every path, however
// small, and a tree is tens of thousands of small paths: too slow to follow a slider.

/**
 * `over` laid on `under` with a weight out of 256, two channels at a time.
 * @type {(under: number, over: number, weight: number) => number}
 */
function mix(under, over, weight) {
  const rest = 256 - weight;
  const even = Math.imul(under & 0xff00ff, rest) + Math.imul(over & 0xff00ff, weight) + 0x800080;
  const odd = Math.imul((under >>> 8) & 0xff00ff, rest) + Math.imul((over >>> 8) & 0xff00ff, weight) + 0x800080;
  return ((even >>> 8) & 0xff00ff) | (odd & ~0xff00ff);
}

// Math.min and Math.max spend time on NaN and -0, which never come here.
/** @type {(a: number, b: number) => number} */
const min = (a, b) => (a < b ? a : b);
/** @type {(a: number, b: number) => number} */
const max = (a, b) => (a > b ? a : b);

/** Coordinates are in pixels, and may lie far outside. A colour is 0xffBBGGRR, and an opacity 0 to 1. */
export class Raster {
  /** Premultiplied by alpha. */
  #pixels;
  /** For each pixel, the number of the last stroke to touch it times 512, plus the weight that it had there. */
  #touched;
  #stroke = 0;
  /** For the fill under way: by how much each pixel's winding exceeds that of the pixel to its left. */
  #steps;
  /** For each row, the first and last column that has a step. */
  #firsts;
  #lasts;
  #top = 0;
  #bottom = 0;

  /**
   * @param {number} width
   * @param {number} height
   */
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.#pixels = new Int32Array(width * height);
    this.#touched = new Int32Array(width * height);
    this.#steps = new Float32Array((width + 2) * height);
    this.#firsts = new Int32Array(height).fill(width);
    this.#lasts = new Int32Array(height);
    this.#top = height;
  }

  /** Makes it as new, more cheaply than making a new one. */
  clear() {
    this.#pixels.fill(0);
    this.#touched.fill(0);
    this.#stroke = 0;
  }

  /**
   * Strokes the polyline in `points[from..to)` with round caps and joins. Where it crosses itself it is no darker.
   * @type {(points: Float32Array, from: number, to: number, width: number, color: number, opacity: number) => void}
   */
  stroke(points, from, to, width, color, opacity) {
    const pixels = this.#pixels;
    const touched = this.#touched;
    const columns = this.width;
    const rows = this.height;
    const mark = ++this.#stroke << 9;
    // A line thinner than a pixel is a fainter one of a pixel's width.
    const reach = max(width, 1) / 2 + 0.5;
    const full = 256 * opacity * min(width, 1);
    for (let at = from; at + 2 < to; at += 2) {
      // Less a half, so that pixel centres are whole numbers.
      const x0 = points[at] - 0.5;
      const y0 = points[at + 1] - 0.5;
      const dx = points[at + 2] - points[at];
      const dy = points[at + 3] - points[at + 1];
      const squared = dx * dx + dy * dy;
      const inverse = squared > 0 ? 1 / squared : 0;
      const left = max(0, x0 + min(dx, 0) - reach);
      const right = min(columns - 1, x0 + max(dx, 0) + reach);
      const top = min(rows, max(0, y0 + min(dy, 0) - reach));
      const bottom = min(rows - 1, y0 + max(dy, 0) + reach);
      if (left > right) continue;
      // Each row is searched only where the band around the line crosses it.
      const level = Math.abs(dy) < 1e-3;
      const slope = level ? 0 : dx / dy;
      const half = level ? Infinity : reach * Math.sqrt(1 + slope * slope);

      for (let y = Math.ceil(top) | 0; y <= bottom; ++y) {
        const py = y - y0;
        const middle = x0 + py * slope;
        const end = min(right, middle + half);
        for (let x = Math.ceil(min(columns, max(left, middle - half))) | 0; x <= end; ++x) {
          const px = x - x0;
          const along = (px * dx + py * dy) * inverse;
          const t = along < 0 ? 0 : along > 1 ? 1 : along;
          const ex = px - t * dx;
          const ey = py - t * dy;
          const cover = reach - Math.sqrt(ex * ex + ey * ey);
          if (cover <= 0) continue;
          const weight = (min(cover, 1) * full + 0.5) | 0;
          const pixel = y * columns + x;
          const had = touched[pixel] - mark;
          if (weight <= had) continue;
          touched[pixel] = mark + weight;
          pixels[pixel] = mix(pixels[pixel], color, had > 0 ? (((weight - had) << 8) / (256 - had)) | 0 : weight);
        }
      }
    }
  }

  /**
   * Adds the closed polyline in `points[from..to)` to the next fill.
   * @type {(points: Float32Array, from: number, to: number) => void}
   */
  outline(points, from, to) {
    const steps = this.#steps;
    const firsts = this.#firsts;
    const lasts = this.#lasts;
    const columns = this.width;
    const rows = this.height;
    for (let at = from; at + 2 < to; at += 2) {
      const x0 = points[at];
      const y0 = points[at + 1];
      const y1 = points[at + 3];
      let y = max(0, min(y0, y1));
      const bottom = min(rows, max(y0, y1));
      if (y >= bottom) continue;
      const slope = (points[at + 2] - x0) / (y1 - y0);
      const sign = y1 > y0 ? 1 : -1;
      // What lies left of the picture still winds around it, so it is pressed against the edge and not dropped.
      let x = max(0, min(columns, x0 + (y - y0) * slope));
      let row = y | 0;
      if (row < this.#top) this.#top = row;
      for (; y < bottom; ++row) {
        const nextY = min(row + 1, bottom);
        const nextX = max(0, min(columns, x0 + (nextY - y0) * slope));
        let low = min(x, nextX);
        const high = max(x, nextX);
        let column = low | 0;
        if (column < firsts[row]) firsts[row] = column;
        // The piece of the edge in each pixel covers what is to its right in that pixel, and all of those beyond.
        let drop = (nextY - y) * sign;
        let cell = row * (columns + 2) + column;
        for (; high > column + 1; low = ++column, ++cell) {
          const part = (drop * (column + 1 - low)) / (high - low);
          const inside = (part * (column + 1 - low)) / 2;
          steps[cell] += inside;
          steps[cell + 1] += part - inside;
          drop -= part;
        }
        const beyond = drop * ((low + high) / 2 - column);
        steps[cell] += drop - beyond;
        steps[cell + 1] += beyond;
        if (column >= lasts[row]) lasts[row] = column + 1;
        x = nextX;
        y = nextY;
      }
      if (row > this.#bottom) this.#bottom = row;
    }
  }

  /**
   * Fills the outlines added since the last fill.
   * @type {(evenOdd: boolean, color: number, opacity: number) => void}
   */
  fill(evenOdd, color, opacity) {
    const pixels = this.#pixels;
    const steps = this.#steps;
    const firsts = this.#firsts;
    const lasts = this.#lasts;
    const columns = this.width;
    for (let row = this.#top; row < this.#bottom; ++row) {
      let winding = 0;
      // A row of steps has two more cells, for edges on the right border.
      const shift = 2 * row;
      const end = row * columns + min(lasts[row], columns);
      for (let pixel = row * columns + firsts[row]; pixel < end;) {
        winding += steps[pixel + shift];
        steps[pixel + shift] = 0;
        const turns = Math.abs(winding);
        const cover = turns <= 1 ? turns : evenOdd ? Math.abs(turns - 2 * Math.round(turns / 2)) : 1;
        const weight = (cover * opacity * 256 + 0.5) | 0;
        // The weight holds as far as the next step.
        do {
          if (weight === 256) pixels[pixel] = color;
          else if (weight > 0) pixels[pixel] = mix(pixels[pixel], color, weight);
        } while (++pixel < end && steps[pixel + shift] === 0);
      }
      steps[end + shift] = steps[end + shift + 1] = 0;
      firsts[row] = columns;
      lasts[row] = 0;
    }
    this.#top = this.height;
    this.#bottom = 0;
  }

  /** The pixels as ImageData holds them. Nothing more can be painted until `clear`. */
  finish() {
    const pixels = this.#pixels;
    for (let pixel = 0; pixel < pixels.length; ++pixel) {
      const value = pixels[pixel];
      const alpha = value >>> 24;
      if (alpha === 0 || alpha === 255) continue;
      const scale = 255 / alpha;
      const red = (value & 255) * scale;
      const green = ((value >> 8) & 255) * scale;
      const blue = ((value >> 16) & 255) * scale;
      pixels[pixel] = (alpha << 24) | ((blue + 0.5) << 16) | ((green + 0.5) << 8) | (red + 0.5);
    }
    return new Uint8ClampedArray(pixels.buffer);
  }
}
