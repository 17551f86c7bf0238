// At start-up Home Assistant replaces HTMLElement and the registry of custom elements, and it
// may do so after this file has run. An element that was defined earlier would be lost.
customElements.whenDefined("home-assistant").then(() => import("./register.js"));
