/** Mute, volume steps and a slider, as far as the projector has them. */

import { element, icon, setName, setText } from "./dom.js";
import { Part } from "./part.js";
import { hasValue } from "./projector.js";
import { text } from "./texts.js";

/** @import { Presses } from "./presses.js" */

// Bits of a media player's supported_features.
const VOLUME_SET = 4;
const VOLUME_MUTE = 8;
const VOLUME_STEP = 1024;

export class Volume extends Part {
  #muteIcon = icon("mdi:volume-high");
  #mute = element("button", { class: "control" }, this.#muteIcon);
  #down = element("button", { class: "control" }, icon("mdi:minus"));
  #up = element("button", { class: "control" }, icon("mdi:plus"));
  #slider = element("input", { class: "control", type: "range", min: "0", max: "100", step: "5" });
  #label = element("span");
  // While the slider is dragged or its value is being sent, a new state must not move it.
  #dragging = false;
  #sending = 0;

  /** @param {Presses} presses */
  constructor(presses) {
    super(element("div", { class: "volume", role: "group" }));
    this.root.append(this.#mute, this.#down, this.#slider, this.#label, this.#up);
    presses.bind(this.#down, () => this.#call("volume_down"), { repeats: true });
    presses.bind(this.#up, () => this.#call("volume_up"), { repeats: true });
    this.#mute.addEventListener("click", () => {
      const muted = this.projector.player.attributes.is_volume_muted;
      this.#call("volume_mute", { is_volume_muted: !muted });
    });
    this.#slider.addEventListener("pointerdown", () => (this.#dragging = true));
    for (const end of ["pointerup", "pointercancel", "blur"]) {
      this.#slider.addEventListener(end, () => (this.#dragging = false));
    }
    this.#slider.addEventListener("input", () => this.#fill());
    this.#slider.addEventListener("change", () => this.#setLevel());
  }

  draw() {
    const { hass, player, power } = this.projector;
    const features = player.attributes.supported_features ?? 0;
    const volume = text("volume", hass.language);
    this.root.setAttribute("aria-label", volume);
    const level = this.projector.entity("volume");
    setText(this.#label, hasValue(level) ? `${volume} ${hass.formatEntityState(level)}` : volume);
    setName(this.#slider, volume);
    setName(this.#mute, text("mute", hass.language));
    setName(this.#down, text("volume_down", hass.language));
    setName(this.#up, text("volume_up", hass.language));

    this.#mute.hidden = !(features & VOLUME_MUTE);
    this.#down.hidden = this.#up.hidden = !(features & VOLUME_STEP);
    this.#slider.hidden = !(features & VOLUME_SET);
    this.#label.hidden = !this.#slider.hidden;
    for (const control of [this.#mute, this.#down, this.#up, this.#slider]) {
      control.disabled = power !== "on";
    }
    const muted = player.attributes.is_volume_muted ?? false;
    this.#mute.setAttribute("aria-pressed", String(muted));
    this.#muteIcon.setAttribute("icon", muted ? "mdi:volume-off" : "mdi:volume-high");
    if (!this.#dragging && !this.#sending) {
      this.#slider.valueAsNumber = (player.attributes.volume_level ?? 0) * 100;
      this.#fill();
    }
    return Boolean(features & (VOLUME_MUTE | VOLUME_STEP | VOLUME_SET));
  }

  #fill() {
    this.#slider.style.setProperty("--level", `${this.#slider.value}%`);
  }

  async #setLevel() {
    this.#sending += 1;
    await this.#call("volume_set", { volume_level: this.#slider.valueAsNumber / 100 });
    this.#sending -= 1;
    this.draw();
  }

  /**
   * @param {string} action
   * @param {object} [data]
   */
  #call(action, data) {
    return this.projector.call(this.projector.player, action, data);
  }
}
