blueprint:
  name: "Projector: picture mode and lens memory by content"
  description: >-
    Chooses a picture mode and a lens memory when the projector is ready, when its source changes,
    and when the picture changes between SDR and HDR.
  domain: automation
  homeassistant:
    min_version: 2026.10.4
  input:
    projector:
      name: Projector
      selector:
        entity:
          filter:
            integration: projector_control
            domain: media_player
    rules:
      name: Rules
      description: >-
        The picture mode comes from the first matching rule that names one, and so does the lens
        memory. A rule without a source or a kind of picture matches any.
      selector:
        object:
          multiple: true
          label_field: source
          description_field: picture
          fields:
            source:
              label: When the source is (as the media player shows it, such as HDMI 1)
              selector:
                text:
            picture:
              label: When the picture is
              selector:
                select:
                  mode: dropdown
                  options: [SDR, HDR, HDR10+, HLG]
            picture_mode:
              label: Choose this picture mode (such as cinema or user_1)
              selector:
                text:
            lens_memory:
              label: Load this lens memory (such as 2)
              selector:
                text:
    hdr:
      name: Its HDR sensor
      description: Needed only for rules that name a kind of picture.
      default: []
      selector:
        entity:
          filter:
            integration: projector_control
            domain: sensor
            device_class: enum
    lens:
      name: Its Lens memory entity
      description: With this, a lens memory that is already loaded is not loaded again.
      default: []
      selector:
        entity:
          filter:
            integration: projector_control
            domain: select
    seconds:
      name: Time to wait
      description: Players change between SDR and HDR several times as a film starts.
      default: 5
      selector:
        number:
          min: 0
          max: 120
          mode: box
          unit_of_measurement: s

# Every change begins the wait again.
mode: restart

triggers:
  - trigger: projector_control.ready
    target:
      entity_id: !input projector
  - trigger: state
    entity_id: !input projector
    attribute: source
  - trigger: state
    entity_id: !input hdr
    to: null

variables:
  projector: !input projector
  rules: !input rules
  hdr: !input hdr
  lens: !input lens

conditions:
  - alias: The end of an outage must not undo what was chosen by hand
    condition: template
    value_template: >-
      {{ trigger.from_state is not defined or trigger.from_state is none
         or trigger.from_state.state != 'unavailable' }}

actions:
  - delay:
      seconds: !input seconds
  - condition: state
    entity_id: !input projector
    state: "on"
  - variables:
      chosen: >-
        {% set source = (state_attr(projector, 'source') or '') | lower | regex_replace('[\\W_]') %}
        {% set pictures = {
             'sdr': ['SDR'], 'hdr': ['HDR'], 'st_2084': ['HDR'],
             'hdr10_plus': ['HDR', 'HDR10+'], 'hlg': ['HDR', 'HLG'],
           }.get(states(hdr) if hdr else '', []) %}
        {% set found = namespace(mode='', memory='') %}
        {% for rule in rules
           if (not rule.get('source') or rule.source | lower | regex_replace('[\\W_]') == source)
           and (not rule.get('picture') or rule.picture | upper in pictures) %}
          {% set found.mode = found.mode or (rule.get('picture_mode') or '') | trim %}
          {% set found.memory = found.memory or (rule.get('lens_memory') or '') | trim %}
        {% endfor %}
        {{ {'mode': found.mode,
            'memory': ('memory_' if found.memory.isdigit() else '') ~ found.memory | slugify} }}
  - if: "{{ chosen.mode != '' }}"
    then:
      - action: projector_control.set_setting
        data:
          device_id: "{{ device_id(projector) }}"
          setting: picture_mode
          value: "{{ chosen.mode }}"
        # A mode that this signal does not allow must not keep the lens from moving.
        continue_on_error: true
  - if: "{{ chosen.memory != '' and not (lens and is_state(lens, chosen.memory)) }}"
    then:
      - action: projector_control.set_setting
        data:
          device_id: "{{ device_id(projector) }}"
          setting: lens_memory
          value: "{{ chosen.memory }}"
