/** Sizes follow the tile card and its features. Every colour comes from the theme. */

export const STYLES = `
  :host {
    display: block;
    --accent: var(--state-media_player-active-color, var(--state-active-color));
    --size: 42px;
    --gap: 8px;
  }
  * { box-sizing: border-box; }
  [hidden], .picture:not(:has(> :not([hidden]))) { display: none !important; }
  ha-card { height: 100%; }
  ha-icon { display: flex; flex: none; pointer-events: none; }
  .content { display: flex; flex-direction: column; gap: 12px; padding: 12px; }
  .notice { margin: 0; padding: 16px; overflow-wrap: anywhere; }

  button, select, input {
    appearance: none;
    margin: 0;
    padding: 0;
    border: none;
    background: none;
    color: var(--primary-text-color);
    font: inherit;
    cursor: pointer;
    outline: none;
    touch-action: manipulation;
    -webkit-tap-highlight-color: transparent;
    -webkit-touch-callout: none;
    -webkit-user-select: none;
    user-select: none;
  }
  :focus-visible { outline: 2px solid var(--primary-text-color); }

  .control {
    --tint: var(--disabled-color);
    --strength: 20%;
    --mdc-icon-size: 20px;
    display: flex;
    align-items: center;
    justify-content: center;
    min-width: var(--size);
    height: var(--size);
    border-radius: var(--ha-border-radius-lg, 12px);
    background: color-mix(in srgb, var(--tint) var(--strength), transparent);
    transition: background-color 180ms ease-in-out;
  }
  @media (hover: hover) { .control:not(:disabled):hover { --strength: 32%; } }
  .control:not(:disabled):active { --strength: 50%; }
  .control.active, .control[aria-pressed="true"] { --tint: var(--accent); }
  .control.active ha-icon, .control[aria-pressed="true"] ha-icon { color: var(--accent); }
  .control:disabled { color: var(--disabled-text-color); cursor: not-allowed; }

  .header { --state: var(--state-inactive-color); display: flex; gap: var(--gap); }
  .header[data-power="on"] { --state: var(--accent); }
  .header[data-power="warming"] { --state: var(--orange-color); }
  .header[data-power="cooling"] { --state: var(--cyan-color); }
  .header[data-power="fault"] { --state: var(--error-color); }
  .header[data-power="unavailable"] { --state: var(--state-unavailable-color); }
  .summary {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 10px;
    min-width: 0;
    border-radius: var(--ha-border-radius-lg, 12px);
    text-align: start;
  }
  .badge {
    display: grid;
    flex: none;
    place-items: center;
    width: 36px;
    height: 36px;
    border-radius: 50%;
    background: color-mix(in srgb, var(--state) 20%, transparent);
    color: var(--state);
  }
  @media (prefers-reduced-motion: no-preference) {
    :is([data-power="warming"], [data-power="cooling"]) .badge, [aria-busy="true"] {
      animation: pulse 1s ease-in-out infinite alternate;
    }
  }
  @keyframes pulse { to { opacity: 0.4; } }
  .lines { display: grid; }
  .name, .state, .label, .toggle span, select {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .name { font-weight: var(--ha-font-weight-medium, 500); line-height: 20px; letter-spacing: 0.1px; }
  .state, .label, dt { font-size: var(--ha-font-size-s, 12px); line-height: 16px; letter-spacing: 0.4px; }

  .faults {
    --mdc-icon-size: 20px;
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 10px;
    border-radius: var(--ha-border-radius-lg, 12px);
    background: color-mix(in srgb, var(--error-color) 12%, transparent);
  }
  .faults ha-icon { color: var(--error-color); }

  .picture { display: flex; flex-wrap: wrap; gap: var(--gap); }
  .picture > * { flex: 1 1 max(140px, 40%); height: 48px; padding: 0 10px; }
  .toggle { gap: 10px; justify-content: flex-start; }
  .list { position: relative; justify-content: space-between; padding-inline-end: 4px; }
  .list > .label { position: absolute; top: 6px; inset-inline: 40px 24px; }
  .list select {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    padding-top: 16px;
    padding-inline: 40px 24px;
    border-radius: inherit;
  }
  option { background: var(--card-background-color); color: var(--primary-text-color); }

  .volume { display: flex; align-items: center; gap: var(--gap); }
  .volume > button { flex: 1 0 var(--size); }
  .volume > span { flex: 2; text-align: center; white-space: nowrap; }
  .volume > input {
    direction: ltr;
    flex: 100;
    width: 0;
    background:
      linear-gradient(var(--text-primary-color) 0 0)
        max(6px, var(--level) - 8px) / 4px 50% no-repeat,
      linear-gradient(var(--accent) 0 0) 0 / var(--level) 100% no-repeat,
      color-mix(in srgb, var(--accent) 20%, transparent);
    touch-action: pan-y;
  }
  .volume > input:disabled { --accent: var(--disabled-color); }
  input::-webkit-slider-thumb { appearance: none; width: 1px; height: var(--size); opacity: 0; }
  input::-moz-range-thumb { width: 1px; opacity: 0; }

  /* Left is left in every language. */
  .pad {
    direction: ltr;
    display: grid;
    grid-template: "menu up back" "left enter right" ". down ." / 1fr 1fr 1fr;
    gap: var(--gap);
  }
  .pad .control { --mdc-icon-size: 24px; height: 44px; }
  .pad :is(.menu, .back) { --strength: 0%; }
  .menu { grid-area: menu; }
  .back { grid-area: back; }
  .up { grid-area: up; }
  .down { grid-area: down; }
  .left { grid-area: left; }
  .right { grid-area: right; }
  .enter { grid-area: enter; font-weight: var(--ha-font-weight-medium, 500); }

  .readings {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(94px, 1fr));
    gap: var(--gap);
    margin: 0;
    padding: 0 4px;
  }
  .wide { grid-column: span 2; }
  dt { color: var(--secondary-text-color); letter-spacing: normal; }
  dd { margin: 0; line-height: 20px; overflow-wrap: anywhere; }

  @media (forced-colors: active) {
    .control { border: 1px solid; }
    .control[aria-pressed="true"] { border-width: 3px; }
    .volume > input { appearance: auto; }
  }
`;
