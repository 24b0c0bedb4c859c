// Inline, animated and HTML output in Chromium, judged by its pixels.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { frond, launch, newPage, root, temporaryFolder } from "../support/browser.mjs";

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

const draw = (grammar, ...flags) => execFileSync(frond, ["-", ...flags], { input: grammar, encoding: "utf8" });
const bush = "angle: 22.5\naxiom: F\nF -> FF-[-F+F+F]+[+F-F-F]\niterations: 4\n";

// A stem of two steps and two arms of two, each with a dot at its end. The left arm is drawn first.
const tee = `page: 400x400
margin: 40
stroke-width: 12
angle: 90
stamp P: circle size=0.3 fill=red
axiom: F[+(90)f(0)]F[+FFP][-FFP]
`;

async function open(t, html, options = {}) {
  const page = await newPage(t, browser, { viewport: { width: 400, height: 400 }, ...options });
  await page.setContent(`<!doctype html><body style="margin:0">${html}`);
  return page;
}

/** The RGBA bytes of the window, 400 px square. */
async function pixels(page) {
  const png = (await page.screenshot()).toString("base64");
  const base64 = await page.evaluate(async (data) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const bytes = context.getImageData(0, 0, image.width, image.height).data;
    return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  }, png);
  return Buffer.from(base64, "base64");
}

const isBlack = (r, g, b) => r + g + b < 150;
const isRed = (r, g, b) => r > 200 && g + b < 150;
const isBlue = (r, g, b) => b > 200 && r + g < 150;

/** How many pixels of a colour lie between two columns. */
function count(bytes, is, left = 0, right = 400) {
  let found = 0;
  for (let at = 0; at < bytes.length; at += 4) {
    const x = (at / 4) % 400;
    if (x >= left && x < right && is(bytes[at], bytes[at + 1], bytes[at + 2])) ++found;
  }
  return found;
}

function assertAlike(one, other, what = "") {
  const differing = one.reduce((sum, byte, at) => sum + (Math.abs(byte - other[at]) > 128 ? 1 : 0), 0);
  assert.ok(differing < 100, `${differing} bytes differ ${what}`);
}

/** Pauses all animations, and gives a function that shows them at a time in ms. */
async function player(page) {
  await page.addStyleTag({ content: "* { animation-play-state: paused !important }" });
  // Set again, the markup starts its animations anew, already paused.
  const animations = await page.evaluateHandle(() => {
    document.body.innerHTML = String(document.body.innerHTML);
    return document.getAnimations();
  });
  return async (time) => {
    await animations.evaluate((all, ms) => all.forEach((animation) => (animation.currentTime = ms)), time);
    return pixels(page);
  };
}

test("two inline trees keep their own looks and fill their containers", async (t) => {
  const flags = ["--inline", "--compact", "--stroke-width", "8", "--page", "800x800"];
  const trees = [draw(bush, ...flags), draw(bush, ...flags, "--angle", "60", "--stroke", "blue")];
  assert.ok(trees.every((svg) => svg.includes("<use")));
  const box = (svg, left) => `<div style="position:absolute;left:${left}px;width:200px;color:red">${svg}</div>`;
  const page = await open(t, box(trees[0], 0) + box(trees[1], 200));
  assert.equal((await page.getByRole("img", { name: "stdin" }).first().boundingBox()).width, 200);
  const together = await pixels(page);
  const alone = await pixels(await open(t, box(trees[1], 200)));
  assert.ok(count(together, isRed, 0, 200) > 1000 && count(alone, isBlue) > 1000);
  assert.equal(count(together, isRed, 200, 400), 0);
  assert.equal(count(together, isBlue), count(alone, isBlue));
});

test("draw follows the pen, and ends in the flat picture", async (t) => {
  const at = await player(await open(t, draw(tee, "--inline", "--animate", "draw", "--duration", "10")));
  assert.equal(count(await at(0), isBlack, 0, 190), 0);
  const middle = await at(5000);
  assert.ok(count(middle, isBlack, 0, 190) > 500);
  assert.equal(count(middle, isBlack, 0, 80) + count(middle, isBlack, 210, 400) + count(middle, isRed), 0);
  const later = await at(8000);
  assert.ok(count(later, isRed, 0, 200) > 100);
  assert.equal(count(later, isRed, 200, 400), 0);
  assertAlike(await at(10_001), await pixels(await open(t, draw(tee, "--inline"))));
});

