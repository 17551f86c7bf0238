"""Strict stand-ins for real projectors. Nothing here imports the integration."""
