// Turning the mouse, fingers and keys into pan and zoom. Distances are in CSS px, and places in client coordinates.

/**
 * @typedef {object} Moves
 * @property {(dx: number, dy: number) => void} pan
 * @property {(factor: number, about?: {x: number, y: number}) => void} zoom
 * @property {() => void} fit
 */

/** @param {Map<number, {x: number, y: number}>} pointers */
function grip(pointers) {
  const [a, b = a] = pointers.values();
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, spread: Math.hypot(a.x - b.x, a.y - b.y) };
}

/**
 * @param {HTMLElement} element
 * @param {Moves} moves
 */
function followPointers(element, moves) {
  /** @type {Map<number, {x: number, y: number}>} */
  const pointers = new Map();
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
  });
  element.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = grip(pointers);
    pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
    const after = grip(pointers);
    if (after.x !== before.x || after.y !== before.y) moves.pan(after.x - before.x, after.y - before.y);
    if (before.spread > 0 && after.spread > 0) moves.zoom(after.spread / before.spread, after);
  });
  for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
    element.addEventListener(type, (event) => pointers.delete(event.pointerId));
  }
}

/**
 * @param {HTMLElement} element
 * @param {Moves} moves
 */
function followKeys(element, moves) {
  element.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = event.shiftKey ? 200 : 50;
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowLeft: () => moves.pan(step, 0),
      ArrowRight: () => moves.pan(-step, 0),
      ArrowUp: () => moves.pan(0, step),
      ArrowDown: () => moves.pan(0, -step),
      "+": () => moves.zoom(2),
      "=": () => moves.zoom(2),
      "-": () => moves.zoom(1 / 2),
      0: moves.fit,
    };
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]();
  });
}

/**
 * @param {HTMLElement} element
 * @param {Moves} moves
 */
export function followGestures(element, moves) {
  followPointers(element, moves);
  followKeys(element, moves);
  element.addEventListener("dblclick", (event) => {
    moves.zoom(event.shiftKey ? 1 / 2 : 2, { x: event.clientX, y: event.clientY });
  });
  /** @param {WheelEvent} event */
  const wheel = (event) => {
    event.preventDefault();
    // A pinch on a touchpad arrives as a wheel with Ctrl held, in much smaller steps.
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30) * (event.ctrlKey ? 4 : 1);
    const doublings = Math.max(-1, Math.min(1, -pixels / 300));
    if (doublings !== 0) moves.zoom(2 ** doublings, { x: event.clientX, y: event.clientY });
  };
  element.addEventListener("wheel", wheel, { passive: false });
}
