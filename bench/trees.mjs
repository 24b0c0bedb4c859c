// The branch settings: their time against the same drawing without them, and their memory.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

import { peakMemory, race, run, time } from "./measure.mjs";

const style = ["--width-by", "load", "--taper", "on", "--smooth", "1"];

/** @type {(rule: string, iterations: number) => string[]} */
const jittered = (rule, iterations) => [
  ...["--axiom", rule[0], "--rule", rule, "--angle", "22.5"],
  ...["--angle-jitter", "5", "-n", String(iterations)],
];
const bush = "F -> FF-[-F+F+F]+[+F-F-F]";
const fork = "A -> F[+>(0.8)A][->(0.7)A]";

/** @type {(size: number) => string[]} */
const heart = (size) => [
  ...["--axiom", "A", "--rule", "A -> F[+A]A : 1", "--rule", "A -> F[-A]A : 1", "-n", "100000"],
  ...["--angle", "32", "--angle-jitter", "12", "--clearance", "0.4", "--within", `heart size=${size}`],
];

/**
 * @param {{frond: string, scratch: string}} setup
 * @returns {import("./measure.mjs").Row[]}
 */
export function treeRows({ frond, scratch }) {
  const svg = join(scratch, "out.svg");
  /** @type {(args: string[]) => string[]} */
  const command = (args) => [frond, ...args, "-o", svg];
  /** @type {(args: string[]) => () => number} */
  const timed = (args) => () => run(command(args)).seconds;
  /** @type {(args: string[]) => number} */
  const steps = (args) => JSON.parse(run([frond, "info", "--json", ...args]).out).segments;

  const rows = [
    { name: "binary tree", args: jittered(fork, 20) },
    { name: "bush", args: jittered(bush, 7) },
  ].map(({ name, args }) => {
    const [shaped, plain] = race(5, svg, timed([...args, ...style]), timed(args));
    const memory = peakMemory(command([...args, ...style])).toFixed(0);
    return {
      work: `${name} of ${steps(args).toLocaleString("en")} steps with load, taper and smooth`,
      against: "the same with only jitter",
      target: "at most 20× its time, and 500 MiB a million steps",
      measured: `${(shaped / plain).toFixed(1)}× its time (${time(shaped)} against ${time(plain)}), ${memory} MiB`,
    };
  });

  const [large, small] = race(3, svg, timed(heart(400)), timed(heart(140)));
  const [many, few] = [steps(heart(400)), steps(heart(140))];
  rows.push({
    work: `a heart filled with ${many.toLocaleString("en")} steps`,
    against: `one of ${few.toLocaleString("en")}`,
    target: "about linear",
    measured: `${(many / few).toFixed(1)}× the size, ${(large / small).toFixed(1)}× the time (${time(large)})`,
  });

  const [refused] = race(3, svg, () => {
    const start = performance.now();
    const { stderr } = spawnSync(frond, [...jittered(bush, 8), ...style, "-o", svg], { encoding: "utf8" });
    if (!stderr.includes("--max-word")) throw new Error(`the tree was not refused: ${stderr}`);
    return (performance.now() - start) / 1000;
  });
  rows.push({ work: "refusing a tree of 16.8 million steps", against: "", target: "quick", measured: time(refused) });
  return rows;
}
