/** @import { Projector } from "./projector.js" */

/**
 * A piece of the card. Its elements are made once and then updated in place, so that a new state
 * never takes away the focus, closes a list or ends a hold.
 */
export class Part {
  /** @type {Projector | undefined} */
  #projector;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
  }

  /** The projector as it was last drawn. */
  get projector() {
    if (!this.#projector) throw new Error("The part has not been drawn yet");
    return this.#projector;
  }

  /**
   * @param {Projector} projector
   * @param {boolean} wanted
   */
  update(projector, wanted = true) {
    this.#projector = projector;
    this.root.hidden = !(this.draw() && wanted);
  }

  /** Bring the elements up to date, and tell whether there is anything to show. */
  draw() {
    return false;
  }
}
