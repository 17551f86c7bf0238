/** Builds elements. Strings become text nodes and attribute values, and are never parsed. */

/**
 * @template {string} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 * @param {(Node | string)[]} children
 * @returns {Tag extends keyof HTMLElementTagNameMap ? HTMLElementTagNameMap[Tag] : HTMLElement}
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return /** @type {never} */ (made);
}

/** @param {string} name */
export function icon(name) {
  return element("ha-icon", { icon: name, "aria-hidden": "true" });
}

/**
 * Name a button that shows only an icon, for screen readers and as a tooltip.
 * @param {HTMLElement} button
 * @param {string} name
 */
export function setName(button, name) {
  button.title = name;
  button.setAttribute("aria-label", name);
}

/**
 * Change a text only if it differs, or a screen reader would announce it again.
 * @param {HTMLElement} target
 * @param {string} content
 */
export function setText(target, content) {
  if (target.textContent !== content) target.textContent = content;
}

/**
 * Open Home Assistant's dialog for an entity.
 * @param {HTMLElement} origin
 * @param {string} entityId
 */
export function showMoreInfo(origin, entityId) {
  const options = { bubbles: true, composed: true, detail: { entityId } };
  origin.dispatchEvent(new CustomEvent("hass-more-info", options));
}
