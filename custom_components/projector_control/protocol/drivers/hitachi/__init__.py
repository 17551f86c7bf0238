"""Hitachi projectors and their relatives, on a serial line, TCP 23 and TCP 9715."""
