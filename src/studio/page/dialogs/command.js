// The command line that makes the same file as a download.
/** @import { Overrides, SettingTable, Values } from "../types.js" */

/** For a POSIX shell. @param {string} word */
const quoted = (word) => (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** A name that starts with a dash would be read as a flag. @param {string} name */
const asPath = (name) => (name.startsWith("-") ? `./${name}` : name);

/**
 * @param {Values} values
 * @param {SettingTable} table
 */
function flags(values, table) {
  return Object.entries(values).flatMap(([name, value]) => {
    if (table[name]?.flag) return value === "off" ? [] : [`--${name}`];
    return value.startsWith("-") ? [`--${name}=${value}`] : [name === "iterations" ? "-n" : `--${name}`, value];
  });
}

/**
 * @param {object} job
 * @param {string | null} job.source What to name, or null to give `text` on standard input.
 * @param {string} job.text
 * @param {Overrides} job.overrides
 * @param {Values} job.options
 * @param {string} job.format
 * @param {boolean} [job.named] The name of the file does not tell the format.
 * @param {string} job.file
 * @param {SettingTable} table Of all settings and options.
 */
export function commandLine({ source, text, overrides, options, format, named, file }, table) {
  const { settings, parameters, rules, dialect, entry } = overrides;
  const converts = format === "lsys";
  const words = [
    "frond",
    // A file may be named like a command.
    ...(converts
      ? ["convert"]
      : /^(render|expand|info|list|convert|sheet|serve|help)$/.test(source ?? "")
        ? ["render"]
        : []),
    source === null ? "-" : asPath(source),
    ...flags({ ...(dialect && { dialect }), ...(entry && { entry }), ...settings }, table),
    ...Object.entries(parameters).flatMap(([name, value]) => ["--set", `${name}=${value}`]),
    ...rules.flatMap((rule) => flags({ rule }, table)),
    ...flags(options, table),
    ...(named ? ["--format", format] : []),
    // `convert` only prints, and a redirection might empty its own source.
    ...(converts ? [] : ["-o", asPath(file)]),
  ];
  const line = words.map(quoted).join(" ");
  if (source !== null) return line;
  let end = "EOF";
  while (text.includes(end)) end += "_";
  return `${line} <<'${end}'\n${text.replace(/\n?$/, "\n")}${end}`;
}
