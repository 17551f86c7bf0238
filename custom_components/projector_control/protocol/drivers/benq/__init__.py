"""BenQ's text protocol, on a serial line and on TCP 8000."""
