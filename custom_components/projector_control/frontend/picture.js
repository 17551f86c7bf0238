/** The parts that choose what is shown: source, picture mode, memories and picture mute. */

import { element, icon, setText } from "./dom.js";
import { Part } from "./part.js";
import { text } from "./texts.js";

// On a closed list these would choose every option on the way, and move the lens each time.
const STEPPING_KEYS = /^(Arrow(Up|Down|Left|Right)|Page(Up|Down)|Home|End|\S)$/;
const PICTURE_MUTE_KEY = "hide";

/**
 * @typedef {object} Choice
 * @property {string} label
 * @property {string[]} options
 * @property {string | undefined} current
 * @property {boolean} assumed Whether `current` is only what was last chosen.
 * @property {(option: string) => string} format
 * @property {(option: string) => Promise<boolean>} choose
 */

/** The browser's own list, which every phone and screen reader knows. */
class List extends Part {
  #label = element("span", { class: "label", "aria-hidden": "true" });
  #select = element("select");
  #drawn = "";
  /** @type {{option: string} | undefined} Shown until it is applied, which may take a warm-up. */
  #pending;

  /** @param {string} iconName */
  constructor(iconName) {
    super(element("div", { class: "control list" }, icon(iconName)));
    this.root.append(this.#label, this.#select, icon("mdi:menu-down"));
    this.#select.addEventListener("change", () => this.#choose(this.#select.value));
    this.#select.addEventListener("keydown", (event) => {
      const shortcut = event.altKey || event.ctrlKey || event.metaKey;
      if (shortcut || !STEPPING_KEYS.test(event.key) || !this.#select.showPicker) return;
      event.preventDefault();
      this.#select.showPicker();
    });
  }

  /** @returns {Choice | undefined} */
  get choice() {
    return undefined;
  }

  draw() {
    const { choice } = this;
    if (!choice?.options.length) return false;
    setText(this.#label, choice.label);
    this.#select.setAttribute("aria-label", choice.label);
    this.#select.setAttribute("aria-busy", String(Boolean(this.#pending)));

    const current = this.#pending?.option ?? choice.current;
    const options = choice.options.map((option) => new Option(choice.format(option), option));
    // An assumed option must stay open to being chosen again, so it is only shown.
    let selected = choice.assumed ? undefined : options.find(({ value }) => value === current);
    if (!selected) {
      selected = new Option(current === undefined ? "–" : choice.format(current), "");
      selected.disabled = selected.hidden = true;
      options.unshift(selected);
    }
    const drawn = JSON.stringify(options.map((option) => [option.value, option.text]));
    if (drawn !== this.#drawn) this.#select.replaceChildren(...options);
    this.#drawn = drawn;
    if (this.#select.value !== selected.value || !selected.value) {
      this.#select.value = selected.value;
    }
    return true;
  }

  /** @param {string} option */
  async #choose(option) {
    const pending = (this.#pending = { option });
    this.draw();
    await this.choice?.choose(option);
    if (this.#pending === pending) this.#pending = undefined;
    this.draw();
  }
}

export class SourceList extends List {
  constructor() {
    super("mdi:import");
  }

  /** @returns {Choice} */
  get choice() {
    const { hass, player } = this.projector;
    return {
      label: text("source", hass.language),
      options: player.attributes.source_list ?? [],
      current: player.attributes.source,
      assumed: false,
      format: (source) => hass.formatEntityAttributeValue(player, "source", source),
      choose: (source) => this.projector.call(player, "select_source", { source }),
    };
  }
}

export class SettingList extends List {
  #key;

  /**
   * @param {string} key
   * @param {string} iconName
   */
  constructor(key, iconName) {
    super(iconName);
    this.#key = key;
  }

  /** @returns {Choice | undefined} */
  get choice() {
    const { projector } = this;
    const select = projector.entity(this.#key);
    if (!select) return undefined;
    return {
      label: projector.label(select),
      options: select.attributes.options ?? [],
      current: select.state === "unknown" ? undefined : select.state,
      assumed: select.attributes.assumed_state ?? false,
      format: (option) => projector.hass.formatEntityState(select, option),
      choose: (option) => projector.call(select, "select_option", { option }),
    };
  }
}

/** A switch, or else a plain button where the projector has only a key that toggles. */
export class PictureMute extends Part {
  #label = element("span");

  constructor() {
    super(element("button", { class: "control toggle" }, icon("mdi:image-off-outline")));
    this.root.append(this.#label);
    this.root.addEventListener("click", () => {
      const mute = this.projector.entity("picture_mute");
      if (mute) this.projector.call(mute, mute.state === "on" ? "turn_off" : "turn_on");
      else this.projector.press(PICTURE_MUTE_KEY);
    });
  }

  draw() {
    const { commands, hass, power } = this.projector;
    const mute = this.projector.entity("picture_mute");
    setText(this.#label, mute ? this.projector.label(mute) : text("picture_mute", hass.language));
    this.root.toggleAttribute("disabled", !mute && power !== "on");
    if (mute) this.root.setAttribute("aria-pressed", String(mute.state === "on"));
    else this.root.removeAttribute("aria-pressed");
    return Boolean(mute) || commands.includes(PICTURE_MUTE_KEY);
  }
}
