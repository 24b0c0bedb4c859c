// The page in Chromium: controls, the text pane, the view and the layout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { describe, it } from "node:test";
import { eventually, onTree, runaway, settled, tree, withBrowser } from "./studio.mjs";

const slider = (page, name) => page.getByRole("slider", { name, exact: true });
const onText = (text, ...flags) => ({ args: ["a.lsys", ...flags], files: { "a.lsys": text } });

/** Calls `measure` in the page with the picture's ImageData. */
const inspect = (page, measure) =>
  page
    .locator("#picture")
    .evaluateHandle((canvas) => {
      const context = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      context.drawImage(canvas, 0, 0);
      return context.getImageData(0, 0, canvas.width, canvas.height);
    })
    .then((image) => image.evaluate(measure));

/** The middle of the red pixels, and how many there are. */
const redSpot = ({ data, width }) => {
  let [x, y, area] = [0, 0, 0];
  for (let i = 0; i < data.length; i += 4) {
    if (data[i] < 200 || data[i + 3] < 128) continue;
    [x, y, area] = [x + ((i / 4) % width) + 0.5, y + Math.floor(i / 4 / width) + 0.5, area + 1];
  }
  return { x: x / area, y: y / area, area };
};

describe("the page", () => {
  const open = withBrowser();

  it("changes the picture with each control, and changes it back", async (t) => {
    const { page } = await open(t);
    const first = await settled(page);
    const seen = new Set([first]);
    for (const [name, value] of [
      ["Iterations", "4"],
      ["Angle", "45"],
      ["bend", "60"],
      ["Angle jitter", "10"],
      ["Step jitter", "0.3"],
    ]) {
      await slider(page, name).fill(value);
      seen.add(await settled(page));
    }
    await page.getByRole("switch", { name: "Stamps" }).uncheck();
    seen.add(await settled(page));
    await page.getByRole("button", { name: "New seed" }).click();
    seen.add(await settled(page));
    assert.equal(seen.size, 8);
    assert.equal(await page.textContent("#figures"), "256 segments");
    await page.getByRole("button", { name: "Reset all" }).click();
    assert.equal(await settled(page), first);
  });

  it("ends a burst of slider moves on the picture of the last, having asked for few", async (t) => {
    const { page } = await open(t);
    await slider(page, "Angle").fill("80");
    const wanted = await settled(page);
    let asked = 0;
    page.on("request", (request) => (asked += request.url().endsWith("/api/draw")));
    await slider(page, "Angle").evaluate((input) => {
      for (let angle = 30; angle <= 80; ++angle) {
        input.value = angle;
        input.dispatchEvent(new Event("input"));
      }
    });
    assert.equal(await settled(page), wanted);
    assert.ok(asked > 0 && asked < 25, `${asked} requests`);
  });

  it("marks an error at its line and keeps the last good picture", async (t) => {
    const { page } = await open(t);
    const good = await settled(page);
    await page.fill("#text", tree.replace("(bend)", "(bent)"));
    assert.equal(await settled(page), good);
    assert.equal(await page.textContent(".line.error:nth-child(7) .culprit"), "bent");
    assert.ok(await page.getByText("Showing the last good picture").isVisible());
    await page.getByRole("button", { name: /Line 7: error.*bent/ }).click();
    await page.keyboard.press("Delete");
    await page.keyboard.type("B");
    assert.match(await page.inputValue("#text"), /\(Bent\)/);

    await page.fill("#text", tree.replace("(bend)", "(\n  # on its own line\n\t2 * bent)"));
    assert.equal(await settled(page), good);
    assert.equal(await page.textContent(".line.error:nth-child(9) .culprit"), "bent");

    await page.fill("#text", tree);
    assert.equal(await settled(page), good);
    assert.equal(await page.locator(".error").count(), 0);
  });

  it("follows the text with its sliders, and lets a typed value take over", async (t) => {
    const { page } = await open(t);
    await slider(page, "Angle").fill("45");
    await slider(page, "bend").fill("60");
    await page.fill("#text", `let constructor = 0.5 in 0..2\n${tree.replace("angle: 20", "angle: 33")}`);
    await settled(page);
    assert.equal(await slider(page, "Angle").inputValue(), "33");
    assert.equal(await slider(page, "bend").inputValue(), "60");
    assert.equal(await slider(page, "constructor").inputValue(), "0.5");
  });

  it("keeps a setting tied to the parameter that the text gives it", async (t) => {
    const text = tree
      .replace("angle: 20", "angle: bend")
      .replace("iterations: 3", "let level = 2\niterations: level + 1");
    const { page } = await open(t, onText(text));
    await slider(page, "Angle").fill("40");
    assert.equal(await slider(page, "bend").inputValue(), "40");
    await slider(page, "Iterations").fill("4");
    await slider(page, "level").fill("1");
    await settled(page);
    assert.equal(await page.textContent("#figures"), "16 segments");
    await page.getByRole("button", { name: "Write into the text" }).click();
    const written = text.replace("25 in", "40 in").replace("level = 2", "level = 1");
    await eventually(async () => (await page.inputValue("#text")) === written);
  });

  it("starts from the command line's overrides, and shows those that have no control", async (t) => {
    const { page } = await open(t, onText(tree, "--angle", "50", "--set", "bend=2*5", "--stroke", "red"));
    assert.deepEqual([await slider(page, "Angle").inputValue(), await slider(page, "bend").inputValue()], ["50", "10"]);
    const red = await settled(page);
    await page.getByRole("button", { name: "Remove stroke: red" }).click();
    assert.notEqual(await settled(page), red);
  });

  it("reports a runaway grammar and goes on", async (t) => {
    const { page } = await open(t);
    const good = await settled(page);
    await page.fill("#text", runaway);
    await page.getByText("stopped after 5 seconds").waitFor();
    await page.fill("#text", tree);
    assert.equal(await settled(page), good);
    assert.equal(await page.textContent("#messages"), "");
  });

  it("zooms about the pointer, and pans with it", async (t) => {
    const { page } = await open(
      t,
      onText("angle: 90\naxiom: F(3)-F(1)P F(2)+F(2)\nstamp P: circle size=0.1 fill=red\n"),
    );
    const fitted = await settled(page);
    const box = await page.locator("#picture").boundingBox();
    const before = await inspect(page, redSpot);
    const assertAt = async (x, y) => {
      await settled(page);
      const spot = await inspect(page, redSpot);
      assert.ok(Math.hypot(spot.x - x, spot.y - y) < 3, `${spot.x},${spot.y} is not ${x},${y}`);
      assert.ok(Math.abs(spot.area / before.area - 4) < 0.6, `${spot.area} against ${before.area}`);
    };
    await page.mouse.move(box.x + before.x, box.y + before.y);
    await page.mouse.wheel(0, -300);
    await page.getByRole("button", { name: "2×" }).waitFor();
    await assertAt(before.x, before.y);
    await page.mouse.down();
    await page.mouse.move(box.x + before.x + 60, box.y + before.y + 40, { steps: 3 });
    await page.mouse.up();
    await assertAt(before.x + 60, before.y + 40);
    await page.keyboard.press("0");
    assert.equal(await settled(page), fitted);
  });

  it("keeps a fractal sharp a million times in", async (t) => {
    const koch = "iterations: 24\nangle: 60\nheading: 0\naxiom: F\nF -> F+F--F+F\n";
    const { page } = await open(t, onText(koch, "--zoom", "9", "--center", "0,0"));
    const ink = ({ data }) => data.reduce((sum, value, i) => sum + (i % 4 === 3 ? value : 0), 0);
    const shallow = await inspect(page, ink);
    await page.focus("#stage");
    // 2^19 is within a hundredth or so of 3^12, at which the curve repeats.
    for (let i = 0; i < 19; ++i) await page.keyboard.press("+");
    await settled(page);
    assert.equal(await page.textContent("#zoom"), "4.72M×");
    assert.ok(shallow > 0 && Math.abs((await inspect(page, ink)) / shallow - 1) < 0.1);
  });

  it("paints dots, and holes in fills", async (t) => {
    const ring = '<svg xmlns="http://www.w3.org/2000/svg"><path fill-rule="evenodd" d="M0 0h4v4H0zM1 1h2v2H1z"/></svg>';
    const { page } = await open(t, {
      args: ["a.lsys"],
      files: { "a.lsys": 'axiom: P\nstamp P: "ring.svg" fill=red\n', "ring.svg": ring },
    });
    const side = (await page.locator("#picture").boundingBox()).width * (780 / 880);
    assert.ok(Math.abs((await inspect(page, redSpot)).area / side ** 2 - 0.75) < 0.02);
    await page.fill("#text", "stroke: red\nstroke-width: 20px\naxiom: F(0)\n");
    await settled(page);
    assert.ok((await inspect(page, redSpot)).area > 50);
  });

  it("paints what librsvg makes of the SVG, also when it paints in layers", async (t) => {
    for (const name of ["cherry", "bamboo", "hilbert"]) {
      const { page, studio } = await open(t, { args: [name, "--page", "600x600"] });
      const box = await page.locator("#picture").boundingBox();
      const svg = (await studio.run("export", { format: "svg", overrides: studio.session.source.overrides })).bytes;
      const size = ["-w", String(box.width), "-h", String(box.height)];
      const png = execFileSync("rsvg-convert", size, { input: svg, maxBuffer: Infinity });
      const [wrong, shifted] = await page.evaluate(async (base64) => {
        const blob = new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]);
        const [ours, theirs] = [document.querySelector("#picture"), await createImageBitmap(blob)].map((image) => {
          const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
          context.fillStyle = document.querySelector("#sheet").style.getPropertyValue("--background");
          context.fillRect(0, 0, image.width, image.height);
          context.drawImage(image, 0, 0);
          return context.getImageData(0, 0, image.width, image.height).data;
        });
        const differing = (shift) => ours.filter((value, i) => Math.abs(value - theirs.at(i - shift)) > 48).length;
        return [differing(0), differing(4)];
      }, png.toString("base64"));
      assert.ok(wrong < shifted / 20, `${name}: ${wrong} samples differ, against ${shifted} when moved by a pixel`);
    }
  });

  it("previews the plot with its travel and time", async (t) => {
    const { page, studio } = await open(t);
    const picture = await settled(page);
    await page.getByRole("radio", { name: "Plot" }).check();
    assert.notEqual(await settled(page), picture);
    const { info } = await studio.run("draw", { options: { plot: "on" } });
    const figure = (name) => page.getByRole("row", { name }).getByRole("cell").first().textContent();
    assert.equal(await figure(/^Strokes/), info.plot.total.strokes.toLocaleString("en"));
    assert.match(await page.textContent("#figures"), /^\d+ (s|min) · [\d.]+ m+ of travel$/);
    await page.getByLabel("Device").selectOption("hp7475a");
    await settled(page);
    assert.match(await page.textContent("#plot-device"), /7475/);
  });

  it("opens a grammar from the gallery by keyboard, and keeps the edits left behind", async (t) => {
    const { page, studio } = await open(t);
    await page.fill("#text", `${tree}# mine\n`);
    await page.getByRole("button", { name: "Gallery" }).press("Enter");
    assert.equal(await page.locator(".tile").count(), studio.session.gallery.length + 1);
    await page.locator(".tile:nth-child(3) [data-ground]").waitFor();
    await page.keyboard.type("snowflake");
    await page.keyboard.press("ArrowDown");
    const name = await page.locator(".tile:focus strong").textContent();
    await page.keyboard.press("Enter");
    assert.equal(await page.inputValue("#text"), studio.session.gallery.find((entry) => entry.name === name).text);
    await page.getByRole("button", { name: "Gallery" }).click();
    await page.getByRole("button", { name: /^tree.lsys/ }).click();
    assert.equal(await page.inputValue("#text"), `${tree}# mine\n`);
  });

  it("offers the entries of a Fractint file", async (t) => {
    const text = "Koch {\n Angle 6\n Axiom F\n F=F+F--F+F\n}\nLevy {\n Angle 8\n Axiom F\n F=+F--F+\n}\n";
    const { page } = await open(t, { args: ["two.l"], files: { "two.l": text } });
    const koch = await settled(page);
    await page.getByLabel("Entry").selectOption("Levy");
    assert.notEqual(await settled(page), koch);
    assert.equal(await slider(page, "Angle").inputValue(), "45");
  });

  it("reaches every control with Tab, each with a name", async (t) => {
    const { page } = await open(t);
    const controls = page
      .locator("button, input:not([type=radio]:not(:checked)), textarea, select, [tabindex]")
      .locator("visible=true");
    const total = await controls.count();
    for (let i = 0; i < total; ++i) {
      await page.keyboard.press("Tab");
      assert.ok(await controls.nth(i).evaluate((control) => control === document.activeElement), `control ${i}`);
      assert.match(await controls.nth(i).ariaSnapshot(), /^- '?\w+ "[^"]+"/);
    }
    await slider(page, "bend").press("ArrowRight");
    assert.equal(await page.getByLabel("bend, exact value").inputValue(), "26");
  });

  it("fits a narrow window, with the picture in sight beside every slider", async (t) => {
    const { page } = await open(t, onTree, { viewport: { width: 340, height: 640 } });
    await slider(page, "Step jitter").focus();
    const [stage, control] = [
      await page.locator("#stage").boundingBox(),
      await slider(page, "Step jitter").boundingBox(),
    ];
    assert.ok(stage.y >= 0 && stage.height > 200 && control.y > stage.y + stage.height && control.y < 640);
    for (const selector of ["html", "main", ".top"]) {
      assert.ok(await page.locator(selector).evaluate((box) => box.scrollWidth <= box.clientWidth), selector);
    }
  });

  it("follows a dark system, with plain ink turned light, until told otherwise", async (t) => {
    const { page } = await open(t, onText("axiom: F\nstroke-width: 5px\n"), { colorScheme: "dark" });
    const look = async () => ({
      ground: await page.locator("html").evaluate((html) => parseInt(getComputedStyle(html).backgroundColor.slice(4))),
      lightInk: (await inspect(page, redSpot)).area > 0,
    });
    const dark = await look();
    assert.ok(dark.ground < 50 && dark.lightInk);
    await page.getByRole("button", { name: "Dark theme" }).click();
    await page.reload();
    await settled(page);
    const light = await look();
    assert.ok(light.ground > 200 && !light.lightInk);
  });

  it("keeps a grammar's text as text, and wraps the coloured copy as the text pane does", async (t) => {
    const text = `title: <img src=x>\ndescription: ${"long words ".repeat(40)}\naxiom: ${"F[+F]-".repeat(400)}\n<b>: 1`;
    const { page } = await open(t, onText(text));
    await eventually(() => page.locator(".message.error").count());
    assert.equal(await page.locator("main img, main b").count(), 0);
    const heights = await page.locator("#text").evaluate((input) => {
      input.style.height = "0";
      return [
        input.scrollHeight,
        [...document.querySelectorAll(".line")].reduce((sum, line) => sum + line.offsetHeight, 0),
      ];
    });
    assert.equal(heights[0], heights[1]);
  });
});
