/** The card: it shows what one projector has, and nothing else. */

import { checkConfig, configForm } from "./config.js";
import { element, setText } from "./dom.js";
import { Pad } from "./pad.js";
import { PictureMute, SettingList, SourceList } from "./picture.js";
import { Presses } from "./presses.js";
import { Projector, allPlayers, findEntities, isPlayer } from "./projector.js";
import { Faults, Header, Readings, isReading } from "./status.js";
import { STYLES } from "./styles.js";
import { text } from "./texts.js";
import { Volume } from "./volume.js";

/** @import { Config } from "./config.js" */

const LIST_ICONS = {
  picture_mode: "mdi:palette-outline",
  video_memory: "mdi:palette-outline",
  lens_memory: "mdi:aspect-ratio",
};
const OTHER_KEYS = ["power_state", "problem", "source", "picture_mute", "volume", "mute"];
// What decides how a state is put into words.
const WORDING = /** @type {const} */ (["locale", "localize", "formatEntityState"]);
const MASONRY_ROW_HEIGHT = 50;

/**
 * Tell whether the card shows a setting.
 * @param {string} key
 */
export function isOnCard(key) {
  return key in LIST_ICONS || OTHER_KEYS.includes(key) || isReading(key);
}

export class ProjectorCard extends HTMLElement {
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Config | undefined} */
  #config;
  /** @type {Map<string, string>} */
  #ids = new Map();

  #presses = new Presses();
  #header = new Header();
  #faults = new Faults();
  #picture = [
    new SourceList(),
    ...Object.entries(LIST_ICONS).map(([key, icon]) => new SettingList(key, icon)),
    new PictureMute(),
  ];
  #volume = new Volume(this.#presses);
  #pad = new Pad(this.#presses);
  #readings = new Readings();
  #notice = element("p", { class: "notice", hidden: "" });
  #content = element(
    "div",
    { class: "content", role: "group", hidden: "" },
    this.#header.root,
    this.#faults.root,
    element("div", { class: "picture" }, ...this.#picture.map((part) => part.root)),
    this.#volume.root,
    this.#pad.root,
    this.#readings.root,
  );

  static getConfigForm() {
    return configForm();
  }

  /** @param {Hass} hass */
  static getStubConfig(hass) {
    return { entity: allPlayers(hass)[0]?.entity_id ?? "" };
  }

  constructor() {
    super();
    this.attachShadow({ mode: "open" }).append(
      element("style", {}, STYLES),
      element("ha-card", {}, this.#notice, this.#content),
    );
  }

  /** @param {Config} config */
  setConfig(config) {
    checkConfig(config);
    this.#config = config;
    this.#presses.stop();
    this.#refresh(undefined);
  }

  /** @param {Hass} hass */
  set hass(hass) {
    const before = this.#hass;
    this.#hass = hass;
    this.#refresh(before);
  }

  disconnectedCallback() {
    this.#presses.stop();
  }

  getCardSize() {
    return Math.ceil(this.offsetHeight / MASONRY_ROW_HEIGHT) || 6;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 6, rows: "auto" };
  }

  /**
   * Draw the card if anything of its own has changed. It is told of every state in the house.
   * @param {Hass | undefined} before
   */
  #refresh(before) {
    const [hass, config] = [this.#hass, this.#config];
    if (!hass || !config) return;
    if (before?.entities !== hass.entities) {
      this.#ids = findEntities(hass, config.entity);
    } else if (
      WORDING.every((name) => before[name] === hass[name]) &&
      [config.entity, ...this.#ids.values()].every((id) => before.states[id] === hass.states[id])
    ) {
      return;
    }

    const player = isPlayer(hass.entities[config.entity]) ? hass.states[config.entity] : undefined;
    this.#content.hidden = !player;
    this.#notice.hidden = Boolean(player);
    if (player) {
      this.#draw(new Projector(hass, player, this.#ids), config);
    } else {
      this.#presses.stop();
      setText(this.#notice, `${text("not_found", hass.language)} ${config.entity}`);
    }
  }

  /**
   * @param {Projector} projector
   * @param {Config} config
   */
  #draw(projector, { name, hide = [] }) {
    if (projector.power !== "on") this.#presses.stop();
    const lit = projector.player.state === "on";
    this.#content.setAttribute("aria-label", name || projector.name);
    this.#header.name = name;
    this.#header.update(projector);
    this.#faults.update(projector);
    for (const part of this.#picture) part.update(projector, lit && !hide.includes("picture"));
    this.#volume.update(projector, lit && !hide.includes("volume"));
    this.#pad.update(projector, lit && !hide.includes("pad"));
    this.#readings.update(projector, !hide.includes("readings"));
  }
}