for (const flags of [[], ["--compact"], ["--stroke", "#000000f8"]]) {
  test(`grow spreads along both arms at once ${flags.join(" ")}`, async (t) => {
    const at = await player(await open(t, draw(tee, "--inline", "--animate", "grow", ...flags)));
    const stem = await at(1500);
    assert.ok(count(stem, isBlack) > 500);
    assert.equal(count(stem, isBlack, 0, 190) + count(stem, isBlack, 210, 400), 0);
    const arms = await at(3000);
    const [left, right] = [count(arms, isBlack, 0, 190), count(arms, isBlack, 210, 400)];
    assert.ok(left > 500 && left < 1200 && Math.abs(left - right) < 30, `${left} and ${right}`);
    assert.equal(count(arms, isRed), 0);
    assertAlike(await at(4001), await pixels(await open(t, draw(tee, "--inline"))));
  });
}

test("with reduced motion, or with styles blocked, the finished picture shows", async (t) => {
  const flat = await pixels(await open(t, draw(tee, "--inline")));
  const slow = draw(tee, "--inline", "--animate", "grow", "--duration", "9999", "--stroke", "#000000f8");
  assertAlike(await pixels(await open(t, slow, { reducedMotion: "reduce" })), flat);
  const guarded = await open(t, "");
  await guarded.setContent(`<meta http-equiv="Content-Security-Policy" content="style-src 'self'">${slow}`);
  assert.ok(count(await pixels(guarded), isRed) > 200);
});

test("an animation leaves its neighbours alone", async (t) => {
  const quick = draw(tee, "--inline", "--animate", "draw", "--duration", "500");
  const slow = draw(tee, "--inline", "--animate", "draw", "--duration", "1000");
  const page = await open(t, quick + slow + draw(tee, "--inline"));
  const ends = await page.evaluate(() =>
    [...document.querySelectorAll("svg")].map((svg) =>
      Math.max(0, ...svg.getAnimations({ subtree: true }).map((a) => a.effect.getComputedTiming().endTime)),
    ),
  );
  assert.ok(ends[0] > 400_000 && Math.abs(ends[1] - 2 * ends[0]) < 10 && ends[2] === 0, String(ends));
});

test("the HTML page fits the window, follows a dark theme, and keeps its title as text", async (t) => {
  const title = "</title><script>document.title = 1</script>";
  const page = await open(t, "", { colorScheme: "dark" });
  await page.setContent(draw(bush, "--format", "html", "--title", title));
  assert.equal(await page.title(), title);
  assert.deepEqual(await page.getByRole("img").boundingBox(), { x: 0, y: 0, width: 400, height: 400 });
  assert.equal(await page.locator("svg").evaluate((svg) => getComputedStyle(svg).color), "rgb(255, 255, 255)");
});

/** Runs the command of a manual page that writes `file`, and gives what it writes. */
function runDocumented(t, manual, file) {
  const lines = readFileSync(join(root, manual), "utf8").split("\n");
  const command = lines.find((line) => line.startsWith("frond ") && line.endsWith(`-o ${file}`));
  const cwd = temporaryFolder(t);
  execFileSync(frond, command.split(" ").slice(1), { cwd, stdio: "pipe" });
  return readFileSync(join(cwd, file), "utf8");
}

for (const [colorScheme, isText] of [
  ["light", isBlack],
  ["dark", (r, g, b) => r + g + b > 600],
]) {
  test(`the examples of the manual show on a ${colorScheme} page`, async (t) => {
    const shown = async (html) => {
      const themed = `<meta name="color-scheme" content="light dark">${html}`;
      return pixels(await open(t, themed, { colorScheme, reducedMotion: "reduce" }));
    };
    assert.ok(count(await shown(runDocumented(t, "README.md", "tree.svg")), isText) > 1000);

    const [holder] = readFileSync(join(root, "docs/web.md"), "utf8").match(/<div.*seagreen.*<\/div>/);
    const fern = runDocumented(t, "docs/web.md", "fern.svg");
    const page = await open(t, holder.replace(/<!--.*-->/, fern), { colorScheme });
    const strokes = await page.locator("path").evaluateAll((all) => all.map((path) => getComputedStyle(path).stroke));
    assert.deepEqual([...new Set(strokes)], ["rgb(46, 139, 87)"]);

    await page.setContent(runDocumented(t, "docs/web.md", "fern.html"));
    const stroke = await page.evaluate(() => getComputedStyle(document.querySelector("path")).stroke);
    assert.equal(stroke, colorScheme === "dark" ? "rgb(255, 255, 255)" : "rgb(0, 0, 0)");
  });
}

