# Custom sentences go before the built-in ones, so those with a name match projectors only.
language: en

intents:
  ProjectorSelectSource:
    data:
      - sentences:
          - "(switch|change) [<the>] {name} [over] to <projector_source>"
          - "(switch|change) to <projector_source> on [<the>] {name}"
          - "(set|switch|change) [<the>] {name} (source|input) to <projector_option>"
          - "(set|switch|change) [the] (source|input) (on|of) [<the>] {name} to <projector_option>"
        requires_context: &projector
          domain: media_player
          device_class: projector
      - sentences:
          - "(switch|change) [<the>] projector [over] to <projector_source>"
          - "switch to <projector_source> [on [<the>] projector]"
          - "(set|switch|change) [<the>] [projector] (source|input) to <projector_option>"

  ProjectorSelectPictureMode:
    data:
      - sentences:
          - "(set|switch|change) [<the>] {name} picture mode to <projector_option>"
          - "(set|switch|change) [the] picture mode (on|of) [<the>] {name} to <projector_option>"
          - "(set|switch|change) [<the>] {name} to <projector_option> [picture] mode"
        requires_context: *projector
      - sentences:
          - "(set|switch|change) [<the>] [projector] picture mode to <projector_option>"
          - "(set|switch|change) [<the>] projector to <projector_option> [picture] mode"
          - "switch to <projector_option> picture mode"

  ProjectorSetPictureMute:
    data:
      - sentences:
          - "blank [<the>] {name}"
          - "(blank|hide|mute) [the] picture on [<the>] {name}"
        requires_context: *projector
        slots:
          muted: true
        response: blanked
      - sentences:
          - "blank [<the>] projector"
          - "(blank|hide|mute) [the] picture [on [<the>] projector]"
        slots:
          muted: true
        response: blanked
      - sentences:
          - "unblank [<the>] {name}"
          - "(unblank|show|unmute) [the] picture on [<the>] {name}"
        requires_context: *projector
        slots:
          muted: false
        response: shown
      - sentences:
          - "unblank [<the>] projector"
          - "(unblank|show|unmute) [the] picture [on [<the>] projector]"
        slots:
          muted: false
        response: shown

  ProjectorStepVolume:
    data:
      - sentences:
          - "[turn] [<the>] {name} volume {projector_direction:direction}"
          - "turn {projector_direction:direction} [<the>] {name} volume"
          - "[turn] [the] volume {projector_direction:direction} on [<the>] {name}"
        requires_context: *projector
      - sentences:
          - "[turn] [<the>] projector volume {projector_direction:direction}"
          - "turn {projector_direction:direction} [<the>] projector volume"
          - "[turn] [the] volume {projector_direction:direction} on [<the>] projector"

expansion_rules:
  projector_option: "({projector_words:option}|{projector_words:option} {projector_number:number})"
  projector_source: "[the] <projector_option> [source|input]"

lists:
  projector_words:
    wildcard: true
  projector_number:
    range:
      from: 1
      to: 20
  projector_direction:
    values:
      - up
      - down

responses:
  intents:
    ProjectorSelectSource:
      default: >-
        {% if slots.waiting %} Switching to {{ slots.label }} when the projector is ready
        {% else %} Switched to {{ slots.label }} {% endif %}
    ProjectorSelectPictureMode:
      default: >-
        {% if slots.waiting %} Choosing {{ slots.label }} when the projector is ready
        {% else %} Picture mode set to {{ slots.label }} {% endif %}
    ProjectorSetPictureMute:
      blanked: >-
        {% if slots.waiting %} Blanking the picture when the projector is ready
        {% else %} Picture blanked {% endif %}
      shown: >-
        {% if slots.waiting %} Showing the picture when the projector is ready
        {% else %} Picture shown {% endif %}
    ProjectorStepVolume:
      default: >-
        {% if slots.waiting %} Changing the volume when the projector is ready
        {% else %} Volume {{ slots.direction }} {% endif %}
