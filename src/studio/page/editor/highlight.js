// Colouring a line of a grammar. It is only a hint to the eye: the server's parser decides what the line means.

/** @typedef {{text: string, kind: string}} Token `kind` is a CSS class, or empty. */

/** @type {[kind: string, pattern: RegExp][]} */
const rulePatterns = [
  ["comment", /\s#\s.*|\/\*.*?(\*\/|$)/y],
  ["arrow", /-->|->|=>|→/y],
  ["keyword", /repeat(?=\s*\([^:]*:)|in(?=\s.*\.\.)/y],
  ["", /\.\.|#[\da-f]{3,8}\b|[a-z_]\w*?(?=repeat\()|[a-z_]\w*/iy],
  ["number", /\d+(\.\d+)?|\.\d+/y],
  ["bracket", /[[\]{}]/y],
];

/**
 * @param {string} line
 * @param {(name: string) => boolean} isSetting
 * @returns {Token[]}
 */
export function tokens(line, isSetting) {
  if (/^\s*(#(?!define|ignore)|\/\/)/.test(line)) return [{ text: line, kind: "comment" }];
  const [label = "", name = ""] = /^\s*([a-z-]+)\s*:/i.exec(line) ?? [];
  const keyword = isSetting(name)
    ? label
    : (/^\s*(let\b|stamp\b|#define|#ignore|interpretation:|decomposition:|symbols:)/.exec(line)?.[0] ?? "");
  const found = [{ text: keyword, kind: "keyword" }];
  // Prose is left plain, and so is a line too long to be worth its spans.
  if (name === "title" || name === "description" || line.length > 2000) {
    return [...found, { text: line.slice(keyword.length), kind: "" }];
  }
  for (let at = keyword.length; at < line.length;) {
    let token = { text: line[at], kind: "" };
    for (const [kind, pattern] of rulePatterns) {
      pattern.lastIndex = at;
      const match = pattern.exec(line);
      if (!match) continue;
      token = { text: match[0], kind };
      break;
    }
    const last = found[found.length - 1];
    if (last.kind === token.kind) last.text += token.text;
    else found.push(token);
    at += token.text.length;
  }
  return found;
}

/**
 * Where the character at `column` (from 1, as the server counts) starts in the string.
 * @param {string} line
 * @param {number} column
 */
export const offsetOf = (line, column) => [...line].slice(0, Math.max(0, column - 1)).join("").length;

/**
 * The tokens, with the word or the symbol at `column` split off as a "culprit".
 * @param {Token[]} list
 * @param {number} column
 * @returns {Token[]}
 */
export function withCulprit(list, column) {
  const line = list.map(({ text }) => text).join("");
  const from = offsetOf(line, Math.min(column, [...line.trimEnd()].length));
  const to = from + (/^([a-z_][\w-]*\w|.)/u.exec(line.slice(from))?.[0].length ?? 0);
  let start = 0;
  return list.flatMap(({ text, kind }) => {
    const [a, b] = [from, to].map((offset) => Math.max(0, offset - start));
    start += text.length;
    return [
      { text: text.slice(0, a), kind },
      { text: text.slice(a, b), kind: `${kind} culprit` },
      { text: text.slice(b), kind },
    ];
  });
}
