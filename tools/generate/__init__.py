"""Writes everything that follows from the drivers' tables."""