// Black is there because currentColor is black outside a page, and the two must not be taken for one colour.
const koch = "page: 400x400\nstroke-width: 3\nangle: 60\naxiom: F--F--F\nF -> F+F--F+F\niterations: 5\ncolor-by: order\n";
for (const flags of [[], ["--compact"], ["--animate", "draw"], ["--animate", "grow", "--compact"]]) {
  test(`currentColor is the page's colour wherever it stands ${flags.join(" ")}`, async (t) => {
    const page = await open(t, "");
    const shown = async (grammar) => {
      await page.setContent(`<body style="margin:0;color:red">${draw(grammar, "--inline", ...flags)}`);
      await page.evaluate(() => document.getAnimations().forEach((animation) => animation.finish()));
      return pixels(page);
    };
    for (const grammar of [
      `${koch}palette: black, INK, blue`,
      `${koch}palette: INK black INK`,
      `${tee.replace("fill=red", "fill=INK")}stroke: black`,
      "page: 400x400\nstroke: blue\nfill: INK\nangle: 90\naxiom: {F+F+F}F",
    ]) {
      const current = await shown(grammar.replaceAll("INK", "currentColor"));
      assert.ok(count(current, isRed) > 200, grammar);
      assertAlike(current, await shown(grammar.replaceAll("INK", "red")));
    }
  });
}

test("the colour functions give what Chromium paints", async (t) => {
  const spaces = ["srgb", "srgb-linear", "display-p3", "a98-rgb", "prophoto-rgb", "rec2020", "xyz", "xyz-d50"];
  const colors = [];
  for (let i = 1; i <= 40; ++i) {
    const [a, b, c] = [37, 53, 71].map((step) => (i * step) % 101);
    const hue = [`${c * 3.6}`, `${c / 100}turn`, `${-c * 4}grad`, `${c / 16}rad`, "none"][i % 5];
    colors.push(`hsl(${hue} ${a}% ${b}%)`, `hwb(${hue} ${a}% ${b}%)`, `rgb(${a}% ${b} none)`);
    for (const ok of ["", "ok"]) colors.push(`${ok}lab(${a}% ${b - 50}% ${c - 50}%)`, `${ok}lch(${a}% ${b}% ${hue})`);
    colors.push(...spaces.map((space) => `color(${space} ${a}% ${b / 100} ${c / 100})`));
  }
  const json = draw(`axiom: ${"Ff'".repeat(colors.length)}`, "--palette", colors.join(", "), "--format", "json");
  const ours = [...json.matchAll(/"stroke":"#(\w+)"/g)].map(([, hex]) => [...Buffer.from(hex, "hex")]);
  const page = await open(t, "");
  const theirs = await page.evaluate((given) => {
    const context = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
    return given.map((color) => {
      context.fillStyle = color;
      context.fillRect(0, 0, 1, 1);
      return [...context.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
    });
  }, colors);
  assert.equal(ours.length, colors.length);
  const wrong = colors
    .map((color, i) => `${color} is ${ours[i]}, not ${theirs[i]}`)
    .filter((_, i) => ours[i].some((byte, channel) => Math.abs(byte - theirs[i][channel]) > 1));
  assert.deepEqual(wrong, []);
});

test("a stamp looks as Chromium draws its file", async (t) => {
  const flag = "d='M10 10H50L30 25 45 40H10Z' fill='blue'";
  const pen = "fill='none' stroke='red' stroke-width='4' stroke-linecap='round' stroke-linejoin='round'";
  const boxed = "transform-box:fill-box;transform-origin:center;rotate:50deg";
  const page = await open(t, "");
  const shown = async (svg) => {
    await page.setContent(`<body style="margin:0">${svg}`);
    return pixels(page);
  };
  for (const body of [
    `<path ${flag} transform='scale(.1)' style='transform:translate(50%, 1mm) rotate(.1turn) skewX(-9deg)'/>`,
    `<path ${flag} transform='skewX(9)' style='scale:1.5 1;rotate:30deg;translate:9px 20%;transform-origin:30% top'/>`,
    `<g style='${boxed}'><path ${flag} transform='translate(20 20)'/><circle cx='70' cy='70' r='9' fill='none'/></g>`,
    `<defs><path id='a' ${flag}/></defs><use href='#a' x='30' y='20' style='${boxed}'/>`,
    `<style>.a{fill:red !important}</style><path class='a' style='fill:green' ${flag}/>`,
    `<circle cx='12' cy='50' r='9' ${pen} transform='scale(4 1)'/>`,
    `<path d='M9 9C60 40 -9 40 30 9L40 30H20' ${pen} transform='skewX(20) scale(1 2.5)'/>`,
    `<path d='M9 9H20V80' ${pen} transform='scale(4 1)' vector-effect='non-scaling-stroke'/>`,
  ]) {
    // The white square makes the ink as large as the file's page.
    const file = `<svg width='400' height='400' viewBox='0 0 100 100'><path d='M0 0H100V100H0' fill='#fff'/>${body}</svg>`;
    const theirs = await shown(file);
    assert.ok(count(theirs, isRed) + count(theirs, isBlue) > 1000, body);
    assertAlike(await shown(draw(`stamp S: "${file}"\npage: 400x400\nmargin: 0\naxiom: S`, "--inline")), theirs, body);
  }
});
