/** A dashboard of all projectors. Home Assistant makes it anew when the entities change. */

import { isOnCard } from "./card.js";
import { CARD_TYPE, Projector, allPlayers, findEntities } from "./projector.js";
import { text } from "./texts.js";

const FULL_WIDTH = { columns: 12 };
/** @type {Record<string, object>} What a tile needs beyond its entity, by domain. */
const SETTING_TILES = {
  select: { hide_state: true, features: [{ type: "select-options" }] },
  number: { features: [{ type: "numeric-input", style: "slider" }] },
  switch: { features: [{ type: "toggle" }] },
  button: { hide_state: true, features: [{ type: "button" }] },
};
/** @type {Record<string, object>} */
const READING_TILES = { sensor: {}, binary_sensor: {} };

export class ProjectorsStrategy extends HTMLElement {
  static noEditor = true;

  /** @param {Hass} hass */
  static getCreateSuggestions(hass) {
    return { title: text("projectors", hass.language), icon: "mdi:projector" };
  }

  /**
   * @param {object} _config
   * @param {Hass} hass
   */
  static async generate(_config, hass) {
    const projectors = allPlayers(hass)
      .filter(({ hidden }) => !hidden)
      .flatMap(({ entity_id }) => hass.states[entity_id] ?? [])
      .map((player) => new Projector(hass, player, findEntities(hass, player.entity_id)))
      .sort((a, b) => a.name.localeCompare(b.name, hass.language));
    const views = projectors.map(projectorView);
    return { views: views.length === 1 ? views : [overview(hass, projectors), ...views] };
  }
}

/**
 * @param {Hass} hass
 * @param {Projector[]} projectors
 */
function overview(hass, projectors) {
  const none = { type: "markdown", content: text("no_projectors", hass.language) };
  const cards = projectors.length > 0 ? projectors.map(card) : [none];
  // The cards differ in height, and this layout closes the gaps.
  return { title: text("projectors", hass.language), path: "all", type: "masonry", cards };
}

/** @param {Projector} projector */
function projectorView(projector) {
  const { language } = projector.hass;
  const sections = [
    section(text("controls", language), "mdi:remote", [card(projector)]),
    section(text("settings", language), "mdi:tune", tiles(projector, SETTING_TILES)),
    section(text("status", language), "mdi:heart-pulse", tiles(projector, READING_TILES)),
  ];
  return {
    title: projector.name,
    path: projector.player.entity_id.replace("media_player.", "projector-"),
    type: "sections",
    max_columns: 3,
    sections: sections.flat(),
  };
}

/**
 * Return a list of one section, or of none if it would be empty.
 * @param {string} heading
 * @param {string} icon
 * @param {object[]} cards
 */
function section(heading, icon, cards) {
  if (cards.length === 0) return [];
  return [{ type: "grid", cards: [{ type: "heading", heading, icon }, ...cards] }];
}

/** @param {Projector} projector */
function card(projector) {
  return { type: CARD_TYPE, entity: projector.player.entity_id };
}

/**
 * Make a tile for each enabled entity of some domains that the card does not show.
 * @param {Projector} projector
 * @param {Record<string, object>} byDomain
 */
function tiles({ hass, player }, byDomain) {
  const ids = [...findEntities(hass, player.entity_id)].filter(([key]) => !isOnCard(key));
  const common = {
    name: { type: "entity" },
    features_position: "inline",
    grid_options: FULL_WIDTH,
  };
  return Object.entries(byDomain).flatMap(([domain, options]) =>
    ids
      .filter(([, entity]) => entity.startsWith(`${domain}.`))
      .map(([, entity]) => ({ type: "tile", entity, ...common, ...options })),
  );
}
