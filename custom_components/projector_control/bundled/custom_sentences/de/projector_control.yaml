# Projector Control keeps this file up to date until you edit it. Add your own in a file beside it.
# Custom sentences go before the built-in ones, so each names a projector or one of its settings.
language: de

intents:
  ProjectorSelectSource:
    data:
      - sentences:
          - "(schalt[e]|wechsle|wechsel) <projector_name> auf [[den] Eingang|[die] Quelle] <projector_option> [um]"
          - "<projector_set> [den|die] (Eingang|Quelle) <projector_of> <projector_name> auf <projector_option> [um]"
          - "<projector_name> auf <projector_option> umschalten"
        requires_context: &projector
          domain: media_player
          device_class: projector
      - sentences:
          - "(schalt[e]|wechsle|wechsel) <projector_noun> auf [[den] Eingang|[die] Quelle] <projector_option> [um]"
          - "<projector_set> [den|die] (Eingang|Quelle) <projector_of> <projector_noun> auf <projector_option> [um]"
          - "<projector_noun> auf <projector_option> umschalten"
          - "<projector_set> [den|die] (Eingang|Quelle) auf <projector_option> [um]"
          - "(schalt[e]|wechsle|wechsel) (auf|zu|zum|zur) [den|die] (Eingang|Quelle) <projector_option> [um]"

  ProjectorSelectPictureMode:
    data:
      - sentences:
          - "<projector_set> [den] Bildmodus <projector_of> <projector_name> auf <projector_option> [um]"
          - "<projector_set> <projector_name> auf [den] Bildmodus <projector_option> [um]"
        requires_context: *projector
      - sentences:
          - "<projector_set> [den] Bildmodus <projector_of> <projector_noun> auf <projector_option> [um]"
          - "<projector_set> <projector_noun> auf [den] Bildmodus <projector_option> [um]"
          - "[<projector_set>] [den] Bildmodus auf <projector_option> [um]"
          - "<projector_set> (auf|in) [den] Bildmodus <projector_option> [um]"

  ProjectorSetPictureMute:
    data:
      - sentences:
          - "blend[e] [das] Bild <projector_of> <projector_name> aus"
          - "Bild <projector_of> <projector_name> ausblenden"
        requires_context: *projector
        slots:
          muted: true
        response: blanked
      - sentences:
          - "blend[e] [das] Bild <projector_of> <projector_noun> aus"
          - "Bild <projector_of> <projector_noun> ausblenden"
          - "blend[e] [das] Bild aus"
          - "[das] Bild ausblenden"
        slots:
          muted: true
        response: blanked
      - sentences:
          - "blend[e] [das] Bild <projector_of> <projector_name> [wieder] ein"
          - "Bild <projector_of> <projector_name> [wieder] einblenden"
        requires_context: *projector
        slots:
          muted: false
        response: shown
      - sentences:
          - "blend[e] [das] Bild <projector_of> <projector_noun> [wieder] ein"
          - "Bild <projector_of> <projector_noun> [wieder] einblenden"
          - "blend[e] [das] Bild [wieder] ein"
          - "[das] Bild [wieder] einblenden"
        slots:
          muted: false
        response: shown

  ProjectorStepVolume:
    data:
      - sentences:
          - "[mach[e]|stell[e]|dreh[e]] <projector_name> {projector_direction:direction}"
        requires_context: *projector
      - sentences:
          - "[mach[e]|stell[e]|dreh[e]] <projector_noun> {projector_direction:direction}"

  ProjectorSelectLensMemory:
    data:
      - sentences:
          - "(lad[e]|wähl[e]) [den] <projector_lens> <projector_memory> <projector_of> <projector_name>"
          - "<projector_set> [den] <projector_lens> <projector_of> <projector_name> auf <projector_memory> [um]"
          - "<projector_set> <projector_name> auf [den] <projector_lens> <projector_memory> [um]"
        requires_context: *projector
      - sentences:
          - "(lad[e]|wähl[e]) [den] <projector_lens> <projector_memory> <projector_of> <projector_noun>"
          - "<projector_set> [den] <projector_lens> <projector_of> <projector_noun> auf <projector_memory> [um]"
          - "<projector_set> <projector_noun> auf [den] <projector_lens> <projector_memory> [um]"
          - "(lad[e]|wähl[e]) [den] <projector_lens> <projector_memory>"
          - "[<projector_set>] [den] <projector_lens> auf <projector_memory> [um]"
          - "<projector_lens> <projector_memory> laden"

  ProjectorGetLampHours:
    data:
      - sentences:
          - "(wie viele|wieviele) (Lampenstunden|Laserstunden) hat <projector_name>"
          - "(wie viele|wieviele) Stunden hat (die Lampe|der Laser) <projector_of> <projector_name>"
          - "(Lampenstunden|Laserstunden) <projector_of> <projector_name>"
        requires_context: *projector
      - sentences:
          - "(wie viele|wieviele) (Lampenstunden|Laserstunden) hat <projector_noun>"
          - "(wie viele|wieviele) Stunden hat (die Lampe|der Laser) <projector_of> <projector_noun>"
          - "(Lampenstunden|Laserstunden) <projector_of> <projector_noun>"
          - "(wie viele|wieviele) (Lampenstunden|Laserstunden) [sind es]"

