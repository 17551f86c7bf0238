# Projector Control keeps this file up to date until you edit it. Add your own in a file beside it.
# Custom sentences go before the built-in ones, so those with a name match projectors only.
language: en

intents:
  ProjectorSelectSource:
    data:
      - sentences:
          - "(switch|change) [<the>] {name} [over] to [the] <projector_option> (source|input)"
          - "(switch|change) to <projector_source> on [<the>] {name}"
          - "(set|switch|change) [<the>] {name} (source|input) to <projector_option>"
          - "(set|switch|change) [the] (source|input) (on|of) [<the>] {name} to <projector_option>"
        requires_context: &projector
          domain: media_player
          device_class: projector
      # Its fixed words are lists, because a sentence with words of its own also half matches
      # "switch the lamp to blue", and Assist then gives up without trying its looser matcher.
      - sentences:
          - "{projector_switch} {name} {projector_to} <projector_option>"
        required_keywords: [switch, Switch, change, Change]
        requires_context: *projector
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

  ProjectorSelectLensMemory:
    data:
      - sentences:
          - "(load|recall|select) lens memory <projector_memory> on [<the>] {name}"
          - "(set|switch|change) [<the>] {name} lens memory to <projector_memory>"
          - "(set|switch|change) [<the>] {name} to lens memory <projector_memory>"
          - "(set|switch|change) [the] lens memory (on|of) [<the>] {name} to <projector_memory>"
        requires_context: *projector
      - sentences:
          - "(load|recall|select|switch to) lens memory <projector_memory> [on [<the>] projector]"
          - "(set|switch|change) [<the>] [projector] lens memory to <projector_memory>"
          - "(set|switch|change) [<the>] projector to lens memory <projector_memory>"

  ProjectorGetLampHours:
    data:
      - sentences:
          - "how many (lamp|laser) hours (does|has) [<the>] {name} [have|got]"
          - "how many hours are on [<the>] {name} (lamp|laser)"
          - "what are [the] (lamp|laser) hours (on|of) [<the>] {name}"
          - "[what are] [<the>] {name} (lamp|laser) hours"
        requires_context: *projector
      - sentences:
          - "how many (lamp|laser) hours [(does|has) [<the>] projector [have|got]]"
          - "how many hours are on [<the>] projector (lamp|laser)"
          - "what are [the] (lamp|laser) hours [(on|of) [<the>] projector]"
          - "[what are] [<the>] projector (lamp|laser) hours"

expansion_rules:
  projector_memory: "({projector_number:number}|<projector_option>)"
  projector_option: "({projector_words:option}|{projector_words:option} {projector_number:number})"
  projector_source: "[the] <projector_option> [source|input]"

lists:
  projector_switch:
    values:
      - in: "(switch|change) [the|my|our]"
        out: switch
  projector_to:
    values:
      - in: "[over] to [the]"
        out: to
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
    ProjectorSelectLensMemory:
      default: >-
        {% if slots.waiting %} Moving the lens to {{ slots.label }}
        {% else %} Lens set to {{ slots.label }} {% endif %}
    ProjectorGetLampHours:
      default: >-
        {% for lamp in slots.lamps %}
        {{ 'Lamp %d' % lamp.number if loop.length > 1 else 'The lamp' }} has run for
        {{ lamp.hours }} {{ 'hour' if lamp.hours == 1 else 'hours' }}{{ '' if loop.last else '.' }}
        {% endfor %}
