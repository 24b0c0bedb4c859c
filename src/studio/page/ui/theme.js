// Light and dark. The page follows the system until the user asks for the other one.
import { byId } from "./dom.js";
import { recall, remember } from "../state/storage.js";

const system = matchMedia("(prefers-color-scheme: dark)");
/** @type {boolean | null} */
let chosen = recall("dark");

export const isDark = () => chosen ?? system.matches;

/** @param {() => void} onChange */
export function setUpTheme(onChange) {
  const toggle = byId("theme", HTMLButtonElement);
  const apply = () => {
    document.documentElement.style.colorScheme = isDark() ? "dark" : "light";
    toggle.setAttribute("aria-pressed", String(isDark()));
  };
  const change = () => {
    apply();
    onChange();
  };
  toggle.addEventListener("click", () => {
    chosen = isDark() === system.matches ? !system.matches : null;
    remember("dark", chosen);
    change();
  });
  system.addEventListener("change", change);
  apply();
}
