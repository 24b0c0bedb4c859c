// How long the studio's picture takes to follow a slider, for each grammar of the gallery.
// usage: node bench/studio.mjs [FROND]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { frond as built, launch } from "../tests/support/browser.mjs";

const target = 50;
const moves = 15;

/** @param {number[]} values */
const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/**
 * Runs in the page. Steps a slider along, and times each step from its input event to the start of the frame that shows
 * the new picture. No value comes twice, so nothing is answered from a cache.
 * @param {number} steps
 */
async function timeSlider(steps) {
  const stage = /** @type {HTMLElement} */ (document.querySelector("#stage"));
  const slider = /** @type {HTMLInputElement} */ (document.querySelectorAll("#shape [type=range]")[1]);
  const direction = slider.valueAsNumber > 90 ? -1 : 1;
  const times = [];
  for (let step = 0; step < steps; ++step) {
    // A hand does not wait for the start of a frame.
    await new Promise((resume) => setTimeout(resume, 40 + ((step * 7) % 17)));
    const start = performance.now();
    slider.stepUp(direction);
    slider.dispatchEvent(new Event("input"));
    await new Promise((resume) => {
      const observer = new MutationObserver(() => {
        if (stage.ariaBusy === "true") return;
        observer.disconnect();
        requestAnimationFrame(resume);
      });
      observer.observe(stage, { attributeFilter: ["aria-busy"] });
    });
    times.push(performance.now() - start);
    if (document.querySelector(".message.error")) throw new Error(document.querySelector("#messages")?.textContent);
  }
  return times;
}

/**
 * The median time of a step of the angle slider, in ms, for each grammar, slowest first.
 * @param {string} frond
 * @returns {Promise<{name: string, ms: number}[]>}
 */
async function measure(frond) {
  const server = spawn(frond, ["serve", "bush", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  let browser;
  try {
    const [url] = await Promise.race([
      once(createInterface(server.stdout), "line"),
      once(server, "exit").then(() => Promise.reject(new Error("frond serve did not start"))),
    ]);
    browser = await launch();
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(url);
    const idle = page.locator('#stage[aria-busy="false"]');
    await idle.waitFor();
    const results = [];
    for (const tile of await page.locator(".tile").all()) {
      // Opening the gallery would paint its thumbnails meanwhile.
      await tile.dispatchEvent("click");
      await idle.waitFor();
      results.push({ name: await page.innerText("#name"), ms: median(await page.evaluate(timeSlider, moves)) });
    }
    return results.sort((a, b) => b.ms - a.ms);
  } finally {
    await browser?.close();
    server.kill();
  }
}

/** @param {{name: string, ms: number}[]} results */
function rows(results) {
  const [slowest] = results;
  const within = results.filter(({ ms }) => ms <= target).length;
  const common = { against: "the clock, in Chromium", target: `${target} ms` };
  return [
    {
      work: "studio: slider to picture, the gallery's median",
      ...common,
      measured: `${median(results.map(({ ms }) => ms)).toFixed(0)} ms`,
    },
    {
      work: `studio: slider to picture, the gallery's slowest (${slowest.name})`,
      ...common,
      measured: `${slowest.ms.toFixed(0)} ms; ${within} of ${results.length} within 50 ms`,
    },
  ];
}

/**
 * @param {{frond: string}} options The path of the command.
 * @returns {Promise<{work: string, against: string, target: string, measured: string}[]>}
 */
export async function studioRows({ frond }) {
  return rows(await measure(frond));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const results = await measure(process.argv[2] ?? built);
  for (const { name, ms } of results) console.log(`${ms.toFixed(1).padStart(6)} ms  ${name}`);
  for (const { work, measured } of rows(results)) console.log(`${work}: ${measured}`);
}
