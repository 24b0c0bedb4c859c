// Fields that stand for options. In index.html each names its option in `data-option`.
/** @import { Workspace } from "../state/workspace.js" */

export const plotOptions = ["device", "pen-width", "passes", "hatch", "retrace", "join"];

/** @param {Workspace} workspace */
export function bindOptions(workspace) {
  for (const field of document.querySelectorAll("[data-option]")) {
    if (!(field instanceof HTMLInputElement || field instanceof HTMLSelectElement)) continue;
    const name = field.dataset.option ?? "";
    const { help, fallback } = workspace.session.optionSettings[name];
    field.closest("label")?.setAttribute("title", help);
    if (field instanceof HTMLInputElement && field.type === "checkbox") {
      // A switch's value is the one that is not the default.
      const flipped = () => field.checked !== field.defaultChecked;
      field.checked = field.defaultChecked !== (workspace.options[name] === field.value);
      field.addEventListener("change", () => workspace.setOption(name, flipped() ? field.value : ""));
    } else {
      if (field instanceof HTMLInputElement) field.placeholder ||= fallback;
      field.value = workspace.options[name] ?? "";
      field.addEventListener("change", () => workspace.setOption(name, field.value.trim()));
    }
  }
}
