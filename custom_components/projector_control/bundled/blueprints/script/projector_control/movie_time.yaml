blueprint:
  name: "Projector: movie time"
  description: >-
    Switches the projector on and lowers the screen. Chooses the source and the picture mode once
    the projector has warmed up, then dims the lights. Leave out what you do not have.
  domain: script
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
    source:
      name: Source
      description: As the media player shows it, such as HDMI 1.
      default: ""
      selector:
        text:
    picture_mode:
      name: Picture mode
      description: Such as cinema or user_1.
      default: ""
      selector:
        text:
    screens:
      name: Screen
      default: []
      selector:
        entity:
          multiple: true
          filter:
            domain: cover
    screen_action:
      name: The screen comes down when it
      default: cover.close_cover
      selector:
        select:
          options:
            - label: Closes
              value: cover.close_cover
            - label: Opens
              value: cover.open_cover
    lights:
      name: Lights
      default: []
      selector:
        entity:
          multiple: true
          filter:
            domain: light
    brightness:
      name: Brightness of the lights
      description: At 0 they go off.
      default: 0
      selector:
        number:
          min: 0
          max: 100
          unit_of_measurement: "%"

mode: restart

variables:
  projector: !input projector
  source: !input source
  picture_mode: !input picture_mode
  screens: !input screens
  lights: !input lights

sequence:
  - action: media_player.turn_on
    target:
      entity_id: !input projector
  - alias: Stop if the projector cannot be reached, which the action above passes over
    condition: template
    value_template: "{{ has_value(projector) }}"
  - if: "{{ screens | count > 0 }}"
    then:
      - action: !input screen_action
        target:
          entity_id: !input screens
  - if: "{{ source != '' }}"
    then:
      - action: media_player.select_source
        target:
          entity_id: !input projector
        data:
          source: !input source
  - if: "{{ picture_mode != '' }}"
    then:
      - action: projector_control.set_setting
        data:
          device_id: "{{ device_id(projector) }}"
          setting: picture_mode
          value: !input picture_mode
  - if: "{{ lights | count > 0 }}"
    then:
      - action: light.turn_on
        target:
          entity_id: !input lights
        data:
          brightness_pct: !input brightness
