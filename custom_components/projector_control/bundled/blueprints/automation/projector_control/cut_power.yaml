blueprint:
  name: "Projector: cut a smart plug after standby"
  description: >-
    Switches a plug off once the projector has been in standby without a break for some minutes,
    and has confirmed it just then. A projector that does not answer keeps its power.
  domain: automation
  homeassistant:
    min_version: 2026.10.4
  input:
    power_state:
      name: The projector's Power state sensor
      selector:
        entity:
          filter:
            integration: projector_control
            domain: sensor
            device_class: enum
    plug:
      name: Plug
      selector:
        entity:
          filter:
            domain: switch
    minutes:
      name: Time in standby
      description: Some projectors run their fans for a while after they report standby.
      default: 5
      selector:
        number:
          min: 1
          max: 240
          mode: box
          unit_of_measurement: min

# Every trigger ends the wait, so the condition is among the actions.
mode: restart

triggers:
  - trigger: state
    entity_id: !input power_state
    to: null
  - trigger: state
    entity_id: !input plug
    to: "on"
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded

variables:
  power_state: !input power_state

actions:
  - condition: state
    entity_id: !input power_state
    state: standby
  - repeat:
      sequence:
        - delay:
            minutes: !input minutes
        # The sensor keeps its state through a short silence, and a lamp that has just struck
        # can be the cause of one.
        - alias: Ask the projector itself
          action: projector_control.get_setting
          data:
            device_id: "{{ device_id(power_state) }}"
            setting: power_state
          response_variable: answer
          continue_on_error: true
      until: "{{ answer is defined and answer.value == 'standby' }}"
  - action: switch.turn_off
    target:
      entity_id: !input plug
