views:
  - title: Projector
    type: sections
    max_columns: 3
    sections:
      - type: grid
        cards:
          - {type: heading, heading: Power and source, icon: "mdi:projector"}
          - type: tile
            entity: media_player.cinema
            icon_tap_action: {action: toggle}
            state_content: state
            features: [{type: media-player-source}]
            grid_options: {columns: 12}
          - {type: tile, entity: sensor.cinema_power_state, name: {type: entity}}
          - {type: tile, entity: binary_sensor.cinema_signal, name: {type: entity}}
          - {type: heading, heading: Remote, icon: "mdi:remote"}
          - type: button
            name: Menu
            icon: mdi:menu
            show_name: false
            grid_options: {columns: 4, rows: 1}
            tap_action:
              action: perform-action
              perform_action: remote.send_command
              data: {entity_id: remote.cinema_remote, command: menu}
          - type: button
            name: Up
            icon: mdi:chevron-up
            show_name: false
            grid_options: {columns: 4, rows: 1}
            tap_action:
              action: perform-action
              perform_action: remote.send_command
              data: {entity_id: remote.cinema_remote, command: up}
          - type: button
            name: Enter
            icon: mdi:keyboard-return
            show_name: false
            grid_options: {columns: 4, rows: 1}
            tap_action:
              action: perform-action
              perform_action: remote.send_command
              data: {entity_id: remote.cinema_remote, command: enter}
          - type: button
            name: Left
            icon: mdi:chevron-left
            show_name: false
            grid_options: {columns: 4, rows: 1}
            tap_action:
              action: perform-action
              perform_action: remote.send_command
              data: {entity_id: remote.cinema_remote, command: left}
          - type: button
            name: Down
            icon: mdi:chevron-down
            show_name: false
            grid_options: {columns: 4, rows: 1}
            tap_action:
              action: perform-action
              perform_action: remote.send_command
              data: {entity_id: remote.cinema_remote, command: down}
          - type: button
            name: Right
            icon: mdi:chevron-right
            show_name: false
            grid_options: {columns: 4, rows: 1}
            tap_action:
              action: perform-action
              perform_action: remote.send_command
              data: {entity_id: remote.cinema_remote, command: right}
      - type: grid
        cards:
          - {type: heading, heading: Picture, icon: "mdi:image"}
          - type: tile
            entity: select.cinema_picture_mode
            name: {type: entity}
            hide_state: true
            features: [{type: select-options}]
            grid_options: {columns: 12}
          - type: tile
            entity: number.cinema_contrast
            name: {type: entity}
            features: [{type: numeric-input, style: slider}]
            grid_options: {columns: 12}
          - type: tile
            entity: number.cinema_brightness
            name: {type: entity}
            features: [{type: numeric-input, style: slider}]
            grid_options: {columns: 12}
          - {type: tile, entity: switch.cinema_picture_mute, name: {type: entity}}
          - {type: tile, entity: switch.cinema_freeze, name: {type: entity}}
      - type: grid
        cards:
          - {type: heading, heading: Health, icon: "mdi:heart-pulse"}
          - type: tile
            entity: binary_sensor.cinema_problem
            name: Faults
            state_content: [state, faults]
            grid_options: {columns: 12}
          - {type: tile, entity: sensor.cinema_lamp_hours, name: {type: entity}}
          - {type: tile, entity: sensor.cinema_lamp_2_hours, name: {type: entity}}
          - type: history-graph
            hours_to_show: 12
            entities:
              - {entity: sensor.cinema_intake_temperature, name: Intake}
              - {entity: sensor.cinema_lamp_temperature, name: Lamp}
