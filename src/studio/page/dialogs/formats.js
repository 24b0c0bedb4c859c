// What can be downloaded, and which options each format takes.
/** @import { Format } from "../types.js" */
import { plotOptions } from "../controls/options.js";

/** They do not go with a plan for a pen. */
const webOptions = ["compact", "animate", "duration"];

/** What the embed code takes. */
export const embedOptions = ["precision", "detail", ...webOptions];

/**
 * @typedef {object} Download
 * @property {string} name
 * @property {string} label
 * @property {string} extension
 * @property {boolean} named The extension does not tell the format, so a command line must name it.
 * @property {string} purpose
 * @property {string[]} options
 */

/**
 * The library's formats, and the grammar itself.
 * @param {Format[]} formats
 * @returns {Download[]}
 */
export function downloads(formats) {
  const pictures = formats.map(({ name, label, extension, purpose, options, impliesPlot }) => ({
    name,
    // Variants of one format share a label.
    label: formats.find((first) => first.label === label)?.name === name ? label : name.toUpperCase(),
    extension: extension || "txt",
    named: !extension,
    purpose,
    options: [...options.split(" "), ...(impliesPlot ? plotOptions : [])],
  }));
  const purpose = "A clean .lsys file";
  return [...pictures, { name: "lsys", label: "Grammar", extension: "lsys", named: false, purpose, options: [] }];
}

/**
 * The options that apply, given what else is chosen.
 * @param {string[]} offered By the format.
 * @param {Record<string, string>} chosen
 */
export function applicable(offered, chosen) {
  if (offered.includes("plot") && chosen.plot) {
    return [...offered.filter((name) => !webOptions.includes(name)), ...plotOptions];
  }
  return offered.filter((name) => name !== "duration" || chosen.animate);
}
