// The plot benchmark: plan quality against the exact minimum, and planning time against vpype and optimize-paths.
// vpype needs its `deduplicate` plug-in.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

import { peakMemory, run as runCommand } from "./measure.mjs";

/** @typedef {import("./measure.mjs").Row} Row */
/** @typedef {{strokes: number, ink_mm: number, travel_mm: number}} Cost */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {{frond: string, vpype?: string, scratch: string}} Setup */

const bushAngle = 22.5;
const rules = {
  bush: `angle: ${bushAngle}\naxiom: F\nF -> FF-[-F+F+F]+[+F-F-F]`,
  fern: "angle: 25\naxiom: X\nX -> F+[[X]-X]-F[-FX]+X\nF -> FF",
  Penrose:
    "angle: 36\naxiom: [N]++[N]++[N]++[N]++[N]\nM -> OF++PF----NF[-OF----MF]++\nN -> +OF--PF[---MF--NF]+\n" +
    "O -> -MF++NF[+++OF++PF]-\nP -> --OF++++MF[+PF++++NF]--NF\nF ->",
  tree: "axiom: A(100)\nA(l) : l >= 0.1 -> F(l) [+(30) A(l*0.75)] [-(20) A(l*0.7)]",
};

/**
 * With no line drawn twice, from an exact minimum-weight matching of the odd vertices.
 * @type {[keyof typeof rules, number, Cost][]}
 */
const minima = [
  ["bush", 4, { strokes: 752, ink_mm: 15897, travel_mm: 2158 }],
  ["bush", 5, { strokes: 5636, ink_mm: 57667, travel_mm: 5754 }],
  ["fern", 6, { strokes: 617, ink_mm: 6200, travel_mm: 1361 }],
  ["Penrose", 5, { strokes: 218, ink_mm: 7821, travel_mm: 1479 }],
  ["tree", 12, { strokes: 2048, ink_mm: 9323, travel_mm: 1894 }],
];

/** @param {string} program @param {string[]} words */
const run = (program, words) => runCommand([program, ...words]).out;

