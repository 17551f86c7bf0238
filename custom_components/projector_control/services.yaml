list_settings:
  fields:
    device_id: &device_id
      required: true
      selector:
        device:
          integration: projector_control

get_setting:
  fields:
    device_id: *device_id
    setting: &setting
      required: true
      example: contrast
      selector:
        text:

set_setting:
  fields:
    device_id: *device_id
    setting: *setting
    value:
      example: 5
      selector:
        object:
    confirm: &confirm
      default: false
      selector:
        boolean:

send_raw:
  fields:
    device_id: *device_id
    command:
      required: true
      selector:
        text:
