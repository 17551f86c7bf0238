"""Sony's serial protocol for the VPH-G90 CRT projector."""
