// Talking to the server.
/** @import { Head, Message } from "./types.js" */

/**
 * @param {string} text
 * @param {string} [fix]
 * @returns {Message}
 */
export function errorMessage(text, fix = "") {
  return { level: "error", text, fix, file: "", line: 0, column: 0 };
}

export const offlineMessage = errorMessage(
  "frond serve is not answering",
  `start it again with --port ${location.port || 80}; your edits are kept here`,
);

/**
 * @param {string} route
 * @param {object} body
 * @param {AbortSignal} [signal]
 */
export function post(route, body, signal) {
  const headers = { "Content-Type": "application/json" };
  return fetch(`/api/${route}`, { method: "POST", headers, body: JSON.stringify(body), signal });
}

/**
 * Why a request was refused.
 * @param {Response} response
 * @returns {Promise<Message[]>}
 */
export async function reasons(response) {
  if (response.headers.get("Content-Type") === "application/json") return (await response.json()).messages;
  return [errorMessage((await response.text()).trim())];
}

/**
 * Runs a grammar. Every failure comes back as a head.
 * @param {"draw" | "export" | "write-in"} route
 * @param {object} body
 * @param {AbortSignal} [signal]
 * @returns {Promise<{head: Head, bytes: Uint8Array<ArrayBuffer>}>}
 */
export async function run(route, body, signal) {
  const bytes = new Uint8Array(0);
  try {
    const response = await post(route, body, signal);
    if (!response.ok) return { head: { failed: true, messages: await reasons(response) }, bytes };
    const packet = await response.arrayBuffer();
    const [size] = new Uint32Array(packet, 0, 1);
    const head = JSON.parse(new TextDecoder().decode(new Uint8Array(packet, 4, size)));
    return { head, bytes: new Uint8Array(packet, 4 + size) };
  } catch {
    if (signal?.aborted) return { head: { stale: true, messages: [] }, bytes };
    return { head: { failed: true, offline: true, messages: [offlineMessage] }, bytes };
  }
}

/** Numbers requests, so that the server can cancel those that a later one has made pointless. */
export class Lane {
  #lane = crypto.randomUUID();
  #number = 0;

  next() {
    return { lane: this.#lane, number: ++this.#number };
  }

  /** Stops whatever the server is still doing for this lane. */
  cancel() {
    post("cancel", this.next()).catch(() => {});
  }
}