/** The least wall time in seconds. @param {number} runs @param {() => unknown} work */
function bestTime(runs, work) {
  let best = Infinity;
  for (let i = 0; i < runs; i++) {
    const start = performance.now();
    work();
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  return best;
}

/** @param {Cost} cost */
const figures = (cost) => `${cost.strokes} / ${cost.ink_mm.toFixed(0)} / ${cost.travel_mm.toFixed(0)}`;

/** @param {number} value @param {number} base */
function percentOver(value, base) {
  const tenths = Math.round((value / base - 1) * 1000);
  return `${tenths < 0 ? "-" : "+"}${(Math.abs(tenths) / 10).toFixed(1)} %`;
}

/**
 * Writes a grammar whose centre lines fill A4 inside 10 mm margins, and gives its path.
 * @param {Setup} setup @param {keyof typeof rules} name @param {number} iterations
 */
function grammarFile({ scratch }, name, iterations) {
  const path = join(scratch, `plot-${name}-${iterations}.lsys`);
  writeFileSync(path, `page: a4\nmargin: 10mm\nstroke-width: 0.001px\niterations: ${iterations}\n${rules[name]}\n`);
  return path;
}

/** @param {Setup} setup @param {string} file @param {string[]} flags @returns {Cost & {seconds: number}} */
const planned = ({ frond }, file, ...flags) =>
  JSON.parse(run(frond, ["info", file, "--device", "saxi", "--passes", "off", "--json", ...flags]));

/** The arguments that go from a grammar to a plotter SVG. @param {Setup} setup @param {string} file */
const plotWords = ({ scratch }, file) => [file, "--plot", "--passes", "off", "-o", join(scratch, "plot.svg")];

/** @param {Setup} setup @returns {Row[]} */
function qualityRows(setup) {
  const rows = minima.map(([name, iterations, least]) => {
    const cost = planned(setup, grammarFile(setup, name, iterations));
    const over = [
      percentOver(cost.strokes, least.strokes),
      percentOver(cost.ink_mm, least.ink_mm),
      percentOver(cost.travel_mm, least.travel_mm),
    ];
    return {
      work: `plot ${name} n=${iterations}: strokes / ink mm / travel mm`,
      against: `the minimum, ${figures(least)}`,
      target: "within 1 % / 1 % / 3 %",
      measured: `${figures(cost)} (${over.join(" / ")})`,
    };
  });
  const tree = grammarFile(setup, "tree", 12);
  const [plain, retraced] = [planned(setup, tree).seconds, planned(setup, tree, "--retrace").seconds];
  rows.push({
    work: "plot tree n=12 with --retrace: estimated time",
    against: `without it, ${(plain / 60).toFixed(1)} min`,
    target: "-15 %",
    measured: `${percentOver(retraced, plain)} (${(retraced / 60).toFixed(1)} min)`,
  });
  return rows;
}

/**
 * The bush as the peers get it: in mm on the same page, with a point for every step, since vpype finds only segments
 * that are equal.
 * @param {Setup} setup @param {string} file @returns {Point[][]}
 */
function turtleLines({ frond }, file) {
  /** @type {Point[][]} */
  const lines = [];
  const stack = [];
  let state = { at: { x: 0, y: 0 }, heading: 90 };
  for (const symbol of run(frond, ["expand", file])) {
    if (symbol === "+") state.heading += bushAngle;
    if (symbol === "-") state.heading -= bushAngle;
    if (symbol === "[") stack.push({ ...state });
    if (symbol === "]") state = stack.pop() ?? state;
    if (symbol !== "F") continue;
    if (lines.at(-1)?.at(-1) !== state.at) lines.push([state.at]);
    const radians = (state.heading * Math.PI) / 180;
    state.at = { x: state.at.x + Math.cos(radians), y: state.at.y + Math.sin(radians) };
    lines[lines.length - 1].push(state.at);
  }
  const [xmin, ymin, xmax, ymax] = JSON.parse(run(frond, ["info", file, "--json"])).bounds;
  const scale = Math.min(190 / (xmax - xmin), 277 / (ymax - ymin));
  return lines.map((line) => line.map(({ x, y }) => ({ x: 10 + (x - xmin) * scale, y: 10 + (ymax - y) * scale })));
}

/** @param {Point[][]} lines @returns {Cost} */
function costOf(lines) {
  const cost = { strokes: lines.length, ink_mm: 0, travel_mm: 0 };
  let at = lines[0][0];
  for (const line of lines) {
    line.forEach((point, i) => {
      cost[i === 0 ? "travel_mm" : "ink_mm"] += Math.hypot(point.x - at.x, point.y - at.y);
      at = point;
    });
  }
  return cost;
}

/** @param {string} vpype @param {string} scratch @param {Point[][]} lines */
function withVpype(vpype, scratch, lines) {
  const [input, output] = [join(scratch, "vpype-in.svg"), join(scratch, "vpype-out.svg")];
  const pair = (/** @type {Point} */ p) => `${p.x.toFixed(5)},${p.y.toFixed(5)}`;
  const shapes = lines.map((line) => `<polyline points="${line.map(pair).join(" ")}"/>`);
  const page = 'width="210mm" height="297mm" viewBox="0 0 210 297"';
  writeFileSync(input, `<svg xmlns="http://www.w3.org/2000/svg" ${page}>\n${shapes.join("\n")}\n</svg>\n`);
  const pipeline = ["read", input, "deduplicate", "linemerge", "linesort", "--two-opt", "write", output];
  const seconds = bestTime(1, () => run(vpype, pipeline));
  const totals = run(vpype, ["read", output, "stat"]).split("Totals")[1];
  const total = (/** @type {string} */ name) => parseFloat(totals.split(`${name}: `)[1]);
  const mm = 25.4 / 96;
  const cost = { strokes: total("Path count"), ink_mm: total("Length") * mm, travel_mm: total("Pen-up length") * mm };
  return { seconds, cost };
}

/** @param {Point[][]} lines */
function withOptimizePaths(lines) {
  const { merge, reorder } = createRequire(import.meta.url)("optimize-paths");
  let result = lines;
  const seconds = bestTime(3, () => (result = merge(reorder(lines), 0.05)));
  return { seconds, cost: costOf(result) };
}

/** @param {Setup} setup @returns {Row[]} */
function peerRows(setup) {
  const file = grammarFile(setup, "bush", 5);
  const ours = bestTime(5, () => run(setup.frond, plotWords(setup, file)));
  const lines = turtleLines(setup, file);
  /** @param {string} name @param {string} target @param {{seconds: number, cost: Cost} | undefined} peer */
  const row = (name, target, peer) => ({
    work: "plot bush n=5: grammar to plotter SVG",
    against: peer ? `${name}, ${peer.seconds.toFixed(2)} s for ${figures(peer.cost)}` : name,
    target,
    measured: peer ? `${(peer.seconds / ours).toFixed(1)}× (${ours.toFixed(3)} s)` : "not run: give --vpype",
  });
  const vpype = setup.vpype ? withVpype(setup.vpype, setup.scratch, lines) : undefined;
  return [
    row("vpype: deduplicate, linemerge, linesort --two-opt", "30×", vpype),
    row("npm optimize-paths: reorder and merge alone", "none", withOptimizePaths(lines)),
  ];
}

/** @param {Setup} setup @returns {Row[]} */
function growthRows(setup) {
  let memory = 0;
  const [small, large] = [6, 7].map((iterations) => {
    const words = plotWords(setup, grammarFile(setup, "bush", iterations));
    return bestTime(2, () => (memory = peakMemory([setup.frond, ...words])));
  });
  const work = "plot bush n=7 (2,097,152 segments)";
  return [
    {
      work: `${work}: time`,
      against: `n=6, an eighth of the segments, ${small.toFixed(2)} s`,
      target: "under 14×",
      measured: `${(large / small).toFixed(1)}× (${large.toFixed(2)} s)`,
    },
    {
      work: `${work}: peak memory`,
      against: "",
      target: "1024 MiB",
      measured: `${memory.toFixed(0)} MiB`,
    },
  ];
}

/** Discs of three colours, at random in a square four discs wide. @param {Setup} setup @returns {Row[]} */
function pileRows({ frond, scratch }) {
  const [small, large] = [4000, 32000].map((count) => {
    const file = join(scratch, `plot-pile-${count}.lsys`);
    const disc = "['(rand(0, 3)) f(rand(0, 4)) +(90) f(rand(0, 4)) O]";
    writeFileSync(file, `palette: black red blue\nstamp O: circle\naxiom: repeat(${count}: ${disc})\n`);
    return bestTime(3, () => run(frond, [file, "--plot", "-o", join(scratch, "plot.svg")]));
  });
  return [
    {
      work: "plot a pile of 32,000 overlapping fills: time",
      against: `4,000 of them, ${small.toFixed(2)} s`,
      target: "under 14×",
      measured: `${(large / small).toFixed(1)}× (${large.toFixed(2)} s)`,
    },
  ];
}

/**
 * @param {Setup} setup The command, vpype if there is one, and a folder to write in.
 * @returns {Promise<Row[]>}
 */
export async function plotRows(setup) {
  return [...qualityRows(setup), ...peerRows(setup), ...growthRows(setup), ...pileRows(setup)];
}
