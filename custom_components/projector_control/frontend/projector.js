/** One projector's entities, found from its media player. */

import { text } from "./texts.js";

export const DOMAIN = "projector_control";
export const CARD = "projector-control-card";
export const CARD_TYPE = `custom:${CARD}`;

/** @param {RegistryEntry | undefined} entry */
export function isPlayer(entry) {
  return entry?.platform === DOMAIN && entry.entity_id.startsWith("media_player.");
}

/** @param {Hass} hass */
export function allPlayers(hass) {
  return Object.values(hass.entities).filter(isPlayer);
}

/** @param {EntityState} entity */
export function domainOf(entity) {
  return entity.entity_id.slice(0, entity.entity_id.indexOf("."));
}

/**
 * @param {EntityState | undefined} entity
 * @returns {entity is EntityState}
 */
export function hasValue(entity) {
  return entity !== undefined && !["unknown", "unavailable"].includes(entity.state);
}

/**
 * Map the settings' keys to the IDs of the entities on a media player's device. An entity's
 * translation key is its setting's key, whatever the user has renamed it to.
 * @param {Hass} hass
 * @param {string} playerId
 */
export function findEntities(hass, playerId) {
  const device = hass.entities[playerId]?.device_id;
  /** @type {Map<string, string>} */
  const ids = new Map();
  for (const entry of Object.values(hass.entities)) {
    const ours = entry.platform === DOMAIN && entry.device_id === device;
    if (ours && entry.translation_key && !entry.hidden) {
      ids.set(entry.translation_key, entry.entity_id);
    }
  }
  return ids;
}

/** A projector at one moment. */
export class Projector {
  #ids;

  /**
   * @param {Hass} hass
   * @param {EntityState} player
   * @param {Map<string, string>} ids
   */
  constructor(hass, player, ids) {
    this.hass = hass;
    this.player = player;
    this.#ids = ids;
  }

  get name() {
    return this.player.attributes.friendly_name ?? this.player.entity_id;
  }

  get keys() {
    return [...this.#ids.keys()];
  }

  /** The keys of the remote control. */
  get commands() {
    return this.entity("remote")?.attributes.commands ?? [];
  }

  /** One of standby, warming, on, cooling, fault, unknown and unavailable. */
  get power() {
    const sensor = this.entity("power_state");
    if (hasValue(sensor)) return sensor.state;
    return this.player.state === "off" ? "standby" : this.player.state;
  }

  /** The power state in the user's language. */
  get powerText() {
    if (this.power === "unavailable") return text("unreachable", this.hass.language);
    const sensor = this.entity("power_state");
    return this.hass.formatEntityState(hasValue(sensor) ? sensor : this.player);
  }

  /**
   * Return a setting's entity, unless the projector lacks it or cannot be reached.
   * @param {string} key
   */
  entity(key) {
    const entity = this.hass.states[this.#ids.get(key) ?? ""];
    return entity?.state === "unavailable" ? undefined : entity;
  }

  /**
   * Name an entity in the user's language. The registry has only the server's.
   * @param {EntityState} entity
   */
  label(entity) {
    const entry = this.hass.entities[entity.entity_id];
    const key = `component.${DOMAIN}.entity.${domainOf(entity)}.${entry?.translation_key}.name`;
    return this.hass.localize(key) || entry?.name || entity.entity_id;
  }

  /**
   * Perform an action, and tell whether it worked. Home Assistant shows a failure's reason.
   * @param {EntityState} entity
   * @param {string} action
   * @param {object} [data]
   */
  async call(entity, action, data) {
    try {
      const fields = { entity_id: entity.entity_id, ...data };
      await this.hass.callService(domainOf(entity), action, fields);
      return true;
    } catch {
      return false;
    }
  }

  /**
   * Press a key of the remote control, and tell whether that worked.
   * @param {string} command
   */
  async press(command) {
    const remote = this.entity("remote");
    return remote ? this.call(remote, "send_command", { command }) : false;
  }
}
