"""JVC D-ILA projectors that speak the binary protocol, on RS-232C or LAN."""
