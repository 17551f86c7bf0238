/** The keys that walk the projector's own menu. */

import { element, icon, setName } from "./dom.js";
import { Part } from "./part.js";
import { text } from "./texts.js";

/** @import { Presses } from "./presses.js" */

// Only the arrows repeat: a second OK would confirm whatever the first one opened.
const KEYS = /** @type {const} */ ([
  { command: "menu", icon: "mdi:menu", shortcut: undefined, repeats: false },
  { command: "up", icon: "mdi:chevron-up", shortcut: "ArrowUp", repeats: true },
  { command: "back", icon: "mdi:arrow-u-left-top", shortcut: "Backspace", repeats: false },
  { command: "left", icon: "mdi:chevron-left", shortcut: "ArrowLeft", repeats: true },
  { command: "enter", icon: undefined, shortcut: undefined, repeats: false },
  { command: "right", icon: "mdi:chevron-right", shortcut: "ArrowRight", repeats: true },
  { command: "down", icon: "mdi:chevron-down", shortcut: "ArrowDown", repeats: true },
]);

export class Pad extends Part {
  #keys;

  /** @param {Presses} presses */
  constructor(presses) {
    super(element("div", { class: "pad", role: "group" }));
    this.#keys = KEYS.map((key) => {
      const face = key.icon ? icon(key.icon) : "OK";
      const button = element("button", { class: `control ${key.command}` }, face);
      const press = () => this.projector.press(key.command);
      presses.bind(button, press, key);
      return { ...key, button, press };
    });
    this.root.append(...this.#keys.map(({ button }) => button));
    this.root.addEventListener("keydown", (event) => {
      const key = this.#keys.find(({ shortcut }) => shortcut === event.key);
      if (!key || key.button.hidden || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      if (!event.repeat) presses.tap(key.press);
      else if (key.repeats) presses.repeat(key.press);
    });
  }

  draw() {
    const { commands, hass, power } = this.projector;
    this.root.setAttribute("aria-label", text("pad", hass.language));
    for (const { button, command } of this.#keys) {
      setName(button, text(command, hass.language));
      button.hidden = !commands.includes(command);
      // A key would wait out the warm-up, and then act on a menu that nobody has seen.
      button.disabled = power !== "on";
    }
    return this.#keys.some(({ button }) => !button.hidden);
  }
}
