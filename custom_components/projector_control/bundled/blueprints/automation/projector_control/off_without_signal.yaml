blueprint:
  name: "Projector: switch off without a signal"
  description: Switches the projector off once it has been on without a signal for some minutes.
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
    signal:
      name: Its Signal sensor
      selector:
        entity:
          filter:
            integration: projector_control
            domain: binary_sensor
    minutes:
      name: Time without a signal
      default: 15
      selector:
        number:
          min: 1
          max: 240
          mode: box
          unit_of_measurement: min

# Every trigger ends the wait, so the conditions are among the actions.
mode: restart

triggers:
  - trigger: state
    entity_id:
      - !input projector
      - !input signal
    to: null
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded

actions:
  - condition: state
    entity_id: !input projector
    state: "on"
  - condition: state
    entity_id: !input signal
    state: "off"
  - delay:
      minutes: !input minutes
  - action: media_player.turn_off
    target:
      entity_id: !input projector
