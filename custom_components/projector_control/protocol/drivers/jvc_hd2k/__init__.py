"""JVC's older ASCII protocol, as the DLA-HD2K speaks it."""
