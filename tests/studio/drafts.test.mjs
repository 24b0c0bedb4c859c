// The page in Chromium: no edit is lost to a restart, to another tab, or to a field that was not left.
import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, it } from "node:test";
import { eventually, onTree, settled, startStudio, tree, withBrowser } from "./studio.mjs";

const first = `${tree}# first\n`;
const second = `${tree}# second\n`;

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const holds = (page, text) => eventually(async () => (await page.inputValue("#text")) === text);
const onDisk = (studio) => fs.readFileSync(studio.path("tree.lsys"), "utf8");
const field = (page, name) => page.getByLabel(`${name}, exact value`, { exact: true });
const slots = (page) => page.evaluate(`Object.keys(localStorage).filter((name) => name.includes("draft:")).length`);

async function newTab(context, studio) {
  const tab = await context.newPage();
  await tab.goto(studio.url);
  await settled(tab);
  return tab;
}

/** Types into a field, and neither presses Enter nor leaves it. */
async function typeInto(locator, text) {
  await locator.selectText();
  await locator.pressSequentially(text);
}

async function downloadedText(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return fs.readFileSync(await download.path(), "utf8");
}

describe("unsaved edits", () => {
  const open = withBrowser();

  it("come back when the same command is run again", async (t) => {
    const { page, studio } = await open(t, { ...onTree, usualPort: true });
    await page.getByRole("slider", { name: "bend" }).fill("40");
    await studio.stop();
    await page.getByText(`start it again with --port ${studio.port};`).waitFor();
    await page.fill("#text", first);
    assert.equal(await downloadedText(page, "Download the text"), first);

    const reloaded = page.waitForEvent("load");
    const again = await startStudio(t, { folder: studio.folder, args: ["./tree.lsys"], usualPort: true });
    assert.equal(again.url, studio.url);
    await reloaded;
    await settled(page);
    await press(page, "Save");
    await eventually(() => onDisk(studio) === first.replace("25 in", "40 in"));
  });

  it("leave a second studio of the same file a port of its own", async (t) => {
    const one = await startStudio(t, { ...onTree, usualPort: true });
    const two = await startStudio(t, { folder: one.folder, args: onTree.args, usualPort: true });
    assert.notEqual(two.port, one.port);
  });

  it("give way to a new flag, and only to that", async (t) => {
    const { page, studio } = await open(t);
    await page.getByRole("slider", { name: "bend" }).fill("40");
    await page.getByRole("slider", { name: "Angle", exact: true }).fill("50");
    await studio.stop();
    const reloaded = page.waitForEvent("load");
    await startStudio(t, { folder: studio.folder, args: ["tree.lsys", "--angle", "60", "--port", studio.port] });
    await reloaded;
    await settled(page);
    assert.deepEqual([await field(page, "bend").inputValue(), await field(page, "Angle").inputValue()], ["40", "60"]);
  });

  it("stay in view when the port goes to another source", async (t) => {
    const { page, studio } = await open(t);
    await page.fill("#text", first);
    await studio.stop();
    await startStudio(t, { args: ["bush", "--port", studio.port] });
    await page.getByText("a reload would not show your edits").waitFor();
    assert.equal(await downloadedText(page, "Save a copy"), first);
  });

  it("stay in view through a restart when the browser stores nothing", async (t) => {
    const { page, studio } = await open(t);
    await page.evaluate(`void (Storage.prototype.setItem = () => { throw new Error("full"); })`);
    await page.fill("#text", first);
    await studio.stop();
    await startStudio(t, { folder: studio.folder, args: ["tree.lsys", "--port", studio.port] });
    await page.getByText("a reload would not show your edits").waitFor();
    assert.equal(await downloadedText(page, "Save a copy"), first);
  });

  it("outlast a zoom in another tab", async (t) => {
    const { page, studio } = await open(t);
    const other = await newTab(page.context(), studio);
    await page.fill("#text", first);
    await press(other, "Zoom in");
    await page.close();
    const later = await newTab(other.context(), studio);
    assert.deepEqual([await later.inputValue("#text"), await later.textContent("#banner")], [first, ""]);
  });

  it("of two tabs are both kept, until one is dropped", async (t) => {
    const { page, studio } = await open(t);
    const context = page.context();
    await page.fill("#text", first);
    const other = await newTab(context, studio);
    await other.fill("#text", second);
    await eventually(async () => (await slots(other)) === 2);
    await Promise.all([page.close(), other.close()]);

    const later = await newTab(context, studio);
    await holds(later, second);
    await press(later, "Show them");
    await holds(later, first);
    await press(later, "Drop them");
    await press(later, "Undo");
    await press(later, "Show them");
    await holds(later, second);
    await press(later, "Drop them");
    await press(later, "Save");
    await later.getByText("Saved", { exact: true }).waitFor();
    assert.deepEqual([onDisk(studio), await slots(later)], [second, 0]);
  });

  it("that version 1.0 stored are found", async (t) => {
    const { page, studio } = await open(t);
    const { key, disk, overrides } = studio.session.source;
    const draft = { key, text: first, base: tree, revision: disk.revision, overrides, view: null, written: null };
    const stored = JSON.stringify({ run: "earlier", draft });
    await page.evaluate(`localStorage.setItem("frond:draft:${key}", ${JSON.stringify(stored)})`);
    assert.equal(await (await newTab(page.context(), studio)).inputValue("#text"), first);
  });

  it("include a value that is typed and not entered, on Ctrl+S and on a reload", async (t) => {
    const { page, studio } = await open(t);
    await typeInto(field(page, "bend"), "41");
    await page.keyboard.press("Control+s");
    await eventually(() => onDisk(studio).includes("bend = 41 in"));
    await typeInto(page.locator("#seed"), "77");
    await page.keyboard.press("Control+s");
    await eventually(() => onDisk(studio).includes("seed: 77\n"));
    assert.equal(await page.locator("#seed:focus").count(), 1);

    await typeInto(field(page, "Angle"), "33");
    await page.reload();
    await settled(page);
    assert.equal(await field(page, "Angle").inputValue(), "33");
  });

  it("in a field are not wiped by a new picture", async (t) => {
    const { page, studio } = await open(t);
    const theirs = tree.replace("angle: 20", "angle: 70");
    await typeInto(field(page, "Angle"), "33");
    fs.writeFileSync(studio.path("tree.lsys"), theirs);
    await holds(page, theirs);
    await settled(page);
    assert.equal(await field(page, "Angle").inputValue(), "33");
  });

  it("made during a save are saved by a second Ctrl+S", async (t) => {
    const { page, studio } = await open(t);
    const held = new Promise((hold) => page.route("**/api/save", hold, { times: 1 }));
    await page.fill("#text", first);
    await page.keyboard.press("Control+s");
    const request = await held;
    await page.fill("#text", second);
    await page.keyboard.press("Control+s");
    await request.continue();
    await eventually(() => onDisk(studio) === second);
  });

  it("that a late Undo replaces can be had back", async (t) => {
    const { page } = await open(t);
    await page.fill("#text", first);
    await page.click("#revert");
    await page.fill("#text", second);
    await press(page, "Undo");
    await holds(page, first);
    await press(page, "Undo");
    await holds(page, second);
  });

  it("of a Fractint entry's controls can be had back, and Save keeps the other entries", async (t) => {
    const entries = "One {\n  Angle 6\n  Axiom F\n  F=F+F--F+F\n}\n\nTwo {\n  Angle 4\n  Axiom F\n  F=F+F-F\n}\n";
    const { page, studio } = await open(t, { args: ["many.l"], files: { "many.l": entries } });
    await page.getByRole("slider", { name: "Angle jitter" }).fill("3");
    await page.selectOption("#entry", "Two");
    await press(page, "Undo");
    await settled(page);
    assert.deepEqual([await page.inputValue("#entry"), await field(page, "Angle jitter").inputValue()], ["One", "3"]);
    const edited = entries.replace("Angle 6", "Angle 8");
    await page.fill("#text", edited);
    await press(page, "Save");
    await eventually(() => fs.readFileSync(studio.path("many.l"), "utf8") === edited);
  });
});
