/** Defines the elements, and lists them in the card picker and the dialog for a new dashboard. */

import { ProjectorCard } from "./card.js";
import { CARD, CARD_TYPE, isPlayer } from "./projector.js";
import { ProjectorsStrategy } from "./strategy.js";
import { text } from "./texts.js";

const STRATEGY = "projector-control";

customElements.define(CARD, ProjectorCard);
customElements.define(`ll-strategy-dashboard-${STRATEGY}`, ProjectorsStrategy);

// The texts are getters because the user's language is not known yet.
(window.customCards ??= []).push({
  type: CARD,
  preview: true,
  get name() {
    return text("projector");
  },
  get description() {
    return text("card_description");
  },
  getEntitySuggestion: (/** @type {Hass} */ hass, /** @type {string} */ entity) =>
    isPlayer(hass.entities[entity]) ? { config: { type: CARD_TYPE, entity } } : null,
});
(window.customStrategies ??= []).push({
  type: STRATEGY,
  strategyType: "dashboard",
  get name() {
    return text("projectors");
  },
  get description() {
    return text("dashboard_description");
  },
});
