/** The card's options, and the form that edits them. */

import { DOMAIN } from "./projector.js";
import { text } from "./texts.js";

export const SECTIONS = /** @type {const} */ (["picture", "volume", "pad", "readings"]);

/**
 * @typedef {object} Config
 * @property {string} entity
 * @property {string} [name]
 * @property {(typeof SECTIONS)[number][]} [hide]
 */

/** @param {Config} config */
export function checkConfig({ entity, hide = [] }) {
  if (typeof entity !== "string" || !entity.startsWith("media_player.")) {
    throw new Error(text("choose_projector"));
  }
  if (!Array.isArray(hide) || !hide.every((section) => SECTIONS.includes(section))) {
    throw new Error(`${text("bad_hide")} ${SECTIONS.join(", ")}`);
  }
}

export function configForm() {
  const options = SECTIONS.map((value) => ({ value, label: text(value) }));
  const filter = { integration: DOMAIN, domain: "media_player" };
  return {
    schema: [
      { name: "entity", required: true, selector: { entity: { filter } } },
      { name: "name", selector: { text: {} } },
      { name: "hide", selector: { select: { multiple: true, mode: "list", options } } },
    ],
    computeLabel: (/** @type {{name: keyof Config}} */ { name }) =>
      text(name === "entity" ? "projector" : name),
  };
}
