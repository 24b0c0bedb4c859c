// A worker that paints one layer of a large picture for worker.js.
/** @import { Layer } from "./paint.js" */
import { answerLatest } from "./latest.js";
import { paint } from "./paint.js";

answerLatest(async (/** @type {Layer} */ layer, signal) => ({ bitmap: await paint(layer, signal) }));
