"""Epson: ESC/VP21 on a serial line, and inside ESC/VP.net on the network."""
