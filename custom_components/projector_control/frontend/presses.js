/**
 * Taps and holds, paced by the projector.
 *
 * One press is under way at a time. A few taps may wait behind it, in order. A held button adds
 * a press only when none is under way, so the menu stops moving as soon as it is let go.
 */

const HOLD_DELAY_MS = 400;
const REPEAT_INTERVAL_MS = 150;
const MOST_PRESSES = 5;

/** @typedef {() => Promise<boolean>} Press Sends one press, and tells whether it worked. */

export class Presses {
  /** @type {Press[]} The first is under way. */
  #queue = [];
  /** @type {AbortController | undefined} */
  #hold;

  /** @param {Press} press */
  tap(press) {
    if (this.#queue.length < MOST_PRESSES && this.#queue.push(press) === 1) this.#send();
  }

  /** @param {Press} press */
  repeat(press) {
    if (this.#queue.length === 0) this.tap(press);
  }

  /** End a hold, and forget the taps that are waiting. */
  stop() {
    this.#hold?.abort();
    this.#queue.splice(1);
  }

  /**
   * Make a button send a press. Touching it sends nothing yet, because a scroll begins so too.
   * @param {HTMLButtonElement} button
   * @param {Press} press
   * @param {{repeats: boolean}} options
   */
  bind(button, press, { repeats }) {
    let held = false;
    button.addEventListener("click", (event) => {
      // A click from a keyboard or a screen reader has no count, and does not end a hold.
      if (!held || event.detail === 0) this.tap(press);
      held = false;
    });
    button.addEventListener("keydown", (event) => {
      if (!event.repeat || event.key !== "Enter") return;
      event.preventDefault();
      if (repeats) this.repeat(press);
    });
    if (!repeats) return;
    button.addEventListener("pointerdown", (event) => {
      if (event.button !== 0 || button.disabled) return;
      held = false;
      // A finger is captured by what it first touches, and would never be seen to slide off.
      /** @type {Element} */ (event.target).releasePointerCapture(event.pointerId);
      this.#beginHold(button, () => {
        held = true;
        this.repeat(press);
      });
    });
    // A long touch would open the browser's menu.
    button.addEventListener("contextmenu", (event) => event.preventDefault());
  }

  /**
   * @param {HTMLButtonElement} button
   * @param {() => void} repeat
   */
  #beginHold(button, repeat) {
    this.#hold?.abort();
    const hold = (this.#hold = new AbortController());
    const end = () => hold.abort();
    const { signal } = hold;
    button.addEventListener("pointerleave", end, { signal });
    button.addEventListener("blur", end, { signal });
    window.addEventListener("pointerup", end, { signal, capture: true });
    window.addEventListener("pointercancel", end, { signal, capture: true });
    window.addEventListener("blur", end, { signal });
    document.addEventListener("visibilitychange", end, { signal });

    const tick = () => {
      if (signal.aborted) return;
      repeat();
      setTimeout(tick, REPEAT_INTERVAL_MS);
    };
    setTimeout(tick, HOLD_DELAY_MS);
  }

  async #send() {
    for (let press; (press = this.#queue[0]); this.#queue.shift()) {
      // After a lost press, the next ones would land somewhere else in the menu.
      if (!(await press())) this.stop();
    }
  }
}
