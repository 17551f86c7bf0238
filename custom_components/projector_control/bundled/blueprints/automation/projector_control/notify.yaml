blueprint:
  name: "Projector: notify of a fault or of lamp hours"
  description: Tells you of each new fault, and once when a lamp reaches a number of hours.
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
    lamps:
      name: Its Lamp hours sensors
      description: Leave empty to hear of faults only.
      default: []
      selector:
        entity:
          multiple: true
          filter:
            integration: projector_control
            domain: sensor
            device_class: duration
    hours:
      name: Lamp hours
      default: 2000
      selector:
        number:
          min: 1
          max: 100000
          mode: box
          unit_of_measurement: h
    notify:
      name: How to tell you
      description: The text is in the variable `message`.
      default:
        - action: persistent_notification.create
          data:
            message: "{{ message }}"
      selector:
        action:

# One reply can hold many faults.
mode: queued
max: 50

triggers:
  - id: fault
    trigger: projector_control.fault
    target:
      entity_id: !input projector
  # A numeric state trigger would fire again after every outage.
  - id: hours
    trigger: state
    entity_id: !input lamps
    not_from: [unavailable, unknown]
    not_to: [unavailable, unknown]

variables:
  projector: !input projector
  hours: !input hours

conditions:
  - or:
      - condition: trigger
        id: fault
      - >-
        {{ trigger.from_state is not none and trigger.to_state is not none
           and trigger.from_state.state | float < hours <= trigger.to_state.state | float }}

actions:
  - variables:
      message: >-
        {% if trigger.id == 'fault' -%}
        {{ device_name(projector) }} reports a fault: {{ trigger.fault_name }}
        {%- else -%}
        {{ trigger.to_state.name }} has reached {{ trigger.to_state.state | int }}
        {%- endif %}
  - sequence: !input notify
