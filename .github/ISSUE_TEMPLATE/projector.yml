name: Report on a projector
description: Something is wrong or missing, or a model works and should be listed.
body:
  - type: input
    id: model
    attributes:
      label: Maker and model
      description: As printed on the projector, with its firmware version if you know it.
    validations:
      required: true
  - type: dropdown
    id: protocol
    attributes:
      label: Protocol
      options:
        - JVC D-ILA
        - JVC DLA-HD2K
        - Hitachi
        - BenQ
        - Epson
        - Panasonic
        - Sony VPL (ADCP)
        - Sony VPL (SDCP)
        - Sony VPH-G90
        - PJLink
        - Not detected
    validations:
      required: true
  - type: input
    id: connection
    attributes:
      label: Connection
      description: Its own network port, a serial adapter, or a bridge. Name the adapter or bridge.
    validations:
      required: true
  - type: textarea
    id: report
    attributes:
      label: What happened
      description: What you did, what Home Assistant showed, and what the projector's own menu showed.
    validations:
      required: true
  - type: textarea
    id: diagnostics
    attributes:
      label: Diagnostics file
      description: >-
        With the projector on, reload its entry, wait a minute and make the problem happen. Then
        choose **Download diagnostics** on its device page and drag the file here. Passwords,
        addresses and serial numbers are left out of it, but look it over first. If set-up fails
        there is no file, so give the error that the form shows.
    validations:
      required: true
  - type: checkboxes
    id: consent
    attributes:
      label: Use as a test
      options:
        - label: The file may be added to the project's tests, under its MIT licence.
