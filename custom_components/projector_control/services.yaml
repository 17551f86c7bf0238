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
      # An object selector reads YAML, in which the option 2_4 is the number 24.
      selector:
        text:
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

backup:
  fields:
    device_id: *device_id
    name: &file_name
      required: true
      example: calibrated
      selector:
        text:

restore:
  fields:
    device_id: *device_id
    name: *file_name
    dry_run:
      default: false
      selector:
        boolean:
    confirm: *confirm

export_gamma:
  fields:
    device_id: *device_id
    name: *file_name

import_gamma:
  fields:
    device_id: *device_id
    name: *file_name
    confirm: *confirm
