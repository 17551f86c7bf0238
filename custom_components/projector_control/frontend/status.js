/** The parts that tell how the projector is: the header with its power button, faults, readings. */

import { element, icon, setName, setText, showMoreInfo } from "./dom.js";
import { Part } from "./part.js";
import { hasValue } from "./projector.js";
import { text } from "./texts.js";

const SIGNAL_DETAILS = ["resolution", "hdr"];
const NO_DETAIL = ["none", "no_signal"];
// The most characters that fit in one column of readings.
const NARROW_LENGTH = 11;
const HOURS_KEY = /(^|_)hours(_|$)/;

/** @param {string} key */
export function isReading(key) {
  return key === "signal" || SIGNAL_DETAILS.includes(key) || HOURS_KEY.test(key);
}

export class Header extends Part {
  /** @type {string | undefined} Shown in place of the projector's name. */
  name;
  #icon = icon("mdi:projector");
  #name = element("span", { class: "name" });
  #state = element("span", { class: "state", "aria-live": "polite" });
  #power = element("button", { class: "control power" }, icon("mdi:power"));

  constructor() {
    super(element("div", { class: "header" }));
    const summary = element(
      "button",
      { class: "summary" },
      element("span", { class: "badge" }, this.#icon),
      element("span", { class: "lines" }, this.#name, this.#state),
    );
    summary.addEventListener("click", () => showMoreInfo(summary, this.projector.player.entity_id));
    this.#power.addEventListener("click", () => {
      const { player } = this.projector;
      this.projector.call(player, player.state === "on" ? "turn_off" : "turn_on");
    });
    this.root.append(summary, this.#power);
  }

  draw() {
    const { hass, name, player, power, powerText } = this.projector;
    const isOn = player.state === "on";
    this.root.dataset.power = power;
    this.#icon.setAttribute(
      "icon",
      power === "unavailable" ? "mdi:projector-off" : "mdi:projector",
    );
    setText(this.#name, this.name || name);
    setText(this.#state, powerText);
    setName(this.#power, text(isOn ? "turn_off" : "turn_on", hass.language));
    this.#power.classList.toggle("active", isOn);
    this.#power.disabled = power === "unavailable";
    return true;
  }
}

export class Faults extends Part {
  #names = element("span");

  constructor() {
    super(element("div", { class: "faults", role: "alert" }, icon("mdi:alert-circle-outline")));
    this.root.append(this.#names);
  }

  draw() {
    const { hass } = this.projector;
    const problem = this.projector.entity("problem");
    if (problem?.state !== "on") return false;
    const names = (problem.attributes.faults ?? []).map((fault) =>
      hass.formatEntityAttributeValue(problem, "faults", fault),
    );
    setText(this.#names, names.join(", ") || hass.formatEntityState(problem));
    return true;
  }
}

export class Readings extends Part {
  constructor() {
    super(element("dl", { class: "readings" }));
  }

  draw() {
    const { projector } = this;
    const hours = projector.keys.filter((key) => HOURS_KEY.test(key));
    const entities = hours.map((key) => projector.entity(key)).filter(hasValue);
    const rows = entities.map((entity) => this.#row(entity, [entity]));

    const signal = projector.entity("signal");
    if (hasValue(signal) && projector.power === "on") {
      const details = SIGNAL_DETAILS.map((key) => projector.entity(key))
        .filter(hasValue)
        .filter(({ state }) => signal.state === "on" && !NO_DETAIL.includes(state));
      rows.unshift(this.#row(signal, details.length > 0 ? details : [signal]));
    }
    this.root.replaceChildren(...rows);
    return rows.length > 0;
  }

  /**
   * @param {EntityState} named
   * @param {EntityState[]} values
   */
  #row(named, values) {
    const { projector } = this;
    const shown = values.map((entity) => projector.hass.formatEntityState(entity)).join(" · ");
    const cells = [element("dt", {}, projector.label(named)), element("dd", {}, shown)];
    return element("div", shown.length > NARROW_LENGTH ? { class: "wide" } : {}, ...cells);
  }
}
