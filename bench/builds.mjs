// This build against another build of frond, to show what a change costs.
import { join } from "node:path";
import { fileURLToPath } from "node:url";

import { race, run, time } from "./measure.mjs";

/** @type {(name: string) => string} */
const grammar = (name) => fileURLToPath(new URL(`grammars/${name}.lsys`, import.meta.url));

/** One piece of work for each route, writer and way of deriving: its name, its format and its arguments. */
const works = [
  ["dragon n=24, by the table", "svg", [grammar("dragon"), "-n", "24"]],
  ["bush n=8, by the table", "svg", [grammar("bush"), "-n", "8"]],
  ["bush n=7 with jitter", "svg", [grammar("bush"), "-n", "7", "--angle-jitter", "5"]],
  ["figure 1.27 n=12", "svg", [grammar("stochastic"), "-n", "12"]],
  ["figure 1.31a n=51 (context)", "svg", [grammar("context"), "-n", "51"]],
  ["fern n=25, `--detail 0.5px`", "svg", [grammar("fern"), "-n", "25", "--detail", "0.5px"]],
  ["dragon n=30, `--zoom 30`", "svg", [grammar("dragon"), "-n", "30", "--zoom", "30"]],
  ["bush n=7 to PDF", "pdf", [grammar("bush"), "-n", "7"]],
  ["cherry, `--compact`", "svg", ["cherry", "--compact"]],
  ["plot bush n=6", "gcode", [grammar("bush"), "-n", "6"]],
];

/**
 * @param {{frond: string, other?: string, scratch: string}} setup
 * @returns {import("./measure.mjs").Row[]} nothing without another build
 */
export function buildRows({ frond, other, scratch }) {
  if (other === undefined) return [];
  return works.map(([work, format, args]) => {
    const file = join(scratch, `out.${format}`);
    const contenders = [frond, other].map((program) => () => run([program, ...args, "-o", file]).seconds);
    const [own, theirs] = race(9, file, ...contenders);
    const measured = `${(own / theirs).toFixed(2)}× its time (${time(own)} against ${time(theirs)})`;
    return { work, against: "the other build", target: "", measured };
  });
}
