// Deciding when to ask for a picture.

/** A picture that takes longer than this, in ms, gives way to a newer one. A quicker one is worth seeing first. */
const patience = 300;

/** Runs `work` for the latest of a burst of requests. Those in between are dropped. */
export class Pacer {
  #work;
  #onBusy;
  #wanted = false;
  #notBefore = 0;
  #timer = 0;
  /** @type {{since: number} | null} */
  #running = null;

  /**
   * @param {() => Promise<void>} work
   * @param {(busy: boolean) => void} onBusy
   */
  constructor(work, onBusy) {
    this.#work = work;
    this.#onBusy = onBusy;
  }

  /** @param {number} [delay] In ms, to let more changes come first. */
  request(delay = 0) {
    this.#wanted = true;
    this.#notBefore = performance.now() + delay;
    this.#advance();
  }

  #advance() {
    clearTimeout(this.#timer);
    this.#onBusy(this.#wanted || this.#running !== null);
    if (!this.#wanted) return;
    const now = performance.now();
    const wait = Math.max(this.#notBefore, this.#running ? this.#running.since + patience : 0) - now;
    if (wait > 0) {
      this.#timer = setTimeout(() => this.#advance(), wait);
      return;
    }
    const running = { since: now };
    this.#running = running;
    this.#wanted = false;
    this.#work().finally(() => {
      if (this.#running !== running) return;
      this.#running = null;
      this.#advance();
    });
  }
}
