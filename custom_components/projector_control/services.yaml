list_settings:
  target: &projector
    entity:
      integration: projector_control
      domain: media_player

get_setting:
  target: *projector
  fields:
    setting: &setting
      required: true
      example: contrast
      selector:
        select:
          # Once a projector is loaded, its own settings take the place of these.
          options: [brightness, contrast, picture_mode, source]
          custom_value: true
          mode: dropdown
          sort: true

set_setting:
  target: *projector
  fields:
    setting: *setting
    value:
      example: 5
      # An object selector reads YAML, in which the option 2_4 is the number 24.
      selector:
        text:
    # An optional field has a tick box. A boolean selector would add a toggle, which stays off.
    # `required` would leave only the toggle, but the Actions tool then refuses a call without it.
    confirm: &tick_box
      selector:
        constant:
          value: true
          label: Enabled

send_raw:
  target: *projector
  fields:
    command:
      required: true
      selector:
        text:

backup:
  target: *projector
  fields:
    name: &file_name
      required: true
      example: calibrated
      selector:
        text:
    all_modes: *tick_box

restore:
  target: *projector
  fields:
    name: *file_name
    dry_run: *tick_box
    confirm: *tick_box
    geometry: *tick_box

export_gamma:
  target: *projector
  fields:
    name: *file_name

import_gamma:
  target: *projector
  fields:
    name: *file_name
    dry_run: *tick_box
    confirm: *tick_box

list_backups:
  target: *projector
