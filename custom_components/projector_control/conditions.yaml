.condition: &condition
  target:
    entity:
      integration: projector_control
      domain: media_player
  fields:
    behavior:
      required: true
      default: any
      selector:
        automation_behavior:
          mode: condition
    for:
      required: true
      default: 00:00:00
      selector:
        duration:

is_ready: *condition
is_cooling: *condition
has_fault: *condition
