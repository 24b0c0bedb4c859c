// What range and step a slider gets.
/** @import { Parameter } from "../types.js" */

/** @typedef {{min: number, max: number, step: number}} Scale */

/**
 * Without a range in the text, the slider runs from zero to about twice the value.
 * @param {Parameter} parameter
 * @returns {Scale}
 */
export function parameterScale({ value, range }) {
  const reach = Number((Math.abs(value) * 2).toPrecision(2)) || 1;
  const ends = range ?? (value < 0 ? [-reach, 0] : [0, reach]);
  const [min, max] = [Math.min(...ends), Math.max(...ends)];
  const span = max - min || 1;
  // `1 in 0..2` is more likely a factor, and `2 in 1..4` a count.
  const counts = [value, min, max].every(Number.isInteger) && (span >= 5 || (min >= 1 && span >= 2));
  return { min, max, step: counts ? 1 : Number(`1e${Math.floor(Math.log10(span / 50))}`) };
}

/**
 * Most grammars multiply at every step, so the slider ends not far past the value, and grows when it is taken there.
 * @param {number} iterations
 * @returns {Scale}
 */
export const iterationScale = (iterations) => ({ min: 0, max: Math.ceil(iterations * 1.25) + 2, step: 1 });

/** @type {Record<string, Scale>} */
export const settingScales = {
  angle: { min: 0, max: 180, step: 0.5 },
  "angle-jitter": { min: 0, max: 30, step: 0.5 },
  "step-jitter": { min: 0, max: 1, step: 0.01 },
};
