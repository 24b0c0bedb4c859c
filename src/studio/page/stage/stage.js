// The picture, and moving about in it.
/** @import { Painting, View } from "../types.js" */
/** @import { Fit } from "./view.js" */
/** @import { Workspace } from "../state/workspace.js" */
import { byId } from "../ui/dom.js";
import { count, distance, duration, magnification } from "../ui/format.js";
import { followGestures } from "./gestures.js";
import { hang } from "../paint/painter.js";
import { panned, resolved, standIn, zoomed } from "./view.js";

export class Stage {
  #workspace;
  #stage = byId("stage", HTMLElement);
  #sheet = byId("sheet", HTMLElement);
  #canvas = byId("picture", HTMLCanvasElement);
  /**
   * What the picture on show was drawn for. `scale` is CSS px to the page px.
   * @type {{key: string, fit: Fit, view: View, scale: number} | null}
   */
  #shown = null;

  /**
   * @param {Workspace} workspace
   * @param {() => void} onResize
   */
  constructor(workspace, onResize) {
    this.#workspace = workspace;
    const fit = () => workspace.setView(null);
    followGestures(this.#stage, { pan: this.#pan.bind(this), zoom: this.#zoom.bind(this), fit });
    byId("zoom-in", HTMLButtonElement).addEventListener("click", () => this.#zoom(2));
    byId("zoom-out", HTMLButtonElement).addEventListener("click", () => this.#zoom(1 / 2));
    byId("fit", HTMLButtonElement).addEventListener("click", fit);
    workspace.listen((change) => {
      if (change === "view" || change === "open") this.#follow();
    });

    let size = String(this.pixels);
    new ResizeObserver(() => {
      if (size !== (size = String(this.pixels))) onResize();
    }).observe(this.#stage);
  }

  /** The room for the picture, in device pixels. @returns {[number, number]} */
  get pixels() {
    const pixels = (/** @type {number} */ side) => Math.max(50, Math.round(side * devicePixelRatio));
    return [pixels(this.#stage.clientWidth), pixels(this.#stage.clientHeight)];
  }

  /** @param {boolean} busy */
  set busy(busy) {
    this.#stage.setAttribute("aria-busy", String(busy));
  }

  /**
   * After a failure the last good picture stays up.
   * @param {Painting} painting
   * @param {string} key Of the draft that it was drawn from.
   * @param {View | null} view That it was drawn for.
   */
  show(painting, key, view) {
    const { bitmap, head } = painting;
    const { picture, info } = head;
    const flag = byId("outdated", HTMLElement);
    flag.hidden = !head.failed;
    flag.textContent = this.#shown ? "Showing the last good picture" : "Nothing to draw yet";
    if (!bitmap || !picture || !info) return;

    const [width, height] = [bitmap.width / devicePixelRatio, bitmap.height / devicePixelRatio];
    const fit = { width: picture.width, height: picture.height, drawing: info.drawing };
    this.#shown = { key, fit, view: resolved(view, fit), scale: width / picture.width };
    this.#stage.classList.toggle("staged", head.staged);
    Object.assign(this.#sheet.style, { width: `${width}px`, height: `${height}px` });
    hang(painting, this.#canvas, this.#sheet);
    this.#canvas.setAttribute("aria-label", head.values?.settings.title || "The drawing");
    byId("figures", HTMLElement).textContent = info.plot
      ? `${duration(info.plot.total.seconds)} · ${distance(info.plot.total.travel)} of travel`
      : `${count(info.segments)} ${info.segments === "1" ? "segment" : "segments"}`;
    this.#follow();
  }

  /** Moves the picture on show to where the next one will be, so that a gesture never waits for the server. */
  #follow() {
    const { view, key } = this.#workspace.draft;
    byId("zoom", HTMLElement).textContent = view ? magnification(view.zoom) : "Fit";
    if (this.#shown?.key !== key) return;
    const { fit, view: drawn, scale: css } = this.#shown;
    const { scale, dx, dy } = standIn(drawn, resolved(view, fit), fit);
    this.#canvas.style.transform = `translate(${dx * css}px, ${dy * css}px) scale(${scale})`;
  }

  /** @type {(dx: number, dy: number) => void} */
  #pan(dx, dy) {
    if (!this.#shown) return;
    const { fit, scale } = this.#shown;
    this.#workspace.setView(panned(resolved(this.#workspace.draft.view, fit), fit, dx / scale, dy / scale));
  }

  /** @type {(factor: number, about?: {x: number, y: number}) => void} */
  #zoom(factor, about) {
    if (!this.#shown) return;
    const { fit, scale } = this.#shown;
    const box = this.#sheet.getBoundingClientRect();
    const dx = about ? (about.x - box.x - box.width / 2) / scale : 0;
    const dy = about ? (about.y - box.y - box.height / 2) / scale : 0;
    this.#workspace.setView(zoomed(resolved(this.#workspace.draft.view, fit), fit, factor, dx, dy));
  }
}
