// The page in Chromium: following and saving the file, reloads, downloads and the clipboard.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { dirname } from "node:path";
import { describe, it } from "node:test";
import { gunzipSync } from "node:zlib";
import { frond } from "../support/browser.mjs";
import { eventually, onTree, settled, startStudio, tree, withBrowser } from "./studio.mjs";

const mine = `${tree}# mine\n`;
const theirs = tree.replace("angle: 20", "angle: 70");
const clipboard = { permissions: ["clipboard-read", "clipboard-write"] };

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const holds = (page, text) => eventually(async () => (await page.inputValue("#text")) === text);
const onDisk = (studio) => fs.readFileSync(studio.path("tree.lsys"), "utf8");

async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return {
    name: download.suggestedFilename(),
    path: await download.path(),
    bytes: fs.readFileSync(await download.path()),
  };
}

async function copied(page, button, what) {
  await press(page, button);
  await page.getByText(`Copied the ${what}.`).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

describe("the page's files", () => {
  const open = withBrowser();

  it("follows the file, written in place or renamed into place", async (t) => {
    const { page, studio } = await open(t);
    const before = await settled(page);
    fs.writeFileSync(studio.path("new"), theirs);
    fs.renameSync(studio.path("new"), studio.path("tree.lsys"));
    await holds(page, theirs);
    assert.notEqual(await settled(page), before);
    fs.writeFileSync(studio.path("tree.lsys"), tree);
    await holds(page, tree);
    assert.equal(await settled(page), before);
  });

  it("writes the file only on Save, with the sliders' values in it", async (t) => {
    const { page, studio } = await open(t);
    await page.fill("#text", mine);
    await page.getByRole("slider", { name: "bend" }).fill("40");
    const picture = await settled(page);
    assert.deepEqual([onDisk(studio), await page.textContent("#state")], [tree, "Edited"]);
    await page.keyboard.press("Control+s");
    await page.getByText("Saved", { exact: true }).waitFor();
    assert.equal(onDisk(studio), mine.replace("25 in", "40 in"));
    assert.equal(await page.inputValue("#text"), onDisk(studio));
    assert.equal(await settled(page), picture);
  });

  it("loses neither side when the file changes under edits", async (t) => {
    const { page, studio } = await open(t);
    await page.fill("#text", mine);
    fs.writeFileSync(studio.path("tree.lsys"), theirs);
    await press(page, "Save");
    await page.getByText(/^Not saved/).waitFor();
    await page.reload();
    await page.getByText("tree.lsys has changed on disk").waitFor();
    assert.deepEqual([onDisk(studio), await page.inputValue("#text")], [theirs, mine]);

    await press(page, "Use the file");
    await holds(page, theirs);
    await press(page, "Undo");
    await holds(page, mine);
    await press(page, "Keep my edits");
    assert.equal(onDisk(studio), theirs);
    await press(page, "Save");
    await eventually(() => onDisk(studio) === mine);
  });

  it("keeps the text, the sliders and the view across a reload", async (t) => {
    const { page } = await open(t);
    await page.fill("#text", mine);
    await page.getByRole("slider", { name: "bend" }).fill("40");
    await press(page, "Zoom in");
    const picture = await settled(page);
    await page.reload();
    assert.equal(await settled(page), picture);
    assert.equal(await page.inputValue("#text"), mine);
  });

  it("says when the server is gone, and carries on when it is back", async (t) => {
    const { page, studio } = await open(t);
    await studio.stop();
    await page.fill("#text", theirs);
    await page.getByText("frond serve is not answering").waitFor();
    const reloaded = page.waitForEvent("load");
    await startStudio(t, { folder: studio.folder, args: ["tree.lsys", "--port", studio.port] });
    await reloaded;
    await settled(page);
    assert.deepEqual([await page.inputValue("#text"), await page.textContent("#banner")], [theirs, ""]);
  });

  it("saves a copy of what is not a file", async (t) => {
    const { page, studio } = await open(t, { args: ["bush"] });
    await page.getByRole("slider", { name: "Angle jitter" }).fill("3");
    const { name, bytes } = await downloaded(page, "#save");
    assert.equal(name, "bush.lsys");
    assert.match(String(bytes), /^angle-jitter: 3$/m);
    assert.deepEqual(fs.readdirSync(studio.folder), []);
  });

  it("downloads a valid file in every format", async (t) => {
    const { page } = await open(t);
    await press(page, "Export");
    const isPicture = (input) => assert.equal(String(execFileSync("rsvg-convert", { input }).subarray(1, 4)), "PNG");
    const checks = {
      svg: ({ bytes }) => isPicture(bytes),
      svgz: ({ bytes }) => isPicture(gunzipSync(bytes)),
      pdf: ({ path }) => execFileSync("qpdf", ["--check", path]),
      "pdf-path": ({ bytes }) => assert.match(String(bytes), /\d m\s.*\d l\s.*S\s/s),
      html: ({ bytes }) => assert.match(String(bytes), /^<!doctype html>.*<svg/is),
      json: ({ bytes }) => assert.equal(typeof JSON.parse(bytes), "object"),
      hpgl: ({ bytes }) => assert.match(String(bytes), /IN;.*PD/s),
      gcode: ({ bytes }) => assert.match(String(bytes), /G21.*G1 /s),
      png: ({ bytes }) => assert.equal(String(bytes.subarray(1, 4)), "PNG"),
      dxf: ({ bytes }) => assert.match(String(bytes), /POLYLINE.*EOF/s),
      lsys: ({ path }) => assert.equal(JSON.parse(execFileSync(frond, ["info", path, "--json"])).segments, 64),
    };
    assert.equal(await page.locator("#formats input").count(), Object.keys(checks).length);
    for (const [format, check] of Object.entries(checks)) {
      await page.check(`#formats [value="${format}"]`);
      const file = await downloaded(page, "#download");
      assert.equal(file.name, `tree.${format === "pdf-path" ? "txt" : format}`);
      check(file);
    }
  });

  it("copies a command line that makes the same file as the download", async (t) => {
    const { page, studio } = await open(t, onTree, clipboard);
    const env = { ...process.env, PATH: `${dirname(frond)}:${process.env.PATH}` };
    const compare = async (format, pattern) => {
      await press(page, "Export");
      await page.check(`#formats [value="${format}"]`);
      const line = await copied(page, "Copy command", "command line");
      assert.match(line, pattern);
      execFileSync("sh", ["-c", line], { cwd: studio.folder, env });
      const { name, bytes } = await downloaded(page, "#download");
      assert.equal(fs.readFileSync(studio.path(name), "latin1"), bytes.toString("latin1"));
      await page.keyboard.press("Escape");
    };
    await page.getByRole("slider", { name: "bend" }).fill("40");
    await compare("svg", /^frond tree.lsys --set bend=40 -o tree.svg$/);
    await compare("pdf-path", / --format pdf-path -o tree.txt$/);
    await press(page, "Export");
    await page.check('#formats [value="png"]');
    await page.getByLabel("Pixels to an inch").fill("50");
    await page.keyboard.press("Tab");
    await page.keyboard.press("Escape");
    await compare("png", / --dpi 50 -o tree.png$/);
    await press(page, "Zoom in");
    await page.fill("#text", theirs);
    await settled(page);
    await compare("pdf", /^frond - .*--zoom 2 .*<<'EOF'\n/);
    await page.getByRole("radio", { name: "Plot" }).check();
    await page.getByLabel("Device").selectOption("marlin");
    await page.getByRole("switch", { name: "Retrace" }).check();
    await compare("gcode", /--device marlin --retrace/);
  });

  it("copies embed code that a page shows as a labelled image", async (t) => {
    const { page, studio } = await open(t, onTree, clipboard);
    await press(page, "Export");
    await page.getByLabel("Animation").selectOption("grow");
    assert.match(await page.inputValue("#command"), / --animate grow /);
    const code = await copied(page, "Copy embed code", "embed code");
    assert.equal(code, String(execFileSync(frond, [studio.path("tree.lsys"), "--inline", "--animate", "grow"])));
    const host = await page.context().newPage();
    await host.setContent(code);
    assert.ok(await host.getByRole("img", { name: "Small tree" }).isVisible());
  });

  it("says why a download failed", async (t) => {
    const { page } = await open(t);
    await press(page, "Export");
    await page.getByLabel("Detail").fill("fine");
    await page.click("#download");
    assert.match(await page.textContent("#export-status .error"), /fine/);
  });
});
