"""Sony VPL projectors that speak ADCP, a text protocol in which a unit describes itself."""
