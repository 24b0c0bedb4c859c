// What can be downloaded, and which options each format takes.
import { plotOptions } from "../controls/options.js";

const drawn = ["precision", "detail"];
const plotted = ["detail", ...plotOptions];
export const webOptions = [...drawn, "compact", "animate", "duration"];
const svg = [...webOptions, "no-source", "plot"];

/** @type {{name: string, extension: string, label: string, use: string, options: string[]}[]} */
export const formats = [
  { name: "svg", extension: "svg", label: "SVG", use: "Editors and the web", options: svg },
  { name: "pdf", extension: "pdf", label: "PDF", use: "Print", options: [...drawn, "plot"] },
  { name: "html", extension: "html", label: "HTML", use: "A page of its own", options: webOptions },
  { name: "hpgl", extension: "hpgl", label: "HP-GL", use: "Pen plotters", options: plotted },
  { name: "gcode", extension: "gcode", label: "G-code", use: "GRBL and Marlin", options: plotted },
  { name: "lsys", extension: "lsys", label: "Grammar", use: "A clean .lsys file", options: [] },
  { name: "svgz", extension: "svgz", label: "SVGZ", use: "Compressed SVG", options: svg },
  { name: "json", extension: "json", label: "JSON", use: "Polylines as data", options: drawn },
  { name: "pdf-path", extension: "txt", label: "PDF path", use: "Bare operators", options: drawn },
];

/**
 * The options that apply, given what else is chosen.
 * @param {string[]} offered By the format.
 * @param {Record<string, string>} chosen
 */
export function applicable(offered, chosen) {
  if (offered.includes("plot") && chosen.plot) {
    return [...offered.filter((name) => drawn.includes(name) || !webOptions.includes(name)), ...plotOptions];
  }
  return offered.filter((name) => name !== "duration" || chosen.animate);
}
