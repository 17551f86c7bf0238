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
    # An optional field has a tick box. A boolean selector would add a toggle, which stays off.
    confirm: &tick_box
      selector:
        constant:
          value: true
          label: Enabled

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
    all_modes: *tick_box

restore:
  fields:
    device_id: *device_id
    name: *file_name
    dry_run: *tick_box
    confirm: *tick_box
    geometry: *tick_box

export_gamma:
  fields:
    device_id: *device_id
    name: *file_name

import_gamma:
  fields:
    device_id: *device_id
    name: *file_name
    dry_run: *tick_box
    confirm: *tick_box

list_backups:
  fields:
    device_id: *device_id
