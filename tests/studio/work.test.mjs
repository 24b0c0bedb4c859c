// Drawing and exporting on the server: what comes back, and what is stopped.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { frond } from "../support/browser.mjs";
import { eventually, onTree, runaway, startStudio, tree } from "./studio.mjs";

const koch = "angle: 60\nheading: 0\naxiom: F\nF -> F+F--F+F\n";
const stage = { page: "1000x800", margin: "50px", pixels: [1000, 800] };

function coordinates({ picture, bytes }) {
  return [...new Float32Array(Uint8Array.from(bytes.subarray(picture.paths * 12)).buffer)];
}

test("a picture holds the page's points, styles and figures", async (t) => {
  const { run } = await startStudio(t);
  const text = "page: 122x122\nmargin: 10px\nstroke: red\nstroke-width: 2px\nangle: 90\naxiom: F-F-F-F\n";
  const reply = await run("draw", { text, stage });
  assert.deepEqual(reply.picture, {
    width: 122,
    height: 122,
    background: null,
    styles: [["stroke", "#ff0000ff"]],
    paths: 1,
  });
  assert.deepEqual([reply.bytes.readUInt32LE(0), reply.bytes.readUInt32LE(4), reply.bytes.readFloatLE(8)], [5, 0, 2]);
  assert.deepEqual(coordinates(reply).map(Math.round), [11, 111, 11, 11, 111, 11, 111, 111, 11, 111]);
  assert.deepEqual([reply.info.segments, reply.staged], ["4", false]);
});

test("a grammar without a page gets the stage's", async (t) => {
  const { picture, staged } = await (await startStudio(t, onTree)).run("draw", { stage });
  assert.deepEqual([picture.width, picture.height, staged], [1000, 800, true]);
});

test("a deep view of a deep fractal has detail down to the pixel, and no more", async (t) => {
  const { run } = await startStudio(t);
  const request = { text: koch, stage, overrides: { settings: { iterations: "25" } } };
  const reply = await run("draw", { ...request, options: { zoom: String(3 ** 12), center: "0,0" } });
  assert.equal(reply.info.segments, String(4n ** 25n));
  const points = coordinates(reply).length / 2;
  assert.ok(points > 500 && points < 100_000, `${points} points`);
});

test("an error names its line and column, and a warning comes once", async (t) => {
  const { run } = await startStudio(t, onTree);
  const broken = await run("draw", { text: tree.replace("(bend)", "(bent)") });
  assert.deepEqual([broken.failed, broken.picture], [true, undefined]);
  assert.deepEqual([broken.messages[0].line, broken.messages[0].column], [7, 10]);
  assert.match(broken.messages[0].fix, /bend/);
  const warned = await run("draw", { text: "axiom: F+F\n", stage });
  assert.equal(warned.messages.filter(({ level }) => level === "warning").length, 1);
});

test("the slider of a deleted parameter does no harm", async (t) => {
  assert.ok((await (await startStudio(t, onTree)).run("draw", { overrides: { parameters: { gone: "1" } } })).picture);
});

test("every download is the file that the command writes", async (t) => {
  const { run, folder } = await startStudio(t, onTree);
  const overrides = { settings: { angle: "31" }, parameters: { bend: "12" } };
  const flags = ["tree.lsys", "--angle", "31", "--set", "bend=12"];
  for (const format of ["svg", "svgz", "pdf", "pdf-path", "html", "json", "hpgl", "gcode", "png", "lsys"]) {
    const args = format === "lsys" ? ["convert", ...flags] : [...flags, "--format", format];
    assert.deepEqual(
      (await run("export", { format, overrides })).bytes,
      execFileSync(frond, args, { cwd: folder }),
      format,
    );
  }
});

test("a download has a limit on its pixels", async (t) => {
  const { run } = await startStudio(t, onTree);
  const [{ text, fix }] = (await run("export", { format: "png", options: { dpi: "9600" } })).messages;
  assert.match(text, /the limit is 70,000,000/);
  assert.match(fix, /^lower the resolution/);
});

test("the command line's device serves plots, and nothing else", async (t) => {
  const { run, session } = await startStudio(t, { ...onTree, args: ["tree.lsys", "--device", "marlin"] });
  assert.equal(session.options.plot, "on");
  assert.equal((await run("draw")).info.plot, null);
  assert.equal((await run("draw", { options: { plot: "on" } })).info.plot.device, "marlin");
  assert.match(String((await run("export", { format: "gcode" })).bytes), /M280/);
  assert.doesNotMatch(String((await run("export", { format: "svg" })).bytes), /groupmode/);
});

test("a live picture has tighter limits than a download, and the command line can tighten both", async (t) => {
  const request = { text: "iterations: 21\naxiom: F(1)\nF(x) -> F(x)F(rand(1,2))\n", format: "pdf-path" };
  const { run } = await startStudio(t);
  const live = await run("draw", { ...request, stage });
  assert.match(live.messages[0].fix, /lower the iterations/);
  assert.equal(live.values.settings.iterations, "21", "the sliders must still work");
  assert.equal((await run("export", request)).failed, undefined);

  const strict = await startStudio(t, { ...onTree, args: ["tree.lsys", "--max-segments", "10"] });
  assert.ok((await strict.run("export", { format: "svg" })).failed);
});

test("a later request cancels an earlier one of its lane, and no other", async (t) => {
  const { run, post } = await startStudio(t, onTree);
  const ended = new Set();
  const [a, b] = ["a", "b"].map((lane) =>
    run("export", { text: runaway, format: "svg", lane, number: 1 }).finally(() => ended.add(lane)),
  );
  // A request may overtake the one that it is meant to cancel, so these repeat.
  await eventually(
    async () => (await run("export", { format: "svg", lane: "a", number: 2 })).bytes.length && ended.has("a"),
  );
  assert.deepEqual([(await a).stale, ended.has("b")], [true, false]);
  await eventually(async () => (await post("cancel", { lane: "b", number: 2 })) && ended.has("b"));
  assert.ok((await b).stale);
});

test("a runaway grammar is stopped and reported while the server goes on", async (t) => {
  const { run } = await startStudio(t, onTree);
  const slow = run("draw", { text: runaway, lane: "slow" });
  assert.ok((await run("draw")).picture);
  assert.match((await slow).messages[0].text, /stopped after 5 seconds/);
  assert.ok((await run("draw")).picture);
});

test("stopping the studio cancels the work under way", async (t) => {
  const { run, get, stop } = await startStudio(t);
  const slow = run("export", { text: runaway, format: "svg" }).catch(() => ({ stale: true }));
  await get("source");
  await stop();
  assert.ok((await slow).stale);
});

test("every grammar of the gallery draws within the live limits, with no warning", async (t) => {
  const { run, session } = await startStudio(t);
  assert.ok(session.gallery.length > 0);
  for (const { name, text } of session.gallery) {
    const { picture, messages } = await run("draw", { key: name, text, stage });
    assert.deepEqual(
      messages.filter(({ level }) => level !== "note"),
      [],
      name,
    );
    assert.ok(picture.paths > 0, name);
  }
});
