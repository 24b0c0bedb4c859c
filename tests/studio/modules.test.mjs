// The page's modules that need no browser.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { commandLine } from "../../src/studio/page/dialogs/command.js";
import { count, distance, duration } from "../../src/studio/page/ui/format.js";
import { tokens, withCulprit } from "../../src/studio/page/editor/highlight.js";
import { Pacer } from "../../src/studio/page/stage/pacer.js";
import { parameterScale } from "../../src/studio/page/controls/scale.js";
import { panned, resolved, standIn, viewOptions, zoomed } from "../../src/studio/page/stage/view.js";
import { eventually } from "./studio.mjs";

const fit = { width: 1000, height: 800, drawing: [210, 40, 810, 740] };

/** Where the point at the shares (u, v) of the bounds falls, from the middle of the page. */
const placed = ({ zoom, x, y }, u, v) => [(u - x) * 600 * zoom, (y - v) * 700 * zoom];

function assertNear(actual, expected) {
  assert.ok(
    actual.every((value, i) => Math.abs(value - expected[i]) < 1e-6),
    `${actual} is not ${expected}`,
  );
}

test("the first move starts from where the fit put the drawing", () => {
  assertNear(placed(resolved(null, fit), 0, 1), [210 - 500, 40 - 400]);
});

test("zooming keeps the point under the pointer, and a drag carries it along", () => {
  const view = { zoom: 3, x: 0.4, y: 0.7 };
  const [x, y] = placed(view, 0.45, 0.6);
  assertNear(placed(zoomed(view, fit, 2.5, x, y), 0.45, 0.6), [x, y]);
  assertNear(placed(panned(view, fit, 30, -20), 0.45, 0.6), [x + 30, y - 20]);
  assert.equal(zoomed(view, fit, 0.1, x, y), null);
});

test("the old picture stands in exactly where the new one will be", () => {
  const [drawn, wanted] = [
    { zoom: 2, x: 0.3, y: 0.6 },
    { zoom: 7, x: 0.35, y: 0.5 },
  ];
  const { scale, dx, dy } = standIn(drawn, wanted, fit);
  const [x, y] = placed(drawn, 0.1, 0.9);
  assertNear([x * scale + dx, y * scale + dy], placed(wanted, 0.1, 0.9));
});

test("a straight line can be zoomed, and a deep centre keeps its digits", () => {
  const line = { ...fit, drawing: [500, 40, 500, 760] };
  assert.equal(zoomed(resolved(null, line), line, 2, 100, 100).x, 0.5);
  assert.deepEqual(viewOptions({ zoom: 2, x: 0, y: 1 }), { zoom: "2", center: "0,1" });
  assert.equal(viewOptions({ zoom: 1e9, x: 1 / 3, y: 1e-10 }).center, "0.33333333333333,0.0000000001");
});

test("a command line reaches the program word for word through a shell", () => {
  const text = "title: $HOME `a` 'b'\nEOF\naxiom: F";
  const overrides = {
    settings: { title: "it's $1", angle: "-5" },
    parameters: { a: "1/3" },
    rules: ["F -> [+F]*"],
    entry: "",
  };
  const job = { source: null, text, overrides, options: { compact: "on" }, format: "svg", file: "-my tree.svg" };
  const line = commandLine(job, { compact: { flag: true } });
  const heard = execFileSync("sh", ["-c", `frond() { printf '%s|' "$@"; cat; }\n${line}`], { encoding: "utf8" });
  assert.equal(
    heard,
    `-|--title|it's $1|--angle=-5|--set|a=1/3|--rule|F -> [+F]*|--compact|-o|./-my tree.svg|${text}\n`,
  );
});

test("a slider's step suits its range", () => {
  assert.deepEqual(parameterScale({ value: 10, range: [0, 20] }), { min: 0, max: 20, step: 1 });
  assert.deepEqual(parameterScale({ value: 1, range: [0, 2] }), { min: 0, max: 2, step: 0.01 });
  assert.deepEqual(parameterScale({ value: -0.3, range: null }), { min: -0.6, max: 0, step: 0.01 });
  assert.deepEqual(parameterScale({ value: 0, range: null }), { min: 0, max: 1, step: 0.01 });
});

test("colouring keeps every character, and columns count characters", () => {
  const isSetting = (name) => name === "angle";
  for (const line of [
    "",
    "angle: 22.5 # why",
    "let a = 1 in 0..2",
    "A(l) : l > 1 -> [#F] /* x",
    "🌿 → F🌿",
    "title: <b>",
  ]) {
    assert.equal(
      withCulprit(tokens(line, isSetting), 3)
        .map(({ text }) => text)
        .join(""),
      line,
    );
  }
  const culprits = withCulprit(tokens("🌿 -> F(bent)", isSetting), 8).filter(({ kind }) => kind.includes("culprit"));
  assert.equal(culprits.map(({ text }) => text).join(""), "bent");
});

test("repeats and sections are keywords, also on a continued line", () => {
  const ofKind = (wanted, line) => tokens(line, () => false).flatMap(({ text, kind }) => (kind === wanted && text) || []);
  assert.deepEqual(ofKind("keyword", "\t[Frepeat(i in 1..n: repeat(2: F))]"), ["repeat", "in", "repeat"]);
  assert.deepEqual(ofKind("keyword", "A -> repeat(3)"), []);
  assert.deepEqual(ofKind("keyword", "decomposition:"), ["decomposition:"]);
  assert.deepEqual(ofKind("comment", "\tleaf=#0a0\t# green"), ["\t# green"]);
});

test("figures read well", () => {
  assert.deepEqual([count("4096"), count(String(4n ** 40n))], ["4,096", "1.2 × 10²⁴"]);
  assert.deepEqual([distance(12.4), distance(2158)], ["12 mm", "2.2 m"]);
  assert.deepEqual([duration(42), duration(1050), duration(7190)], ["42 s", "18 min", "2 h 0 min"]);
});

test("a burst of changes costs two pictures, and a slow one does not hold up the next", async () => {
  const finishers = [];
  let busy;
  const pacer = new Pacer(
    () => new Promise((finish) => finishers.push(finish)),
    (value) => (busy = value),
  );
  pacer.request();
  for (let i = 0; i < 10; ++i) pacer.request(1);
  assert.equal(finishers.length, 1);
  await eventually(() => finishers.length === 2);
  finishers[0]();
  await new Promise(setImmediate);
  assert.equal(busy, true);
  finishers[1]();
  await eventually(() => !busy);
  assert.equal(finishers.length, 2);
});
