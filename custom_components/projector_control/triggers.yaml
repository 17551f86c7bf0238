.phase: &phase
  target: &projector
    entity:
      integration: projector_control
      domain: media_player
  fields:
    behavior:
      required: true
      default: each
      selector:
        automation_behavior:
          mode: trigger
    for:
      required: true
      default: 00:00:00
      selector:
        duration:

started_warming: *phase
ready: *phase
started_cooling: *phase
turned_off: *phase

fault:
  target: *projector
  fields:
    faults:
      example: fan_error
      selector:
        text:
          multiple: true

command_failed:
  target: *projector
