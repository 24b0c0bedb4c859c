// One number: a slider, a field for values that the slider cannot reach, and a way back to the text's value.
/** @import { Scale } from "./scale.js" */
import { button, make } from "../ui/dom.js";

let made = 0;

export class Slider {
  #range = make("input", { type: "range", id: `slider-${++made}` });
  #field;
  #reset;
  #value = NaN;
  #held = false;
  #typing = false;

  /**
   * @param {string} label
   * @param {string} help
   * @param {(value: string | undefined) => void} onChange Undefined asks for the text's value.
   * @param {() => void} onRelease
   */
  constructor(label, help, onChange, onRelease) {
    const range = this.#range;
    const field = make("input", { type: "text", inputmode: "decimal", "aria-label": `${label}, exact value` });
    field.autocomplete = "off";
    this.#field = field;
    const reset = () => {
      range.focus();
      onChange(undefined);
    };
    this.#reset = button("", reset, {
      class: "reset",
      "aria-label": `Reset ${label}`,
      title: "Back to the text's value",
    });
    const caption = make("label", { for: range.id, title: help || label }, label);
    this.element = make("div", { class: "slider" }, caption, this.#reset, field, range);

    range.addEventListener("input", () => onChange(range.value));
    range.addEventListener("pointerdown", () => (this.#held = true));
    for (const type of ["pointerup", "pointercancel", "blur"]) {
      range.addEventListener(type, () => {
        this.#held = false;
        onRelease();
      });
    }
    field.addEventListener("input", () => (this.#typing = true));
    field.addEventListener("blur", () => {
      this.#typing = false;
      onRelease();
    });
    field.addEventListener("change", () => {
      this.#typing = false;
      this.#value = NaN;
      onChange(field.value.trim().replace(/^(-?\d+),(\d+)$/, "$1.$2") || undefined);
    });
  }

  /**
   * @param {number} value
   * @param {Scale} scale
   * @param {boolean} overridden
   */
  show(value, { min, max, step }, overridden) {
    const range = this.#range;
    this.#reset.hidden = !overridden;
    this.element.classList.toggle("overridden", overridden);
    if (!Number.isFinite(value)) return;
    // The scale must not shift under the pointer.
    if (!this.#held) {
      const low = value < min ? min - Math.ceil((min - value) / step) * step : min;
      Object.assign(range, { min: low, max: Math.max(max, value), step, value });
    }
    const share = (range.valueAsNumber - Number(range.min)) / (Number(range.max) - Number(range.min) || 1);
    range.style.setProperty("--share", String(share));
    // Nor may a picture that arrives wipe out what is being typed.
    if (this.#typing) return;
    if (value !== this.#value) this.#field.value = String(Number(value.toPrecision(6)));
    this.#value = value;
  }
}
