/** The card's own words. Settings and their values are named by the integration's translations. */

const en = {
  projector: "Projector",
  projectors: "Projectors",
  card_description: "Power, source, picture and menu keys for one projector.",
  dashboard_description: "All your projectors, each with its controls and settings.",
  no_projectors:
    "There is no projector yet. Add Projector Control under Settings → Devices & services.",
  choose_projector: "Choose a projector’s media player as the entity.",
  bad_hide: "The option “hide” takes a list of these:",
  not_found: "Projector Control has no such projector:",
  unreachable: "Unreachable",
  name: "Name",
  hide: "Hide",
  picture: "Source and picture",
  pad: "Menu keys",
  readings: "Signal and hours",
  controls: "Controls",
  settings: "Settings",
  status: "Status",
  turn_on: "Turn on",
  turn_off: "Turn off",
  source: "Source",
  volume: "Volume",
  volume_up: "Volume up",
  volume_down: "Volume down",
  mute: "Mute",
  menu: "Menu",
  back: "Back",
  enter: "Enter",
  up: "Up",
  down: "Down",
  left: "Left",
  right: "Right",
};

/** @type {typeof en} */
const de = {
  projector: "Projektor",
  projectors: "Projektoren",
  card_description: "Ein/Aus, Quelle, Bild und Menütasten für einen Projektor.",
  dashboard_description: "Alle deine Projektoren mit Bedienung und Einstellungen.",
  no_projectors:
    "Es gibt noch keinen Projektor. Füge Projector Control unter Einstellungen → Geräte & Dienste hinzu.",
  choose_projector: "Wähle den Mediaplayer eines Projektors als Entität.",
  bad_hide: "Die Option „hide“ erwartet eine Liste aus:",
  not_found: "Projector Control kennt diesen Projektor nicht:",
  unreachable: "Nicht erreichbar",
  name: "Name",
  hide: "Ausblenden",
  picture: "Quelle und Bild",
  pad: "Menütasten",
  readings: "Signal und Stunden",
  controls: "Bedienung",
  settings: "Einstellungen",
  status: "Status",
  turn_on: "Einschalten",
  turn_off: "Ausschalten",
  source: "Quelle",
  volume: "Lautstärke",
  volume_up: "Lauter",
  volume_down: "Leiser",
  mute: "Ton aus",
  menu: "Menü",
  back: "Zurück",
  enter: "Bestätigen",
  up: "Nach oben",
  down: "Nach unten",
  left: "Nach links",
  right: "Nach rechts",
};

/** @type {typeof en} */
const fr = {
  projector: "Projecteur",
  projectors: "Projecteurs",
  card_description: "Alimentation, source, image et touches de menu d’un projecteur.",
  dashboard_description: "Tous vos projecteurs, avec leurs commandes et leurs réglages.",
  no_projectors:
    "Il n’y a pas encore de projecteur. Ajoutez Projector Control dans Paramètres → Appareils et services.",
  choose_projector: "Choisissez le lecteur multimédia d’un projecteur comme entité.",
  bad_hide: "L’option « hide » attend une liste parmi :",
  not_found: "Projector Control ne connaît pas ce projecteur :",
  unreachable: "Injoignable",
  name: "Nom",
  hide: "Masquer",
  picture: "Source et image",
  pad: "Touches de menu",
  readings: "Signal et heures",
  controls: "Commandes",
  settings: "Réglages",
  status: "État",
  turn_on: "Allumer",
  turn_off: "Éteindre",
  source: "Source",
  volume: "Volume",
  volume_up: "Augmenter le volume",
  volume_down: "Baisser le volume",
  mute: "Couper le son",
  menu: "Menu",
  back: "Retour",
  enter: "Valider",
  up: "Haut",
  down: "Bas",
  left: "Gauche",
  right: "Droite",
};

/** @type {typeof en} */
const es = {
  projector: "Proyector",
  projectors: "Proyectores",
  card_description: "Encendido, fuente, imagen y teclas de menú de un proyector.",
  dashboard_description: "Todos tus proyectores, con sus controles y ajustes.",
  no_projectors:
    "Aún no hay ningún proyector. Añade Projector Control en Configuración → Dispositivos y servicios.",
  choose_projector: "Elige el reproductor multimedia de un proyector como entidad.",
  bad_hide: "La opción «hide» admite una lista de:",
  not_found: "Projector Control no conoce este proyector:",
  unreachable: "Sin conexión",
  name: "Nombre",
  hide: "Ocultar",
  picture: "Fuente e imagen",
  pad: "Teclas de menú",
  readings: "Señal y horas",
  controls: "Controles",
  settings: "Ajustes",
  status: "Estado",
  turn_on: "Encender",
  turn_off: "Apagar",
  source: "Fuente",
  volume: "Volumen",
  volume_up: "Subir el volumen",
  volume_down: "Bajar el volumen",
  mute: "Silenciar",
  menu: "Menú",
  back: "Atrás",
  enter: "Aceptar",
  up: "Arriba",
  down: "Abajo",
  left: "Izquierda",
  right: "Derecha",
};

const LANGUAGES = new Map(Object.entries({ en, de, fr, es }));

/**
 * @param {keyof typeof en} key
 * @param {string} language Such as "de" or "es-419". Home Assistant sets the page's to the user's.
 */
export function text(key, language = document.documentElement.lang) {
  return (LANGUAGES.get(language.replace(/-.*/, "")) ?? en)[key];
}