expansion_rules:
  projector_name: "[der|die|das|dem|den|des] {name}"
  projector_noun: "[der|dem|den|des|mein[en|em]] (Beamer|Projektor)[s]"
  projector_set: "(stell[e]|setz[e]|schalt[e]|wechsle|wechsel|ändere)"
  projector_of: "[von|vom|am|an|auf|bei|beim]"
  projector_lens: "(Objektivspeicher|Linsenspeicher|Lens Memory)"
  projector_option: "({projector_words:option}|{projector_words:option} {projector_number:number})"
  projector_memory: "({projector_number:number}|<projector_option>)"

lists:
  projector_words:
    wildcard: true
  projector_number:
    range:
      from: 1
      to: 20
  projector_direction:
    values:
      - in: "lauter"
        out: up
      - in: "leiser"
        out: down

responses:
  intents:
    ProjectorSelectSource:
      default: >-
        {% if slots.waiting %} Ich schalte auf {{ slots.label }}, sobald der Projektor bereit ist
        {% else %} Auf {{ slots.label }} umgeschaltet {% endif %}
    ProjectorSelectPictureMode:
      default: >-
        {% if slots.waiting %} Ich wähle {{ slots.label }}, sobald der Projektor bereit ist
        {% else %} Bildmodus auf {{ slots.label }} gestellt {% endif %}
    ProjectorSetPictureMute:
      blanked: >-
        {% if slots.waiting %} Ich blende das Bild aus, sobald der Projektor bereit ist
        {% else %} Bild ausgeblendet {% endif %}
      shown: >-
        {% if slots.waiting %} Ich blende das Bild ein, sobald der Projektor bereit ist
        {% else %} Bild eingeblendet {% endif %}
    ProjectorStepVolume:
      default: >-
        {% if slots.waiting %} Ich ändere die Lautstärke, sobald der Projektor bereit ist
        {% else %} {{ 'Lauter gestellt' if slots.label == 'up' else 'Leiser gestellt' }} {% endif %}
    ProjectorSelectLensMemory:
      default: >-
        {% if slots.waiting %} Ich fahre das Objektiv auf {{ slots.label }}
        {% else %} Objektiv auf {{ slots.label }} gestellt {% endif %}
    ProjectorGetLampHours:
      default: >-
        {% for lamp in slots.lamps %}
        {{ 'Lampe %d' % lamp.number if loop.length > 1 else 'Die Lampe' }} hat
        {{ lamp.hours }} {{ 'Betriebsstunde' if lamp.hours == 1 else 'Betriebsstunden' }}{{ '' if loop.last else '.' }}
        {% endfor %}
