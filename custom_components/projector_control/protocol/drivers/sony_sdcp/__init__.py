"""Sony VPL projectors over SDCP (PJ Talk), or 8-byte frames on the serial port."""
